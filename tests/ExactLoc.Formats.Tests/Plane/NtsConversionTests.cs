using ExactLoc.NetTopologySuite;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace ExactLoc.Formats.Tests.Plane;

public class NtsConversionTests
{
    private static readonly Rational Sliver = Rational.Pow(10, -30);

    [Fact]
    public void Geometries_come_in_without_loss()
    {
        var geometry = new WKTReader().Read(
            "GEOMETRYCOLLECTION (POINT (0.1 1e300), POINT EMPTY, POLYGON EMPTY, " +
            "POLYGON ((0 0, 9 0, 0 9, 0 0), (1 1, 1 2, 2 1, 1 1)))");
        Assert.Equal(geometry.Coordinates, geometry.ToExactPoints().Select(point => point.ToCoordinate()));
        var segments = geometry.ToExactSegments();
        Assert.Equal((7, new Rational(3602879701896397, 1L << 55)), (segments.Length, segments[0].To.X));
        Assert.Throws<OverflowException>(() => new Coordinate(double.NaN, 0).ToExact());
        Assert.Throws<OverflowException>(() => new Point2(Rational.Pow(10, 400), 0).ToNts());
    }

    [Fact]
    public void Slivers_come_out_in_their_lower_dimension()
    {
        Assert.Equal("POLYGON EMPTY", ConvexPolygon.Empty.ToNts().AsText());
        Assert.Equal("POLYGON ((1 1, 2 1, 2 3, 1 3, 1 1))", ConvexPolygon.Box(new(1, 1), new(2, 3)).ToNts().AsText());
        var flat = ConvexPolygon.Box(new(1, 1), new(2, 1 + Sliver));
        Assert.Equal("LINESTRING (1 1, 2 1)", flat.ToNts().AsText());
        Assert.Equal("LINESTRING (1 1, 2 1)", Arrangement.Of(flat.Edges).Faces[1].ToNts().AsText());
        Assert.Equal("POINT (1 1)", ConvexPolygon.Box(new(1, 1), new(1 + Sliver, 1 + Sliver)).ToNts().AsText());
    }

    [Fact]
    public void A_face_keeps_its_holes_and_loses_dangling_edges()
    {
        var lines = new WKTReader().Read(
            "MULTILINESTRING ((0 0, 9 0, 9 9, 0 9, 0 0), (0 0, 2 1, 1 2, 0 0), (9 9, 6 6, 5 6, 6 5, 6 6), (7 1, 8 1))");
        var arrangement = Arrangement.Of(lines.ToExactSegments());
        var polygon = Assert.IsType<Polygon>(arrangement.Locate(new(4, 4)).Face!.Value.ToNts());
        Assert.Equal((true, 2, 79.0), (polygon.IsValid, polygon.NumInteriorRings, polygon.Area));
        Assert.Equal(12, Assert.IsType<MultiLineString>(arrangement.ToNts()).Count);
        Assert.Throws<ArgumentException>(() => arrangement.Faces[0].ToNts());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(50)]
    [InlineData(52)]
    public void Whatever_rounding_does_the_result_is_valid(int bits)
    {
        var random = new Random(bits);
        for (var round = 0; round < 15; round++)
        {
            var arrangement = Arrangement.Of([.. Enumerable.Range(0, 14).Select(_ => new Segment2(Next(), Next()))]);
            Assert.True(arrangement.ToNts().IsValid);
            var faces = arrangement.Faces.Skip(1).Select(face => face.ToNts());
            Assert.All(faces, face => Assert.True(face.IsValid && !face.IsEmpty));
            Assert.True(ConvexPolygon.Hull(arrangement.Vertices.Select(vertex => vertex.Point)).ToNts().IsValid);
        }

        Point2 Next() => new((1L << bits) + new Rational(random.Next(30), 3), (1L << bits) + new Rational(random.Next(30), 3));
    }
}
