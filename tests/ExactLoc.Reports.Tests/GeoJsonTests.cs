using System.Text.Json.Nodes;
using ExactLoc.Formats;

namespace ExactLoc.Reports.Tests;

public sealed class GeoJsonTests
{
    [Fact]
    public void A_stretch_is_cut_along_the_shape_of_its_street()
    {
        var feature = Assert.Single(Features(Samples.Named("bent")));
        Assert.Equal("""{"type":"LineString","coordinates":[[2,0],[4,0],[4,2]]}""", feature["geometry"]!.ToJsonString());
        Assert.Equal("\"ab\" 0.25 0.75 false", Properties(feature, "edge start end end_open"));
        Assert.Equal("18 6 6 18", Properties(feature, "west_end east_end east_best east_worst"));
    }

    [Fact]
    public void Open_ends_are_properties()
    {
        var ends = Features(Samples.Town).Select(feature => Properties(feature, "edge start_open end_open")).ToList();
        Assert.Equal(["\"high-street\" true false", "\"hill-street\" true false", "\"bridge-street\" false true"], ends[2..5]);
    }

    [Theory]
    [MemberData(nameof(Samples.All), MemberType = typeof(Samples))]
    public void Every_piece_has_a_feature_for_each_facility_and_is_kept_without_loss(string name)
    {
        var problem = Samples.Named(name);
        var expected = Solver.Solve(problem).Pieces.SelectMany(piece => Enumerable.Repeat(piece, Math.Max(piece.On.Length, 1)));
        Assert.Equal(
            expected.Select(piece => piece.Vertices.SelectMany(vertex => vertex.Values).Select(value => value.ToString())),
            Features(problem).Select(feature => feature["properties"]!["vertices"]!.AsArray()
                .SelectMany(vertex => vertex!["values"]!.AsArray().GetValues<string>())));
    }

    [Fact]
    public void A_polygon_is_closed_and_turns_to_the_left()
    {
        var geometry = Assert.Single(Features(Samples.Space(Distance.L1, [0, 0], [3, 2])))["geometry"]!;
        var ring = geometry["coordinates"]![0]!.AsArray().Select(at => ((int)at![0]!, (int)at[1]!)).ToList();
        Assert.Equal(("Polygon", 5, ring[0]), ((string?)geometry["type"], ring.Count, ring[^1]));
        Assert.Equal(12, ring.Zip(ring.Skip(1), (from, to) => (from.Item1 * to.Item2) - (from.Item2 * to.Item1)).Sum());
    }

    [Fact]
    public void A_solid_is_its_faces()
    {
        var geometry = Assert.Single(Features(Samples.Space(Distance.L1, [0, 0, 0], [3, 2, 1])))["geometry"]!;
        Assert.Equal(("MultiPolygon", 6), ((string?)geometry["type"], geometry["coordinates"]!.AsArray().Count));
    }

    [Fact]
    public void A_known_system_gives_longitude_and_latitude()
    {
        // In UTM zone 32, the easting 500,000 is the meridian 9° E and the northing 0 is the equator.
        var layer = Layer(Samples.Bent("EPSG:32632", x: 499_000, y: 0, size: 1000));
        Assert.Equal("[9,0]", layer["features"]![0]!["geometry"]!["coordinates"]![1]!.ToJsonString());
        Assert.Null(layer["crs"] ?? layer["notes"]);
    }

    [Fact]
    public void Shares_of_a_street_in_degrees_go_by_length_on_the_ground()
    {
        // At 60° N the leg to the east is half as long as the leg to the north.
        var line = Features(Samples.Bent("EPSG:4326", x: 10, y: 60, size: 1))[0]["geometry"]!["coordinates"]!;
        Assert.Equal(10.75, (double)line[0]![0]!, 1e-6);
        Assert.Equal(60.625, (double)line[2]![1]!, 1e-6);
    }

    [Theory]
    [InlineData("bent", "No coordinate system is known")]
    [InlineData("obnoxious-directed", "no geometry for 7 features")]
    [InlineData("huge", "no geometry for 1 feature")]
    [InlineData("four dimensions", "the first 3 of the 4 coordinates")]
    public void What_the_geometry_lacks_is_said(string name, string note) =>
        Assert.Contains(note, Layer(Samples.Named(name))["notes"]!.ToJsonString(), StringComparison.Ordinal);

    [Fact]
    public void A_system_that_cannot_be_converted_is_named() =>
        Assert.Equal("EPSG:27700", (string?)Layer(Samples.Bent("EPSG:27700"))["crs"]!["properties"]!["name"]);

    private static JsonNode Layer(Problem problem) => JsonNode.Parse(Samples.Text(Report.WriteGeoJson, problem))!;

    private static List<JsonNode> Features(Problem problem) =>
        [.. Layer(problem)["features"]!.AsArray().Select(feature => feature!)];

    private static string Properties(JsonNode feature, string keys) =>
        string.Join(' ', keys.Split(' ').Select(key => feature["properties"]![key]!.ToJsonString()));
}
