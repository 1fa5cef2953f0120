using System.Numerics;
using System.Runtime.CompilerServices;

namespace ExactLoc.Criteria;

/// <summary>
/// Given bounds on each weighted distance over a set of places, tells which of them keep one factor throughout. Those
/// count as in a median; only the others need to be ranked again.
/// </summary>
internal sealed class RankFilter<T>(int capacity, int mostRuns)
    where T : IBinaryInteger<T>
{
    private readonly T[] _lows = new T[capacity];
    private readonly T[] _highs = new T[capacity];
    private readonly T[] _rankedLows = new T[capacity];
    private readonly T[] _rankedHighs = new T[capacity];

    // At the border after each run: a term below the floor is before it, and one above the ceiling is after it.
    private readonly T[] _floors = new T[mostRuns];
    private readonly T[] _ceilings = new T[mostRuns];
    private readonly int[] _unsettled = new int[mostRuns];
    private Run<T>[] _runs = [];

    /// <summary>
    /// Sets the bounds of a term whose distance lies between <paramref name="near"/> and <paramref name="far"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Bound(int term, T weight, T near, T far) =>
        (_lows[term], _highs[term]) = unchecked(
            T.IsNegative(weight) ? (weight * far, weight * near) : (weight * near, weight * far));

    /// <summary>Ranks the bounds that were set, and gives a lower bound on the value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Rank(int count, Run<T>[] runs)
    {
        Span<T> lows = _rankedLows.AsSpan(0, count), highs = _rankedHighs.AsSpan(0, count);
        _lows.AsSpan(0, count).CopyTo(lows);
        _highs.AsSpan(0, count).CopyTo(highs);
        Ranks<T>.Partition(lows, runs);
        Ranks<T>.Partition(highs, runs);
        _runs = runs;
        for (int run = 0, rank = 0; run < runs.Length; rank += runs[run++].Count)
        {
            T floor = lows[rank], ceiling = highs[rank];
            for (var k = rank + 1; k < rank + runs[run].Count; k++)
                (floor, ceiling) = (T.Min(floor, lows[k]), T.Max(ceiling, highs[k]));
            (_ceilings[run], _unsettled[run]) = (ceiling, runs[run].Count);
            if (run > 0)
                _floors[run - 1] = floor;
        }

        return Ranks<T>.Sum(lows, highs, runs);
    }

    /// <summary>The run that the term surely lies in, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SureRun(int term)
    {
        var (run, last) = (0, _runs.Length - 1);
        for (var end = last; run < end;)
        {
            var middle = (run + end) >>> 1;
            (run, end) = _ceilings[middle] < _lows[term] ? (middle + 1, end) : (run, middle);
        }

        return run == last || _highs[term] < _floors[run] ? run : -1;
    }

    /// <summary>Takes a term out of its sure run, and gives its factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Settle(int run)
    {
        _unsettled[run]--;
        return _runs[run].Factor;
    }

    /// <summary>The runs of the terms that were not settled.</summary>
    public Run<T>[] Unsettled()
    {
        var (runs, count) = (new Run<T>[_runs.Length], 0);
        for (var run = 0; run < _runs.Length; run++)
        {
            if (count > 0 && runs[count - 1].Factor == _runs[run].Factor)
                runs[count - 1] = new Run<T>(runs[count - 1].Count + _unsettled[run], _runs[run].Factor);
            else if (_unsettled[run] > 0)
                runs[count++] = new Run<T>(_unsettled[run], _runs[run].Factor);
        }

        return count == runs.Length ? runs : runs[..count];
    }
}
