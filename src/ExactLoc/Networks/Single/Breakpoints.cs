using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Geometry.Numbers;

namespace ExactLoc.Networks.Single;

/// <summary>
/// Collects the places strictly inside one edge where criteria change their slopes, and sweeps them from the edge's start to
/// give the piecewise linear criteria.
/// </summary>
/// <remarks>
/// <para>
/// Bottleneck points and the ends of plateaus lie at whole places, so the changes of slope there are summed in slots. Two
/// weighted distances may cross at any fraction, so crossings are kept in a list. No caller gives the first slope: it follows
/// from the changes and the values at the two ends.
/// </para>
/// <para>
/// Invariant: between edges, every slot's change is 0 and there is no crossing, as <see cref="WriteProfile"/> clears what it
/// passes. All numbers are within <see cref="TracingCutter.ValueBound"/>, which <typeparamref name="T"/> holds.
/// </para>
/// </remarks>
internal sealed class Breakpoints<T>(int criteria)
    where T : IBinaryInteger<T>
{
    private readonly BreakpointSlots<T> _slots = new();
    private readonly T[]?[] _slopeChanges = new T[criteria][];
    private readonly List<RankCrossing> _crossings = [];

    // Each criterion's line at the place that the sweep has reached.
    private readonly T[] _slopes = new T[criteria];
    private readonly T[] _intercepts = new T[criteria];
    private T _length = T.Zero;

    /// <summary>Starts an edge. The profile of the one before must have been written, if it had breakpoints.</summary>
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

    /// <summary>The change of a criterion's slope at each slot found so far. A new slot may replace the array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T[] SlopeChanges(int criterion)
    {
        if (_slopeChanges[criterion]?.Length != _slots.Capacity)
            Array.Resize(ref _slopeChanges[criterion], _slots.Capacity);
        return _slopeChanges[criterion]!;
    }

    /// <summary>Changes a criterion's slope at a whole place. Changes at the edge's ends are ignored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddSlopeChange(T x, int criterion, T change)
    {
        if (x <= T.Zero || x >= _length || T.IsZero(change))
            return;
        var slot = _slots.Of(x);
        SlopeChanges(criterion)[slot] += change;
    }

    /// <summary>Adds a line that is 0 at a fractional place to a criterion, from there on.</summary>
    public void AddCrossing(Rational at, int criterion, T intercept, T slope) =>
        _crossings.Add(new RankCrossing(at, criterion, intercept, slope));

    /// <summary>Writes the criteria along the edge, given their limits at its ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteProfile(T[] atStart, T[] atEnd, EdgeProfile<T> profile)
    {
        var slots = _slots.Finish(out var places);
        for (var q = 0; q < criteria; q++)
        {
            _intercepts[q] = atStart[q];
            _slopes[q] = FirstSlope(q, unchecked(atEnd[q] - atStart[q]), slots, places);
        }

        // Last first, so that each is taken off the end.
        if (_crossings.Count > 1)
            _crossings.Sort(static (first, second) => second.At.CompareTo(first.At));
        for (var k = 0; k < slots.Length; k++)
        {
            if (!HasSlopeChange(slots[k]))
                continue;
            ExtendTo(IntegerScaling.ToRational(places[k]), profile);
            PassSlot(slots[k], places[k]);
        }

        ExtendTo(IntegerScaling.ToRational(_length), profile);
    }

    // What the breakpoints do not explain of the rise over the whole edge is due to the first slope.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T FirstSlope(int criterion, T rise, ReadOnlySpan<int> slots, ReadOnlySpan<T> places)
    {
        unchecked
        {
            var changes = SlopeChanges(criterion);
            for (var k = 0; k < slots.Length; k++)
                rise -= changes[slots[k]] * (_length - places[k]);
            foreach (var crossing in _crossings)
                rise -= crossing.Criterion == criterion ? crossing.Intercept + (crossing.Slope * _length) : T.Zero;
            return rise / _length;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasSlopeChange(int slot)
    {
        var bits = T.Zero;
        foreach (var changes in _slopeChanges)
            bits |= changes![slot];
        return !T.IsZero(bits);
    }

    // Turns each line about its point at the place.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PassSlot(int slot, T place)
    {
        unchecked
        {
            for (var q = 0; q < criteria; q++)
            {
                ref var change = ref _slopeChanges[q]![slot];
                _intercepts[q] -= change * place;
                _slopes[q] += change;
                change = T.Zero;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ExtendTo(Rational end, EdgeProfile<T> profile)
    {
        if (_crossings.Count > 0)
            PassCrossingsBefore(end, profile);
        profile.Add(end, _intercepts, _slopes);
    }

    private void PassCrossingsBefore(Rational end, EdgeProfile<T> profile)
    {
        while (_crossings.Count > 0 && _crossings[^1].At < end)
        {
            var crossing = _crossings[^1];
            _crossings.RemoveAt(_crossings.Count - 1);
            if (crossing.At != profile.End)
                profile.Add(crossing.At, _intercepts, _slopes);
            _intercepts[crossing.Criterion] += crossing.Intercept;
            _slopes[crossing.Criterion] += crossing.Slope;
        }
    }

    /// <summary>Where two demands swap ranks, and the line that a criterion gains from there on.</summary>
    private sealed record RankCrossing(Rational At, int Criterion, T Intercept, T Slope);
}
