namespace ExactLoc.Cells;

/// <summary>Thins out candidates that are too many, as when a step's overtime is used up and it must finish at once.</summary>
internal static class Sampling
{
    private const int MostPoints = 80_000;
    private const int LeastPoints = 500;

    /// <summary>At most this many of the items, at least 2, evenly spaced, the first and the last among them.</summary>
    public static T[] Spread<T>(T[] items, int most)
    {
        if (items.Length <= most)
            return items;
        var spread = new T[most];
        for (var k = 0; k < most; k++)
            spread[k] = items[k * (items.Length - 1L) / (most - 1)];
        return spread;
    }

    /// <summary>A point from each cell of a sample.</summary>
    public static List<Cell> PointsOf(IReadOnlyList<Cell> cells) =>
        Of(cells, cells[0].Criteria, (cell, q) => cell.Least(q).Estimate())
            .ConvertAll(cell => Cell.Point(cell.Host, cell.AnyPoint()));

    /// <summary>The item that seems best in each criterion, and as many others as are quickly compared.</summary>
    public static List<T> Of<T>(IReadOnlyList<T> items, int criteria, Func<T, int, double> estimateOfLeast)
    {
        if (items.Count == 0)
            return [];
        List<T> chosen = [.. Enumerable.Repeat(items[0], criteria)];
        var least = new double[criteria];
        Array.Fill(least, double.PositiveInfinity);
        foreach (var item in items)
        {
            for (var q = 0; q < criteria; q++)
            {
                var estimate = estimateOfLeast(item, q);
                if (estimate < least[q])
                    (least[q], chosen[q]) = (estimate, item);
            }
        }

        // The more criteria, the fewer pairs an index keeps apart.
        var stride = (items.Count / Math.Max(MostPoints / criteria / criteria, LeastPoints)) + 1;
        for (var k = 0; k < items.Count; k += stride)
            chosen.Add(items[k]);
        return chosen;
    }
}
