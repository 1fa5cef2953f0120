using System.Numerics;
using System.Runtime.CompilerServices;

namespace ExactLoc.Networks.Single;

/// <summary>
/// Gives each distinct whole place on an edge a small number, and lists them in order. On a short edge the number is the
/// place itself; on a long one it comes from an open hash table.
/// </summary>
internal sealed class BreakpointSlots<T>
    where T : IBinaryInteger<T>
{
    private const int ShortLength = 512;

    // Entries are 1 + a slot, or 0.
    private int[] _table = new int[4 * ShortLength];
    private int[] _entries = new int[ShortLength];
    private T[] _places = new T[ShortLength];
    private int _count;
    private bool _isShort;

    /// <summary>All slots are below this.</summary>
    public int Capacity => _places.Length;

    public void Start(T length) =>
        (_isShort, _count) = length <= T.CreateTruncating(ShortLength) ? (true, int.CreateTruncating(length)) : (false, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(T x) => _isShort ? int.CreateTruncating(x) : Hashed(x);

    /// <summary>
    /// The slots that may have been given out, with their places, ascending. <see cref="Start"/> must come next.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Finish(out ReadOnlySpan<T> places)
    {
        var slots = _entries.AsSpan(0, _count);
        for (var slot = 0; slot < slots.Length; slot++)
        {
            if (_isShort)
                _places[slot] = T.CreateTruncating(slot);
            else
                _table[slots[slot]] = 0;
            slots[slot] = slot;
        }

        if (!_isShort)
            _places.AsSpan(0, _count).Sort(slots);
        places = _places.AsSpan(0, _count);
        return slots;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Hashed(T x)
    {
        if (_count == _places.Length)
            Grow();
        var entry = Find(x);
        if (_table[entry] == 0)
            (_entries[_count], _places[_count], _table[entry], _count) = (entry, x, _count + 1, _count + 1);
        return _table[entry] - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(T x)
    {
        var mask = _table.Length - 1;
        var bits = typeof(T) == typeof(long) ? ulong.CreateTruncating(x) : unchecked((ulong)x.GetHashCode());
        var entry = unchecked((int)((bits * 0x9E3779B97F4A7C15) >> 33)) & mask;
        while (_table[entry] != 0 && _places[_table[entry] - 1] != x)
            entry = (entry + 1) & mask;
        return entry;
    }

    private void Grow()
    {
        Array.Resize(ref _places, 2 * _count);
        Array.Resize(ref _entries, 2 * _count);
        _table = new int[8 * _count];
        for (var slot = 0; slot < _count; slot++)
            _table[_entries[slot] = Find(_places[slot])] = slot + 1;
    }
}
