using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Plane.Polygons;
using ExactLoc.Geometry.Polyhedra;

namespace ExactLoc.Spaces.Common;

/// <summary>A facet of a shape: a form that is 0 on it and grows toward the inside, and the box around it.</summary>
internal sealed record Side(AffineForm Form, BoundingBox Bounds);

/// <summary>A checked area with an interior: a simple polygon in the plane, otherwise a convex polytope.</summary>
internal sealed class Shape
{
    public const int MostCorners = Distance.MostCorners;

    /// <summary>From four dimensions on, few corners can make very many facets.</summary>
    public const int MostCornersAboveThreeDimensions = 64;

    private readonly SimplePolygon? _nonConvex;

    private Shape(Rational[][] corners, Side[] sides, SimplePolygon? nonConvex) =>
        (Corners, Sides, Bounds, _nonConvex) = (corners, sides, BoundingBox.Of(corners), nonConvex);

    /// <summary>The corners; in the plane, counter-clockwise.</summary>
    public Rational[][] Corners { get; }

    public Side[] Sides { get; }

    public BoundingBox Bounds { get; }

    public bool IsConvex => _nonConvex is null;

    /// <summary>Checks an area. Messages start with <paramref name="subject"/>.</summary>
    public static Shape Of(Area area, int dimension, string subject)
    {
        var corners = CheckCorners(area.Corners, dimension, subject);
        if (dimension != 2)
            CheckSize(corners, subject);
        var hull = SolidHullOf(corners, subject);
        if (dimension != 2)
            return hull;
        return SimplePolygon.TryCreate(InPlane(corners), out var polygon, out var fault)
            ? OfRing(polygon.Vertices, polygon.IsConvex ? null : polygon)
            : throw new InvalidInputException(
                $"{subject} crosses or touches itself: {fault}. List its corners in turn along its border.");
    }

    /// <summary>The convex hull, or null if it has no interior.</summary>
    public static Shape? HullOf(Rational[][] corners)
    {
        if (corners[0].Length == 2)
            return ConvexPolygon.Hull(InPlane(corners)) is { Dimension: 2 } polygon ? OfRing(polygon.Vertices, null) : null;
        var hull = Polytope.Hull(corners);
        if (hull.Dimension < corners[0].Length)
            return null;
        var sides = hull.Constraints.Inequalities.Select(
            form => new Side(form, BoundingBox.Of(Array.FindAll(hull.Vertices, corner => form.AtLeading(corner).IsZero))));
        return new Shape(hull.Vertices, [.. sides], null);
    }

    public static Shape SolidHullOf(Rational[][] corners, string subject) => HullOf(corners) ?? throw new InvalidInputException(
        $"{subject} is flat: its corners do not span all {corners[0].Length} dimensions. Add a corner.");

    public static Rational[][] CheckCorners(ImmutableArray<ImmutableArray<Rational>> given, int dimension, string subject)
    {
        if (given.IsEmpty)
            throw new InvalidInputException($"{subject} has no corners. Give at least {dimension + 1}.");
        var corners = new Rational[given.Length][];
        for (var k = 0; k < corners.Length; k++)
        {
            corners[k] = given[k].AsSpan().ToArray();
            if (corners[k].Length != dimension)
                throw SpaceInstance.Mismatch($"{subject}: corner {k + 1}", corners[k].Length, dimension);
        }

        return corners;
    }

    public static void CheckSize(Rational[][] corners, string subject)
    {
        var dimension = corners[0].Length;
        var most = dimension > 3 ? MostCornersAboveThreeDimensions : MostCorners;
        if (corners.Length > most)
        {
            throw new InvalidInputException(
                $"{subject} has {corners.Length} corners. In {dimension} dimensions, give at most {most}.");
        }
    }

    public Containment Locate(ReadOnlySpan<Rational> point)
    {
        if (!Bounds.Holds(point))
            return Containment.Outside;
        if (_nonConvex is not null)
            return _nonConvex.Locate(new Point2(point[0], point[1]));
        var place = Containment.Inside;
        foreach (var side in Sides)
        {
            var sign = side.Form.AtLeading(point).Sign;
            if (sign < 0)
                return Containment.Outside;
            place = sign == 0 ? Containment.Boundary : place;
        }

        return place;
    }

    private static Point2[] InPlane(Rational[][] corners)
    {
        var points = new Point2[corners.Length];
        for (var k = 0; k < points.Length; k++)
            points[k] = new Point2(corners[k][0], corners[k][1]);
        return points;
    }

    private static Shape OfRing(ImmutableArray<Point2> ring, SimplePolygon? nonConvex)
    {
        var (corners, sides) = (new Rational[ring.Length][], new Side[ring.Length]);
        for (var k = 0; k < ring.Length; k++)
        {
            Point2 from = ring[k], to = ring[(k + 1) % ring.Length];
            Rational[] inward = [from.Y - to.Y, to.X - from.X];
            corners[k] = [from.X, from.Y];
            var form = AffineForm.AtLeast(inward, Vectors.Dot(inward, corners[k]));
            sides[k] = new Side(form, BoundingBox.Of(corners[k], [to.X, to.Y]));
        }

        return new Shape(corners, sides, nonConvex);
    }
}
