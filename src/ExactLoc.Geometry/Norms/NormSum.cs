using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Polyhedra;

namespace ExactLoc.Geometry.Norms;

/// <summary>A sum of l_p distances with positive weights, or a quadric: weight × |x − site|² + constant.</summary>
internal sealed record NormSum(Rational[][] Sites, Rational[] Weights, Rational P)
{
    public bool IsQuadric { get; private init; }

    public Rational Constant { get; private init; }

    public static NormSum Quadric(Rational[] site, Rational weight, Rational constant) =>
        new([site], [weight], 2) { IsQuadric = true, Constant = constant };

    /// <summary>A weighted sum of squared distances, as a quadric around the centroid; null if the weights add up to 0.</summary>
    public static NormSum? SumOfSquares(Rational[][] sites, Rational[] weights)
    {
        var (total, squares, moment) = (Rational.Zero, Rational.Zero, new Rational[sites[0].Length]);
        for (var k = 0; k < sites.Length; k++)
        {
            total += weights[k];
            squares += weights[k] * Vectors.Dot(sites[k], sites[k]);
            Vectors.Add(moment, weights[k], sites[k]);
        }

        return total.IsZero
            ? null
            : Quadric(Vectors.Times(moment, 1 / total), total, squares - (Vectors.Dot(moment, moment) / total));
    }

    /// <summary>The value, if it is proven rational.</summary>
    public Rational? RationalAt(Rational[] point)
    {
        var sum = Constant;
        for (var k = 0; k < Sites.Length; k++)
        {
            var way = Vectors.Difference(point, Sites[k]);
            if ((IsQuadric ? Vectors.Dot(way, way) : RootSum.RationalNorm(way, P)) is not { } distance)
                return null;
            sum += Weights[k] * distance;
        }

        return sum;
    }

    /// <summary>Where it is least in the whole space, if the sites lie on one line: a weighted median of them.</summary>
    /// <remarks>
    /// Only a term with a segment here is constant along any segment. All others have one minimum on a convex set.
    /// </remarks>
    public Polytope? CollinearMinimum()
    {
        if (!AreCollinear(Sites))
            return null;
        Rational[][] sites = [.. Sites];
        Rational[] weights = [.. Weights];
        Array.Sort(sites, weights, VectorComparer.Comparer);
        var lead = Rational.Zero;
        foreach (var weight in weights)
            lead -= weight;
        var median = -1;
        while (lead.Sign < 0)
            lead += 2 * weights[++median];
        return lead.IsZero && !VectorComparer.Comparer.Equals(sites[median], sites[median + 1])
            ? Polytope.Simplex(sites[median], sites[median + 1])
            : Polytope.Point(sites[median]);
    }

    /// <summary>The vector scaled so that its first entry other than 0 is 1, and the sign of that entry.</summary>
    public static (Rational[] Line, int Side) Direction(Rational[] way)
    {
        var lead = Array.Find(way, entry => !entry.IsZero);
        return (lead.IsZero ? way : Vectors.Times(way, 1 / lead), lead.Sign);
    }

    private static bool AreCollinear(Rational[][] sites)
    {
        Rational[]? first = null;
        foreach (var site in sites)
        {
            var (line, side) = Direction(Vectors.Difference(site, sites[0]));
            if (side != 0 && !VectorComparer.Comparer.Equals(line, first ??= line))
                return false;
        }

        return true;
    }
}
