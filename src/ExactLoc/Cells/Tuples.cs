namespace ExactLoc.Cells;

/// <summary>Compares arrays of numbers by content, lexicographically.</summary>
internal sealed class Tuples : IComparer<Rational[]>, IEqualityComparer<Rational[]>
{
    public static Tuples Comparer { get; } = new();

    public int Compare(Rational[]? x, Rational[]? y) => x.AsSpan().SequenceCompareTo(y);

    public bool Equals(Rational[]? x, Rational[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(Rational[] obj)
    {
        var hash = default(HashCode);
        foreach (var number in obj)
            hash.Add(number);
        return hash.ToHashCode();
    }
}
