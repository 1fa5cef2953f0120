using System.Numerics;
using ExactLoc.Execution;

namespace ExactLoc.Networks.Graph.Distances;

/// <summary>The scaled distances between all site nodes and all demands, for solvers that must look them up at will.</summary>
internal static class DistanceTable
{
    /// <summary>
    /// For each site node (null for other nodes), its distance to (out) or from (in) each of
    /// <see cref="NetworkInstance.DemandNodes"/>; null for a leg that no criterion travels. Without one-way edges the two
    /// are one object. Gives null if the time runs out.
    /// </summary>
    public static (T[][]? Out, T[][]? In)? Build<T>(ShortestPaths<T> paths, SolveRun run)
        where T : IBinaryInteger<T>
    {
        var instance = paths.Instance;
        var batches = Batching.Cover(instance, Lanes<T>.Count, withEdges: false);
        if (LaneSearch<T>.Create(paths, batches, run, share: 0) is not { } search)
            return null;
        var tables = new T[][]?[2];
        foreach (var leg in instance.Legs)
            tables[(int)leg] = new T[instance.NodeCount][];
        var next = -1;
        run.OnThreads(batches.Count / 4, _ =>
        {
            var (fill, rows) = (search.NewSearcher(), Lanes<T>.Allocate(search.RowCount));
            for (int index; (index = Interlocked.Increment(ref next)) < batches.Count && !run.ShouldStop();)
            {
                foreach (var leg in instance.Legs)
                {
                    fill(batches[index].Nodes, leg, rows);
                    foreach (var (lane, node) in batches[index].Nodes.Index())
                    {
                        if (batches[index].Owns(lane))
                            tables[(int)leg]![node] = Column<T>(rows.AsSpan(lane), instance.DemandNodes, search.RowOf);
                    }
                }
            }
        });
        return run.IsComplete ? (tables[0], instance.Network.HasOneWayEdges ? tables[1] : tables[0]) : null;
    }

    private static T[] Column<T>(ReadOnlySpan<T> rows, int[] demands, int[] rowOf)
        where T : IBinaryInteger<T>
    {
        var column = new T[demands.Length];
        for (var k = 0; k < column.Length; k++)
            column[k] = rows[rowOf[demands[k]] * Lanes<T>.Count];
        return column;
    }
}
