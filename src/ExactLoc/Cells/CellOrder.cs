using ExactLoc.Geometry.Algorithms;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Numbers.Filters;

namespace ExactLoc.Cells;

/// <summary>Total orders of cells as they are spelled.</summary>
internal sealed class CellOrder(bool valuesFirst) : IComparer<Cell>
{
    private const int LeastForKeys = 1000;

    /// <summary>The order in which answers list their pieces: by least values, then by place.</summary>
    public static CellOrder BestFirst { get; } = new(valuesFirst: true);

    /// <summary>By host, then by corners.</summary>
    public static CellOrder ByPlace { get; } = new(valuesFirst: false);

    public int Compare(Cell? x, Cell? y)
    {
        var order = valuesFirst ? VectorComparer.Comparer.Compare(LeastValues(x!), LeastValues(y!)) : 0;
        if (order == 0)
            order = x!.Host.CompareTo(y!.Host);
        for (var k = 0; order == 0 && k < Math.Min(x!.Corners.Length, y!.Corners.Length); k++)
            order = VectorComparer.Comparer.Compare(x.Corners[k].At, y.Corners[k].At);
        if (order == 0)
            order = x!.Corners.Length - y!.Corners.Length;
        if (order == 0)
            order = x!.Without.Length - y!.Without.Length;
        for (var k = 0; order == 0 && k < x!.Without.Length; k++)
            order = CompareFaces(x.Without[k], y!.Without[k]);
        return order;
    }

    /// <summary>
    /// Sorts by a double for each cell first, so that exact comparisons are left for the runs that doubles cannot order.
    /// </summary>
    public void Sort(List<Cell> cells)
    {
        var keys = new double[cells.Count < LeastForKeys ? 0 : cells.Count];
        var places = new int[keys.Length];
        var areKnown = keys.Length > 0;
        for (var k = 0; k < keys.Length; k++)
        {
            var cell = cells[places[k] = k];
            var codes = cell.Host.Codes;
            keys[k] = DoubleFilter.Of(valuesFirst ? cell.Least(0) : codes.IsEmpty ? cell.Corners[0].At[0] : codes[0]);
            areKnown &= !double.IsNaN(keys[k]);
        }

        if (!areKnown)
        {
            cells.Sort(this);
            return;
        }

        RadixSort.Sort(keys, places);
        var unsorted = cells.ToArray();
        for (int start = 0, k = 0; k < keys.Length; k++)
        {
            cells[k] = unsorted[places[k]];
            if (k + 1 < keys.Length && DoubleFilter.Above(keys[k]) >= DoubleFilter.Below(keys[k + 1]))
                continue;
            cells.Sort(start, k + 1 - start, this);
            start = k + 1;
        }
    }

    public static int CompareFaces(int[] x, int[] y) => Host.Compare(x, y);

    private static Rational[] LeastValues(Cell cell)
    {
        var least = cell.Corners[0].Values;
        for (var k = 1; k < cell.Corners.Length; k++)
        {
            if (VectorComparer.Comparer.Compare(cell.Corners[k].Values, least) < 0)
                least = cell.Corners[k].Values;
        }

        return least;
    }
}
