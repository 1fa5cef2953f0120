using ExactLoc.Geometry.Plane;
using ExactLoc.Geometry.Plane.Polygons;
using FsCheck.Fluent;
using static ExactLoc.Geometry.Tests.Plane.Shapes;

namespace ExactLoc.Geometry.Tests.Plane;

public class PolygonTests
{
    [Fact]
    public void The_hull_is_that_of_brute_force_in_any_order() => Laws.HoldForLists(200, Clouds(10), points =>
    {
        var hull = ConvexPolygon.Hull(points);
        AssertIsHull(points, hull);
        Assert.True(hull == ConvexPolygon.Hull(Enumerable.Reverse(points)));
        Assert.Equal(points.Length > 0, hull != ConvexPolygon.Empty);
    });

    [Fact]
    public void The_hull_follows_affine_maps() => Laws.HoldForLists(30, GridPoint(3).ArrayOf(9), points =>
    {
        foreach (var map in Maps)
            Assert.Equal(
                ConvexPolygon.Hull(points).Vertices.Select(map).Order(), ConvexPolygon.Hull(points.Select(map)).Vertices.Order());
    });

    [Theory]
    [InlineData(0, 40, 40)]
    [InlineData(0, 40, 0)]
    [InlineData(0, 0, 0)]
    [InlineData(0, 1_073_741_823, 1_073_741_823)]
    [InlineData(5, 3, 900)]
    [InlineData(6, 30, 30)]
    [InlineData(7, 30, 30)]
    [InlineData(8, 30, 30)]
    public void Discarding_inner_points_of_a_large_cloud_loses_no_corner(int map, int width, int height)
    {
        var random = new Random(width);
        Point2[] points =
            [.. Enumerable.Range(0, 5000).Select(_ => Maps[map](new(random.Next(-width, width), random.Next(-height, height))))];
        Assert.Equal(
            ConvexPolygon.Hull(points.Chunk(1000).SelectMany(part => ConvexPolygon.Hull(part).Vertices)),
            ConvexPolygon.Hull(points));
    }

    [Fact]
    public void Convex_polygons_of_any_dimension_intersect_and_locate() =>
        Laws.Hold(200, Points(10).Zip(Gen.Choose(0, 35)), sample =>
        {
            var points = sample.Item1;
            var (a, b) =
                (ConvexPolygon.Hull(points[..(sample.Item2 / 6)]), ConvexPolygon.Hull(points[5..(5 + (sample.Item2 % 6))]));
            var crossings = from s in a.Edges from t in b.Edges from point in Crossing(s.From, s.To, t.From, t.To) select point;
            Point2[] probes = [.. points, .. crossings];
            Assert.All(probes, probe => Assert.Equal(PlainLocate(a, probe), a.Locate(probe)));
            Assert.Equal(ConvexPolygon.Hull(probes.Where(probe => a.Contains(probe) && b.Contains(probe))), a.Intersect(b));

            var cut = HalfPlane.LeftOf(points[8], points[9]);
            if (points[8] != points[9])
                Assert.Equal(a.Area, a.Clip(cut).Area + a.Clip(cut.Opposite).Area);
            var chord = a.Intersect(new Segment2(points[8], points[9]));
            Assert.Equal(
                a.Intersect(ConvexPolygon.Hull(points[8..])),
                ConvexPolygon.Hull(chord.IsEmpty ? [] : [chord.Segment.From, chord.Segment.To]));
        });

    [Fact]
    public void A_ring_is_simple_if_no_two_sides_meet_but_at_their_joint() => Laws.HoldForLists(500, Clouds(7), ring =>
    {
        Segment2[] sides = [.. Rings.Sides(ring).Where(side => side.From != side.To)];
        var simple = sides.Length > 2 && Pairs(sides.Index().ToList()).All(pair =>
            pair.First.Item.Intersect(pair.Second.Item).Kind
                == (AreNeighbours(pair.Second.Index - pair.First.Index) ? LinePartKind.Point : LinePartKind.Empty));
        Assert.Equal(simple, SimplePolygon.TryCreate(ring, out _, out _));

        bool AreNeighbours(int gap) => gap == 1 || gap == sides.Length - 1;
    });

    [Theory]
    [InlineData("its sides (0, 0) to (1, 1) and (1, 0) to (0, 2) meet at (2/3, 2/3)", 0, 0, 1, 1, 1, 0, 0, 2)]
    [InlineData("its sides (0, 0) to (2, 0) and (2, 0) to (1, 0) overlap", 0, 0, 2, 0, 1, 0, 1, 1)]
    [InlineData("it has no area", 0, 0, 1, 1, 2, 2)]
    public void A_ring_that_is_not_simple_says_why(string expected, params int[] coordinates)
    {
        Assert.False(SimplePolygon.TryCreate(Corners(coordinates), out _, out var fault));
        Assert.Equal(expected, fault);
    }

    [Fact]
    public void A_simple_polygon_locates_as_its_arrangement_does() => Laws.HoldForLists(80, GridPoint(3).ArrayOf(22), points =>
    {
        // Each point is put into the first side where the ring stays simple.
        List<Point2> ring = [.. Corners(0, 0, 1, 0, 0, 1)];
        foreach (var point in points)
            ring = Enumerable.Range(0, ring.Count)
                .Select(i => (List<Point2>)[.. ring[i..], .. ring[..i], point]).FirstOrDefault(IsSimple) ?? ring;
        Assert.True(SimplePolygon.TryCreate(ring, out var polygon, out _));
        var arrangement = Arrangement.Of(Rings.Sides(ring));
        Assert.Equal(arrangement.Faces[1].Area, Rings.SignedArea(polygon.Vertices));
        Assert.Equal(ConvexPolygon.Hull(ring).Area == arrangement.Faces[1].Area, polygon.IsConvex);
        foreach (var probe in points.Concat(points.Zip(points.Skip(1), Middle)))
        {
            var expected = arrangement.Locate(probe).Face switch
            {
                null => Containment.Boundary,
                { IsBounded: true } => Containment.Inside,
                _ => Containment.Outside,
            };
            Assert.Equal(expected, polygon.Locate(probe));
        }

        static bool IsSimple(List<Point2> ring) => SimplePolygon.TryCreate(ring, out _, out _);
    });

    private static Containment PlainLocate(ConvexPolygon polygon, Point2 point) =>
        polygon.Vertices.Contains(point) || polygon.Edges.Any(edge => Holds(edge, point)) ? Containment.Boundary
        : polygon.Dimension == 2 && polygon.Edges.All(edge => Turn(edge.From, edge.To, point) > 0) ? Containment.Inside
        : Containment.Outside;

    // A side is a pair with every point strictly on its left or on it.
    private static void AssertIsHull(Point2[] points, ConvexPolygon hull)
    {
        var sides = from a in points.Distinct()
                    from b in points.Distinct()
                    where points.All(point => Turn(a, b, point) > 0 || Holds(new(a, b), point))
                    select new Segment2(a, b);
        Assert.Equal(sides.ToHashSet(), Rings.Sides(hull.Vertices).ToHashSet());
        Assert.Equal(points.Order().Take(1), hull.Vertices.Take(1));
    }
}
