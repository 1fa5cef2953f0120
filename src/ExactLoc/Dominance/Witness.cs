using ExactLoc.Cells;
using ExactLoc.Geometry.Linear;

namespace ExactLoc.Dominance;

/// <summary>Finds the reason why a location is not optimal.</summary>
internal static class Witness
{
    /// <summary>
    /// A point that beats <paramref name="values"/>, an optimal one where there is one; null if they are optimal.
    /// </summary>
    /// <param name="values">The values of a feasible location.</param>
    /// <param name="optimal">The merged optimal cells, best first.</param>
    /// <param name="all">The cells that were cut. Where optima are not attained, only these may hold such a point.</param>
    /// <param name="order">The order. Under lex-all, the point is better with the criteria as listed.</param>
    public static Cell? Beating(Rational[] values, IReadOnlyList<Cell> optimal, IReadOnlyList<Cell> all, Order order)
    {
        if (order == Order.LexAll && optimal.Any(cell => VectorComparer.Comparer.Equals(cell.Corners[0].Values, values)))
            return null;
        var ways = WaysToBeat(values, order);
        var part = Better(optimal).FirstOrDefault() ?? Better(all).Min(CellOrder.BestFirst);
        return part is null ? null : Cell.Point(part.Host, part.AnyPoint());

        IEnumerable<Cell> Better(IReadOnlyList<Cell> cells) =>
            cells.SelectMany(cell => ways.Select(way => cell.Clip(way))).OfType<Cell>();
    }

    // Values beat these exactly if they meet all bounds of one of the lists.
    private static ValueBound[][] WaysToBeat(Rational[] values, Order order)
    {
        var every = Enumerable.Range(0, values.Length);
        return order switch
        {
            Order.Pareto => [[.. every.Select(AsGood), LowerSum()]],
            Order.WeakPareto => [[.. every.Select(Better)]],
            Order.Max => [Minimax.AllAtMost(values.Length, Minimax.Largest(values), strict: true)],
            _ => [.. every.Select(q => Enumerable.Range(0, q).Select(AsGood).Append(Better(q)).ToArray())],
        };

        ValueBound AsGood(int q) => ValueBound.AtMost(values.Length, q, values[q]);

        ValueBound Better(int q) => ValueBound.AtMost(values.Length, q, values[q], strict: true);

        ValueBound LowerSum() =>
            new([.. values.Select(_ => Rational.NegativeOne)], values.Aggregate((a, b) => a + b), IsStrict: true);
    }
}
