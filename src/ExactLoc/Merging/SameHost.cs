using ExactLoc.Cells;

namespace ExactLoc.Merging;

/// <summary>Compares cells by host. As keys they spare start-up the compiling of a dictionary over a struct.</summary>
internal sealed class SameHost : IEqualityComparer<Cell>
{
    public static SameHost Comparer { get; } = new();

    public bool Equals(Cell? x, Cell? y) => x!.Host.Equals(y!.Host);

    public int GetHashCode(Cell obj) => obj.Host.GetHashCode();
}
