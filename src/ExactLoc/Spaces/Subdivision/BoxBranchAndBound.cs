using ExactLoc.Cells;
using ExactLoc.Dominance;
using ExactLoc.Execution;
using ExactLoc.Pipeline;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Subdivision;

/// <summary>Solves any criteria in any domain: halves boxes, drops those without optima, and cuts the rest exactly.</summary>
/// <remarks>
/// <para>
/// This is geometric branch and bound, as in the "big square small square" method, but it ends exactly: a box with few bends
/// becomes a leaf, which is cut into <see cref="AffineCells"/>. A box is dropped if it is infeasible, if the front beats its
/// lower bounds, or if one feasible direction improves all criteria throughout it.
/// </para>
/// <para>
/// Invariant, until the time runs out: the leaves and the open boxes hold every optimal location that is sought, and each point
/// of the front bounds the values of some feasible location from above. Threads share a batch of boxes and only read the front,
/// so the cells do not depend on their number.
/// </para>
/// </remarks>
internal sealed class BoxBranchAndBound(GaugeCriteria criteria, Domain domain, OrderRule order, SolveRun run)
{
    // The front is updated between batches only. Their size is fixed, so that it is the same for any number of threads.
    private const int BatchSize = 256;
    private const int LeastBoxesForThreads = 8;

    // An update rebuilds the front, so it waits until the new points are this share of the old.
    private const double LeastShareForUpdate = 1.0 / 16;

    // After a time limit, so many of the best boxes' middles stand in for the cells that were not cut.
    private const int MiddlesAtTimeLimit = 16;

    // For progress reports only: the share of the work that halving is taken to be, and the depth at which half of it is done.
    private const double HalvingShare = 0.5;
    private const double TypicalDepth = 20;

    private readonly Archive<double, FeasibleSample> _archive = new(order, criteria.Sums.Length, found => found.Highs, run);
    private bool _bordersOnly;

    /// <summary>Cells as <see cref="ICutter.Cut"/> gives them.</summary>
    public List<Cell> Cut()
    {
        List<Cell> cells = [];
        var leaves = Leaves();
        InBatches(leaves, CutLeaf, HalvingShare, 1 - HalvingShare, found =>
        {
            cells.AddRange(found);
            OfferCorners(found);
        });
        _archive.Update();
        cells.RemoveAll(cell => _archive.Front.Beats(LowerBounds(cell)));
        if (!run.IsComplete)
            cells.AddRange(BestMiddles().Select(MiddleOf));
        return cells;
    }

    /// <summary>The same for the locations on the border of the region or a forbidden area.</summary>
    /// <param name="known">Feasible cells, which help to rule out others.</param>
    public List<Cell> CutBorders(List<Cell> known)
    {
        _bordersOnly = true;
        OfferCorners(known);
        _archive.Update();
        return Cut();
    }

    // The final depth is not known, so this only tends to the whole share.
    private static double ProgressAt(int depth) => HalvingShare * depth / (depth + TypicalDepth);

    // Halves breadth first, so that the front is good everywhere before boxes get small.
    private List<SearchBox> Leaves()
    {
        var root = new SearchBox(criteria, domain);
        List<SearchBox> leaves = [], level = [];
        (root.IsLeaf ? leaves : level).Add(root);
        for (var depth = 0; level.Count > 0; depth++)
        {
            List<SearchBox> next = [];
            InBatches(level, Halve, ProgressAt(depth), ProgressAt(depth + 1) - ProgressAt(depth), halves =>
            {
                foreach (var (half, highs) in halves)
                {
                    (half.IsLeaf ? leaves : next).Add(half);
                    if (highs is not null)
                        Offer(highs, half.Box);
                }
            });
            level = next;
        }

        return leaves;
    }

    // A half that is kept and touches no wall is feasible throughout.
    private List<Half> Halve(SearchBox box) => box.Halve(domain, MayHoldOptimum, run).ConvertAll(half =>
    {
        var isMiddleFeasible = half.Walls.Length == 0 || domain.Admits(half.Middle());
        return new Half(half, isMiddleFeasible ? half.HighsInMiddle() : null);
    });

