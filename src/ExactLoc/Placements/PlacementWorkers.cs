using System.Numerics;
using ExactLoc.Execution;

namespace ExactLoc.Placements;

/// <summary>
/// Runs rounds of tasks on all threads. The front stands still during a round and takes in the samples in the order of the
/// tasks, so nothing that the search does depends on the number or the timing of threads.
/// </summary>
internal sealed class PlacementWorkers<TLength, TValue>(ScaledCriteria scaled, SiteRow<TLength>[] sites, Order order, SolveRun run)
    where TLength : IBinaryInteger<TLength>
    where TValue : IBinaryInteger<TValue>
{
    private readonly PlacementBounds<TLength, TValue>?[] _bounders = new PlacementBounds<TLength, TValue>[run.Threads];
    private readonly List<Sample<TValue>> _waiting = [];

    public ScaledCriteria Scaled => scaled;

    public SiteRow<TLength>[] Sites => sites;

    public SolveRun Run => run;

    public SampleFront<TValue> Front { get; } = new(scaled.Criteria.Length, order);

    /// <summary>Runs the tasks below <paramref name="count"/>, unless the time runs out.</summary>
    public void Round(int count, Action<PlacementBounds<TLength, TValue>, int> task)
    {
        var found = new List<Sample<TValue>>?[count];
        var next = -1;
        run.OnThreads(count / 4, thread =>
        {
            var bounder = _bounders[thread] ??= new PlacementBounds<TLength, TValue>(scaled, sites, Front, run.Counters);
            for (int index; (index = Interlocked.Increment(ref next)) < count && !run.ShouldStop();)
            {
                task(bounder, index);
                found[index] = bounder.TakeFound();
            }
        });
        foreach (var samples in found)
            _waiting.AddRange(samples ?? []);

        // Adding rebuilds the front, so a large one waits for enough news.
        if (_waiting.Count > Front.Samples.Length / 2)
            UpdateFront();
    }

    public void UpdateFront()
    {
        if (_waiting.Count > 0)
            Front.Add(_waiting);
        _waiting.Clear();
    }
}
