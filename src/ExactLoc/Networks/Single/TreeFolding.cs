using ExactLoc.Cells;
using ExactLoc.Dominance;
using ExactLoc.Execution;
using ExactLoc.Networks.Graph;
using ExactLoc.Pipeline;

namespace ExactLoc.Networks.Single;

/// <summary>
/// The optimal subtree of attracting medians on a tree, in linear time (Hamacher, Labbé and Nickel, Algorithm 5.1).
/// </summary>
/// <remarks>
/// Folding each leaf's weights into its neighbour tells the weight on both sides of every edge. Crossing an edge of
/// positive length toward a side that is as heavy in all criteria and heavier in one beats all of the other side. Medians
/// are convex on a tree, so whatever no edge beats in this way is Pareto optimal.
/// Invariant: a parent comes before its children in the order of nodes, so one pass backward folds the weights up, and one pass
/// forward carries counts and values down.
/// </remarks>
internal sealed class TreeFolding : ICutter
{
    private readonly NetworkInstance _instance;

    // The nodes in breadth-first order from the root, node 0. Each but the root has a parent, and an edge to it.
    private readonly int[] _order;
    private readonly int[] _parents;
    private readonly int[] _parentEdges;

    // For the criterion that was folded last, each node's weight together with all that hang from it.
    private readonly Rational[] _subtreeWeights;

    public TreeFolding(NetworkInstance instance)
    {
        var (arcs, count) = (instance.Outward, instance.NodeCount);
        (_instance, _subtreeWeights) = (instance, new Rational[count]);
        _order = new int[count];
        _parents = new int[count];
        _parentEdges = new int[count];
        _parentEdges[0] = -1;
        for (int next = 0, placed = 1; next < placed; next++)
        {
            var node = _order[next];
            for (var arc = arcs.First[node]; arc < arcs.First[node + 1]; arc++)
            {
                if (arcs.Edges[arc] == _parentEdges[node])
                    continue;
                var child = _order[placed++] = arcs.Targets[arc];
                (_parents[child], _parentEdges[child]) = (node, arcs.Edges[arc]);
            }
        }
    }

    /// <summary>Which side of a node's edge to its parent is heavier, with a flag for what any criterion finds.</summary>
    [Flags]
    private enum Heavier : byte
    {
        Neither = 0,
        Above = 1,
        Below = 2,
        Tie = 4,
    }

    /// <remarks>Every site reaches the demands, so the network is connected, and with this many edges a tree.</remarks>
    public static bool Fits(NetworkInstance instance) =>
        instance.Problem.Facilities == 1
        && instance.EdgeCount == instance.NodeCount - 1
        && !instance.Network.HasOneWayEdges
        && instance.Existing.Length == 0
        && !instance.IsSiteNode.Contains(false)
        && !instance.IsSiteEdge.Contains(false)
        && Array.TrueForAll(instance.Criteria, criterion => criterion.IsAttractingSum);

    /// <summary>Exactly the Pareto set; under a weak order, the weak one.</summary>
    public CutResult Cut(SolveRun run)
    {
        run.Counters?.Add(Counter.TreesFolded);
        var optimal = UnbeatenNodes(HeavierSides(run.Cancellation));
        var values = new Rational[_order.Length][];
        foreach (var node in optimal)
            values[node] = new Rational[_instance.Criteria.Length];
        for (var q = 0; q < _instance.Criteria.Length; q++)
            Evaluate(q, optimal, values, run.Cancellation);

        var isAnswer = _instance.Order.Kind switch
        {
            OrderKind.Pareto => true,
            OrderKind.Lexicographic or OrderKind.Minimax => _instance.Criteria.Length == 1,
        };
        return new CutResult(CellsOf(optimal, values), isAnswer ? CellState.Optimal : CellState.Candidates);
    }

