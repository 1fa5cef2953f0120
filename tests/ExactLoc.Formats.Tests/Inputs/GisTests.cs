using ExactLoc.Formats.Records.Coordinates;
using ExactLoc.NetTopologySuite;
using ExactLoc.Networks.Graph.Streets;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace ExactLoc.Formats.Tests.Inputs;

public sealed class GisTests : Folder
{
    private static readonly string[] Crossing =
        ["LINESTRING (0 0, 2 0, 4 0)", "LINESTRING (2 -1, 2 0, 2 1, 2 3)", "LINESTRING (3 -1, 3 1)"];

    [Fact]
    public void Lines_join_at_shared_vertices_and_not_where_they_merely_cross()
    {
        const string Expected = "1-3 2, 3-7 2, 2-3 1, 3-4 3, 5-6 2";
        Assert.Equal(Expected, Edges(LineNetwork.Build(Crossing.Select(line => (LineString)new WKTReader().Read(line)), false)));
        Assert.Equal(Expected, Edges(OnNetwork(new() { Network = SaveShapefile("s.shp", Utm32, Crossing) }).Network));
        Assert.Equal(Expected, Edges(OnNetwork(new() { Network = Save("s.wkt", string.Join('\n', Crossing)) }).Network));
    }

    [Fact]
    public void Degrees_give_metres_and_one_way_attributes_count()
    {
        var streets = GeoJson(
            "LineString [[0, 0], [1, 0]] | \"oneway\": \"yes\"",
            "LineString [[0, 0, 12], [0, 1, 13]] | \"oneway\": -1",
            "Point [5, 5]");
        var problem = OnNetwork(new() { Network = Save("s.geojson", streets), Precision = 0 });

        // A degree of the equator is 111,319.49 m, and the first degree of a meridian 110,574.39 m.
        Assert.Equal("1>3 111319, 2>1 110574", Edges(problem.Network));
        Noted(problem, "1 feature without a line");
    }

    [Fact]
    public void A_length_attribute_counts_unless_it_is_in_degrees()
    {
        Assert.Equal("1-2 250", EdgesWithLength("250.0001"));
        Assert.Equal("1-2 111319/1000", EdgesWithLength("0.001"));

        string EdgesWithLength(string length) => Edges(OnNetwork(
            new() { Network = Save("s.geojson", GeoJson($"LineString [[0, 0], [0.001, 0]] | \"length\": {length}")) }).Network);
    }

    [Fact]
    public void Web_Mercator_is_not_measured_in_its_plane()
    {
        // At 60 degrees north the projection about doubles lengths.
        var text = GeoJson("LineString [[0, 8399738], [1000, 8399738]]")
            .Insert(1, """ "crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::3857"}}, """);
        Assert.Equal("1-2 501", Edges(OnNetwork(new() { Network = Save("s.geojson", text), Precision = 0 }).Network));
    }

    [Fact]
    public void Files_in_different_systems_are_brought_together()
    {
        // The zone's central meridian, 9 degrees east, has the easting 500,000.
        var streets = SaveShapefile("s.shp", Utm32, "LINESTRING (499900 5538630, 500200 5538630)");
        var import = new ProblemImport { Network = streets, Demand = [Save("d.csv", "lat,lon\n50,9")] };
        var problem = OnNetwork(import);
        Assert.Equal("1-1-2+100 100, 1-2+100-2 200", Edges(problem.Network));
        Noted(problem, "converted from longitude and latitude");
        Refused(import with { Demand = [Save("d.csv", "lat,lon\n9,50")] }, "line 2", "swapped");
        File.Delete(PathOf("s.prj"));
        Refused(import with { Demand = [Save("d.csv", "lat,lon\n50,9")] }, "no known system");
    }

    [Theory]
    [InlineData("lat,lon\n-122.4,37.7", "look swapped")]
    [InlineData("lat,lon\n8.0005,50", "look swapped")]
    [InlineData("lat,lon\n0,0", "far from all streets")]
    [InlineData("lat,lon\n50,", "only one of its two")]
    public void Demand_that_cannot_be_meant_is_refused(string text, string cause) =>
        Refused(Street() with { Demand = [Save("d.csv", text)] }, "d.csv, line 2", cause);

    [Fact]
    public void Demand_some_way_off_gets_a_warning()
    {
        var problem = OnNetwork(Street() with { Demand = [Save("d.csv", "lat;lon\n50,000;8,001\n50,100;8,001")] });
        Noted(problem, "Warning: d.csv: 1 point far from all streets, up to 11123 m at line 3");
    }

    [Fact]
    public void Sites_by_coordinates_keep_their_names_and_are_no_default_demand()
    {
        var problem = OnNetwork(Street() with { Sites = Save("s.csv", "name,lon,lat\nMill,8.001,50.0001") });
        Assert.Equal(("Mill", "1=1, 2=1"), (Assert.Single(problem.Sites.NodeIds), Weights(problem)));
    }

    [Fact]
    public void Points_in_degrees_are_projected_around_their_middle()
    {
        var problem = InPlane(new() { Points = Save("p.csv", "lat,lon\n0,179.5\n0,-179.5"), Precision = 0 });
        Assert.Equal(["-55660 0", "55660 0"], problem.Points.Select(point => string.Join(' ', point.At)));
        var back = CoordinateSystem.Named(problem.Crs!).ToLonLat(new MapPoint(55660, 0));
        Assert.Equal(-179.5, back.X, 1e-5);
        Noted(problem, "projected");
    }