    private bool MayHoldOptimum(SearchBox box)
    {
        if ((_bordersOnly && box.Walls.Length == 0) || IsBeaten(box))
            return false;
        var descends = box.HasCommonDescent();
        run.Counters?.Add(Counter.SearchBoxesDescending, descends ? 1 : 0);
        return !descends;
    }

    private bool IsBeaten(SearchBox box)
    {
        var isBeaten = box.IsBeatenBy(_archive.Front);
        run.Counters?.Add(Counter.SearchBoxesPruned, isBeaten ? 1 : 0);
        return isBeaten;
    }

    // Works on the boxes that are still unbeaten, and collects the results in order on this thread. Progress goes from
    // done to done + share.
    private void InBatches<T>(
        List<SearchBox> boxes, Func<SearchBox, List<T>> work, double done, double share, Action<List<T>> collect)
    {
        var results = new List<T>[BatchSize];
        for (var start = 0; start < boxes.Count && !run.ShouldStop(); start += BatchSize)
        {
            var count = Math.Min(BatchSize, boxes.Count - start);
            Array.Fill(results, []);
            run.Workers.TryForEach(count, mostThreads: count < LeastBoxesForThreads ? 1 : count, _ => k =>
                results[k] = IsBeaten(boxes[start + k]) ? [] : work(boxes[start + k]));
            Array.ForEach(results[..count], collect);
            _archive.Update(LeastShareForUpdate);
            run.Report(done + (share * (start + count) / boxes.Count));
        }
    }

    private List<Cell> CutLeaf(SearchBox leaf)
    {
        run.Counters?.Add(Counter.SearchBoxesCut);
        var outline = leaf.Outline();
        var shapes = _bordersOnly ? Array.ConvertAll(leaf.Walls, wall => wall.Within(outline)) : [outline];
        List<Cell> cells = [];
        foreach (var shape in shapes)
        {
            if (shape is null)
                continue;
            foreach (var part in Wall.FeasibleParts(shape, leaf.Walls, domain))
            {
                foreach (var lifted in AffineCells.Cut(part, leaf.Sums, run))
                    cells.Add(AffineCells.ToCell(lifted, criteria.Dimension));
            }
        }

        return cells;
    }

    private void OfferCorners(List<Cell> cells)
    {
        foreach (var cell in cells)
        {
            foreach (var corner in cell.Corners)
            {
                var highs = new double[corner.Values.Length];
                for (var q = 0; q < highs.Length; q++)
                    highs[q] = criteria.RoundValue(corner.Values[q]) + criteria.Slacks[q];
                Offer(highs, null);
            }
        }
    }

    private void Offer(double[] highs, FrameBox? box)
    {
        if (_archive.Front.IsImprovedBy(highs))
            _archive.Add(new FeasibleSample(highs, box));
    }

    private FrameBox[] BestMiddles()
    {
        var unbeaten = _archive.Items.Where(found => !_archive.Front.Beats(found.Highs));
        return Sampling.Spread([.. unbeaten.Select(found => found.MiddleOf).OfType<FrameBox>()], MiddlesAtTimeLimit);
    }

    private double[] LowerBounds(Cell cell)
    {
        var lows = new double[cell.Criteria];
        for (var q = 0; q < lows.Length; q++)
            lows[q] = criteria.RoundValue(cell.Least(q)) - criteria.Slacks[q];
        return lows;
    }

    private Cell MiddleOf(FrameBox box)
    {
        var point = criteria.Frame.Exact(box, 0);
        var sums = OrderedSum.Narrow(criteria.Sums, FrameBox.Around(box.Center, 0));
        return Cell.Point(default, new Corner(point, new LocalCriteria(sums, point, withMaximum: false).Values));
    }

    /// <summary>Bounds from above on the values at a feasible point, which may be the middle of a box.</summary>
    private sealed record FeasibleSample(double[] Highs, FrameBox? MiddleOf);

    /// <summary>A box, with bounds on the values in its middle if that is feasible.</summary>
    private sealed record Half(SearchBox Box, double[]? Highs);
}
