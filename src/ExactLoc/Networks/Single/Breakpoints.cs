using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Geometry.Numbers;

namespace ExactLoc.Networks.Single;

/// <summary>
/// Collects the places strictly inside one edge where criteria change their slopes, and makes a profile of them.
/// </summary>
/// <remarks>All numbers are within <see cref="TracingCutter.ValueBound"/>, which the type holds.</remarks>
internal sealed class Breakpoints<T>(int criteria)
    where T : IBinaryInteger<T>
{
    private readonly BreakpointSlots<T> _slots = new();
    private readonly T[]?[] _turns = new T[criteria][];
    private readonly List<Swap> _swaps = [];
    private readonly T[] _slopes = new T[criteria];
    private readonly T[] _intercepts = new T[criteria];
    private T _length = T.Zero;

    /// <summary>Starts an edge. The kinks of the one before must have been traced.</summary>
    public void Start(T length) => _slots.Start(_length = length);

    /// <summary>Gives the slot of each whole place strictly inside the edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FindSlots<TPlace>(ReadOnlySpan<TPlace> places, Span<int> slots)
        where TPlace : IBinaryInteger<TPlace>
    {
        var table = _slots;
        for (var k = 0; k < places.Length; k++)
            slots[k] = table.Of(T.CreateTruncating(places[k]));
    }

    /// <summary>The change of a criterion's slope at each slot found so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T[] Turns(int criterion)
    {
        if (_turns[criterion]?.Length != _slots.Capacity)
            Array.Resize(ref _turns[criterion], _slots.Capacity);
        return _turns[criterion]!;
    }

    /// <summary>Changes a slope at any whole place. The slope at the edge's start follows from the values at its ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TurnAt(T x, int criterion, T change)
    {
        if (x > T.Zero && x < _length && !T.IsZero(change) && _slots.Of(x) is var slot)
            Turns(criterion)[slot] += change;
    }

    /// <summary>Adds a line that is 0 at a fractional place to a criterion, from there on.</summary>
    public void SwapAt(Rational at, int criterion, T intercept, T slope) => _swaps.Add(new Swap(at, criterion, intercept, slope));

    /// <summary>Writes the criteria along the edge, given their limits at its ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Trace(T[] atStart, T[] atEnd, EdgeProfile<T> profile)
    {
        unchecked
        {
            var slots = _slots.Finish(out var places);
            for (var q = 0; q < criteria; q++)
            {
                var (turns, rise) = (Turns(q), atEnd[q] - atStart[q]);
                for (var k = 0; k < slots.Length; k++)
                    rise -= turns[slots[k]] * (_length - places[k]);
                foreach (var swap in _swaps)
                    rise -= swap.Criterion == q ? swap.Intercept + (swap.Slope * _length) : T.Zero;
                (_intercepts[q], _slopes[q]) = (atStart[q], rise / _length);
            }

            // Last first, so that each is taken off the end.
            if (_swaps.Count > 1)
                _swaps.Sort(static (first, second) => second.At.CompareTo(first.At));
            for (var k = 0; k < slots.Length; k++)
            {
                var (slot, anyTurn) = (slots[k], T.Zero);
                foreach (var turns in _turns)
                    anyTurn |= turns![slot];
                if (T.IsZero(anyTurn))
                    continue;
                ExtendTo(IntegerScaling.ToRational(places[k]), profile);
                for (var q = 0; q < criteria; q++)
                {
                    ref var turn = ref _turns[q]![slot];
                    (_intercepts[q], _slopes[q], turn) = (_intercepts[q] - (turn * places[k]), _slopes[q] + turn, T.Zero);
                }
            }

            ExtendTo(IntegerScaling.ToRational(_length), profile);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ExtendTo(Rational end, EdgeProfile<T> profile)
    {
        if (_swaps.Count > 0)
            PassSwapsBefore(end, profile);
        profile.Add(end, _intercepts, _slopes);
    }

    private void PassSwapsBefore(Rational end, EdgeProfile<T> profile)
    {
        for (; _swaps.Count > 0 && _swaps[^1] is var swap && swap.At < end; _swaps.RemoveAt(_swaps.Count - 1))
        {
            if (swap.At != profile.End)
                profile.Add(swap.At, _intercepts, _slopes);
            _intercepts[swap.Criterion] += swap.Intercept;
            _slopes[swap.Criterion] += swap.Slope;
        }
    }

    private sealed record Swap(Rational At, int Criterion, T Intercept, T Slope);
}
