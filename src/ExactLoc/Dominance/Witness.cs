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
    public static Cell? Beating(Rational[] values, IReadOnlyList<Cell> optimal, IReadOnlyList<Cell> all, OrderRule order)
    {
        if (order.TakesEveryOrdering && optimal.Any(cell => VectorComparer.Comparer.Equals(cell.Corners[0].Values, values)))
            return null;
        var ways = order.WaysToBeat(values);
        var part = Better(optimal).FirstOrDefault() ?? Better(all).Min(CellOrder.BestFirst);
        return part is null ? null : Cell.Point(part.Host, part.AnyPoint());

        IEnumerable<Cell> Better(IReadOnlyList<Cell> cells) =>
            cells.SelectMany(cell => ways.Select(way => cell.Clip(way))).OfType<Cell>();
    }
}
