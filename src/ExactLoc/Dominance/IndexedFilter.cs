using ExactLoc.Cells;
using ExactLoc.Execution;

namespace ExactLoc.Dominance;

/// <summary>Pareto and weak Pareto optima for any number of criteria: each cell less what the rivals near it dominate.</summary>
internal static class IndexedFilter
{
    /// <summary>For points and segments only. Null if a thread has to look at more than so many pairs.</summary>
    public static List<Cell>? KeepOfSegments(Cell[] cells, bool weak, long mostMeetings, SolveRun run)
    {
        var rivals = new DominatorIndex(cells, weak, run);
        var gaveUp = false;
        var parts = run.Workers.Collect<Cell>(cells.Length, 128, kept =>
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

    public static List<Cell> Keep(Cell[] cells, bool weak, SolveRun run)
    {
        var rivals = Essential(cells, weak, run);
        var noneIsOut = new bool[rivals.Cells.Length];
        return run.Workers.Collect<Cell>(rivals.Cells.Length, 4, kept =>
        {
            var filter = new PolytopeFilter(rivals, run, noneIsOut);
            return k => filter.Keep(k, kept);
        });
    }

    // Each rival breaks a wide cell up further, so only those with an unbeaten point in their closure stay. That is enough:
    // among the points that beat a given one, take a sequence that improves on it as much as can be; its limit is unbeaten.
    private static DominatorIndex Essential(Cell[] cells, bool weak, SolveRun run)
    {
        var all = new DominatorIndex(cells, weak, run);
        var isOut = new bool[cells.Length];
        run.Workers.InBatches(cells.Length, 4, () =>
        {
            var filter = new PolytopeFilter(all, run, isOut);
            return k => isOut[k] = !filter.ClosureSurvives(k);
        });
        List<Cell> essential = [];
        List<DominatedRegion?> regions = [];
        for (var k = 0; k < cells.Length; k++)
        {
            if (isOut[k])
                continue;
            essential.Add(cells[k]);
            regions.Add(all.KnownRegionOf(k));
        }

        return new DominatorIndex([.. essential], weak, run, [.. regions]);
    }
}
