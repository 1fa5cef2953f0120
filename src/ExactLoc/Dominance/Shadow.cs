using ExactLoc.Cells;

namespace ExactLoc.Dominance;

/// <summary>The value vectors that some point of a cell beats, as an intersection of half-spaces.</summary>
internal static class Shadow
{
    /// <summary>Eliminates the cell's parameter s from "its values at s beat z", by Fourier and Motzkin.</summary>
    /// <param name="cell">A point or a segment.</param>
    /// <param name="weak">Whether beating takes being better in all criteria.</param>
    public static List<ValueBound> Of(Cell cell, bool weak)
    {
        Rational[] start = cell.Corners[0].Values, end = cell.Corners[^1].Values;
        var criteria = start.Length;

        // Each row says: bound(z) + slope · s ≥ 0.
        List<(ValueBound Bound, Rational Slope)> rows =
        [
            (new(new Rational[criteria], 0, !cell.Includes(0)), 1),
            (new(new Rational[criteria], 1, !cell.Includes(cell.Corners.Length - 1)), -1),
        ];
        for (var q = 0; q < criteria; q++)
            rows.Add((ValueBound.AtMost(criteria, q, start[q], strict: !weak).Complement(), start[q] - end[q]));
        if (!weak)
            rows.Add((new([.. start.Select(_ => Rational.One)], -Sum(start), IsStrict: true), Sum(start) - Sum(end)));

        var bounds = rows.Where(row => row.Slope.IsZero).Select(row => row.Bound).ToList();
        foreach (var (low, up) in rows.Where(row => row.Slope.Sign > 0))
        {
            foreach (var (high, down) in rows.Where(row => row.Slope.Sign < 0))
            {
                bounds.Add(new ValueBound(
                    [.. low.Factors.Zip(high.Factors, (a, b) => (b * up) - (a * down))],
                    (high.Constant * up) - (low.Constant * down),
                    low.IsStrict || high.IsStrict));
            }
        }

        return bounds;
    }

    private static Rational Sum(Rational[] values) => values.Aggregate((a, b) => a + b);
}
