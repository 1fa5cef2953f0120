using ExactLoc.Cells;
using ExactLoc.Dominance.TwoCriteria;
using ExactLoc.Execution;

namespace ExactLoc.Dominance;

/// <summary>The second shared step: the parts of cells that no point of any cell beats.</summary>
internal static class Optima
{
    private const int MostMeetingsPerCell = 100;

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
            var points = Overtime.PointsOf(cells);
            return Keep(points, order == Order.LexAll ? Order.Lex : order, new Overtime(run, isUnlimited: true));
        }
    }

    private static IReadOnlyList<Cell> Keep(IReadOnlyList<Cell> cells, Order order, Overtime overtime) => order switch
    {
        _ when order == Order.Lex || cells[0].Criteria == 1 => Lexicographic.Keep(cells, overtime),
        Order.LexAll => Lexicographic.KeepForAllOrderings(cells, overtime),
        Order.Max => Minimax.Keep(cells, overtime),
        _ => KeepUnbeaten([.. cells], order == Order.WeakPareto, overtime),
    };

    // On streets the index takes half the envelope's time. Where long segments overlap it would meet all pairs, and gives way.
    private static List<Cell> KeepUnbeaten(Cell[] cells, bool weak, Overtime overtime)
    {
        var isPlanar = cells[0].Criteria == 2;
        if (!Array.TrueForAll(cells, cell => cell.Corners.Length <= 2))
            return isPlanar ? EnvelopeFilter.Keep(cells, weak, overtime) : IndexedFilter.Keep(cells, weak, overtime);
        var mostMeetings = isPlanar ? (long)MostMeetingsPerCell * cells.Length : long.MaxValue;
        return IndexedFilter.KeepOfSegments(cells, weak, mostMeetings, overtime) ?? EnvelopeFilter.Keep(cells, weak, overtime);
    }
}
