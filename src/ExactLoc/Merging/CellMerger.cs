using ExactLoc.Cells;
using ExactLoc.Execution;

namespace ExactLoc.Merging;

/// <summary>The third shared step: few pieces, in a form that depends on the set of locations and their values alone.</summary>
/// <remarks>
/// A piece includes each of its faces that lies in the set with the same values, so pieces may share borders. No piece lies
/// in another, and no two of one host and one affine function have a union that could be a piece.
/// </remarks>
internal static class CellMerger
{
    /// <summary>
    /// The pieces, best first. If the time limit leaves too little time for that, a point from each of many cells.
    /// </summary>
    /// <param name="cells">The cells. They may overlap.</param>
    /// <param name="normalize">Respells a cell on the smallest host that holds it, with its corners in the same order.</param>
    /// <param name="run">The limits.</param>
    public static List<Cell> Merge(IReadOnlyList<Cell> cells, Func<Cell, Cell> normalize, SolveRun run)
    {
        if (cells.Count == 0)
            return [];
        List<Cell> pieces;
        try
        {
            var overtime = new Overtime(run);
            pieces = cells[0].Corners[0].At.Length == 1 || cells.All(cell => cell.Corners.Length == 1)
                ? StretchMerging.Merge(cells, normalize, overtime)
                : PolytopeMerging.Merge(cells, normalize, overtime);
        }
        catch (TimeoutException)
        {
            pieces = StretchMerging.Merge(Overtime.PointsOf(cells), normalize, new Overtime(run, isUnlimited: true));
        }

        CellOrder.BestFirst.Sort(pieces);
        return pieces;
    }
}
