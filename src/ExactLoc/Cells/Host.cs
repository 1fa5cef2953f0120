namespace ExactLoc.Cells;

/// <summary>
/// The chart in which a cell's coordinates are meant: on a network a code for each facility's site, in a space nothing.
/// The shared steps only compare hosts, and know that they meet where a coordinate is 0 or 1.
/// </summary>
internal readonly struct Host(params int[] codes) : IEquatable<Host>, IComparable<Host>
{
    public ReadOnlySpan<int> Codes => codes;

    /// <summary>The lexicographic order of lists of codes or indices. The runtime's own is compiled on first use.</summary>
    public static int Compare(ReadOnlySpan<int> x, ReadOnlySpan<int> y)
    {
        for (var k = 0; k < x.Length && k < y.Length; k++)
        {
            if (x[k] != y[k])
                return x[k] < y[k] ? -1 : 1;
        }

        return x.Length - y.Length;
    }

    /// <summary>Whether a location with this coordinate may also lie on a smaller host.</summary>
    public static bool IsBorder(Rational coordinate) => coordinate.IsZero || coordinate == Rational.One;

    public bool Equals(Host other) => Codes.SequenceEqual(other.Codes);

    public override bool Equals(object? obj) => obj is Host other && Equals(other);

    public int CompareTo(Host other) => Compare(codes, other.Codes);

    public override int GetHashCode()
    {
        var hash = default(HashCode);
        foreach (var code in Codes)
            hash.Add(code);
        return hash.ToHashCode();
    }
}