    private Heavier[] HeavierSides(CancellationToken cancellation)
    {
        var heavier = new Heavier[_order.Length];
        for (var q = 0; q < _instance.Criteria.Length; q++)
        {
            var total = Fold(q, cancellation);
            for (var node = 1; node < heavier.Length; node++)
            {
                heavier[node] |= (2 * _subtreeWeights[node]).CompareTo(total) switch
                {
                    < 0 => Heavier.Above,
                    > 0 => Heavier.Below,
                    _ => Heavier.Tie,
                };
            }
        }

        return heavier;
    }

    // The subtree's top node, and the edge above each of its other nodes.
    private List<Cell> CellsOf(int[] subtree, Rational[][] values)
    {
        Rational[] start = [0], end = [1];
        List<Cell> cells = [Cell.Point(new Host(subtree[0]), new Corner(start, values[subtree[0]]))];
        foreach (var node in subtree.AsSpan(1))
        {
            var edge = _parentEdges[node];
            var tail = new Corner(start, values[_instance.Network.Tails[edge]]);
            var head = new Corner(end, values[_instance.Network.Heads[edge]]);
            cells.Add(Cell.Segment(new Host(_instance.EdgeCode(edge)), tail, head));
        }

        return cells;
    }

    private Rational LengthAbove(int node) => _instance.Network.Edges.ItemRef(_parentEdges[node]).Length;

    // Sets the subtree weights, and gives the total.
    private Rational Fold(int criterion, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var demands = _instance.Criteria[criterion];
        Array.Clear(_subtreeWeights);
        for (var k = 0; k < demands.Count; k++)
            _subtreeWeights[demands.Indices[k]] = Rational.Abs(demands.Weights[k]);
        for (var k = _order.Length - 1; k > 0; k--)
            _subtreeWeights[_parents[_order[k]]] += _subtreeWeights[_order[k]];
        return _subtreeWeights[0];
    }

    // Counts, for each node, the edges that beat its side. A step to a child changes only the verdict of the edge it crosses,
    // so the counts are kept relative to the root's.
    private int[] UnbeatenNodes(Heavier[] heavier)
    {
        // Under a weak order a side must be heavier in every criterion, so a tie saves the other side.
        var ignored = _instance.Order.IsWeak ? Heavier.Neither : Heavier.Tie;
        var overRoot = new int[_order.Length];
        var againstRoot = 0;
        foreach (var node in _order.AsSpan(1))
        {
            var winner = LengthAbove(node).IsZero ? Heavier.Neither : heavier[node] & ~ignored;
            againstRoot += winner == Heavier.Below ? 1 : 0;
            overRoot[node] = overRoot[_parents[node]] + winner switch { Heavier.Above => 1, Heavier.Below => -1, _ => 0 };
        }

        return Array.FindAll(_order, node => againstRoot + overRoot[node] == 0);
    }

    // The optimal nodes form a subtree and come parents first, so each value but the first follows from its parent's.
    private void Evaluate(int criterion, int[] optimal, Rational[][] values, CancellationToken cancellation)
    {
        var total = Fold(criterion, cancellation);
        var factor =
            Rational.Abs(_instance.Criteria[criterion].Factors.Factors[0]) * (_instance.Trips[criterion] == Trip.Round ? 2 : 1);

        // The weighted sum at the root, and from there down to the first optimal node.
        var sum = Rational.Zero;
        for (var node = 1; node < _order.Length; node++)
            sum += LengthAbove(node) * _subtreeWeights[node];
        for (var node = optimal[0]; node != 0; node = _parents[node])
            sum += StepDown(node);
        values[optimal[0]][criterion] = factor * sum;
        foreach (var node in optimal.AsSpan(1))
            values[node][criterion] = values[_parents[node]][criterion] + (factor * StepDown(node));

        // From the parent to the node, the subtree comes nearer and all the rest gets farther.
        Rational StepDown(int node) => LengthAbove(node) * (total - (2 * _subtreeWeights[node]));
    }
}
