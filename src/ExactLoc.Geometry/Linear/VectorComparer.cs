namespace ExactLoc.Geometry.Linear;

/// <summary>Compares arrays of numbers by content. The order is lexicographic, for arrays of one length.</summary>
internal sealed class VectorComparer : IComparer<Rational[]>, IEqualityComparer<Rational[]>
{
    public static VectorComparer Comparer { get; } = new();

    public int Compare(Rational[]? x, Rational[]? y)
    {
        for (var k = 0; k < x!.Length && x != y; k++)
        {
            if (x[k].CompareTo(y![k]) is not 0 and var order)
                return order;
        }

        return 0;
    }

    public bool Equals(Rational[]? x, Rational[]? y)
    {
        if (x!.Length != y!.Length)
            return false;
        for (var k = 0; k < x.Length && x != y; k++)
        {
            if (x[k] != y[k])
                return false;
        }

        return true;
    }

    public int GetHashCode(Rational[] obj)
    {
        var hash = 0;
        foreach (var number in obj)
            hash = unchecked((hash * 31) + number.GetHashCode());
        return hash;
    }
}
