using ExactLoc.Cells;
using ExactLoc.Solving;

namespace ExactLoc.Dominance;

/// <summary>The second shared step: the parts of cells that no point of any cell beats.</summary>
internal static class Optima
{
    /// <summary>The optimal parts, in no fixed order; they may overlap.</summary>
    /// <remarks>If the time limit leaves too little time for that, the optima among a point from each of many cells.</remarks>
    public static IReadOnlyList<Cell> Keep(IReadOnlyList<Cell> cells, Order order, SolveRun run)
    {
        if (cells.Count == 0)
            return cells;
        try
        {
            return Keep(cells, order, new Overtime(run));
        }
        catch (TimeoutException)
        {
            return Keep(Overtime.PointsOf(cells), order == Order.LexAll ? Order.Lex : order, new Overtime(run, isUnlimited: true));
        }
    }

    private static IReadOnlyList<Cell> Keep(IReadOnlyList<Cell> cells, Order order, Overtime overtime) => order switch
    {
        _ when order == Order.Lex || cells[0].Criteria == 1 => Lexicographic.Keep(cells, overtime),
        Order.LexAll => Lexicographic.KeepForAllOrderings(cells, overtime),
        Order.Max => Minimax.Keep(cells, overtime),
        _ => IndexedFilter.Keep([.. cells], order == Order.WeakPareto, overtime),
    };
}
