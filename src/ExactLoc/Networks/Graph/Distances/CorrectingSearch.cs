using System.Numerics;
using System.Runtime.CompilerServices;

namespace ExactLoc.Networks.Graph.Distances;

/// <summary>
/// For dense networks: Bellman and Ford's search in all lanes at once. A node is scanned again when any lane falls.
/// </summary>
internal sealed class CorrectingSearch<T> : LaneSearch<T>
    where T : IBinaryInteger<T>
{
    private readonly ShortestPaths<T> _paths;

    public CorrectingSearch(ShortestPaths<T> paths)
    {
        (_paths, RowCount, RowOf) = (paths, paths.Instance.NodeCount, new int[paths.Instance.NodeCount]);
        for (var node = 0; node < RowCount; node++)
            RowOf[node] = node;
    }

    public override FillRows<T> NewSearcher()
    {
        var (queue, isIdle) = (new int[RowCount + 1], (bool[])_paths.Instance.IsThrough.Clone());
        return (sources, leg, rows) => Fill(sources, _paths.Instance.Arcs(leg), rows, queue, isIdle);
    }

    // A node is idle while it is a through node outside the queue, which is a ring.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(int[] sources, Adjacency arcs, Span<T> rows, int[] queue, bool[] isIdle)
    {
        var (first, targets, edges, lengths) = (arcs.First, arcs.Targets, arcs.Edges, _paths.Lengths);
        rows[..(RowCount * Lanes<T>.Count)].Fill(_paths.Far);
        for (var lane = 0; lane < Lanes<T>.Count; lane++)
            rows[(SourceOf(sources, lane) * Lanes<T>.Count) + lane] = T.Zero;
        sources.CopyTo(queue, 0);
        foreach (var source in sources)
            isIdle[source] = false;

        ref var start = ref rows[0];
        for (int head = 0, tail = sources.Length; head != tail; head = head + 1 == queue.Length ? 0 : head + 1)
        {
            var node = queue[head];
            ref var row = ref Lanes<T>.Row(ref start, node);
            for (var arc = first[node]; arc < first[node + 1]; arc++)
            {
                var target = targets[arc];
                var wakes = Lanes<T>.Relax(ref Lanes<T>.Row(ref start, target), ref row, lengths[edges[arc]]) & isIdle[target];
                isIdle[target] ^= wakes;
                queue[tail] = target;
                tail += Unsafe.BitCast<bool, byte>(wakes);
                tail = tail == queue.Length ? 0 : tail;
            }

            isIdle[node] = true;
        }
    }
}
