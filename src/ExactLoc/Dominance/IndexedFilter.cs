using ExactLoc.Cells;

namespace ExactLoc.Dominance;

/// <summary>Pareto and weak Pareto optima for any number of criteria: each cell less the shadows of the rivals near it.</summary>
internal static class IndexedFilter
{
    public static List<Cell> Keep(Cell[] cells, bool weak, Overtime overtime)
    {
        if (Array.TrueForAll(cells, cell => cell.Corners.Length <= 2))
        {
            var all = new Rivals(cells, weak, overtime);
            return overtime.Collect<Cell>(cells.Length, 128, kept =>
            {
                var filter = new SegmentFilter(all);
                return k => filter.Keep(cells[k], kept);
            });
        }

        var rivals = Essential(cells, weak, overtime);
        var noneIsOut = new bool[rivals.Cells.Length];
        return overtime.Collect<Cell>(rivals.Cells.Length, 4, kept =>
        {
            var filter = new PolytopeFilter(rivals, overtime, noneIsOut);
            return k => filter.Keep(k, kept);
        });
    }

    // How a wide cell breaks up depends on its rivals, so these must not depend on what a search happened to leave in. They are
    // the cells with an unbeaten point in their closure. That is enough: among the points that beat a given one, take a
    // sequence that improves on it as much as can be; its limit is unbeaten.
    private static Rivals Essential(Cell[] cells, bool weak, Overtime overtime)
    {
        Array.Sort(cells, CellOrder.BestFirst);
        var all = new Rivals(cells, weak, overtime);
        var isOut = new bool[cells.Length];
        overtime.ForEach(cells.Length, 4, () =>
        {
            var filter = new PolytopeFilter(all, overtime, isOut);
            return k => isOut[k] = !filter.ClosureSurvives(k);
        });
        int[] essential = [.. Enumerable.Range(0, cells.Length).Where(k => !isOut[k])];
        return new Rivals(Array.ConvertAll(essential, k => cells[k]), weak, overtime, Array.ConvertAll(essential, all.KnownShadowOf));
    }
}
