using ExactLoc.Cells;
using ExactLoc.Execution;

namespace ExactLoc.Dominance;

/// <summary>The order under which the largest criterion value counts.</summary>
internal static class Minimax
{
    public static List<Cell> Keep(IReadOnlyList<Cell> cells, Overtime overtime)
    {
        // Corners bound the infimum from above, which spares most cells the search inside them.
        var least = Largest(cells[0].Corners[0].Values);
        foreach (var cell in cells)
        {
            foreach (var corner in cell.Corners)
                least = Rational.Min(least, Largest(corner.Values));
        }

        List<Cell> contenders = [];
        foreach (var cell in cells)
        {
            if (!MayReach(cell, least))
                continue;
            overtime.Check();
            contenders.Add(cell);
            for (var q = 0; q < cell.Criteria; q++)
            {
                if (WhereLargest(cell, q) is { } part)
                    least = Rational.Min(least, part.Least(q));
            }
        }

        var bounds = AllAtMost(cells[0].Criteria, least, strict: false);
        List<Cell> kept = [];
        foreach (var cell in contenders)
        {
            if (cell.Clip(bounds) is { } part)
                kept.Add(part);
        }

        return kept;
    }

    public static Rational Largest(Rational[] values)
    {
        var largest = values[0];
        foreach (var value in values)
            largest = Rational.Max(largest, value);
        return largest;
    }

    public static ValueBound[] AllAtMost(int criteria, Rational limit, bool strict)
    {
        var bounds = new ValueBound[criteria];
        for (var q = 0; q < criteria; q++)
            bounds[q] = ValueBound.AtMost(criteria, q, limit, strict);
        return bounds;
    }

    private static bool MayReach(Cell cell, Rational limit)
    {
        for (var q = 0; q < cell.Criteria; q++)
        {
            if (cell.Least(q) > limit)
                return false;
        }

        return true;
    }

    private static Cell? WhereLargest(Cell cell, int criterion)
    {
        var part = cell;
        for (var q = 0; q < cell.Criteria && part is not null; q++)
        {
            if (q == criterion)
                continue;
            var factors = new Rational[cell.Criteria];
            (factors[criterion], factors[q]) = (Rational.One, Rational.NegativeOne);
            part = part.Clip(new ValueBound(factors, Rational.Zero, IsStrict: false));
        }

        return part;
    }
}
