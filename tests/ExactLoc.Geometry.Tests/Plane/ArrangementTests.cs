using ExactLoc.Geometry.Plane;
using FsCheck.Fluent;
using static ExactLoc.Geometry.Tests.Plane.Shapes;

namespace ExactLoc.Geometry.Tests.Plane;

public class ArrangementTests
{
    [Fact]
    public void Vertices_edges_and_sources_are_those_of_brute_force() => Laws.HoldForLists(150, Segments(9), segments =>
    {
        var crossings =
            Pairs(segments).SelectMany(pair => Crossing(pair.First.From, pair.First.To, pair.Second.From, pair.Second.To)
                .Where(point => Holds(pair.First, point) && Holds(pair.Second, point)));
        Point2[] vertices =
            [.. segments.SelectMany(segment => new[] { segment.From, segment.To }).Concat(crossings).Distinct().Order()];
        var edges = from source in segments.Index()
                    let along = vertices.Where(source.Item.Contains).ToList()
                    from edge in along.Zip(along.Skip(1), (a, b) => new Segment2(a, b))
                    group source.Index by edge into sources
                    select $"{sources.Key}: {string.Join(' ', sources)}";

        var arrangement = Arrangement.Of(segments);
        Assert.Equal(vertices, arrangement.Vertices.Select(vertex => vertex.Point));
        Assert.Equal(edges.Order(), arrangement.Edges.Select(edge => $"{edge}: {string.Join(' ', edge.Sources)}").Order());
    });

    [Fact]
    public void Faces_obey_Eulers_formula_and_their_cycles_close() => Laws.HoldForLists(120, Segments(14), segments =>
    {
        var arrangement = Arrangement.Of(segments);
        var components = Components(arrangement);
        Assert.Equal(1 + components, arrangement.Vertices.Count - arrangement.Edges.Count + arrangement.Faces.Count);
        Assert.Equal(components, arrangement.Faces.Sum(face => face.Holes.Count() + face.IsolatedVertices.Count()));
        Assert.All(arrangement.Faces.Skip(1), face => Assert.True(face.Area > 0));
        var border = (from face in arrangement.Faces
                      from cycle in face.Holes.Append(face.Boundary)
                      from edge in cycle
                      select (face, edge)).ToList();
        Assert.Equal(Enumerable.Range(0, 2 * arrangement.Edges.Count), border.Select(item => item.edge.Index).Order());
        Assert.All(border, item => Assert.Equal((item.face, item.edge.To), (item.edge.Face, item.edge.Next.From)));
        foreach (var vertex in arrangement.Vertices)
        {
            List<Vec2> around = [.. vertex.Leaving.Select(edge => edge.To.Point - vertex.Point)];
            var wraps = around.Where((direction, i) => Vec2.CompareByAngle(direction, around[(i + 1) % around.Count]) >= 0);
            Assert.Equal(Math.Min(around.Count, 1), wraps.Count());
        }
    });

    [Fact]
    public void A_point_is_located_in_the_face_that_winds_around_it() => Laws.HoldForLists(80, Segments(9), segments =>
    {
        var arrangement = Arrangement.Of(segments);
        Assert.All(arrangement.Vertices, vertex => Assert.Equal(vertex, arrangement.Locate(vertex.Point).Vertex));
        foreach (var edge in arrangement.Edges)
            Assert.Equal(edge, arrangement.Locate(Middle(edge.From.Point, edge.To.Point)).Edge);
        var borders = arrangement.Faces.Select(
            face => face.Holes.Append(face.Boundary).SelectMany(cycle => cycle).Select(edge => edge.Segment).ToList()).ToList();
        foreach (var probe in Pairs(segments).Select(pair => Middle(pair.First.From, pair.Second.To))
            .Where(probe => !segments.Any(s => s.Contains(probe))))
        {
            var face = Assert.NotNull(arrangement.Locate(probe).Face);
            var below = borders[face.Index].Count(side => (side.From < probe) != (side.To < probe)
                && Turn(side.From, side.To, probe) == Math.Sign(side.To.CompareTo(side.From)));
            Assert.Equal(face.IsBounded ? 1 : 0, below % 2);
        }
    });

