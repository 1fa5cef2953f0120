using ExactLoc.Cells;
using ExactLoc.Execution;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Numbers.Filters;

namespace ExactLoc.Dominance;

/// <summary>One thread's means to find what no rival beats of points and segments.</summary>
/// <remarks>
/// Doubles take away what is surely beaten, which ends most cells. Exact arithmetic is left for the rivals that still
/// touch the rest.
/// </remarks>
internal sealed class SegmentFilter(DominatorIndex rivals)
{
    private const int MostDoubts = 16;

    private readonly DominatorIndex.DominatorCursor _search = new(rivals);
    private readonly IntervalSet _left = new();
    private readonly double[] _ends = new double[2 * rivals.Criteria];
    private readonly double[] _errors = new double[rivals.Criteria];
    private readonly int[] _doubtful = new int[MostDoubts];
    private readonly DominanceEstimate[] _doubts = new DominanceEstimate[MostDoubts];
    private int _doubtCount;
    private int _lastWinner;

    /// <summary>How many pairs of a cell and a rival it has looked at.</summary>
    public long Meetings { get; private set; }

    /// <summary>Whether some point of the cell is unbeaten.</summary>
    public bool Survives(Cell cell)
    {
        // Cells come street by street, so what beat the last one is likely to beat this one.
        DominatorIndex.EstimateEnds(cell, _ends);
        if (Estimate(cell, _lastWinner).IsEverything)
            return false;
        _left.Reset(cell);
        _doubtCount = 0;
        _search.Restart(cell, _ends);
        while (_search.Next(out var rival))
        {
            Meet(cell, rival);
            if (_left.IsEmpty)
            {
                _lastWinner = rival;
                return false;
            }
        }

        SettleDoubts(cell);
        return !_left.IsEmpty;
    }

    /// <summary>Adds the cell's largest unbeaten stretches.</summary>
    public void Keep(Cell cell, List<Cell> kept)
    {
        if (Survives(cell))
            _left.AddPartsOf(cell, kept);
    }

    private DominanceEstimate Estimate(Cell cell, int rival) => rivals.Cells[rival].Corners.Length > 2
        ? DominanceEstimate.Of(cell, rivals.RegionOf(rival).Bounds)
        : DominanceEstimate.Of(cell, _ends, rivals, rival, _errors);

    private void Meet(Cell cell, int rival)
    {
        Meetings++;
        var estimate = Estimate(cell, rival);
        if (estimate.IsNothing || !_left.MayMeet(estimate.MaybeFrom, estimate.MaybeTo))
            return;
        if (estimate.SureFrom <= estimate.SureTo)
        {
            rivals.Counters?.Add(Counter.DominanceFiltered);
            _left.Remove(
                new IntervalEnd((Rational)estimate.SureFrom, isAfter: false),
                new IntervalEnd((Rational)estimate.SureTo, isAfter: true));
            if (_left.IsEmpty)
                return;
            LowerCeiling();
        }
        else if (OnlyTies(cell, rival))
        {
            return;
        }

        (_doubtful[_doubtCount], _doubts[_doubtCount]) = (rival, estimate);
        if (++_doubtCount < MostDoubts)
            return;
        _doubtCount = 0;
        for (var k = 0; k < MostDoubts; k++)
        {
            if (_left.MayMeet(_doubts[k].MaybeFrom, _doubts[k].MaybeTo))
                (_doubtful[_doubtCount], _doubts[_doubtCount++]) = (_doubtful[k], _doubts[k]);
        }

        if (_doubtCount > MostDoubts / 2)
            SettleDoubts(cell);
    }

    private void LowerCeiling()
    {
        double low = _left.Low, high = _left.High;
        for (var q = 0; q < _errors.Length; q++)
        {
            double start = _ends[q], end = _ends[_errors.Length + q];
            var error = (Math.Abs(start) + Math.Abs(end)) * DoubleFilter.Margin;
            var greatest = start + ((end - start) * (end > start ? high : low)) + error;
            if (greatest < _search.Ceiling[q])
                _search.Ceiling[q] = greatest;
        }
    }

    // The commonest doubts on a front: the cell itself, and its neighbours. They need comparisons only.
    private bool OnlyTies(Cell cell, int rival)
    {
        var other = rivals.Cells[rival];
        if (other.Corners.Length > 2)
            return false;
        Rational[] start = cell.Corners[0].Values, end = cell.Corners[^1].Values;
        Rational[] from = other.Corners[0].Values, to = other.Corners[^1].Values;
        if (!VectorComparer.Comparer.Equals(start, from) && !VectorComparer.Comparer.Equals(start, to))
            (start, end) = (end, start);
        if (!VectorComparer.Comparer.Equals(start, from))
            (from, to) = (to, from);
        if (!VectorComparer.Comparer.Equals(start, from))
            return false;

        // Both leave the same values. In a criterion where only the rival rises, no other point of it is as good as any
        // of the cell.
        bool rises = false, falls = false, rivalMoves = false, parts = false;
        for (var q = 0; q < start.Length; q++)
        {
            int own = end[q].CompareTo(start[q]), its = to[q].CompareTo(start[q]);
            rises |= own > 0;
            falls |= own < 0;
            rivalMoves |= its != 0;
            parts |= its > 0 && own <= 0;
        }

        var isTradeOff = falls || !rises;
        return (isTradeOff && (parts || !rivalMoves)) || (rises && falls && VectorComparer.Comparer.Equals(end, to));
    }

    private void SettleDoubts(Cell cell)
    {
        for (var k = 0; k < _doubtCount; k++)
        {
            if (_left.MayMeet(_doubts[k].MaybeFrom, _doubts[k].MaybeTo))
                RemoveExactly(cell.Corners[0].Values, cell.Corners[^1].Values, rivals.RegionOf(_doubtful[k]).Bounds);
        }

        _doubtCount = 0;
    }

    private void RemoveExactly(Rational[] start, Rational[] end, ValueBound[] region)
    {
        rivals.Counters?.Add(Counter.DominanceExact);
        IntervalEnd from = IntervalEnd.First, to = IntervalEnd.Last;
        foreach (var bound in region)
        {
            int first = bound.SignAt(start), last = bound.SignAt(end);
            if (bound.Admits(first) == bound.Admits(last))
            {
                if (bound.Admits(first))
                    continue;
                return;
            }

            var share = first == 0 ? Rational.Zero : last == 0 ? Rational.One : Crossing(bound.Slack(start), bound.Slack(end));
            if (bound.Admits(last) && new IntervalEnd(share, bound.IsStrict) is var entry && from.Precedes(entry))
                from = entry;
            if (bound.Admits(first) && new IntervalEnd(share, !bound.IsStrict) is var exit && exit.Precedes(to))
                to = exit;
        }

        _left.Remove(from, to);

        static Rational Crossing(Rational first, Rational last) => first / (first - last);
    }
}
