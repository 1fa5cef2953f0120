namespace ExactLoc.Geometry.Algorithms;

/// <summary>Orders arrays by their first difference, a prefix first.</summary>
internal sealed class LexicographicComparer<T> : IComparer<T[]>
    where T : IComparable<T>
{
    public static LexicographicComparer<T> Order { get; } = new();

    public int Compare(T[]? x, T[]? y) => x.AsSpan().SequenceCompareTo(y);
}
