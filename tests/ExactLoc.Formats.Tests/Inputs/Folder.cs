using System.IO.Compression;
using System.Text;
using NetTopologySuite.Features;
using NetTopologySuite.IO;
using NetTopologySuite.IO.Esri;

namespace ExactLoc.Formats.Tests.Inputs;

/// <summary>A test with a folder of its own for made-up input files.</summary>
public abstract class Folder : IDisposable
{
    /// <summary>UTM zone 32N, as ArcGIS spells it.</summary>
    protected const string Utm32 =
        """PROJCS["WGS_1984_UTM_Zone_32N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,""" +
        """298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],""" +
        """PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",9.0],""" +
        """PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]""";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("exactloc-inputs-");

    public void Dispose()
    {
        _folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static NetworkProblem OnNetwork(ProblemImport import, string goal = "median") =>
        Assert.IsType<NetworkProblem>(import.Minimize(goal).Read());

    protected static SpaceProblem InPlane(ProblemImport import, string goal = "median") =>
        Assert.IsType<SpaceProblem>((import with { Distance = Distance.L1 }).Minimize(goal).Read());

    /// <summary>The edges as <c>a-b 3</c>, or <c>a&gt;b 3</c> if one-way.</summary>
    protected static string Edges(Network network) =>
        string.Join(", ", network.Edges.Select(edge => $"{edge.From}{(edge.IsOneWay ? '>' : '-')}{edge.To} {edge.Length}"));

    protected static string Weights(Problem problem, int criterion = 0) =>
        string.Join(", ", problem.Criteria[criterion].Weights!.Select(pair => $"{pair.Key}={pair.Value}"));

    protected static void Refused(ProblemImport import, params string[] parts) =>
        Refused(() => import.Minimize("median").Read(), parts);

    protected static void Refused(Func<object> read, params string[] parts)
    {
        var message = Assert.Throws<InvalidInputException>(read).Message;
        Assert.All(parts, part => Assert.Contains(part, message, StringComparison.Ordinal));
    }

    protected static void Noted(Problem problem, string part) =>
        Assert.Contains(problem.Notes, note => note.Contains(part, StringComparison.Ordinal));

    /// <summary>
    /// A FeatureCollection of features given as <c>TYPE COORDINATES</c>, each perhaps with <c> | PROPERTIES</c>.
    /// </summary>
    protected static string GeoJson(params string[] features) =>
        $$"""{"type": "FeatureCollection", "features": [{{string.Join(",\n", features.Select(Feature))}}]}""";

    protected string PathOf(string name) => Path.Combine(_folder.FullName, name);

    protected string Save(string name, string text) => Save(name, Encoding.UTF8.GetBytes(text));

    protected string Save(string name, byte[] bytes)
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    /// <summary>A Shapefile of shapes in WKT, each with the number <c>size</c>, which counts from 1.</summary>
    protected string SaveShapefile(string name, string? projection, params string[] shapes)
    {
        var features = shapes.Select((shape, k) =>
            new Feature(new WKTReader().Read(shape), new AttributesTable { { "size", k + 1.0 } }));
        Shapefile.WriteAllFeatures(features, PathOf(name), projection);
        return PathOf(name);
    }

    /// <summary>A workbook of one sheet. Its rows are lines of cells between commas; those in quotes are text.</summary>
    protected string SaveWorkbook(string name, params string[] rows)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        using var archive = ZipFile.Open(PathOf(name), ZipArchiveMode.Create);
        Add("xl/workbook.xml", $"""<workbook xmlns="{Main}" xmlns:r="{Links}"><sheets>""" +
            """<sheet name="Sheet1" sheetId="1" r:id="rId1"/></sheets></workbook>""");
        Add(
            "xl/_rels/workbook.xml.rels",
            """<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">""" +
            $"""<Relationship Id="rId1" Type="{Links}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>""");
        var data = rows.Select((row, k) => $"""<row r="{k + 1}">{string.Concat(row.Split(',').Select(Cell))}</row>""");
        Add(
            "xl/worksheets/sheet1.xml",
            $"""<worksheet xmlns="{Main}"><sheetData>{string.Concat(data)}</sheetData></worksheet>""");
        return PathOf(name);

        void Add(string part, string xml)
        {
            using var writer = new StreamWriter(archive.CreateEntry(part, CompressionLevel.NoCompression).Open());
            writer.Write(xml);
        }

        static string Cell(string text) => text is ['\'', .. var words, '\'']
            ? $"""<c t="inlineStr"><is><t>{words}</t></is></c>"""
            : text == "" ? "<c/>" : $"<c><v>{text}</v></c>";
    }

    private static string Feature(string text)
    {
        var (shape, properties) = text.Split(" | ") is [var left, var right]
            ? (left.Split(' ', 2), right)
            : (text.Split(' ', 2), "");
        var geometry = $$"""{"type": "{{shape[0]}}", "coordinates": {{shape[1]}} }""";
        return $$"""{"type": "Feature", "properties": { {{properties}} }, "geometry": {{geometry}} }""";
    }
}
