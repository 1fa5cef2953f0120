using System.Numerics;
using System.Runtime.CompilerServices;

namespace ExactLoc.Networks.Graph.Distances;

/// <summary>
/// For road networks: climbs a contraction hierarchy from the sources, then sweeps down to the demands in a fixed order
/// (Delling, Goldberg, Nowatzyk and Werneck's PHAST). The sweep is a list of two-way minima, so it has no branch to miss.
/// </summary>
internal sealed class HierarchySearch<T> : LaneSearch<T>
    where T : IBinaryInteger<T>
{
    private readonly T _far;
    private readonly HierarchyArc<T>[][] _upward;

    // Nodes come after all that they link to, and otherwise near their neighbours.
    private readonly int[] _order;
    private readonly int[] _positionOf;
    private readonly Sweep?[] _sweeps = new Sweep?[2];

    public HierarchySearch(ShortestPaths<T> paths, HierarchyArc<T>[][] upward, List<Batch> batches)
    {
        var instance = paths.Instance;
        (_far, _upward, _order, _positionOf) = (paths.Far, upward, new int[instance.NodeCount], new int[instance.NodeCount]);
        Arrange(batches);

        // Only demands and the nodes above them are swept. Row 0 stays far, and fills the gaps in steps.
        RowOf = new int[instance.NodeCount];
        foreach (var node in instance.DemandNodes)
            RowOf[node] = 1;
        for (var position = _order.Length - 1; position >= 0; position--)
        {
            foreach (var link in RowOf[_order[position]] == 1 ? upward[_order[position]] : [])
                RowOf[link.Node] = 1;
        }

        RowCount = 1;
        foreach (var node in _order)
            RowOf[node] = RowOf[node] == 1 ? RowCount++ : 0;
        foreach (var leg in instance.Legs)
            _sweeps[(int)leg] = Compile(leg);
    }

    public override FillRows<T> NewSearcher() => new Searcher(this).Fill;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Arrange(List<Batch> batches)
    {
        var (nextLink, isMet, path, placed) = (new int[_order.Length], new bool[_order.Length], new int[_order.Length], 0);
        foreach (var batch in batches)
        {
            foreach (var node in batch.Nodes)
                Place(node);
        }

        for (var node = 0; node < _order.Length; node++)
            Place(node);

        void Place(int start)
        {
            var depth = isMet[start] ? -1 : 0;
            (isMet[start], path[0]) = (true, start);
            while (depth >= 0)
            {
                var node = path[depth];
                if (nextLink[node] == _upward[node].Length)
                    (_order[placed], _positionOf[node], depth) = (node, placed++, depth - 1);
                else if (_upward[node][nextLink[node]++].Node is var above && !isMet[above])
                    (isMet[above], path[++depth]) = (true, above);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Sweep Compile(Trip leg)
    {
        var (size, count) = (0, 0);
        foreach (var node in _order)
            size += RowOf[node] == 0 ? 0 : (_upward[node].Length / 2) + 1;
        var (steps, ends) = (new SweepStep<T>[size], new int[RowCount]);
        foreach (var node in _order)
        {
            var row = RowOf[node];
            if (row == 0)
                continue;
            var (floor, pending, pendingLength) = (_far, 0, T.Zero);
            foreach (var link in _upward[node])
            {
                var length = leg == Trip.Out ? link.In : link.Out;
                if (length == _far)
                    continue;
                if (pending == 0)
                {
                    (pending, pendingLength) = (RowOf[link.Node], length);
                    continue;
                }

                steps[count++] = new SweepStep<T>(row, pending, RowOf[link.Node], pendingLength, length, floor);
                (floor, pending) = (T.Zero, 0);
            }

            if (pending != 0 || floor == _far)
                steps[count++] = new SweepStep<T>(row, pending, 0, pendingLength, T.Zero, floor);
            ends[row] = count;
        }

        return new Sweep(steps, ends);
    }

    // Ends has, for each row, the number of steps after which it is complete.
    private sealed record Sweep(SweepStep<T>[] Steps, int[] Ends);

    private sealed class Searcher(HierarchySearch<T> search)
    {
        // For each node that the climb reaches, 1 + its row in _climbed; otherwise 0.
        private readonly int[] _slotOf = new int[search._order.Length];
        private readonly int[] _reached = new int[search._order.Length];
        private ArraySegment<T> _climbed = [];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Fill(int[] sources, Trip leg, Span<T> rows)
        {
            var reached = Reach(sources, leg);
            if (_climbed.Count < reached.Length * Lanes<T>.Count)
                _climbed = Lanes<T>.Allocate(2 * reached.Length);
            var climbed = _climbed.AsSpan(0, reached.Length * Lanes<T>.Count);
            climbed.Fill(search._far);
            for (var lane = 0; lane < Lanes<T>.Count; lane++)
                climbed[((_slotOf[SourceOf(sources, lane)] - 1) * Lanes<T>.Count) + lane] = T.Zero;
            for (var slot = reached.Length - 1; slot >= 0; slot--)
            {
                ref var row = ref Lanes<T>.Row(ref climbed[0], slot);
                foreach (var link in search._upward[search._order[reached[slot]]])
                {
                    if ((leg == Trip.Out ? link.Out : link.In) is var length && length < search._far)
                        Lanes<T>.Relax(ref Lanes<T>.Row(ref climbed[0], _slotOf[link.Node] - 1), ref row, length);
                }
            }

            var (steps, ends) = search._sweeps[(int)leg]!;
            rows[..(search.RowCount * Lanes<T>.Count)][..Lanes<T>.Count].Fill(search._far);
            var done = 0;
            for (var slot = 0; slot < reached.Length; slot++)
            {
                var node = search._order[reached[slot]];
                _slotOf[node] = 0;
                if (search.RowOf[node] is not 0 and var row)
                {
                    Lanes<T>.Sweep(steps.AsSpan(done..ends[row]), ref rows[0], search._far);
                    done = ends[row];
                    Lanes<T>.Relax(ref Lanes<T>.Row(ref rows[0], row), ref Lanes<T>.Row(ref climbed[0], slot), T.Zero);
                }
            }

            Lanes<T>.Sweep(steps.AsSpan(done, ends[^1] - done), ref rows[0], search._far);
        }

        // The positions of the nodes above the sources, ascending.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private Span<int> Reach(int[] sources, Trip leg)
        {
            var count = sources.Length;
            for (var k = 0; k < count; k++)
                (_slotOf[sources[k]], _reached[k]) = (1, search._positionOf[sources[k]]);
            for (var k = 0; k < count; k++)
            {
                foreach (var link in search._upward[search._order[_reached[k]]])
                {
                    if (_slotOf[link.Node] == 0 && (leg == Trip.Out ? link.Out : link.In) < search._far)
                        (_slotOf[link.Node], _reached[count++]) = (1, search._positionOf[link.Node]);
                }
            }

            var reached = _reached.AsSpan(0, count);
            reached.Sort();
            for (var slot = 0; slot < count; slot++)
                _slotOf[search._order[reached[slot]]] = slot + 1;
            return reached;
        }
    }
}
