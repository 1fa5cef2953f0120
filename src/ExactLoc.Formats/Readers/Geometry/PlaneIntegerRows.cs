using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Geometry.Plane;

namespace ExactLoc.Formats.Readers.Geometry;

/// <summary>
/// The quick way through the commonest large file: rows of small integers with commas between, and nothing else.
/// </summary>
internal static class PlaneIntegerRows
{
    /// <summary>The rows' points, or null if the text has anything else. <see cref="PlaneRows"/> then reads it.</summary>
    public static PointTable? TryRead(ReadOnlySpan<byte> text, int columns)
    {
        // Each number takes two bytes with what follows it.
        var coordinates = GC.AllocateUninitializedArray<int>(
            (int)Math.Min((text.Count((byte)'\n') + 1L) * columns, (text.Length / 2) + columns));
        var (at, count) = (0, 0);
        while (at < text.Length)
        {
            for (var column = 0; column < columns; column++)
            {
                if ((column > 0 && (at == text.Length || text[at++] != ','))
                    || !TryReadInteger(text, ref at, out coordinates[count++]))
                    return null;
            }

            if (at < text.Length && text[at] == '\r')
                at++;
            if (at < text.Length && text[at++] != '\n')
                return null;
        }

        return PointTable.OfGrid(coordinates, count / 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryReadInteger(ReadOnlySpan<byte> text, ref int at, out int value)
    {
        // The size is below 2^30 before each digit is added, and positions are below the text's length.
        unchecked
        {
            var negative = at < text.Length ? (text[at] == '-' ? 1 : 0) : 0;
            var start = at += negative;
            long size = 0;
            if (text.Length - at >= 8)
            {
                // Up to eight digits at once: find the first other byte, then add up pairs, pairs of pairs and halves.
                var digits = BinaryPrimitives.ReadUInt64LittleEndian(text[at..]) ^ 0x3030303030303030;
                var length = BitOperations.TrailingZeroCount(((digits + 0x7676767676767676) | digits) & 0x8080808080808080) >> 3;
                digits <<= 64 - (8 * length);
                digits = ((digits * 10) + (digits >> 8)) & 0x00FF00FF00FF00FF;
                digits = ((digits * 100) + (digits >> 16)) & 0x0000FFFF0000FFFF;
                size = (uint)((digits * 10_000) + (digits >> 32));
                at += length;
            }

            for (; at < text.Length && (uint)(text[at] - '0') <= 9 && size < PointTable.GridLimit; at++)
                size = (size * 10) + (text[at] - '0');
            value = ((int)size ^ -negative) + negative;
            return at > start && size < PointTable.GridLimit;
        }
    }
}
