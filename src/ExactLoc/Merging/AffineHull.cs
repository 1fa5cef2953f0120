using ExactLoc.Cells;
using ExactLoc.Geometry.Linear;

namespace ExactLoc.Merging;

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

    /// <summary>
    /// A hyperplane through this flat that misses some corner of a wider cell, as a bound that is positive there.
    /// </summary>
    /// <param name="wider">Corners whose hull holds this flat and more.</param>
    /// <param name="name">The same whatever corners span the wider flat.</param>
    /// <param name="through">Vectors that are known to lie in this flat.</param>
    public ValueBound WallWithin(Corner[] wider, Rational[][] through, out IntegerVector name)
    {
        for (var k = 0; ; k++)
        {
            name = Equations[k];
            var bound = ValueBound.Of(name, through);
            foreach (var corner in wider)
            {
                if (bound.SignAt(corner.Values) is not 0 and var sign)
                    return sign > 0 ? bound : bound.Opposite();
            }
        }
    }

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
