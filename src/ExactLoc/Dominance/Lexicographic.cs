using ExactLoc.Cells;
using ExactLoc.Execution;
using ExactLoc.Geometry.Linear;

namespace ExactLoc.Dominance;

/// <summary>The orders that minimise one criterion after another.</summary>
internal static class Lexicographic
{
    /// <summary>The optima with the criteria in the order listed.</summary>
    public static IReadOnlyList<Cell> Keep(IReadOnlyList<Cell> cells, Overtime overtime)
    {
        for (var q = 0; cells.Count > 0 && q < cells[0].Criteria; q++)
            cells = Minimize(cells, q, overtime);
        return cells;
    }

    /// <summary>The optima of every ordering of the criteria.</summary>
    /// <remarks>
    /// What is left after some criteria is all locations with certain values in those that have become constant. So
    /// these values name the state, and orderings that reach the same state are followed once.
    /// </remarks>
    public static List<Cell> KeepForAllOrderings(IReadOnlyList<Cell> cells, Overtime overtime)
    {
        List<Cell> kept = [];
        HashSet<Rational[]> seen = new(VectorComparer.Comparer);
        Visit(cells);
        return kept;

        void Visit(IReadOnlyList<Cell> left)
        {
            if (left.Count == 0)
                return;

            // The state is each constant criterion's value, and after these a mark for each of the others.
            var criteria = left[0].Criteria;
            var state = new Rational[2 * criteria];
            List<int> varying = [];
            for (var q = 0; q < criteria; q++)
            {
                if (IsConstant(left, q))
                {
                    state[q] = left[0].Corners[0].Values[q];
                    continue;
                }

                state[criteria + q] = Rational.One;
                varying.Add(q);
            }

            if (!seen.Add(state))
                return;
            if (varying.Count == 0)
                kept.AddRange(left);
            foreach (var q in varying)
                Visit(Minimize(left, q, overtime));
        }
    }

    // Cells come arbitrarily near their corners, so the least corner is the infimum; if it is not attained, nothing is left.
    private static List<Cell> Minimize(IReadOnlyList<Cell> cells, int criterion, Overtime overtime)
    {
        overtime.Check();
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

        return best;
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
