using ExactLoc.Cells;
using ExactLoc.Execution;
using ExactLoc.Geometry.Algorithms;
using ExactLoc.Geometry.Linear;

namespace ExactLoc.Dominance;

/// <summary>The orders that minimise one criterion after another.</summary>
internal sealed class LexicographicRule : OrderRule
{
    public LexicographicRule(bool everyOrdering)
        : base(OrderKind.Lexicographic) => TakesEveryOrdering = everyOrdering;

    public override ValueBound[][] WaysToBeat(Rational[] values)
    {
        return [.. values.Select((_, last) => Enumerable.Range(0, last + 1).Select(q => AtMost(q, q == last)).ToArray())];

        ValueBound AtMost(int q, bool strict) => ValueBound.AtMost(values.Length, q, values[q], strict);
    }

    protected override IReadOnlyList<Cell> Optima(IReadOnlyList<Cell> cells, SolveRun run)
    {
        List<Cell> kept = [];
        HashSet<Rational[]> seen = new(VectorComparer.Comparer);
        var search = new LexicographicSearch<IReadOnlyList<Cell>>
        {
            Minimize = (left, criterion) => IsConstant(left, criterion) ? left : Minimize(left, criterion, run),
            IsNew = (left, _) => seen.Add(NameOf(left)),
            Accept = kept.AddRange,
        };
        search.Run(cells, Ranges.Below(cells[0].Criteria), TakesEveryOrdering);
        return kept;
    }

    // What is left is all locations with certain values in the criteria that have become constant. So it is named by these
    // values, and after them a mark for each of the other criteria.
    private static Rational[] NameOf(IReadOnlyList<Cell> left)
    {
        var criteria = left[0].Criteria;
        var name = new Rational[2 * criteria];
        for (var q = 0; q < criteria; q++)
        {
            if (IsConstant(left, q))
                name[q] = left[0].Corners[0].Values[q];
            else
                name[criteria + q] = Rational.One;
        }

        return name;
    }

    // Cells come arbitrarily near their corners, so the least corner is the infimum; if it is not attained, nothing is left.
    private static List<Cell>? Minimize(IReadOnlyList<Cell> cells, int criterion, SolveRun run)
    {
        run.Deadline.Check();
        var least = cells[0].Least(criterion);
        foreach (var cell in cells)
            least = Rational.Min(least, cell.Least(criterion));
        var bound = ValueBound.AtMost(cells[0].Criteria, criterion, least);
        List<Cell> best = [];
        foreach (var cell in cells)
        {
            if (cell.Least(criterion) == least && cell.Clip(bound) is { } part)
                best.Add(part);
        }

        return best.Count > 0 ? best : null;
    }

    private static bool IsConstant(IReadOnlyList<Cell> cells, int criterion)
    {
        var value = cells[0].Corners[0].Values[criterion];
        foreach (var cell in cells)
        {
            foreach (var corner in cell.Corners)
            {
                if (corner.Values[criterion] != value)
                    return false;
            }
        }

        return true;
    }
}
