using System.Numerics;
using System.Runtime.CompilerServices;

namespace ExactLoc.Criteria;

/// <summary>
/// Given bounds on each term of an ordered median over a set of places, tells which terms keep one factor throughout. Those
/// count as in a plain sum, and only the others need to be ranked again. One for each thread; it may be used again and again.
/// </summary>
/// <remarks>
/// The term of each rank lies between the low and the high bound of that rank. So a term is past a border between two runs if
/// its low bound is above the high bound of the last rank before it, and short of it if its high bound is below the low bound of
/// the first rank after it. Ties settle nothing.
/// </remarks>
internal sealed class RankFilter<T>
    where T : IComparable<T>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private T[] _lows = [], _highs = [], _rankedLows = [], _rankedHighs = [];

    // For the border after each run: the high bound of the rank before it, and the low bound of the rank after it.
    private T[] _highBefore = [], _lowAfter = [];
    private int[] _unsettled = [];
    private int _count, _runs;

    /// <summary>Starts again with so many terms, each of which must then be given its bounds.</summary>
    [MethodImpl(Inline)]
    public void Start(int count)
    {
        _count = count;
        if (_lows.Length < count)
            Grow(count);
    }

    [MethodImpl(Inline)]
    public void Bound(int term, T low, T high) => (_lows[term], _highs[term]) = (low, high);

    /// <summary>Ranks the bounds, for runs of these lengths.</summary>
    public void Rank(int[] counts)
    {
        _runs = counts.Length;
        if (_unsettled.Length < _runs)
            (_highBefore, _lowAfter, _unsettled) = (new T[_runs], new T[_runs], new int[_runs]);
        Span<T> lows = _rankedLows.AsSpan(0, _count), highs = _rankedHighs.AsSpan(0, _count);
        _lows.AsSpan(0, _count).CopyTo(lows);
        _highs.AsSpan(0, _count).CopyTo(highs);
        OrderedMedian.Partition(lows, counts);
        OrderedMedian.Partition(highs, counts);
        for (int run = 0, rank = 0; run < counts.Length; rank += counts[run++])
        {
            _unsettled[run] = counts[run];
            if (run > 0)
                _lowAfter[run - 1] = Least(lows.Slice(rank, counts[run]));
            if (run < counts.Length - 1)
                _highBefore[run] = Greatest(highs.Slice(rank, counts[run]));
        }
    }

    /// <summary>The low bounds, each in the stretch of its run.</summary>
    public ReadOnlySpan<T> RankedLows => _rankedLows;

    /// <summary>The high bounds, likewise.</summary>
    public ReadOnlySpan<T> RankedHighs => _rankedHighs;

    /// <summary>The first run that a term may lie in.</summary>
    [MethodImpl(Inline)]
    public int FirstRun(int term)
    {
        var run = 0;
        for (var end = unchecked(_runs - 1); run < end;)
        {
            var middle = unchecked(run + end) >>> 1;
            if (_highBefore[middle].CompareTo(_lows[term]) < 0)
                run = unchecked(middle + 1);
            else
                end = middle;
        }

        return run;
    }

    /// <summary>Whether a term may lie in a later run than this.</summary>
    [MethodImpl(Inline)]
    public bool MayPass(int term, int run) => run < unchecked(_runs - 1) && _highs[term].CompareTo(_lowAfter[run]) >= 0;

    /// <summary>The run that a term surely lies in, or -1.</summary>
    [MethodImpl(Inline)]
    public int SureRun(int term)
    {
        var run = FirstRun(term);
        return MayPass(term, run) ? -1 : run;
    }

    /// <summary>Takes a term out of its sure run, together with one of that run's ranks.</summary>
    [MethodImpl(Inline)]
    public void Settle(int run) => _unsettled[run]--;

    /// <summary>The factors that are left for the terms that were not settled.</summary>
    public OrderedWeights<TFactor> Unsettled<TFactor>(OrderedWeights<TFactor> weights)
        where TFactor : IEquatable<TFactor>
    {
        var counts = _unsettled.AsSpan(0, _runs);
        return counts.SequenceEqual(weights.Counts) ? weights : weights.WithCounts(counts);
    }

    private static T Least(ReadOnlySpan<T> numbers)
    {
        var least = numbers[0];
        foreach (var number in numbers)
            least = number.CompareTo(least) < 0 ? number : least;
        return least;
    }

    private static T Greatest(ReadOnlySpan<T> numbers)
    {
        var greatest = numbers[0];
        foreach (var number in numbers)
            greatest = number.CompareTo(greatest) > 0 ? number : greatest;
        return greatest;
    }

    private void Grow(int count) =>
        (_lows, _highs, _rankedLows, _rankedHighs) = (new T[count], new T[count], new T[count], new T[count]);
}

/// <summary>What a <see cref="RankFilter{T}"/> can do with terms that are numbers.</summary>
internal static class RankFilterArithmetic
{
    /// <summary>Bounds a weighted distance by the least and the greatest distance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Bound<T>(this RankFilter<T> filter, int term, T weight, T near, T far)
        where T : INumber<T>
    {
        var (low, high) = unchecked(T.IsNegative(weight) ? (weight * far, weight * near) : (weight * near, weight * far));
        filter.Bound(term, low, high);
    }
}
