using ExactLoc.Cells;

namespace ExactLoc.Merging;

/// <summary>A number that cells of one flat share and others hardly ever do, which is far cheaper than the flat.</summary>
/// <remarks>
/// A fixed linear map takes the flat to a hyperplane, in homogeneous coordinates modulo a prime. The fingerprint is the ratio
/// of that hyperplane's equation at two fixed vectors. If the corners keep their rank on the way, any others give the same.
/// </remarks>
internal static class Fingerprint
{
    /// <summary>What a cell gets whose corners lose rank. It says nothing.</summary>
    public const long Unknown = -1;

    private const long Prime = int.MaxValue;

    public static long Of(Cell cell)
    {
        var (width, corners) = (cell.Dimension + 2, cell.Corners.Length);
        var rows = new long[(corners + 2) * width];
        for (var k = 0; k < corners; k++)
            Project(cell.Corners[k].Values, rows.AsSpan(k * width, width));
        for (var k = corners * width; k < rows.Length; k++)
            rows[k] = Scattered(k - (corners * width), -1);

        // Elimination scales all rows alike, and leaves the two fixed vectors one entry each.
        for (var rank = 0; rank < width - 1; rank++)
        {
            var place = 0;
            while (place < corners * width && rows[place] == 0)
                place++;
            if (place == corners * width)
                return Unknown;
            Eliminate(rows, width, place / width, place % width);
        }

        long first = 0, second = 0;
        for (var k = 0; k < width; k++)
            (first, second) = (first + rows[(corners * width) + k], second + rows[((corners + 1) * width) + k]);
        return first * Inverse(second) % Prime;
    }

    // The point's image times the product of its denominators, so that nothing is divided.
    private static void Project(Rational[] point, Span<long> row)
    {
        row[0] = 1;
        for (var axis = 0; axis < point.Length; axis++)
        {
            if (!point[axis].TryGetSmall(out var numerator, out var denominator))
                (numerator, denominator) = ((long)(point[axis].Numerator % Prime), (long)(point[axis].Denominator % Prime));
            (numerator, denominator) = (((numerator % Prime) + Prime) * row[0] % Prime, denominator % Prime);
            for (var k = 0; k < row.Length; k++)
                row[k] = ((row[k] * denominator) + (k == 0 ? 0 : numerator * Scattered(k, axis))) % Prime;
        }
    }

    private static void Eliminate(long[] rows, int width, int pivotRow, int column)
    {
        var pivot = rows.AsSpan(pivotRow * width, width);
        for (var start = 0; start < rows.Length; start += width)
        {
            var factor = Prime - rows[start + column];
            for (var k = 0; k < width && start != pivotRow * width; k++)
                rows[start + k] = ((rows[start + k] * pivot[column]) + (factor * pivot[k])) % Prime;
        }

        pivot.Clear();
    }

    // By Fermat's little theorem; 0 for 0.
    private static long Inverse(long value)
    {
        var inverse = 1L;
        for (var exponent = Prime - 2; exponent > 0; exponent >>= 1, value = value * value % Prime)
            inverse = exponent % 2 == 1 ? inverse * value % Prime : inverse;
        return inverse;
    }

    private static long Scattered(int row, int column)
    {
        var bits = unchecked(((ulong)row << 32) + (uint)column + 1);
        for (var round = 0; round < 2; round++)
            bits = unchecked((bits ^ (bits >> 31)) * 0x9E3779B97F4A7C15);
        return (long)((bits >> 16) % Prime);
    }
}
