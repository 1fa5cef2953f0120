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
            return KeepInTime(cells, order, run.WithOvertime());
        }
        catch (OutOfTimeException)
        {
            var points = Sampling.PointsOf(cells);
            return KeepInTime(points, order == Order.LexAll ? Order.Lex : order, run.WithoutTimeLimit());
        }
    }

    private static IReadOnlyList<Cell> KeepInTime(IReadOnlyList<Cell> cells, Order order, SolveRun run) => order switch
    {
        _ when order == Order.Lex || cells[0].Criteria == 1 => Lexicographic.Keep(cells, run),
        Order.LexAll => Lexicographic.KeepForAllOrderings(cells, run),
        Order.Max => Minimax.Keep(cells, run),
        _ => KeepUnbeaten([.. cells], order == Order.WeakPareto, run),
    };

    // On streets the index takes half the envelope's time. Where long segments overlap it would meet all pairs, and gives way.
    private static List<Cell> KeepUnbeaten(Cell[] cells, bool weak, SolveRun run)
    {
        var isPlanar = cells[0].Criteria == 2;
        if (!Array.TrueForAll(cells, cell => cell.Corners.Length <= 2))
            return isPlanar ? EnvelopeFilter.Keep(cells, weak, run) : IndexedFilter.Keep(cells, weak, run);
        var mostMeetings = isPlanar ? (long)MostMeetingsPerCell * cells.Length : long.MaxValue;
        return IndexedFilter.KeepOfSegments(cells, weak, mostMeetings, run) ?? EnvelopeFilter.Keep(cells, weak, run);
    }
}
