namespace ExactLoc.Cells;

/// <summary>Total orders of cells as they are spelled.</summary>
internal sealed class CellOrder(bool valuesFirst) : IComparer<Cell>
{
    /// <summary>The order in which answers list their pieces: by least values, then by place.</summary>
    public static CellOrder BestFirst { get; } = new(valuesFirst: true);

    /// <summary>By host, then by corners.</summary>
    public static CellOrder ByPlace { get; } = new(valuesFirst: false);

    public int Compare(Cell? x, Cell? y)
    {
        var order = valuesFirst ? Tuples.Comparer.Compare(LeastValues(x!), LeastValues(y!)) : 0;
        if (order == 0)
            order = x!.Host.CompareTo(y!.Host);
        for (var k = 0; order == 0 && k < Math.Min(x!.Corners.Length, y!.Corners.Length); k++)
            order = Tuples.Comparer.Compare(x.Corners[k].At, y.Corners[k].At);
        if (order == 0)
            order = x!.Corners.Length - y!.Corners.Length;
        if (order == 0)
            order = x!.Without.Length - y!.Without.Length;
        for (var k = 0; order == 0 && k < x!.Without.Length; k++)
            order = CompareFaces(x.Without[k], y!.Without[k]);
        return order;
    }

    public static int CompareFaces(int[] x, int[] y) => x.AsSpan().SequenceCompareTo(y);

    public static Rational[] LeastValues(Cell cell)
    {
        var least = cell.Corners[0].Values;
        for (var k = 1; k < cell.Corners.Length; k++)
        {
            if (Tuples.Comparer.Compare(cell.Corners[k].Values, least) < 0)
                least = cell.Corners[k].Values;
        }

        return least;
    }
}
