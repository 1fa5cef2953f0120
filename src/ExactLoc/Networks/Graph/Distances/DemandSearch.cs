using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Execution;

namespace ExactLoc.Networks.Graph.Distances;

/// <summary>For few demands: searches once from each, and looks a batch's distances up.</summary>
internal sealed class DemandSearch<T> : LaneSearch<T>
    where T : IBinaryInteger<T>
{
    private readonly T[][] _out;
    private readonly T[][] _in;

    private DemandSearch(NetworkInstance instance, T[][] outward, T[][] inward)
    {
        (_out, _in, RowCount, RowOf) = (outward, inward, instance.DemandNodes.Length, new int[instance.NodeCount]);
        for (var row = 0; row < RowCount; row++)
            RowOf[instance.DemandNodes[row]] = row;
    }

    public override bool CoversSites => false;

    public static DemandSearch<T>? Create(ShortestPaths<T> paths, SolveRun run, double share)
    {
        var (instance, demands) = (paths.Instance, paths.Instance.DemandNodes);
        T[][] outward = new T[demands.Length][], inward = new T[demands.Length][];
        var done = 0;
        run.Counters?.Add(Counter.DemandSearches);

        // Threads cost more than they save on a small network.
        run.ForEach(demands.Length, threads: instance.NodeCount < 1000 ? 1 : run.Threads, row =>
        {
            foreach (var leg in instance.Legs)
            {
                if (!run.ShouldStop())
                    (leg == Trip.Out ? outward : inward)[row] = paths.From([demands[row]], leg == Trip.Out ? Trip.In : Trip.Out);
            }

            run.Report(share * Interlocked.Increment(ref done) / demands.Length);
        });
        return run.IsComplete ? new DemandSearch<T>(instance, outward, inward) : null;
    }

    public override FillRows<T> NewSearcher() => Fill;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(int[] sources, Trip leg, Span<T> rows)
    {
        var entry = 0;
        foreach (var distances in leg == Trip.Out ? _out : _in)
        {
            for (var lane = 0; lane < Lanes<T>.Count; lane++)
                rows[entry++] = distances[SourceOf(sources, lane)];
        }
    }
}
