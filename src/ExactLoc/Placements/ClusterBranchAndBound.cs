using System.Numerics;

namespace ExactLoc.Placements;

/// <summary>
/// Branch and bound over tuples of clusters, depth first, down to hosts. Each host comes once, whatever its ordering.
/// </summary>
internal sealed class ClusterBranchAndBound<TDistance, TValue>(
    PlacementWorkers<TDistance, TValue> workers, Cluster<TDistance>[][] starts)
    where TDistance : IBinaryInteger<TDistance>
    where TValue : IBinaryInteger<TValue>
{
    private const int TasksPerRound = 128;

    // Any two clusters of a tuple are the same or disjoint, and the same ones are neighbours.
    private readonly List<ClusterTuple> _pending =
        [.. starts.Select(start => new ClusterTuple(start, 1.0 / starts.Length)).Reverse()];
    private readonly int _mostSteps = Math.Clamp(500_000 / workers.Problem.Columns, 16, 512);
    private int _steps = 4;

    /// <summary>A search with all facilities anywhere in one cluster.</summary>
    public ClusterBranchAndBound(PlacementWorkers<TDistance, TValue> workers, Cluster<TDistance> root, int facilities)
        : this(workers, [root.Times(facilities)])
    {
    }

    public bool IsDone => _pending.Count == 0;

    /// <summary>An estimate from 0 to 1.</summary>
    public double ShareDone => Math.Max(1 - _pending.Sum(branch => branch.Share), 0);

    /// <summary>Searches on for one round, and gives the hosts that no bound has ruled out.</summary>
    public IEnumerable<CandidateHost<TDistance>> Advance()
    {
        var count = Math.Min(_pending.Count, TasksPerRound);
        var stacks = _pending[^count..].ConvertAll(branch => new Stack<ClusterTuple>([branch]));
        var hosts = stacks.ConvertAll(_ => new List<CandidateHost<TDistance>>());
        workers.Round(count, (bounds, task) => Explore(bounds, stacks[task], hosts[task]));
        _pending.RemoveRange(_pending.Count - count, count);
        _pending.AddRange(stacks.SelectMany(stack => stack.Reverse()));

        // Short first rounds spread the work over the tasks.
        _steps = Math.Min(2 * _steps, _mostSteps);
        return hosts.SelectMany(ofTask => ofTask);
    }

    private void Explore(
        PlacementBounds<TDistance, TValue> bounds, Stack<ClusterTuple> stack, List<CandidateHost<TDistance>> hosts)
    {
        for (var step = 0; step < _steps && !workers.Run.ShouldStop() && stack.TryPop(out var branch); step++)
        {
            if (bounds.Narrow(branch.Clusters) is not { } clusters)
                continue;
            var largest = 0;
            for (var k = 1; k < clusters.Length; k++)
                largest = clusters[k].Size > clusters[largest].Size ? k : largest;
            if (clusters[largest].Size > 1)
            {
                Split(branch with { Clusters = clusters }, largest, stack);
                continue;
            }

            var host = CandidateHost<TDistance>.Whole(Array.ConvertAll(clusters, cluster => cluster.Code), workers.Sites);
            if (bounds.MayHoldOptimum(host.Codes, host.Box(0)))
                hosts.Add(host);
        }
    }

    // The facilities in one cluster are alike, so only how many go to each half matters.
    private static void Split(ClusterTuple branch, int first, Stack<ClusterTuple> stack)
    {
        var (cluster, count) = (branch.Clusters[first], 1);
        while (first + count < branch.Clusters.Length && ReferenceEquals(branch.Clusters[first + count], cluster))
            count++;
        for (var left = 0; left <= count; left++)
        {
            var clusters = branch.Clusters.AsSpan().ToArray();
            for (var k = 0; k < count; k++)
                clusters[first + k] = cluster.Halves[k < left ? 0 : 1];
            stack.Push(new ClusterTuple(clusters, branch.Share / (count + 1)));
        }
    }

    private readonly record struct ClusterTuple(Cluster<TDistance>[] Clusters, double Share);
}
