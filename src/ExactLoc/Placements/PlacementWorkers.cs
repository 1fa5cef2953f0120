using System.Numerics;
using ExactLoc.Dominance;
using ExactLoc.Execution;
using ExactLoc.Geometry.Algorithms;

namespace ExactLoc.Placements;

/// <summary>
/// Runs rounds of tasks on all threads. The front stands still during a round and takes in the samples in the order of the
/// tasks, so nothing that the search does depends on the number or the timing of threads.
/// </summary>
internal sealed class PlacementWorkers<TDistance, TValue>(RowProblem problem, SiteRow<TDistance>[] sites, SolveRun run)
    where TDistance : IBinaryInteger<TDistance>
    where TValue : IBinaryInteger<TValue>
{
    private readonly PlacementBounds<TDistance, TValue>?[] _bounds =
        new PlacementBounds<TDistance, TValue>[run.Workers.Threads];

    public RowProblem Problem => problem;

    public SiteRow<TDistance>[] Sites => sites;

    /// <summary>The codes of the sites that are single places, ascending.</summary>
    public int[] Nodes { get; } =
        Array.FindAll(Ranges.Below(sites.Length), code => sites[code] is { } site && TDistance.IsZero(site.Span));

    public SolveRun Run => run;

    public Archive<TValue, Sample<TValue>> Archive { get; } =
        new(problem.Order, problem.Criteria.Length, sample => sample.Values, run);

    public Front<TValue> Front => Archive.Front;

    /// <summary>Runs the tasks below <paramref name="count"/>, unless the time runs out.</summary>
    public void Round(int count, Action<PlacementBounds<TDistance, TValue>, int> task)
    {
        var found = new List<Sample<TValue>>?[count];
        run.Workers.TryForEach(count, count / 4, thread =>
        {
            var bounds = _bounds[thread] ??= new PlacementBounds<TDistance, TValue>(problem, sites, Archive, run.Counters);
            return index =>
            {
                task(bounds, index);
                found[index] = bounds.TakeFound();
            };
        });
        foreach (var samples in found)
            samples?.ForEach(Archive.Add);
        Archive.Update(leastShare: 0.5);
    }
}
