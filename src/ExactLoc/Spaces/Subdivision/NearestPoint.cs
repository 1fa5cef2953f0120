using ExactLoc.Geometry.Linear;

namespace ExactLoc.Spaces.Subdivision;

/// <summary>Roughly the point nearest to 0 in the hull of a growing set of unit vectors, after Wolfe. It only suggests.</summary>
internal sealed class NearestPoint(int dimension)
{
    private const double Negligible = 1e-13;

    // The vectors in whose hull the nearest point lies.
    private readonly List<double[]> _support = [];

    /// <summary>Adds a vector. Gives the unit vector from the nearest point toward 0, or null if they seem to coincide.</summary>
    public double[]? Add(double[] vector)
    {
        _support.Add(vector);
        while (Shares() is { } shares)
        {
            var least = 0;
            for (var k = 1; k < shares.Length; k++)
                least = shares[k] < shares[least] ? k : least;
            if (shares[least] >= 0)
                return Opposite(shares);
            _support.RemoveAt(least);
        }

        return null;
    }

    private double[]? Opposite(double[] shares)
    {
        var point = new double[dimension];
        for (var k = 0; k < shares.Length; k++)
            DoubleVectors.Add(point, -shares[k], _support[k]);
        return _support.Count <= dimension && DoubleVectors.Dot(point, point) > Negligible ? DoubleVectors.Unit(point) : null;
    }

    // The shares of the nearest point of the support's affine hull are proportional to the solution of (Gram + 1) x = 1.
    private double[]? Shares()
    {
        var count = _support.Count;
        var rows = new double[count][];
        for (var k = 0; k < count; k++)
        {
            rows[k] = new double[count + 1];
            for (var other = 0; other <= count; other++)
                rows[k][other] = other < count ? DoubleVectors.Dot(_support[k], _support[other]) + 1 : 1;
        }

        for (var k = 0; k < count; k++)
        {
            if (!(rows[k][k] > Negligible))
                return null;
            for (var other = 0; other < count; other++)
                DoubleVectors.Add(rows[other], other == k ? 0 : -rows[other][k] / rows[k][k], rows[k]);
        }

        var shares = new double[count];
        for (var k = 0; k < count; k++)
            shares[k] = rows[k][count] / rows[k][k];
        return shares;
    }
}
