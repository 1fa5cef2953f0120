namespace ExactLoc.Cells;

/// <summary>The order in which answers list their pieces: by least values, then by host, then by corners.</summary>
internal sealed class CellOrder : IComparer<Cell>
{
    public static CellOrder BestFirst { get; } = new();

    public int Compare(Cell? x, Cell? y)
    {
        var order = Tuples.Comparer.Compare(LeastValues(x!), LeastValues(y!));
        if (order == 0)
            order = x!.Host.CompareTo(y!.Host);
        for (var k = 0; order == 0 && k < Math.Min(x!.Corners.Length, y!.Corners.Length); k++)
            order = Tuples.Comparer.Compare(x.Corners[k].At, y.Corners[k].At);
        return order != 0 ? order : x!.Corners.Length.CompareTo(y!.Corners.Length);
    }

    private static Rational[] LeastValues(Cell cell)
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
