using System.Numerics;
using System.Runtime.CompilerServices;

namespace ExactLoc.Placements;

/// <summary>A placement that was tried: its scaled values, its sites' codes, and each facility's share of its edge.</summary>
internal sealed record Sample<T>(T[] Values, int[] Codes, Rational[] Shares);

/// <summary>The best placements tried so far. Any number of threads may ask what they beat, while none adds to them.</summary>
internal sealed class SampleFront<T>(int criteria, Order order)
    where T : IBinaryInteger<T>
{
    // Fewer samples only prune less, so their number may be capped.
    private const int Capacity = 1 << 16;
    private const int MostHalvings = 48;

    private ValueIndex<T> _index = new([], criteria);
    private T _leastWorst = T.Zero;

    public Order Order => order;

    /// <summary>The samples, none as good as another in all criteria, by ascending values.</summary>
    public Sample<T>[] Samples { get; private set; } = [];

    /// <summary>Whether ties count as beaten too. The best values are then still found, but not all their places.</summary>
    public bool BeatsTies { get; set; }

    /// <summary>
    /// True only if samples beat, under the order, every value vector that is nowhere below <paramref name="least"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Beats(ReadOnlySpan<T> least) => Samples.Length > 0 && order switch
    {
        Order.Max when BeatsTies => Worst(least) >= _leastWorst,
        _ when BeatsTies && _index.Leads(least, Lead.None) => true,
        Order.Pareto => _index.Leads(least, Lead.InOne),
        Order.WeakPareto => _index.Leads(least, Lead.InAll),
        Order.Lex => least.SequenceCompareTo(Samples[0].Values) > 0,
        Order.LexAll => ValueIndex<T>.Leads(_index.Ideal, least, Lead.InAll) || _index.Leads(least, Lead.InOne),
        _ => Worst(least) > _leastWorst,
    };

    /// <summary>Whether a sample with these values would beat anything new.</summary>
    public bool Wants(ReadOnlySpan<T> values) =>
        !_index.Leads(values, Lead.None) && (order is Order.Pareto or Order.WeakPareto || !Beats(values));

    /// <summary>
    /// True only if samples beat all that is on or above the convex hull of some points. This takes in every mix of
    /// criteria at once: the hull is halved until the ideal point of each part is beaten.
    /// </summary>
    /// <param name="points">One point after the other. They are overwritten.</param>
    /// <param name="ideal">Scratch space for one point.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool BeatsHull(Span<T> points, Span<T> ideal)
    {
        if (BeatsIdeal(points, ideal))
            return true;
        var kept = 0;
        for (var start = 0; start < points.Length; start += criteria)
        {
            var point = points.Slice(start, criteria);
            if (IsAboveOne(point, points[..kept]) || IsAboveOne(point, points[(start + criteria)..]))
                continue;
            if (!Beats(point))
                return false;
            point.CopyTo(points[kept..]);
            kept += criteria;
        }

        var halvings = MostHalvings;
        return BeatsHalves(points[..kept], ideal, 0, ref halvings);
    }

    public void Add(IEnumerable<Sample<T>> found)
    {
        // The sort is stable, so of equal samples the oldest stays. Up to two criteria, this pass drops all that are beaten.
        var byValues = Comparer<T[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));
        List<Sample<T>> all = [];
        foreach (var sample in Samples.Concat(found).OrderBy(sample => sample.Values, byValues))
        {
            if (all.Count == 0 || !ValueIndex<T>.Leads(all[^1].Values, sample.Values, Lead.None))
                all.Add(sample);
        }

        if (all.Count == 0)
            return;
        if (criteria > 2)
        {
            var isBeaten = new ValueIndex<T>([.. all.Select(sample => sample.Values)], criteria).FindBeaten();
            all = [.. all.Where((_, k) => !isBeaten[k])];
        }

        Samples = Spread([.. all], Capacity);
        _index = new ValueIndex<T>(Array.ConvertAll(Samples, sample => sample.Values), criteria);
        _leastWorst = Samples.Min(sample => Worst(sample.Values))!;
    }

    /// <summary>At most this many of the samples, evenly spaced, the first and the last among them.</summary>
    public static Sample<T>[] Spread(Sample<T>[] samples, int most) => samples.Length <= most
        ? samples
        : [.. Enumerable.Range(0, most).Select(k => samples[k * (samples.Length - 1L) / (most - 1)])];

    private static T Worst(ReadOnlySpan<T> values)
    {
        var worst = values[0];
        foreach (var value in values)
            worst = T.Max(worst, value);
        return worst;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsAboveOne(ReadOnlySpan<T> point, ReadOnlySpan<T> others)
    {
        for (var start = 0; start < others.Length; start += criteria)
        {
            if (ValueIndex<T>.Leads(others.Slice(start, criteria), point, Lead.None))
                return true;
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool BeatsIdeal(ReadOnlySpan<T> points, Span<T> ideal)
    {
        for (var q = 0; q < criteria; q++)
        {
            var least = points[q];
            for (var k = q + criteria; k < points.Length; k += criteria)
                least = T.Min(least, points[k]);
            ideal[q] = least;
        }

        return Beats(ideal);
    }

    // A hull is the union of two: with one or the other of any two points moved to their midpoint, here rounded down.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool BeatsHalves(Span<T> points, Span<T> ideal, int depth, ref int halvings)
    {
        if (halvings-- == 0)
            return false;
        int axis = depth % criteria, lowest = 0, highest = 0;
        for (var start = criteria; start < points.Length; start += criteria)
        {
            lowest = points[start + axis] < points[lowest + axis] ? start : lowest;
            highest = points[start + axis] > points[highest + axis] ? start : highest;
        }

        if (lowest == highest)
            return BeatsHalves(points, ideal, depth + 1, ref halvings);
        var half = new T[points.Length];
        foreach (var moved in (ReadOnlySpan<int>)[lowest, highest])
        {
            points.CopyTo(half);
            for (var q = 0; q < criteria; q++)
                half[moved + q] = (points[lowest + q] + points[highest + q]) >> 1;
            if (moved == lowest && !Beats(half.AsSpan(moved, criteria)))
                return false;
            if (!BeatsIdeal(half, ideal) && !BeatsHalves(half, ideal, depth + 1, ref halvings))
                return false;
        }

        return true;
    }
}
