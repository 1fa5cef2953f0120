namespace ExactLoc.Testing.Exhaustive;

/// <summary>Compares arrays of numbers by content, in lexicographic order.</summary>
internal sealed class CoordinateComparer : IComparer<Rational[]>, IEqualityComparer<Rational[]>
{
    public static CoordinateComparer Instance { get; } = new();

    public int Compare(Rational[]? x, Rational[]? y) => x.AsSpan().SequenceCompareTo(y);

    public bool Equals(Rational[]? x, Rational[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(Rational[] obj) => obj.Aggregate(0, HashCode.Combine);
}