    [Fact]
    public void Points_in_a_plane_stay_as_typed()
    {
        var problem = InPlane(new() { Points = Save("p.csv", "name,lat,lon,X,Y,w\nq,1,1,0.12345,1/3,7") }, "median:w");
        Assert.Equal(("2469/20000 1/3", "q=7"), (string.Join(' ', problem.Points[0].At), Weights(problem)));
        var tsplib = InPlane(new() { Points = Save("p.tsp", "NAME : t\nDIMENSION: 2\nNODE_COORD_SECTION\n1 1.5 2e1\n2 3 4") });
        Assert.Equal(["1: 3/2 20", "2: 3 4"], tsplib.Points.Select(point => $"{point.Id}: {string.Join(' ', point.At)}"));
        Assert.Equal(
            "1=1, 2=2",
            Weights(InPlane(new() { Points = SaveShapefile("p.shp", Utm32, "POINT (0 0)", "POINT (1 2)") }, "median:size")));
    }

    [Fact]
    public void A_region_comes_from_any_format_and_its_holes_are_forbidden()
    {
        const string Wkt = "POLYGON ((0 0, 0 99, 99 0, 0 0), (1 1, 2 1, 1 2, 1 1))";
        var points = new ProblemImport { Points = Save("p.csv", "x,y\n0,0") };
        string[] regions =
        [
            Save("r.wkt", Wkt),
            SaveShapefile("r.shp", null, Wkt),
            Save("r.geojson", GeoJson("Polygon [[[0, 0], [0, 99], [99, 0], [0, 0]], [[1, 1], [2, 1], [1, 2], [1, 1]]]")),
        ];
        foreach (var problem in regions.Select(region => InPlane(points with { Region = region })))
        {
            Assert.Equal(
                ("0 0, 0 99, 99 0", "1 1, 2 1, 1 2"), (Corners(problem.Region!), Corners(Assert.Single(problem.Forbidden))));
        }

        Assert.Equal("0 0, 4 0, 0 4", Corners(InPlane(points with { Region = Save("r.csv", "0,0\n4,0\n0,4") }).Region!));
        Refused(points with { Distance = Distance.L1, Forbidden = [regions[0]] }, "hole");

        static string Corners(Area area) => string.Join(", ", area.Corners.Select(corner => string.Join(' ', corner)));
    }

    [Fact]
    public void A_Shapefile_that_is_cut_short_or_mismatched_is_refused()
    {
        var path = SaveShapefile("s.shp", Utm32, Crossing);
        File.Copy(Path.ChangeExtension(SaveShapefile("t.shp", Utm32, Crossing[0]), ".dbf"), PathOf("s.dbf"), overwrite: true);
        Refused(new ProblemImport { Network = path }, "3 shapes", "1 record");
        Refused(new ProblemImport { Network = Save("s.shp", File.ReadAllBytes(path)[..^8]) }, "cut short");
    }

    [Theory]
    [InlineData("Transverse_Mercator", true)]
    [InlineData("Gauss_Kruger", true)]
    [InlineData("Hotine_Oblique_Mercator", false)]
    public void Only_projections_that_are_known_to_be_right_are_converted(string method, bool isConverted) => Assert.Equal(
        isConverted, CoordinateSystem.Named(Utm32.Replace("Transverse_Mercator", method, StringComparison.Ordinal)).CanConvert);

    [Fact]
    public void One_system_is_known_under_other_spellings()
    {
        Assert.True(IsUtm32("500000.0", "5e5"));
        Assert.False(IsUtm32("9.0]", "15.0]"));
        var coded = CoordinateSystem.Named(Utm32[..^1] + ",AUTHORITY[\"EPSG\",\"32632\"]]");
        Assert.True(coded.IsSameAs(CoordinateSystem.Named("urn:ogc:def:crs:EPSG::32632")));

        static bool IsUtm32(string part, string other) =>
            CoordinateSystem.Named(Utm32.Replace(part, other, StringComparison.Ordinal)).IsSameAs(CoordinateSystem.Named(Utm32));
    }

    [Fact]
    public void Geodesics_agree_with_a_published_line()
    {
        // Flinders Peak to Buninyong, the worked example of the Geocentric Datum of Australia's manual.
        var from = new MapPoint(144 + (25 / 60.0) + (29.5244 / 3600), -(37 + (57 / 60.0) + (3.7203 / 3600)));
        var to = new MapPoint(143 + (55 / 60.0) + (35.3839 / 3600), -(37 + (39 / 60.0) + (10.1561 / 3600)));
        var (metres, azimuth) = Geodesic.Between(from, to);
        Assert.Equal(54_972.271, metres, 0.001);
        Assert.Equal(0, Geodesic.Travel(from, azimuth, metres).DistanceTo(to, isLonLat: true), 1e-6);
    }

    private ProblemImport Street() => new() { Network = Save("s.geojson", GeoJson("LineString [[8, 50], [8.002, 50]]")) };
}
