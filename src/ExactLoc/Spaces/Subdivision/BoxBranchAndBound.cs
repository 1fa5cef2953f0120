using ExactLoc.Cells;
using ExactLoc.Execution;
using ExactLoc.Pipeline;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Subdivision;

/// <summary>Solves any criteria in any domain: halves boxes, drops those that are beaten, and cuts the rest exactly.</summary>
/// <remarks>Threads share a batch of boxes and only read the incumbents, so the cells do not depend on their number.</remarks>
internal sealed class BoxBranchAndBound(GaugeCriteria landscape, Domain domain, Order order, SolveRun run)
{
    private const int Batch = 256;
    private const int FewBoxes = 8;

    private readonly BoxIncumbents _incumbents = new(order, landscape.Sums.Length);
    private bool _bordersOnly;

    /// <summary>Cells as <see cref="CellFamily.Cut"/> gives them.</summary>
    public List<Cell> Cut()
    {
        List<Cell> cells = [];
        var leaves = Leaves();
        InBatches(leaves, CutLeaf, 0.5, 0.5, found =>
        {
            cells.AddRange(found);
            Learn(found);
        });
        cells.RemoveAll(cell => _incumbents.Beat(Lows(cell)));
        if (!run.IsComplete)
            cells.AddRange(_incumbents.Sample(16).Select(MiddleOf));
        return cells;
    }

    /// <summary>The same for the locations on the border of the region or a forbidden area.</summary>
    /// <param name="known">Feasible cells, which help to rule out others.</param>
    public List<Cell> CutBorders(List<Cell> known)
    {
        _bordersOnly = true;
        Learn(known);
        return Cut();
    }

    private List<SearchBox> Leaves()
    {
        var root = new SearchBox(landscape, domain);
        List<SearchBox> leaves = [], level = [];
        (root.IsLeaf ? leaves : level).Add(root);
        for (var depth = 0; level.Count > 0; depth++)
        {
            List<SearchBox> next = [];
            var (before, after) = (depth / (depth + 20.0), (depth + 1) / (depth + 21.0));
            InBatches(level, Halve, before / 2, (after - before) / 2, halves =>
            {
                foreach (var (half, highs) in halves)
                {
                    (half.IsLeaf ? leaves : next).Add(half);
                    if (highs is not null)
                        _incumbents.Add(highs, half.Box);
                }
            });
            level = next;
        }

        return leaves;
    }

    private List<Half> Halve(SearchBox patch) => patch.Halve(domain, Matters, run).ConvertAll(
        half => new Half(half, half.Walls.Length == 0 || domain.Admits(half.Middle()) ? half.HighsInMiddle() : null));

    private bool Matters(SearchBox patch)
    {
        if ((_bordersOnly && patch.Walls.Length == 0) || IsBeaten(patch))
            return false;
        var descends = patch.SlopesAway();
        run.Counters?.Add(Counter.SearchBoxesDescending, descends ? 1 : 0);
        return !descends;
    }

    private bool IsBeaten(SearchBox patch)
    {
        var isBeaten = _incumbents.Beat(patch);
        run.Counters?.Add(Counter.SearchBoxesPruned, isBeaten ? 1 : 0);
        return isBeaten;
    }

    private void InBatches<T>(List<SearchBox> patches, Func<SearchBox, List<T>> work, double done, double share, Action<List<T>> collect)
    {
        var results = new List<T>[Batch];
        for (var start = 0; start < patches.Count && !run.ShouldStop(); start += Batch)
        {
            var count = Math.Min(Batch, patches.Count - start);
            run.ForEach(count, count < FewBoxes ? 1 : run.Threads, k =>
                results[k] = run.ShouldStop() || IsBeaten(patches[start + k]) ? [] : work(patches[start + k]));
            Array.ForEach(results[..count], collect);
            run.Report(done + (share * (start + count) / patches.Count));
        }
    }

    private List<Cell> CutLeaf(SearchBox leaf)
    {
        run.Counters?.Add(Counter.SearchBoxesCut);
        var box = leaf.Outline();
        List<Cell> cells = [];
        foreach (var shape in _bordersOnly ? Array.ConvertAll(leaf.Walls, wall => wall.Within(box)) : [box])
        {
            foreach (var part in shape is null ? [] : Wall.FeasibleParts(shape, leaf.Walls, domain))
            {
                foreach (var lifted in AffineCells.Cut(part, leaf.Sums, run))
                    cells.Add(AffineCells.ToCell(lifted, landscape.Dimension));
            }
        }

        return cells;
    }

    private void Learn(List<Cell> cells)
    {
        foreach (var cell in cells)
        {
            foreach (var corner in cell.Corners)
            {
                var highs = new double[corner.Values.Length];
                for (var q = 0; q < highs.Length; q++)
                    highs[q] = landscape.RoundValue(corner.Values[q]) + landscape.Slacks[q];
                _incumbents.Add(highs, null);
            }
        }
    }

    private double[] Lows(Cell cell)
    {
        var lows = new double[cell.Criteria];
        for (var q = 0; q < lows.Length; q++)
            lows[q] = landscape.RoundValue(cell.Least(q)) - landscape.Slacks[q];
        return lows;
    }

    private Cell MiddleOf(FrameBox box)
    {
        var point = landscape.Frame.Exact(box, 0);
        var vicinity = new LocalCriteria(OrderedSum.Narrow(landscape.Sums, FrameBox.Around(box.Center, 0)), point, withMaximum: false);
        return Cell.Point(default, new Corner(point, vicinity.Values));
    }

    /// <summary>A box, with bounds on the values in its middle if that is feasible.</summary>
    private sealed record Half(SearchBox Patch, double[]? Highs);
}
