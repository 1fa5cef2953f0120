using ExactLoc.Cells;
using ExactLoc.Discrete.Lagrangian;
using ExactLoc.Dominance;
using ExactLoc.Execution;
using ExactLoc.Geometry.Linear;
using ExactLoc.Placements;

namespace ExactLoc.Discrete;

/// <summary>The placements of an answer, each once and with a node for every facility, until they are too many to list.</summary>
/// <param name="criteria">The scales of the values.</param>
/// <param name="facilities">The number of facilities.</param>
/// <param name="mostFacilities">The most facilities in all placements together.</param>
internal sealed class TieListing(ScaledCriterion[] criteria, int facilities, int mostFacilities)
{
    private const int MostExamples = 100;
    private const int MostAtTimeLimit = 2000;

    private readonly int _most = Math.Max(mostFacilities / facilities, 1);
    private readonly List<Placement> _placements = [];
    private readonly HashSet<int[]> _seen = new(SameNodes.Comparer);

    public bool IsOverfull => _placements.Count > _most;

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
        // The steps are the facilities, in ascending order, at which the next node begins.
        var steps = new int[support.Nodes.Length];
        for (var k = 0; k < steps.Length; k++)
            steps[k] = k;
        while (!IsOverfull)
        {
            var nodes = new int[facilities];
            for (var k = 0; k < steps.Length; k++)
                nodes.AsSpan(steps[k]..(k + 1 < steps.Length ? steps[k + 1] : facilities)).Fill(support.Nodes[k]);
            Add(support with { Nodes = nodes });
            var moved = steps.Length - 1;
            while (moved > 0 && steps[moved] == facilities - steps.Length + moved)
                moved--;
            if (moved == 0)
                return;
            for (int k = moved, step = steps[moved] + 1; k < steps.Length; k++)
                steps[k] = step++;
        }
    }

    /// <summary>Drops the placements that another one beats, or one of the rivals.</summary>
    public void KeepOptimal(IEnumerable<Placement> rivals, Order order, SolveRun run)
    {
        var distinct = _placements.Concat(rivals).DistinctBy(placement => placement.Values, VectorComparer.Comparer);
        var optimal = Optima.Keep([.. distinct.Select(placement => PointAt(placement.Nodes, placement.Values))], order, run)
            .Select(cell => cell.Corners[0].Values)
            .ToHashSet(VectorComparer.Comparer);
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

        var examples = _placements[..Math.Min(_placements.Count, run.IsComplete ? MostExamples : MostAtTimeLimit)];
        Clear();
        examples.ForEach(Add);
        foreach (var placement in best)
        {
            var spare = Enumerable.Repeat(placement.Nodes[^1], facilities - placement.Nodes.Length);
            Add(placement with { Nodes = [.. placement.Nodes, .. spare] });
        }

        return _placements.ConvertAll(ToCell);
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
