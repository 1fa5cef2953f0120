namespace ExactLoc.Geometry;

/// <summary>Orders arrays by their first difference, a prefix first.</summary>
internal sealed class Lexicographic<T> : IComparer<T[]>
    where T : IComparable<T>
{
    public static Lexicographic<T> Order { get; } = new();

    public int Compare(T[]? x, T[]? y) => x.AsSpan().SequenceCompareTo(y);
}
