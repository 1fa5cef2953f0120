using ExactLoc.Cells;
using ExactLoc.Criteria;
using ExactLoc.Discrete.Lagrangian;
using ExactLoc.Dominance;
using ExactLoc.Execution;
using ExactLoc.Geometry.Linear;

namespace ExactLoc.Discrete;

/// <summary>The placements of an answer, each once and with a node for every facility, until they are too many to list.</summary>
/// <remarks>
/// Facilities may share a node, so a placement is a multiset of nodes, and a set of fewer nodes than facilities stands for
/// several tied placements. Invariant: each listed placement has one node for each facility, ascending, and no two have the same
/// nodes. The list may grow past its limit, which is how a search learns that the answer must be abridged.
/// </remarks>
/// <param name="criteria">The scales of the values.</param>
/// <param name="facilities">The number of facilities.</param>
/// <param name="mostFacilities">The most facilities in all placements together.</param>
internal sealed class TieListing(IntegerCriterion[] criteria, int facilities, int mostFacilities)
{
    // How many placements are kept of a list that is too long, and of one that the time limit cut short.
    private const int MostExamples = 100;
    private const int MostAtTimeLimit = 2000;

    private readonly int _most = Math.Max(mostFacilities / facilities, 1);
    private readonly List<Placement> _placements = [];
    private readonly HashSet<int[]> _seen = new(SameNodes.Comparer);

    public bool IsOverfull => _placements.Count > _most;

    /// <summary>Whether enough has piled up to be worth a pass of <see cref="KeepOptimal"/>.</summary>
    public bool IsTwiceOverfull => _placements.Count > 2 * _most;

    /// <summary>Lists a placement that has a node for every facility.</summary>
    public void Add(Placement placement)
    {
        if (_seen.Add(placement.Nodes))
            _placements.Add(placement);
    }

    /// <summary>Lists every way to put the facilities on these distinct nodes that leaves none of them empty.</summary>
    public void AddAllOn(Placement support)
    {
        // The first facility on each node. These indices ascend from 0, and each choice of them is one way.
        var firsts = new int[support.Nodes.Length];
        for (var k = 0; k < firsts.Length; k++)
            firsts[k] = k;
        while (!IsOverfull)
        {
            Add(support with { Nodes = Repeated(support.Nodes, firsts) });
            if (!NextCombination(firsts))
                return;
        }
    }

    /// <summary>Drops the placements that are beaten by a listed one or by one of the others.</summary>
    public void KeepOptimal(IEnumerable<Placement> others, OrderRule order, SolveRun run)
    {
        var distinct = _placements.Concat(others).DistinctBy(placement => placement.Values, VectorComparer.Comparer);
        var optimal = order.Keep([.. distinct.Select(placement => PointAt(placement.Nodes, placement.Values))], run)
            .Select(cell => cell.Corners[0].Values)
            .ToHashSet(VectorComparer.Comparer);

        // A placement that goes leaves the set too, which always holds it.
        _placements.RemoveAll(placement => !optimal.Contains(placement.Values) && _seen.Remove(placement.Nodes));
    }

    public void Clear()
    {
        _placements.Clear();
        _seen.Clear();
    }

    /// <summary>
    /// The cells of the answer. If the list is cut short, by time or by size, some of it and the best placements.
    /// </summary>
    /// <param name="best">Placements that reach or beat all values seen. They may leave facilities out.</param>
    /// <param name="run">Is told if there were too many.</param>
    public List<Cell> Cells(IReadOnlyList<Placement> best, SolveRun run)
    {
        if (run.IsComplete && !IsOverfull)
            return _placements.ConvertAll(ToCell);
        if (run.IsComplete)
        {
            run.Abridge(
                $"There are more than {_most} optimal placements, too many to list. These are some of them, each proven " +
                "optimal. To break the ties, add a criterion under the order lex, or allow fewer sites.");
        }

        KeepFirst(run.IsComplete ? MostExamples : MostAtTimeLimit);
        foreach (var placement in best)
        {
            var spare = Enumerable.Repeat(placement.Nodes[^1], facilities - placement.Nodes.Length);
            Add(placement with { Nodes = [.. placement.Nodes, .. spare] });
        }

        return _placements.ConvertAll(ToCell);
    }

    private int[] Repeated(int[] distinctNodes, int[] firsts)
    {
        var nodes = new int[facilities];
        for (var k = 0; k < firsts.Length; k++)
        {
            var end = k + 1 < firsts.Length ? firsts[k + 1] : facilities;
            nodes.AsSpan(firsts[k]..end).Fill(distinctNodes[k]);
        }

        return nodes;
    }

    // Steps to the next ascending indices of facilities in lexicographic order, the first staying 0. False after the last.
    private bool NextCombination(int[] firsts)
    {
        var raised = firsts.Length - 1;
        while (raised > 0 && firsts[raised] == facilities - firsts.Length + raised)
            raised--;
        if (raised == 0)
            return false;
        firsts[raised]++;
        for (var k = raised + 1; k < firsts.Length; k++)
            firsts[k] = firsts[k - 1] + 1;
        return true;
    }

    private void KeepFirst(int count)
    {
        var kept = _placements[..Math.Min(_placements.Count, count)];
        Clear();
        kept.ForEach(Add);
    }

    private static Cell PointAt(int[] nodes, Rational[] values) =>
        Cell.Point(new Host(nodes), new Corner(new Rational[nodes.Length], values));

    private Cell ToCell(Placement placement)
    {
        var values = new Rational[criteria.Length];
        for (var q = 0; q < values.Length; q++)
            values[q] = placement.Values[q] / criteria[q].Scale;
        return PointAt(placement.Nodes, values);
    }
}

/// <summary>Compares lists of nodes by content.</summary>
internal sealed class SameNodes : IEqualityComparer<int[]>
{
    public static SameNodes Comparer { get; } = new();

    public bool Equals(int[]? x, int[]? y) => new Host(x!).Equals(new Host(y!));

    public int GetHashCode(int[] obj) => new Host(obj).GetHashCode();
}
