using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Execution;
using ExactLoc.Geometry.Algorithms;

namespace ExactLoc.Dominance;

/// <summary>
/// The values of some feasible locations, kept to rule out others. It only ever says that values are beaten under the order when
/// that is sure, so no tie is lost. It is immutable, and any number of threads may ask it.
/// </summary>
/// <typeparam name="T">
/// Whole numbers are exact values. Doubles are estimates: the front's must not be below the true values, nor those asked about
/// above theirs. Estimates decide no tie, so they beat only what they are below in all that counts. A limit at an open end
/// therefore serves among them too, since places near it beat the same.
/// </typeparam>
internal sealed record Front<T>
    where T : INumber<T>
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
    private const int MostHalvings = 48;

    private readonly OrderRule _order;
    private readonly int _criteria;
    private readonly ParetoIndex<T> _index;
    private readonly Lead _lead;

    // The least value of each criterion, and the least of the points' largest values, for the orders that need them.
    private readonly T[] _ideal;
    private readonly T _leastWorst = T.Zero;

    /// <param name="order">The order.</param>
    /// <param name="criteria">The length of a point.</param>
    /// <param name="points">Points in the order of <see cref="ParetoIndex{T}.NonDominated"/>. The array is kept.</param>
    /// <param name="deadline">Is checked while a large front is built.</param>
    public Front(OrderRule order, int criteria, T[] points, Deadline deadline)
    {
        (_order, _criteria, _index) = (order, criteria, new ParetoIndex<T>(points, criteria, deadline));
        _lead = order.IsWeak || HoldsEstimates ? Lead.InAll : Lead.InOne;
        _ideal = new T[criteria];
        if (points.Length > 0 && order.Kind != OrderKind.Pareto)
            FindIdeal(points, _ideal);
        for (var k = 0; order.ComparesCriteria && k < _index.Count; k++)
            _leastWorst = k == 0 ? Worst(_index[k]) : T.Min(_leastWorst, Worst(_index[k]));
    }

    /// <summary>Whether ties count as beaten too. The best values are then still found, but not all their places.</summary>
    public bool BeatsTies { get; init; }

    private static bool HoldsEstimates => typeof(T) == typeof(double);

    /// <summary>The front of the first <paramref name="count"/> points of an array, which may dominate each other.</summary>
    public static Front<T> Of(OrderRule order, int criteria, T[] points, int count, Deadline deadline)
    {
        var places = ParetoIndex<T>.NonDominated(points, count, criteria, deadline);
        return new Front<T>(order, criteria, ParetoIndex<T>.Gather(points, criteria, places), deadline);
    }

    /// <summary>True only if every vector of values that is nowhere below <paramref name="least"/> is beaten.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Beats(ReadOnlySpan<T> least) =>
        _order.Kind == OrderKind.Pareto && !BeatsTies ? _index.Leads(least, _lead) : BeatsUnderAnyOrder(least);

    /// <summary>Whether a location with these values would beat anything new.</summary>
    public bool IsImprovedBy(ReadOnlySpan<T> values) =>
        !_index.Leads(values, Lead.None) && (_order.Kind == OrderKind.Pareto || !Beats(values));

    /// <summary>Whether it beats the ideal point of some points, which follow each other, and so all of their hull.</summary>
    [MethodImpl(Hot)]
    public bool BeatsIdeal(ReadOnlySpan<T> points)
    {
        var room = default(SmallBuffer<T>);
        var ideal = SmallBuffer<T>.Take(ref room, _criteria);
        FindIdeal(points, ideal);
        return Beats(ideal);
    }

    /// <summary>
    /// True only if all is beaten that lies on or above the convex hull of some points, perhaps each part by another location.
    /// This takes in every mix of criteria at once: the hull is halved until the ideal point of each part is beaten.
    /// </summary>
    /// <param name="points">One point after the other. If there are more than two, they are overwritten.</param>
    /// <param name="depth">How often a part may be halved. Each time costs an estimate a rounding.</param>
    [MethodImpl(Hot)]
    public bool BeatsHull(Span<T> points, int depth = MostHalvings)
    {
        if (BeatsIdeal(points))
            return true;
        var kept = 0;
        for (var start = 0; start < points.Length; start += _criteria)
        {
            var point = points.Slice(start, _criteria);
            if (IsAboveOne(point, points[..kept]) || IsAboveOne(point, points[(start + _criteria)..]))
                continue;
            if (!Beats(point))
                return false;
            if (kept < start)
                point.CopyTo(points[kept..]);
            kept += _criteria;
        }

        var halvings = MostHalvings;
        return BeatsHalves(points[..kept], 0, depth, ref halvings);
    }

    private static T Worst(ReadOnlySpan<T> values)
    {
        var worst = values[0];
        foreach (var value in values)
            worst = T.Max(worst, value);
        return worst;
    }

    // Whole numbers are rounded down.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Midpoint(T first, T second)
    {
        var half = (first + second) / (T.One + T.One);
        return !HoldsEstimates && half + half > first + second ? half - T.One : half;
    }

    private bool BeatsUnderAnyOrder(ReadOnlySpan<T> least)
    {
        if (_index.Count == 0)
            return false;
        if (BeatsTies && _index.Leads(least, Lead.None))
            return true;
        return _order.Kind switch
        {
            OrderKind.Pareto => _index.Leads(least, _lead),
            OrderKind.Lexicographic when _order.TakesEveryOrdering =>
                ParetoIndex<T>.Leads(_ideal, least, Lead.InAll) || _index.Leads(least, _lead),
            OrderKind.Lexicographic => HoldsEstimates ? least[0] > _ideal[0] : least.SequenceCompareTo(_index[0]) > 0,
            OrderKind.Minimax => BeatsTies ? Worst(least) >= _leastWorst : Worst(least) > _leastWorst,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindIdeal(ReadOnlySpan<T> points, Span<T> ideal)
    {
        for (var q = 0; q < ideal.Length; q++)
        {
            var least = points[q];
            for (var k = q + _criteria; k < points.Length; k += _criteria)
                least = T.MinNative(least, points[k]);
            ideal[q] = least;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsAboveOne(ReadOnlySpan<T> point, ReadOnlySpan<T> others)
    {
        for (var start = 0; start < others.Length; start += _criteria)
        {
            if (ParetoIndex<T>.Leads(others.Slice(start, _criteria), point, Lead.None))
                return true;
        }

        return false;
    }

    // A hull is the union of two: with one or the other of any two points moved to their midpoint. The points are put back.
    [MethodImpl(Hot)]
    private bool BeatsHalves(Span<T> points, int level, int depth, ref int halvings)
    {
        if (level == depth || halvings-- == 0)
            return false;
        int axis = level % _criteria, lowest = 0, highest = 0;
        for (var start = _criteria; start < points.Length; start += _criteria)
        {
            lowest = points[start + axis] < points[lowest + axis] ? start : lowest;
            highest = points[start + axis] > points[highest + axis] ? start : highest;
        }

        if (lowest == highest)
            return BeatsHalves(points, level + 1, depth, ref halvings);
        var room = default(SmallBuffer<T>);
        var middle = SmallBuffer<T>.Take(ref room, _criteria);
        for (var q = 0; q < middle.Length; q++)
            middle[q] = Midpoint(points[lowest + q], points[highest + q]);
        var isBeaten = Beats(middle);
        for (var side = 0; side < 2 && isBeaten; side++)
        {
            var moved = points.Slice(side == 0 ? lowest : highest, _criteria);
            Exchange(moved, middle);
            isBeaten = BeatsIdeal(points) || BeatsHalves(points, level + 1, depth, ref halvings);
            Exchange(moved, middle);
        }

        return isBeaten;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Exchange(Span<T> first, Span<T> second)
        {
            for (var q = 0; q < first.Length; q++)
                (first[q], second[q]) = (second[q], first[q]);
        }
    }
}
