using ExactLoc.Geometry.Plane;

namespace ExactLoc.Geometry;

/// <summary>A closed, bounded, convex set: a polygon, a segment, a point or nothing. Equal sets are equal.</summary>
public sealed class ConvexPolygon : IEquatable<ConvexPolygon>
{
    /// <summary>Trusts that the corners are as <see cref="Vertices"/> describes them.</summary>
    internal ConvexPolygon(ImmutableArray<Point2> vertices) => Vertices = vertices;

    /// <summary>The empty set.</summary>
    public static ConvexPolygon Empty { get; } = new([]);

    /// <summary>The corners, counter-clockwise from the least. No three lie on a line.</summary>
    public ImmutableArray<Point2> Vertices { get; }

    /// <summary>2 for a polygon, 1 for a segment, 0 for a point, -1 for nothing.</summary>
    public int Dimension => Math.Min(Vertices.Length, 3) - 1;

    /// <summary>Whether it holds no point.</summary>
    public bool IsEmpty => Vertices.IsEmpty;

    /// <summary>The area.</summary>
    public Rational Area => Rings.SignedArea(Vertices);

    /// <summary>The sides, counter-clockwise. A segment has one and a point none.</summary>
    public IEnumerable<Segment2> Edges => Rings.Sides(Vertices).Take(Dimension == 2 ? Vertices.Length : Dimension);

    /// <summary>
    /// Half-planes whose intersection it is. A polygon has one for each of its <see cref="Edges"/>, in their order.
    /// </summary>
    public IEnumerable<HalfPlane> HalfPlanes
    {
        get
        {
            if (Dimension == 2)
                return Edges.Select(edge => HalfPlane.LeftOf(edge.From, edge.To));
            if (IsEmpty)
                return [new HalfPlane(0, 0, -1)];
            var along = Dimension == 0 ? new Vec2(1, 0) : Vertices[1] - Vertices[0];
            var side = HalfPlane.Behind(Vertices[0], along.Perpendicular);
            return [side, side.Opposite, HalfPlane.Behind(Vertices[0], -along), HalfPlane.Behind(Vertices[^1], along)];
        }
    }

    /// <summary>Whether the sets are equal.</summary>
    public static bool operator ==(ConvexPolygon? left, ConvexPolygon? right) => Equals(left, right);

    /// <summary>Whether the sets differ.</summary>
    public static bool operator !=(ConvexPolygon? left, ConvexPolygon? right) => !Equals(left, right);

    /// <summary>The convex hull, in O(n log n). The points may repeat, lie on one line, or be none.</summary>
    public static ConvexPolygon Hull(IEnumerable<Point2> points)
    {
        ArgumentNullException.ThrowIfNull(points);
        return PlanarHull.Of(PointTable.Of(points as Point2[] ?? [.. points]));
    }

    /// <summary>The axis-parallel box with these opposite corners.</summary>
    public static ConvexPolygon Box(Point2 corner, Point2 opposite) =>
        Hull([corner, opposite, new(corner.X, opposite.Y), new(opposite.X, corner.Y)]);

    /// <summary>Where the point lies, in O(log n).</summary>
    public Containment Locate(Point2 point)
    {
        if (Dimension < 2)
            return AsLinePart().Contains(point) ? Containment.Boundary : Containment.Outside;

        // Find the triangle of the fan around the first corner in whose wedge the point lies.
        int low = 1, high = Vertices.Length - 1;
        var fan = Math.Min(
            Point2.Orientation(Vertices[0], Vertices[low], point), Point2.Orientation(Vertices[high], Vertices[0], point));
        while (fan >= 0 && high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = Point2.Orientation(Vertices[0], Vertices[middle], point) >= 0 ? (middle, high) : (low, middle);
        }

        return (Containment)(1 + Math.Min(fan, Point2.Orientation(Vertices[low], Vertices[high], point)));
    }

    /// <summary>Whether the point lies inside or on the boundary.</summary>
    public bool Contains(Point2 point) => Locate(point) != Containment.Outside;

    /// <summary>The points that lie in the half-plane, in O(n).</summary>
    public ConvexPolygon Clip(HalfPlane halfPlane)
    {
        var count = Vertices.Length;
        var sides = count <= 64 ? stackalloc int[count] : new int[count];
        for (var i = 0; i < count; i++)
            sides[i] = halfPlane.Side(Vertices[i]);
        if (!sides.Contains(1))
            return this;

        List<Point2> kept = [];
        for (var i = 0; i < count; i++)
        {
            var next = i + 1 == count ? 0 : i + 1;
            if (sides[i] <= 0)
                kept.Add(Vertices[i]);

            // A segment's way back crosses at the same point.
            if (sides[i] * sides[next] < 0 && (count > 2 || i == 0))
                kept.Add(halfPlane.Crossing(Vertices[i], Vertices[next]));
        }

        return kept.Count == 0 ? Empty : new ConvexPolygon(Rings.FromLeast(kept));
    }

    /// <summary>The common points, in O(n·m).</summary>
    public ConvexPolygon Intersect(ConvexPolygon other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return other.HalfPlanes.Aggregate(this, (rest, halfPlane) => rest.Clip(halfPlane));
    }

    /// <summary>The points of a segment, ray or line that lie in the polygon.</summary>
    public LinePart Intersect(LinePart other) => HalfPlanes.Aggregate(other, (rest, halfPlane) => rest.Clip(halfPlane));

    /// <inheritdoc/>
    public bool Equals(ConvexPolygon? other) => other is not null && Vertices.AsSpan().SequenceEqual(other.Vertices.AsSpan());

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as ConvexPolygon);

    /// <inheritdoc/>
    public override int GetHashCode() => Vertices.Aggregate(0, HashCode.Combine);

    /// <summary>The corners, such as <c>[(0, 0), (1, 0), (0, 1)]</c>.</summary>
    public override string ToString() => $"[{string.Join(", ", Vertices)}]";

    private LinePart AsLinePart() => IsEmpty ? default(LinePart) : new Segment2(Vertices[0], Vertices[^1]);
}
