using ExactLoc.Cells;
using ExactLoc.Criteria;
using ExactLoc.Execution;
using ExactLoc.Networks.Graph;

namespace ExactLoc.Networks.Single;

/// <summary>
/// The optimal subtree of attracting medians on a tree, in linear time (Hamacher, Labbé and Nickel, Algorithm 5.1).
/// </summary>
/// <remarks>
/// Folding each leaf's weights into its neighbour tells the weight on both sides of every edge. Crossing an edge of
/// positive length toward a side that is as heavy in all criteria and heavier in one beats all of the other side. Medians
/// are convex on a tree, so whatever no edge beats in this way is Pareto optimal.
/// </remarks>
internal sealed class TreeFolding
{
    private readonly NetworkInstance _instance;

    // The nodes from the root, node 0, outward. Each but the root has a parent, and an edge to it.
    private readonly int[] _order;
    private readonly int[] _parents;
    private readonly int[] _edges;
    private readonly Rational[] _below;

    private TreeFolding(NetworkInstance instance, int[] order, int[] parents, int[] edges) =>
        (_instance, _order, _parents, _edges, _below) = (instance, order, parents, edges, new Rational[order.Length]);

    [Flags]
    private enum Heavier : byte
    {
        Neither = 0,
        Above = 1,
        Below = 2,
        Tie = 4,
    }

    /// <summary>The folding, or null if the problem is not of this kind.</summary>
    public static TreeFolding? For(NetworkInstance instance)
    {
        var count = instance.NodeCount;
        if (instance.EdgeCount != count - 1
            || instance.Network.HasOneWayEdges
            || instance.Existing.Length > 0
            || instance.IsSiteNode.Contains(false)
            || instance.IsSiteEdge.Contains(false)
            || !Array.TrueForAll(instance.Criteria, Attracts))
            return null;

        // Every site reaches the demands, so the network is connected, and with this many edges a tree.
        var (arcs, order, parents, edges) = (instance.Outward, new int[count], new int[count], new int[count]);
        edges[0] = -1;
        for (int next = 0, placed = 1; next < placed; next++)
        {
            var node = order[next];
            for (var arc = arcs.First[node]; arc < arcs.First[node + 1]; arc++)
            {
                if (arcs.Edges[arc] != edges[node] && arcs.Targets[arc] is var child)
                    (order[placed++], parents[child], edges[child]) = (child, node, arcs.Edges[arc]);
            }
        }

        return new TreeFolding(instance, order, parents, edges);
    }

    /// <summary>Exactly the Pareto set; under the weak Pareto and max orders, the weak one.</summary>
    public List<Cell> Cut(SolveRun run)
    {
        run.Counters?.Add(Counter.TreesFolded);
        var heavier = new Heavier[_order.Length];
        for (var q = 0; q < _instance.Criteria.Length; q++)
        {
            var total = Fold(q, run.Cancellation);
            for (var node = 1; node < heavier.Length; node++)
                heavier[node] |= (2 * _below[node]).CompareTo(total) switch
                {
                    < 0 => Heavier.Above,
                    > 0 => Heavier.Below,
                    _ => Heavier.Tie,
                };
        }

        var optimal = Unbeaten(heavier);
        var values = new Rational[_order.Length][];
        foreach (var node in optimal)
            values[node] = new Rational[_instance.Criteria.Length];
        for (var q = 0; q < _instance.Criteria.Length; q++)
            Evaluate(q, optimal, values, run.Cancellation);

        Rational[] start = [0], end = [1];
        List<Cell> cells = [Cell.Point(new Host(optimal[0]), new Corner(start, values[optimal[0]]))];
        foreach (var node in optimal.AsSpan(1))
        {
            var (tail, head) = (_instance.Network.Tails[_edges[node]], _instance.Network.Heads[_edges[node]]);
            cells.Add(
                Cell.Segment(
                    new Host(_instance.EdgeCode(_edges[node])),
                    new Corner(start, values[tail]),
                    new Corner(end, values[head])));
        }

        return cells;
    }

    private static bool Attracts(CompiledCriterion demands) =>
        demands.Runs is [{ Factor.Sign: var sign }] && Array.TrueForAll(demands.Weights, weight => weight.Sign == sign);

    private Rational LengthAbove(int node) => _instance.Network.Edges.ItemRef(_edges[node]).Length;

    // Sets each node's weight together with all that hang from it, and gives the total.
    private Rational Fold(int criterion, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var demands = _instance.Criteria[criterion];
        Array.Clear(_below);
        for (var k = 0; k < demands.Count; k++)
            _below[demands.Indices[k]] = Rational.Abs(demands.Weights[k]);
        for (var k = _order.Length - 1; k > 0; k--)
            _below[_parents[_order[k]]] += _below[_order[k]];
        return _below[0];
    }

    // Counts, for each node, the edges that beat its side. Stepping across an edge changes only that edge's part.
    private int[] Unbeaten(Heavier[] heavier)
    {
        var ignored = _instance.Problem.Order is Order.WeakPareto or Order.Max ? Heavier.Neither : Heavier.Tie;
        var (against, againstRoot) = (new int[_order.Length], 0);
        foreach (var node in _order.AsSpan(1))
        {
            var winner = LengthAbove(node).IsZero ? Heavier.Neither : heavier[node] & ~ignored;
            againstRoot += winner == Heavier.Below ? 1 : 0;
            against[node] = against[_parents[node]] + winner switch { Heavier.Above => 1, Heavier.Below => -1, _ => 0 };
        }

        return Array.FindAll(_order, node => against[node] + againstRoot == 0);
    }

    // The optimal nodes form a subtree and come parents first, so each value but the first follows from its parent's.
    private void Evaluate(int criterion, int[] optimal, Rational[][] values, CancellationToken cancellation)
    {
        var total = Fold(criterion, cancellation);
        var factor =
            Rational.Abs(_instance.Criteria[criterion].Runs[0].Factor) * (_instance.Trips[criterion] == Trip.Round ? 2 : 1);
        var sum = Rational.Zero;
        for (var node = 1; node < _order.Length; node++)
            sum += LengthAbove(node) * _below[node];
        for (var node = optimal[0]; node != 0; node = _parents[node])
            sum += StepDown(node);
        values[optimal[0]][criterion] = factor * sum;
        foreach (var node in optimal.AsSpan(1))
            values[node][criterion] = values[_parents[node]][criterion] + (factor * StepDown(node));

        Rational StepDown(int node) => LengthAbove(node) * (total - (2 * _below[node]));
    }
}
