using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Geometry.Algorithms;

namespace ExactLoc.Placements;

/// <summary>How much better than a target a point must be.</summary>
internal enum Lead
{
    /// <summary>As good in all criteria.</summary>
    None,

    /// <summary>As good in all criteria, and better in one.</summary>
    InOne,

    /// <summary>Better in all criteria.</summary>
    InAll,
}

/// <summary>Finds a value vector that leads a target. It is immutable.</summary>
/// <remarks>
/// From three criteria on, doubles choose the one vector to look at. Rounding may hide a lead, but never makes one.
/// </remarks>
internal sealed class ValueIndex<T>
    where T : IBinaryInteger<T>
{
    private const int MostBitsOfKeys = 1000;

    private readonly int _criteria;
    private readonly T[] _points;
    private readonly T[] _ideal;
    private readonly int _shift;
    private readonly OrthantIndex? _index;

    /// <param name="points">Different points, in ascending order.</param>
    /// <param name="criteria">The length of each.</param>
    public ValueIndex(T[][] points, int criteria)
    {
        (_criteria, _points, _ideal) = (criteria, new T[points.Length * criteria], points is [var first, ..] ? [.. first] : []);
        for (var k = 0; k < _points.Length; k++)
        {
            _points[k] = points[k / criteria][k % criteria];
            _ideal[k % criteria] = T.Min(_ideal[k % criteria], _points[k]);
            _shift = Math.Max(_shift, _points[k].GetShortestBitLength() - MostBitsOfKeys);
        }

        if (criteria > 2)
            _index = new OrthantIndex(Array.ConvertAll(_points, Key), criteria, [.. Enumerable.Range(0, points.Length)]);
    }

    /// <summary>The least value of each criterion.</summary>
    public ReadOnlySpan<T> Ideal => _ideal;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Leads(ReadOnlySpan<T> point, ReadOnlySpan<T> target, Lead lead)
    {
        bool inOne = false, inAll = true;
        for (var q = 0; q < point.Length; q++)
        {
            if (point[q] > target[q])
                return false;
            inOne |= point[q] < target[q];
            inAll &= point[q] < target[q];
        }

        return lead == Lead.None || (lead == Lead.InOne ? inOne : inAll);
    }

    /// <summary>True only if some point has this lead over the target. It may miss one if the points beat each other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Leads(ReadOnlySpan<T> target, Lead lead)
    {
        var found = _index is null ? LastUpTo(lead == Lead.InAll ? target[0] - T.One : target[0]) : AnyUnder(target, lead);
        return found >= 0 && Leads(Point(found), target, lead);
    }

    /// <summary>For three criteria or more: whether each point has another that is as good in all.</summary>
    public bool[] FindBeaten()
    {
        var isBeaten = new bool[_points.Length / _criteria];
        var search = new OrthantIndex.Cursor(_index!);
        for (var k = 0; k < isBeaten.Length; k++)
        {
            for (var q = 0; q < _criteria; q++)
                search.Ceiling[q] = Key(Point(k)[q]);
            search.Restart();
            while (!isBeaten[k] && search.Next(out var other))
                isBeaten[k] = Leads(Point(other), Point(k), Lead.InOne);
        }

        return isBeaten;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<T> Point(int index) => _points.AsSpan(index * _criteria, _criteria);

    // It never falls as the value grows.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Key(T value) => double.CreateTruncating(value >> _shift);

    // As the first value rises along the points, the second falls.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LastUpTo(T first)
    {
        var last = -1;
        unchecked
        {
            for (int length = (_points.Length >> (_criteria - 1)) + 1, half; (half = length >> 1) > 0; length -= half)
                last += half & -Unsafe.BitCast<bool, byte>(_points[(last + half) * _criteria] <= first);
        }

        return last;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int AnyUnder(ReadOnlySpan<T> target, Lead lead)
    {
        var ceiling = _criteria <= 8 ? stackalloc double[8] : new double[_criteria];
        for (var q = 0; q < target.Length; q++)
            ceiling[q] = Key(lead == Lead.InAll ? target[q] - T.One : target[q]);
        return _index!.AnyUnder(ceiling[.._criteria]);
    }
}
