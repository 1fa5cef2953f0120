using ExactLoc.Cells;
using ExactLoc.Execution;

namespace ExactLoc.Dominance;

/// <summary>One thread's means to find what no rival beats of cells of any dimension.</summary>
/// <param name="rivals">The rivals.</param>
/// <param name="run">Ends the work.</param>
/// <param name="isOut">Rivals that are known to beat nothing that others do not. Threads may add to them.</param>
internal sealed class PolytopeFilter(DominatorIndex rivals, SolveRun run, bool[] isOut)
{
    private readonly SegmentFilter _segments = new(rivals);
    private readonly DominatorIndex.DominatorCursor _search = new(rivals);
    private readonly double[] _ends = new double[2 * rivals.Criteria];

    /// <summary>Whether some point of a rival's closure is unbeaten.</summary>
    public bool ClosureSurvives(int rival)
    {
        var closure = rivals.Cells[rival].Leaving([]);
        if (closure.Corners.Length <= 2)
            return _segments.Survives(closure);
        if (IsInKnownRegion(closure))
            return false;
        foreach (var part in Contenders(closure, rival))
        {
            if (part.Corners.Length > 2 || _segments.Survives(part))
                return true;
        }

        return false;
    }

    /// <summary>Adds the unbeaten parts of a rival.</summary>
    public void Keep(int rival, List<Cell> kept)
    {
        var cell = rivals.Cells[rival];
        foreach (var contender in cell.Corners.Length <= 2 ? [cell] : Contenders(cell, rival))
        {
            if (contender.Corners.Length <= 2)
            {
                _segments.Keep(contender, kept);
                continue;
            }

            List<Cell> parts = [contender];
            StartSearch(contender);
            while (_search.Next(out var other))
            {
                run.Deadline.Check();
                for (var k = parts.Count - 1; k >= 0 && other != rival; k--)
                {
                    if (parts[k].Subtract(rivals.RegionOf(other).Bounds) is not { } rest)
                        continue;
                    parts.RemoveAt(k);
                    parts.AddRange(rest);
                }
            }

            kept.AddRange(parts);
        }
    }

    // Parts that hold all that is unbeaten: points, segments, and wider ones whose middle is unbeaten. A rival that beats
    // the middle takes much of a part, so this leaves far fewer fragments than taking the rivals as they come.
    private IEnumerable<Cell> Contenders(Cell cell, int rival)
    {
        Stack<Cell> waiting = [];
        foreach (var face in rivals.RegionOf(rival).UnbeatenFaces)
        {
            if (cell.Face(face) is { } part)
                waiting.Push(part);
        }

        while (waiting.TryPop(out var part))
        {
            run.Deadline.Check();
            if (part.Corners.Length > 2 && BestRegionOverMiddle(part) is { } region)
                part.Subtract(region)!.ForEach(waiting.Push);
            else
                yield return part;
        }
    }

    // Of the dominated regions over the middle, the one with the most corners in it.
    private ValueBound[]? BestRegionOverMiddle(Cell part)
    {
        var middle = part.InnerValues();
        StartSearch(Cell.Point(part.Host, new Corner([], middle)));
        ValueBound[]? best = null;
        for (var most = -1; most < part.Corners.Length && _search.Next(out var rival);)
        {
            if (isOut[rival] || rivals.RegionOf(rival).Bounds is var region && !ValueBound.AllAdmit(region, middle))
                continue;
            var count = CornersIn(part, region);
            if (count > most)
                (best, most) = (region, count);
        }

        return best;
    }

    // This spares most beaten cells the making of their own dominated region.
    private bool IsInKnownRegion(Cell cell)
    {
        StartSearch(Cell.Point(cell.Host, cell.AnyPoint()));
        while (_search.Next(out var rival))
        {
            if (!isOut[rival] && rivals.KnownRegionOf(rival) is { } region
                && Array.TrueForAll(cell.Corners, corner => ValueBound.AllAdmit(region.Bounds, corner.Values)))
            {
                return true;
            }
        }

        return false;
    }

    private static int CornersIn(Cell part, ValueBound[] region)
    {
        var count = 0;
        foreach (var corner in part.Corners)
            count += ValueBound.AllAdmit(region, corner.Values) ? 1 : 0;
        return count;
    }

    private void StartSearch(Cell cell)
    {
        DominatorIndex.EstimateEnds(cell, _ends);
        _search.Restart(cell, _ends);
    }
}
