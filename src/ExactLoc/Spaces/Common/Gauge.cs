using ExactLoc.Geometry.Linear;

namespace ExactLoc.Spaces.Common;

/// <summary>A polyhedral gauge: the length of a vector is its greatest product with one of the facets' normals.</summary>
internal sealed class Gauge
{
    public const int MostDimensions = 6;

    private Gauge(Rational[][] normals, Rational shortest)
    {
        (Normals, Shortest) = (normals, shortest);
        foreach (var normal in normals)
        {
            var length = Rational.Zero;
            foreach (var coordinate in normal)
                length += Rational.Abs(coordinate);
            Longest = Rational.Max(Longest, length);
        }

        var dimension = normals[0].Length;
        (Facets, Alone) = (new int[normals.Length], new int[normals.Length][]);
        RoundedNormals = new double[normals.Length * dimension];
        for (var facet = 0; facet < normals.Length; facet++)
        {
            (Facets[facet], Alone[facet]) = (facet, [facet]);
            for (var axis = 0; axis < dimension; axis++)
                RoundedNormals[(facet * dimension) + axis] = (normals[facet][axis] / Longest).Estimate();
        }
    }

    public Rational[][] Normals { get; }

    /// <summary>The index of each normal.</summary>
    public int[] Facets { get; }

    /// <summary>For each normal, an array of its index alone.</summary>
    public int[][] Alone { get; }

    /// <summary>The least length of a vector whose largest coordinate has size 1.</summary>
    public Rational Shortest { get; }

    /// <summary>The greatest length of such a vector.</summary>
    public Rational Longest { get; }

    /// <summary>The normals over <see cref="Longest"/>, one after the other.</summary>
    public double[] RoundedNormals { get; }

    /// <summary>Checks a polyhedral distance. Messages call it the distance of <paramref name="owner"/>.</summary>
    public static Gauge Of(Distance distance, int dimension, string owner)
    {
        if (dimension > MostDimensions)
        {
            throw new InvalidInputException(
                $"The space has {dimension} dimensions, and polyhedral distances take at most {MostDimensions}. " +
                "Leave out coordinates.");
        }

        return distance.Kind switch
        {
            DistanceKind.L1 => new Gauge(Diagonals(dimension), 1),
            DistanceKind.LInfinity => new Gauge(Axes(dimension), 1),
            DistanceKind.Ball => OfBall(distance.Corners, dimension, owner),
            _ when dimension == 2 => OfBall(distance.PolygonCorners(), dimension, owner),
            _ => throw new InvalidInputException(
                $"The distance of {owner} is a polygon, which needs 2 dimensions, and the space has {dimension}. Give a ball."),
        };
    }

    public Rational Length(ReadOnlySpan<Rational> vector)
    {
        var length = Rational.Zero;
        foreach (var normal in Normals)
            length = Rational.Max(length, Vectors.Dot(normal, vector));
        return length;
    }

    public Gauge Times(Rational factor) =>
        new(Array.ConvertAll(Normals, normal => Vectors.Times(normal, factor)), Shortest * factor);

    private static Gauge OfBall(ImmutableArray<ImmutableArray<Rational>> given, int dimension, string owner)
    {
        var subject = $"The ball of {owner}";
        var corners = Shape.CheckCorners(given, dimension, subject);
        Shape.CheckSize(corners, subject);
        var sides = Shape.SolidHullOf(corners, subject).Sides;
        var normals = new Rational[sides.Length][];
        for (var facet = 0; facet < normals.Length; facet++)
        {
            var form = sides[facet].Form;
            if (form.Constant.Sign <= 0)
            {
                throw new InvalidInputException(
                    $"{subject} does not have the origin strictly inside. " +
                    "Give its corners as offsets on all sides of the origin.");
            }

            normals[facet] = Vectors.Times(form.Coefficients.AsSpan(), -1 / form.Constant);
        }

        var reach = Rational.Zero;
        foreach (var corner in corners)
            reach = Rational.Max(reach, Vectors.Size(corner));
        return new Gauge(normals, 1 / reach);
    }

    private static Rational[][] Diagonals(int dimension)
    {
        var normals = new Rational[1 << dimension][];
        for (var signs = 0; signs < normals.Length; signs++)
        {
            normals[signs] = new Rational[dimension];
            for (var axis = 0; axis < dimension; axis++)
                normals[signs][axis] = ((signs >> axis) & 1) == 0 ? 1 : -1;
        }

        return normals;
    }

    private static Rational[][] Axes(int dimension)
    {
        var normals = new Rational[2 * dimension][];
        for (var k = 0; k < normals.Length; k++)
            normals[k] = Vectors.OnAxis(dimension, k / 2, k % 2 == 0 ? 1 : -1);
        return normals;
    }
}
