using ExactLoc.Model;

namespace ExactLoc;

/// <summary>A demand point in the plane or a higher space.</summary>
/// <param name="Id">Its case-sensitive name.</param>
/// <param name="At">Its coordinates.</param>
/// <param name="Distance">Its own distance, which goes before its criterion's and the space's.</param>
public readonly record struct DemandPoint(string Id, ImmutableArray<Rational> At, Distance? Distance = null)
{
    /// <summary>The demand point at a point of the plane.</summary>
    public static DemandPoint FromPoint(string id, Point2 point, Distance? distance = null) =>
        new(id, [point.X, point.Y], distance);
}

/// <summary>A convex polytope by its corners; in the plane, any simple polygon by its corners in turn.</summary>
public sealed class Area
{
    /// <summary>Makes the area. It is checked when its problem is solved.</summary>
    public Area(params IEnumerable<ImmutableArray<Rational>> corners) => Corners = [.. corners];

    /// <summary>The corners, as given.</summary>
    public ImmutableArray<ImmutableArray<Rational>> Corners { get; }

    /// <summary>The simple polygon with these corners in turn. It need not be convex.</summary>
    public static Area FromPolygon(params IEnumerable<Point2> corners)
    {
        ArgumentNullException.ThrowIfNull(corners);
        return new Area(corners.Select(corner => ImmutableArray.Create(corner.X, corner.Y)));
    }

    /// <summary>The area that a convex polygon covers.</summary>
    public static Area FromPolygon(ConvexPolygon polygon)
    {
        ArgumentNullException.ThrowIfNull(polygon);
        return FromPolygon(polygon.Vertices);
    }

    /// <summary>The area that a bounded polyhedron covers.</summary>
    /// <exception cref="ArgumentException">The polyhedron is not bounded.</exception>
    public static Area FromPolyhedron(Polyhedron polyhedron)
    {
        ArgumentNullException.ThrowIfNull(polyhedron);
        if (!polyhedron.IsBounded)
            throw new ArgumentException("The polyhedron is not bounded. Intersect it with a box.", nameof(polyhedron));

        // In the plane an area lists its corners along its border, while a polyhedron sorts them.
        return polyhedron.SpaceDimension == 2
            ? FromPolygon(ConvexPolygon.Hull(polyhedron.Vertices.Select(vertex => new Point2(vertex[0], vertex[1]))))
            : new Area(polyhedron.Vertices);
    }
}

/// <summary>Where in the plane, or a higher space, should one facility stand?</summary>
public sealed record SpaceProblem : Problem
{
    /// <summary>Makes the problem of a facility anywhere, under the Pareto order.</summary>
    public SpaceProblem(IEnumerable<DemandPoint> points, Distance? distance, params IEnumerable<Criterion> criteria)
        : base(criteria) => (Points, Distance) = ([.. points], distance);

    /// <summary>The demand points.</summary>
    public ImmutableArray<DemandPoint> Points { get; init; }

    /// <summary>The distance wherever neither the point nor the criterion has one.</summary>
    public Distance? Distance { get; init; }

    /// <summary>Where the facility must stand. Without it, every criterion must grow in every direction.</summary>
    public Area? Region { get; init; }

    /// <summary>Areas whose interiors are barred. Their borders stay feasible.</summary>
    public ImmutableArray<Area> Forbidden { get; init; } = [];

    /// <summary>The coordinate system of the points, for maps only.</summary>
    public string? Crs { get; init; }

    private protected override string Scheme => Classification.Of(this);
}
