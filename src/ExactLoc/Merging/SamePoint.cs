using ExactLoc.Cells;
using ExactLoc.Geometry.Linear;

namespace ExactLoc.Merging;

/// <summary>
/// Compares cells of one corner by host, coordinates and values. A limit at a jump is another point than the node.
/// </summary>
internal sealed class SamePoint : IEqualityComparer<Cell>
{
    public static SamePoint Comparer { get; } = new();

    public bool Equals(Cell? x, Cell? y) =>
        x!.Host.Equals(y!.Host)
        && VectorComparer.Comparer.Equals(x.Corners[0].At, y.Corners[0].At)
        && VectorComparer.Comparer.Equals(x.Corners[0].Values, y.Corners[0].Values);

    public int GetHashCode(Cell obj) => obj.Host.GetHashCode() ^ VectorComparer.Comparer.GetHashCode(obj.Corners[0].At);
}
