namespace ExactLoc.Geometry.Linear;

/// <summary>The affine hull of some points, by equations that depend on it alone.</summary>
internal sealed class AffineHull : IEquatable<AffineHull>
{
    private readonly int _hash;

    /// <param name="points">The points.</param>
    /// <param name="dimension">The dimension of their hull.</param>
    public AffineHull(Rational[][] points, int dimension)
    {
        var forms = new Subspace(points[0].Length + 1, []);
        for (var k = 0; forms.Lines.Count > points[0].Length - dimension; k++)
            forms.Restrict(IntegerVector.Of(Rational.One, points[k]));
        Equations = [.. forms.Lines];
        foreach (var equation in Equations)
        {
            for (var k = 0; k < equation.Length; k++)
                _hash = unchecked((_hash * 31) + equation[k].GetHashCode());
        }
    }

    public IntegerVector[] Equations { get; }

    public bool Equals(AffineHull? other)
    {
        if (other is null || _hash != other._hash || Equations.Length != other.Equations.Length)
            return false;
        for (var k = 0; k < Equations.Length; k++)
        {
            if (Equations[k].CompareTo(other.Equations[k]) != 0)
                return false;
        }

        return true;
    }

    public override bool Equals(object? obj) => Equals(obj as AffineHull);

    public override int GetHashCode() => _hash;
}
