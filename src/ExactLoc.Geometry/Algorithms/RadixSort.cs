using System.Buffers;
using System.Runtime.CompilerServices;

namespace ExactLoc.Geometry.Algorithms;

/// <summary>A stable sort of doubles by their bits, from the lowest digit up.</summary>
/// <remarks>The runtime's sort of doubles is compiled on first use, and runs unoptimised for most of a short solve.</remarks>
internal static class RadixSort
{
    // An even number of passes covers 64 bits, so the last one writes into the caller's spans.
    private const int DigitBits = 11;

    /// <summary>Sorts the keys, of which none may be NaN, and moves each item with its key.</summary>
    public static void Sort(Span<double> keys, Span<int> items)
    {
        var spareKeys = ArrayPool<double>.Shared.Rent(keys.Length);
        var spareItems = ArrayPool<int>.Shared.Rent(keys.Length);
        for (var shift = 0; shift < 64; shift += 2 * DigitBits)
        {
            SortByDigit(shift, keys, items, spareKeys, spareItems);
            SortByDigit(shift + DigitBits, spareKeys.AsSpan(0, keys.Length), spareItems, keys, items);
        }

        ArrayPool<double>.Shared.Return(spareKeys);
        ArrayPool<int>.Shared.Return(spareItems);
    }

    private static void SortByDigit(int shift, Span<double> keys, Span<int> items, Span<double> toKeys, Span<int> toItems)
    {
        Span<int> starts = stackalloc int[(1 << DigitBits) + 1];
        starts.Clear();
        foreach (var key in keys)
            starts[Digit(key, shift) + 1]++;
        for (var digit = 1; digit < starts.Length; digit++)
            starts[digit] += starts[digit - 1];
        for (var k = 0; k < keys.Length; k++)
        {
            var place = starts[Digit(keys[k], shift)]++;
            toKeys[place] = keys[k];
            toItems[place] = items[k];
        }
    }

    // With all bits of a negative double flipped, and the sign of any other, the bits are in the order of the values. Adding 0
    // makes the two zeros one.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Digit(double key, int shift)
    {
        var bits = BitConverter.DoubleToInt64Bits(key + 0.0);
        return (int)(((bits ^ ((bits >> 63) | long.MinValue)) >>> shift) & ((1 << DigitBits) - 1));
    }
}
