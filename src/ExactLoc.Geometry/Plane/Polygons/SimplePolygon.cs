using System.Diagnostics.CodeAnalysis;
using ExactLoc.Geometry.Plane.Arrangements;

namespace ExactLoc.Geometry.Plane.Polygons;

/// <summary>A closed polygon with area whose border neither crosses nor touches itself. It need not be convex.</summary>
internal sealed class SimplePolygon
{
    private SimplePolygon(ImmutableArray<Point2> vertices) => Vertices = vertices;

    /// <summary>The corners, counter-clockwise from the least, without those at which the border runs straight on.</summary>
    public ImmutableArray<Point2> Vertices { get; }

    public IEnumerable<Segment2> Edges => Rings.Sides(Vertices);

    public bool IsConvex =>
        Edges.Select((edge, i) => Point2.Orientation(edge.From, edge.To, Vertices[(i + 2) % Vertices.Length]))
            .All(turn => turn > 0);

    /// <summary>
    /// Takes corners in either turning sense, in O(n log n). A corner may be repeated at once, and the first at the end.
    /// The fault is a clause such as "its sides … and … meet at (1, 1)".
    /// </summary>
    public static bool TryCreate(
        IEnumerable<Point2> corners, [NotNullWhen(true)] out SimplePolygon? polygon, [NotNullWhen(false)] out string? fault)
    {
        Point2[] given = [.. corners];
        Segment2[] sides = [.. Rings.Sides(given).Where(side => side.From != side.To)];
        List<Point2> ring = [.. sides.Select(side => side.From)];
        (polygon, fault) = (null, ConvexPolygon.Hull(ring).Dimension < 2 ? "it has no area" : FindContact(sides));
        if (fault is not null)
            return false;
        var vertices = Rings.FromLeast(Rings.Corners(ring));
        var counterClockwise = Point2.Orientation(vertices[^1], vertices[0], vertices[1]) > 0;
        polygon = new SimplePolygon(counterClockwise ? vertices : [vertices[0], .. vertices.Skip(1).Reverse()]);
        return true;
    }

    /// <summary>Where the point lies, in O(n).</summary>
    public Containment Locate(Point2 point)
    {
        var inside = false;
        foreach (var edge in Edges)
        {
            var (low, high) = edge.From < edge.To ? (edge.From, edge.To) : (edge.To, edge.From);
            if (point < low || point > high)
                continue;
            var side = Point2.Orientation(low, high, point);
            if (side == 0)
                return Containment.Boundary;
            inside ^= side > 0;
        }

        return inside ? Containment.Inside : Containment.Outside;
    }

    // The border is simple if no side folds back on the one before and every vertex of its arrangement has two edges.
    private static string? FindContact(Segment2[] sides)
    {
        foreach (var (i, side) in sides.Index())
        {
            var next = sides[(i + 1) % sides.Length];
            if (side.Contains(next.To) || next.Contains(side.From))
                return $"its sides {side} and {next} overlap";
        }

        HashSet<Point2> seen = [];
        Point2? contact = sides.Select(side => side.From).Where(corner => !seen.Add(corner)).Cast<Point2?>().FirstOrDefault();
        for (var sweep = new SegmentSweep(PointTable.OfEnds(sides)); contact is null && sweep.Advance();)
            contact = sweep.Degree == 2 ? null : sweep.Point;
        if (contact is not { } point)
            return null;
        var meeting = sides.Where(side => side.To != point && side.Contains(point)).ToList();
        return $"its sides {meeting[0]} and {meeting[1]} meet at {point}";
    }
}
