using ExactLoc.Cells;

namespace ExactLoc.Dominance;

/// <summary>
/// The place just before or just after a share of a segment. Two marks bound an interval with open or closed ends.
/// </summary>
internal readonly struct IntervalEnd(Rational share, bool isAfter)
{
    public static IntervalEnd First => new(Rational.Zero, isAfter: false);

    public static IntervalEnd Last => new(Rational.One, isAfter: true);

    public Rational Share => share;

    public bool IsAfter => isAfter;

    public bool Precedes(IntervalEnd other) =>
        share.CompareTo(other.Share) is var order && (order < 0 || (order == 0 && !isAfter && other.IsAfter));
}

/// <summary>A set of shares of a segment, as disjoint intervals.</summary>
internal sealed class IntervalSet
{
    // An estimate of a share is off by 2^-50 at most.
    private const double Error = 1.0 / (1L << 48);

    // Strictly ascending: the start of an interval, its end, the next start, and so on.
    private IntervalEnd[] _marks = new IntervalEnd[8];
    private int _count;

    public bool IsEmpty => _count == 0;

    /// <summary>A number that is not above any share of the set.</summary>
    public double Low => _marks[0].Share.Estimate() - Error;

    /// <summary>A number that is not below any share of the set.</summary>
    public double High => _marks[_count - 1].Share.Estimate() + Error;

    /// <summary>Starts again with all of a point or segment.</summary>
    public void Reset(Cell cell) =>
        (_marks[0], _marks[1], _count) =
            (new IntervalEnd(Rational.Zero, !cell.Includes(0)), new IntervalEnd(Rational.One, cell.Includes(1)), 2);

    /// <summary>False only if no share of the set lies from <paramref name="low"/> to <paramref name="high"/>.</summary>
    public bool MayMeet(double low, double high)
    {
        for (var k = 0; k < _count; k += 2)
        {
            if (_marks[k + 1].Share.Estimate() + Error >= low)
                return _marks[k].Share.Estimate() - Error <= high;
        }

        return false;
    }

    public void Remove(IntervalEnd from, IntervalEnd to)
    {
        if (!from.Precedes(to))
            return;
        var before = 0;
        while (before < _count && _marks[before].Precedes(from))
            before++;
        var after = before;
        while (after < _count && !to.Precedes(_marks[after]))
            after++;

        // The marks between them go. After an odd number of marks we are inside an interval, which gets a new end.
        var tail = before + (before % 2) + (after % 2);
        if (_count + 2 > _marks.Length)
            _marks = [.. _marks, .. _marks];
        Array.Copy(_marks, after, _marks, tail, _count - after);
        _count += tail - after;
        if (before % 2 == 1)
            _marks[before] = from;
        if (after % 2 == 1)
            _marks[tail - 1] = to;
    }

    /// <summary>Adds the parts of the point or segment at these shares.</summary>
    public void AddPartsOf(Cell cell, List<Cell> parts)
    {
        for (var k = 0; k < _count; k += 2)
        {
            IntervalEnd from = _marks[k], to = _marks[k + 1];
            var hasSameEnds = from.IsAfter != cell.Includes(0) && to.IsAfter == cell.Includes(1);
            if (hasSameEnds && from.Share.IsZero && to.Share == Rational.One)
            {
                parts.Add(cell);
                continue;
            }

            var start = cell.Corners[0].Toward(cell.Corners[1], from.Share);
            parts.Add(from.Share == to.Share
                ? Cell.Point(cell.Host, start)
                : Cell.Segment(cell.Host, start, cell.Corners[0].Toward(cell.Corners[1], to.Share), from.IsAfter, !to.IsAfter));
        }
    }
}
