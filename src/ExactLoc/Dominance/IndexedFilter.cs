using ExactLoc.Cells;
using ExactLoc.Execution;

namespace ExactLoc.Dominance;

/// <summary>Pareto and weak Pareto optima for any number of criteria: each cell less the shadows of the rivals near it.</summary>
internal static class IndexedFilter
{
    /// <summary>For points and segments only. Null if a thread has to look at more than so many pairs.</summary>
    public static List<Cell>? KeepOfSegments(Cell[] cells, bool weak, long mostMeetings, Overtime overtime)
    {
        var rivals = new DominatorIndex(cells, weak, overtime);
        var gaveUp = false;
        var parts = overtime.Collect<Cell>(cells.Length, 128, kept =>
        {
            var filter = new SegmentFilter(rivals);
            return k =>
            {
                if (filter.Meetings > mostMeetings)
                    gaveUp = true;
                else if (!gaveUp)
                    filter.Keep(cells[k], kept);
            };
        });
        return gaveUp ? null : parts;
    }

    public static List<Cell> Keep(Cell[] cells, bool weak, Overtime overtime)
    {
        var rivals = Essential(cells, weak, overtime);
        var noneIsOut = new bool[rivals.Cells.Length];
        return overtime.Collect<Cell>(rivals.Cells.Length, 4, kept =>
        {
            var filter = new PolytopeFilter(rivals, overtime, noneIsOut);
            return k => filter.Keep(k, kept);
        });
    }

    // Each rival breaks a wide cell up further, so only those with an unbeaten point in their closure stay. That is enough:
    // among the points that beat a given one, take a sequence that improves on it as much as can be; its limit is unbeaten.
    private static DominatorIndex Essential(Cell[] cells, bool weak, Overtime overtime)
    {
        var all = new DominatorIndex(cells, weak, overtime);
        var isOut = new bool[cells.Length];
        overtime.ForEach(cells.Length, 4, () =>
        {
            var filter = new PolytopeFilter(all, overtime, isOut);
            return k => isOut[k] = !filter.ClosureSurvives(k);
        });
        List<Cell> essential = [];
        List<DominatedRegion?> shadows = [];
        for (var k = 0; k < cells.Length; k++)
        {
            if (isOut[k])
                continue;
            essential.Add(cells[k]);
            shadows.Add(all.KnownRegionOf(k));
        }

        return new DominatorIndex([.. essential], weak, overtime, [.. shadows]);
    }
}
