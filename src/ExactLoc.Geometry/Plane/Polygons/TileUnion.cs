namespace ExactLoc.Geometry.Plane.Polygons;

/// <summary>A closed polygon with holes; or a segment or a point, whose boundary has two corners or one.</summary>
internal sealed record Outline(ImmutableArray<Point2> Boundary, ImmutableArray<ImmutableArray<Point2>> Holes);

/// <summary>The union of convex tiles, as polygons with holes and the segments and points that stick out.</summary>
internal sealed class TileUnion
{
    private readonly Arrangement _borders;
    private readonly bool[] _isInside;

    /// <summary>Takes closed tiles of any dimension, none of which passes through the interior of another.</summary>
    public TileUnion(List<ConvexPolygon> tiles, CancellationToken cancellation)
    {
        // Sides have their tile on the left, and come first.
        List<Segment2> sides = [.. tiles.Where(tile => tile.Dimension == 2).SelectMany(tile => tile.Edges)];
        var flat = tiles.Where(tile => tile.Dimension < 2).Select(tile => new Segment2(tile.Vertices[0], tile.Vertices[^1]));
        var all = Arrangement.Of(sides.Concat(flat), cancellation);
        var isTiled = FacesLeftOf(all, sides);
        List<Segment2> borders = [], loose = [];
        foreach (var edge in all.Edges)
        {
            var (left, right) = (isTiled[edge.Face.Index], isTiled[edge.Twin.Face.Index]);
            if (left != right)
                borders.Add(left ? edge.Segment : edge.Twin.Segment);
            else if (!left)
                loose.Add(edge.Segment);
        }

        loose = Joined(loose);
        var points = all.Faces.Where(face => !isTiled[face.Index]).SelectMany(face => face.IsolatedVertices);
        loose.AddRange(points.Select(vertex => new Segment2(vertex.Point, vertex.Point)));
        _borders = Arrangement.Of(borders.Concat(loose), cancellation);
        _isInside = FacesLeftOf(_borders, borders);
        List<ArrangementFace> faces = [.. _borders.Faces.Where(face => _isInside[face.Index])];
        Area = faces.Aggregate(Rational.Zero, (sum, face) => sum + face.Area!.Value);
        Polygons =
        [
            .. faces.Select(face => new Outline(Ring(face.Boundary), [.. face.Holes.Select(Ring).OrderBy(hole => hole[0])]))
                .Concat(loose.Select(part => new Outline(part.From == part.To ? [part.From] : [part.From, part.To], [])))
                .OrderBy(polygon => polygon.Boundary[0])
                .ThenBy(polygon => polygon.Boundary[^1]),
        ];
    }

    public ImmutableArray<Outline> Polygons { get; }

    public Rational Area { get; }

    public bool Contains(Point2 point) => _borders.Locate(point).Face is not { } face || _isInside[face.Index];

    // The sides are the arrangement's first inputs.
    private static bool[] FacesLeftOf(Arrangement arrangement, List<Segment2> sides)
    {
        var isLeft = new bool[arrangement.Faces.Count];
        foreach (var edge in arrangement.Edges)
        {
            foreach (var source in edge.Sources.Where(source => source < sides.Count))
                isLeft[(sides[source].From < sides[source].To ? edge : edge.Twin).Face.Index] = true;
        }

        return isLeft;
    }

    // Joins segments that continue each other. Each runs from its lesser end.
    private static List<Segment2> Joined(List<Segment2> segments)
    {
        Dictionary<(Point2 End, Vec2 Direction), Point2> starts = [];
        foreach (var (from, to) in segments.OrderBy(segment => segment.From))
        {
            var direction = (to - from).Primitive;
            starts[(to, direction)] = starts.Remove((from, direction), out var start) ? start : from;
        }

        return [.. starts.Select(entry => new Segment2(entry.Value, entry.Key.End))];
    }

    private static ImmutableArray<Point2> Ring(IEnumerable<HalfEdge> cycle) =>
        Rings.FromLeast(Rings.Corners([.. cycle.Select(edge => edge.From.Point)]));
}