    [Fact]
    public void Input_order_and_affine_maps_change_nothing() =>
        Laws.HoldForLists(10, GridPoint(3).Zip(GridPoint(3), (a, b) => new Segment2(a, b)).ArrayOf(25), segments =>
        {
            var (plain, reversed) =
                (Arrangement.Of(segments), Arrangement.Of(Enumerable.Reverse(segments).Select(s => new Segment2(s.To, s.From))));
            Assert.Equal(
                plain.Edges.Select(edge => (edge.Segment, edge.Face.Index)),
                reversed.Edges.Select(edge => (edge.Segment, edge.Face.Index)));
            foreach (var map in Maps)
            {
                var mapped = Arrangement.Of(segments.Select(segment => new Segment2(map(segment.From), map(segment.To))));
                Assert.Equal(plain.ToString(), mapped.ToString());
                Assert.Equal(
                    plain.Vertices.Select(vertex => map(vertex.Point)).Order(), mapped.Vertices.Select(vertex => vertex.Point));
            }
        });

    [Fact]
    public void Nested_squares_make_holes()
    {
        var squares = new[] { 3, 2, 1 }.SelectMany(size => ConvexPolygon.Box(new(-size, -size), new(size, size)).Edges);
        var arrangement = Arrangement.Of(squares.Append(new Segment2(default, default)));
        Assert.Equal([null, 20, 12, 4], arrangement.Faces.Select(face => face.Area));
        Assert.Equal([1, 1, 1, 0], arrangement.Faces.Select(face => face.Holes.Count()));
        Assert.Equal(default, Assert.Single(arrangement.Faces[3].IsolatedVertices).Point);
    }

    [Fact]
    public void Lines_tile_their_box() => Laws.HoldForLists(40, Segments(7), segments =>
    {
        Line2[] lines = [.. segments.Where(s => s.From != s.To).Select(s => Line2.Through(s.From, s.To))];
        var box = segments.Length < 2 ? ConvexPolygon.Empty : ConvexPolygon.Box(segments[0].From, segments[^1].To);
        var arrangement = Arrangement.OfLines(lines, box);
        Assert.Equal(box.Area, arrangement.Faces.Aggregate(Rational.Zero, (sum, face) => sum + (face.Area ?? 0)));
        LinePart[] inputs = [.. lines.Select(line => (LinePart)line), .. box.Edges.Select(side => (LinePart)side)];
        foreach (var edge in arrangement.Edges)
            Assert.Equal(
                Enumerable.Range(0, inputs.Length).Where(i => inputs[i].Intersect(edge.Segment).Kind == LinePartKind.Segment),
                edge.Sources);
    });

    [Fact]
    public void A_large_lattice_has_its_known_counts_and_can_be_refused_or_cancelled()
    {
        const int Size = 140;
        Segment2[] lattice = [.. Enumerable.Range(0, Size)
            .SelectMany(i => new Segment2[] { new(new(i, 0), new(i, Size - 1)), new(new(0, i), new(Size - 1, i)) })];
        Assert.Equal("19600 vertices, 38920 edges, 19322 faces", Arrangement.Of(lattice).ToString());
        Assert.Throws<InsufficientMemoryException>(() => Arrangement.Of(PointTable.OfEnds(lattice), 1000, default));
        Assert.Throws<OperationCanceledException>(() => Arrangement.Of(lattice, new CancellationToken(true)));
    }

    private static int Components(Arrangement arrangement)
    {
        int[] labels = [.. Enumerable.Range(0, arrangement.Vertices.Count)];
        foreach (var edge in arrangement.Edges)
            labels.AsSpan().Replace(labels[edge.From.Index], labels[edge.To.Index]);
        return labels.Distinct().Count();
    }
}
