namespace ExactLoc.Cells;

/// <summary>
/// The chart in which a cell's coordinates are meant: on a network a code for each facility's site, in a space nothing.
/// The shared steps only compare hosts.
/// </summary>
internal readonly struct Host(params int[] codes) : IEquatable<Host>, IComparable<Host>
{
    public ReadOnlySpan<int> Codes => codes;

    public bool Equals(Host other) => Codes.SequenceEqual(other.Codes);

    public override bool Equals(object? obj) => obj is Host other && Equals(other);

    public int CompareTo(Host other) => Codes.SequenceCompareTo(other.Codes);

    public override int GetHashCode()
    {
        var hash = default(HashCode);
        foreach (var code in Codes)
            hash.Add(code);
        return hash.ToHashCode();
    }
}
