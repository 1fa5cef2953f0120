using ExactLoc.Geometry.Plane;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NtsGeometry = NetTopologySuite.Geometries.Geometry;

namespace ExactLoc.NetTopologySuite;

/// <summary>Takes NetTopologySuite geometries in without loss, and gives exact ones out as valid geometries.</summary>
/// <remarks>
/// Only x and y count. Going out, each coordinate becomes the nearest double. What that flattens comes out in its lower
/// dimension, so look at the type of the result. A coordinate that is or would be infinite, or is NaN, throws
/// <see cref="OverflowException"/>.
/// </remarks>
public static class NtsConversions
{
    private static GeometryFactory Factory => GeometryFactory.Default;

    /// <summary>The exact value of the two doubles.</summary>
    public static Point2 ToExact(this Coordinate coordinate)
    {
        ArgumentNullException.ThrowIfNull(coordinate);
        return new Point2((Rational)coordinate.X, (Rational)coordinate.Y);
    }

    /// <summary>Every coordinate of the geometry, in turn.</summary>
    public static ImmutableArray<Point2> ToExactPoints(this NtsGeometry geometry)
    {
        ArgumentNullException.ThrowIfNull(geometry);
        return [.. geometry.Coordinates.Select(ToExact)];
    }

    /// <summary>Every segment of the geometry's lines and rings, in turn. A point gives one of length 0.</summary>
    public static ImmutableArray<Segment2> ToExactSegments(this NtsGeometry geometry)
    {
        if (geometry is GeometryCollection collection)
            return [.. collection.Geometries.SelectMany(part => part.ToExactSegments())];
        if (geometry is Polygon polygon)
            return [.. polygon.Holes.Prepend(polygon.Shell).SelectMany(ring => ring.ToExactSegments())];
        var points = geometry.ToExactPoints();
        return [.. points.Zip(points.Length == 1 ? points : points.Skip(1), (from, to) => new Segment2(from, to))];
    }

    /// <summary>The nearest coordinate.</summary>
    public static Coordinate ToCoordinate(this Point2 point) => new(Nearest(point.X), Nearest(point.Y));

    /// <summary>The nearest point.</summary>
    public static Point ToNts(this Point2 point) => Factory.CreatePoint(point.ToCoordinate());

    /// <summary>A line string, or a point if both ends round to the same one.</summary>
    public static NtsGeometry ToNts(this Segment2 segment)
    {
        Coordinate from = segment.From.ToCoordinate(), to = segment.To.ToCoordinate();
        return from.Equals2D(to) ? Factory.CreatePoint(from) : Factory.CreateLineString([from, to]);
    }

    /// <summary>
    /// The exact hull of the rounded corners, so still convex: a polygon, a line string, a point, or an empty polygon.
    /// </summary>
    public static NtsGeometry ToNts(this ConvexPolygon polygon)
    {
        ArgumentNullException.ThrowIfNull(polygon);
        var corners = ConvexPolygon.Hull(polygon.Vertices.Select(corner => corner.ToCoordinate().ToExact())).Vertices;
        return corners.Length switch
        {
            0 => Factory.CreatePolygon(),
            <= 2 => new Segment2(corners[0], corners[^1]).ToNts(),
            _ => Factory.CreatePolygon(Ring(corners)),
        };
    }

    /// <summary>
    /// A polygon with its holes, without the edges that have the face on both sides. If rounding pinches or folds it,
    /// <see cref="GeometryFixer"/> repairs it: flat parts go, and it may fall into a multi-polygon. If no area is left, it
    /// is the hull of its corners, as for a <see cref="ConvexPolygon"/>.
    /// </summary>
    /// <exception cref="ArgumentException">The face is unbounded.</exception>
    public static NtsGeometry ToNts(this ArrangementFace face)
    {
        if (!face.IsBounded)
            throw new ArgumentException("The unbounded face is no polygon.", nameof(face));
        var loops = face.Holes.Prepend(face.Boundary).SelectMany(Loops).ToLookup(loop => Rings.SignedArea(loop).Sign);
        var shell = loops[1].Single();
        NtsGeometry polygon = Factory.CreatePolygon(Ring(shell), [.. loops[-1].Select(Ring)]);
        if (!polygon.IsValid)
            polygon = GeometryFixer.Fix(polygon);
        return polygon.IsEmpty ? ConvexPolygon.Hull(shell).ToNts() : polygon;
    }

    /// <summary>
    /// Each edge in turn as for a <see cref="Segment2"/>, and then each isolated vertex. Edges that meet share their
    /// rounded vertex; edges that pass within the rounding of each other may come to touch or cross.
    /// </summary>
    public static GeometryCollection ToNts(this Arrangement arrangement)
    {
        ArgumentNullException.ThrowIfNull(arrangement);
        var isolated = arrangement.Vertices.Where(vertex => !vertex.Leaving.Any()).Select(vertex => vertex.Point.ToNts());
        NtsGeometry[] parts = [.. arrangement.Edges.Select(edge => edge.Segment.ToNts()), .. isolated];
        return parts.All(part => part is LineString)
            ? Factory.CreateMultiLineString([.. parts.Cast<LineString>()])
            : Factory.CreateGeometryCollection(parts);
    }

    private static double Nearest(Rational value) => (double)value is var nearest && double.IsFinite(nearest)
        ? nearest
        : throw new OverflowException($"The coordinate {value:G6} is beyond the range of doubles.");

    private static LinearRing Ring(IReadOnlyList<Point2> corners) =>
        Factory.CreateLinearRing([.. corners.Append(corners[0]).Select(ToCoordinate)]);

    // A valid ring never touches itself, so a cycle is cut wherever it comes back to a vertex. Loops along a dangling
    // edge have no area.
    private static IEnumerable<Point2[]> Loops(IEnumerable<HalfEdge> cycle)
    {
        List<ArrangementVertex> path = [];
        Dictionary<ArrangementVertex, int> positions = [];
        foreach (var edge in cycle)
        {
            positions[edge.From] = path.Count;
            path.Add(edge.From);
            if (!positions.TryGetValue(edge.To, out var start))
                continue;
            yield return [.. path[start..].Select(vertex => vertex.Point)];
            path[start..].ForEach(vertex => positions.Remove(vertex));
            path.RemoveRange(start, path.Count - start);
        }
    }
}
