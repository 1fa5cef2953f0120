using System.Numerics;
using ExactLoc.Execution;

namespace ExactLoc.Networks.Graph.Distances;

/// <summary>The scaled distances between all site nodes and all demands, for solvers that must look them up at will.</summary>
internal static class DistanceTable
{
    /// <summary>
    /// For each site node (null for other nodes), its distance to (out) or from (in) each of
    /// <see cref="NetworkInstance.DemandNodes"/>; null for a leg that no criterion travels. Without one-way edges the two
    /// are one object.
    /// </summary>
    /// <exception cref="OutOfTimeException">The time ran out.</exception>
    public static (T[][]? Out, T[][]? In) Build<T>(ShortestPaths<T> paths, SolveRun run)
        where T : IBinaryInteger<T>
    {
        var instance = paths.Instance;
        var batches = Batching.Cover(instance, Lanes<T>.Count, withEdges: false);
        var search = LaneSearch<T>.Create(paths, batches, run, share: 0);
        var tables = new T[][]?[2];
        foreach (var leg in instance.Legs)
            tables[(int)leg] = new T[instance.NodeCount][];
        run.Workers.InBatches(batches.Count, 1, () =>
        {
            var (fill, rows) = (search.NewSearcher(), Lanes<T>.Allocate(search.RowCount));
            return index =>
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
            };
        });
        return (tables[0], instance.Network.HasOneWayEdges ? tables[1] : tables[0]);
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
