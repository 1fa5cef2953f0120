using System.Text;

namespace ExactLoc.Formats.Tests.Inputs;

/// <summary>
/// Damages each kind of file in seeded ways. The only outcomes are a problem that can be written, or a clear error.
/// </summary>
public sealed class MutationTests : Folder
{
    private const int Rounds = 200;

    private static readonly byte[][] Scraps =
    [
        .. "\" , ; \n \t - . / 0 1 [ ] { } ( ) < > : null [] NaN 1e999999999 1e-900 1e300 2147483647 99999999999999999999 EMPTY ü"
            .Split(' ').Append(" ").Select(Encoding.UTF8.GetBytes),
        [0], [0xFF], [0xFF, 0xFF, 0xFF, 0x7F],
    ];

    private static readonly string Streets = GeoJson(
        "LineString [[8, 50], [8.001, 50], [8.002, 50]] | \"id\": 1, \"oneway\": false, \"length\": 150, \"u\": 1, \"v\": 2",
        "MultiLineString [[[8.001, 50], [8.001, 50.001]], [[8, 50], [8, 50.002]]] | \"id\": \"m\", \"length\": 333");

    private static readonly Dictionary<string, (string Option, string Text)> Samples = new()
    {
        ["edges.csv"] = ("network", "Roads\nid;from;to;length;oneway\ne;\"a\";b;1.234,5;no\nf;b;c;2;yes\ng;c;a;1/3;-1\n"),
        ["shapes.csv"] =
            ("network", "u,v,wkt\na,b,\"LINESTRING (0 0, 1 1, 2 0)\"\nb,a,\"SRID=32632;LINESTRING Z (2 0 1, 0 0 1)\"\n"),
        ["net.tntp"] = ("network", GraphFormatTests.Tntp),
        ["graph.gr"] = ("network", GraphFormatTests.Dimacs),
        ["pmed.txt"] = ("network", GraphFormatTests.OrLibrary),
        ["graph.graphml"] = ("network", GraphFormatTests.GraphMl),
        ["streets.geojson"] = ("network", Streets),
        ["trips.tntp"] = ("demand", GraphFormatTests.Trips),
        ["demand.csv"] = ("demand", "name,lat,lon\nMill,50.0001,8.0005\nInn,50.001,8.0011\n"),
        ["sites.csv"] = ("sites", "node,edge\n1,\n,m\n"),
        ["graph.co"] = ("nodes", "p aux sp co 2\nv 1 8000000 50000000\nv 2 8002001 50000000\n"),
        ["costs.csv"] = ("costs", "from,to,length\na,a,0\na,x,5\nb,a,4\nb,x,1\n"),
        ["points.tsp"] =
            ("points", "NAME: t\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 38.24 20.42\n2 39.57 26.15\nEOF"),
        ["points.geojson"] = ("points", GeoJson("Point [8, 50] | \"id\": 1", "MultiPoint [[8.5, 51]] | \"id\": 2")),
        ["region.wkt"] = ("region", "GEOMETRYCOLLECTION (MULTIPOLYGON (((7 49, 9 49, 8 52, 7 49), (8 50, 8.1 50, 8 51, 8 50))))"),
        ["region.geojson"] = ("region", GeoJson("MultiPolygon [[[[7, 49], [9, 49], [8, 52], [7, 49]]]]")),
        ["roads.json"] = ("problem", ProblemFileTests.OnRoads),
        ["space.json"] = ("problem", ProblemFileTests.InSpace),
    };

    public static TheoryData<string> Names => [.. Samples.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_damaged_text_file_gives_a_problem_or_an_error(string name)
    {
        var path = Save(name, Samples[name].Text);
        var (streets, points) = (Save("base.geojson", Streets), Save("base.csv", "lon,lat\n8,50\n8.2,50"));
        Damage(path, Samples[name].Option switch
        {
            "network" => new() { Network = path, KeepsLargestComponent = true },
            "demand" => new() { Network = streets, Demand = [path] },
            "sites" => new() { Network = streets, Sites = path },
            "nodes" => new() { Network = Save("base.txt", "from,to\n1,2"), Nodes = path },
            "costs" => new() { Costs = path },
            "points" => new() { Points = path, Distance = Distance.L1 },
            "region" => new() { Points = points, Distance = Distance.L1, Region = path },
            _ => new() { ProblemFile = path },
        });
    }

    [Theory]
    [InlineData("s.shp")]
    [InlineData("s.dbf")]
    [InlineData("s.prj")]
    public void A_damaged_Shapefile_gives_a_problem_or_an_error(string part)
    {
        var streets = SaveShapefile(
            "s.shp", Utm32, "LINESTRING (499900 5538630, 500200 5538630)", "LINESTRING (500200 5538630, 500200 5538700)");
        Damage(PathOf(part), new() { Network = streets, Demand = [Save("d.csv", "lat,lon\n50,9")] });
    }

    [Fact]
    public void A_damaged_workbook_gives_a_problem_or_an_error()
    {
        var path = SaveWorkbook("e.xlsx", "'from','to','length'", "'a','b',1.5", "'b',7,2");
        Damage(path, new() { Network = path });
    }

    private static void Damage(string path, ProblemImport import)
    {
        import = import.Minimize("median");
        Assert.NotNull(import.Read());
        var (original, refusals) = (File.ReadAllBytes(path), 0);
        for (var seed = 0; seed < Rounds; seed++)
        {
            var (random, bytes) = (new Random(seed), original);
            for (var count = random.Next(1, 4); count > 0; count--)
                bytes = Mutate(bytes, random);
            File.WriteAllBytes(path, bytes);
            var fault = Record.Exception(() => ProblemFile.Write(TextWriter.Null, import.Read()));
            if (fault is not (null or InvalidInputException))
                Assert.Fail($"Seed {seed}: {fault}\n{Encoding.UTF8.GetString(bytes)}");
            refusals += fault is null ? 0 : 1;
        }

        Assert.InRange(refusals, 1, Rounds - 1);
    }

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        var start = random.Next(bytes.Length + 1);
        var end = Math.Min(bytes.Length, start + random.Next(1, 12));
        var scrap = Scraps[random.Next(Scraps.Length)];
        return random.Next(8) switch
        {
            0 => bytes[..start],
            1 => [.. bytes[..start], .. bytes[end..]],
            2 => [.. bytes[..end], .. bytes[start..]],
            3 or 4 => [.. bytes[..start], .. scrap, .. bytes[start..]],
            _ => [.. bytes[..start], .. scrap, .. bytes[Math.Min(bytes.Length, start + scrap.Length)..]],
        };
    }
}
