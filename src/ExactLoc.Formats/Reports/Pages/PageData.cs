using System.Text;
using System.Text.Json;
using ExactLoc.Formats.Reports.Drawing;
using ExactLoc.Formats.Reports.Figures;
using ExactLoc.Formats.Reports.Scenes;
using ExactLoc.Formats.Reports.Words;
using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Reports.Pages;

/// <summary>Writes a scene as the JSON that Assets/scene.js describes.</summary>
internal sealed class PageData(Utf8JsonWriter json, Scene scene)
{
    // The map is about 1 across. The answer's own spots keep more digits, since it may be far smaller.
    private const int DecimalsOfMap = 7, DecimalsOfAnswer = 12;

    /// <summary>The writer's default escapes leave no character that HTML gives a meaning.</summary>
    public static void Write(TextWriter writer, Scene scene)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
            new PageData(json, scene).WriteScene();
        writer.Write(Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length));
    }

    private void WriteScene() => Record(() =>
    {
        Put("colours", () => Record(() => Array.ForEach(Palette.Named, colour => json.WriteString(colour.Name, colour.Value))));
        Put("ramp", Palette.Ramp, Text);
        Put("criteria", scene.Ranges.Index(), entry => WriteCriterion(entry.Index, entry.Item));
        json.WriteNumber("shadedBy", scene.ShadedBy);
        if (scene.Ranges is [var across, var up])
            Put("plot", TradeOffPanel.Window(across, up));
        Put("map", () => WriteMap(scene.Map));
        Put("pieces", scene.Answer.Pieces, WritePiece);
        Put("parts", scene.Parts, WritePart);
    });

    private void WriteCriterion(int q, ValueRange range) => Record(() =>
    {
        Put("name", () => Text(range.Name));
        Put("label", () => Text(range.Label));
        Put("worst", () => Number(range.Worst));
        Put("shortfall", () => WriteScale(range.Shortfall));
        Put("curvature", () => Number(scene.Curvatures?[q] ?? 0));
        json.WriteNumber("digits", range.Digits);
    });

    private void WriteScale(Scale scale) => Record(() =>
    {
        Put("origin", () => Number(scale.Origin));
        Put("unit", () => Number(scale.Unit));
    });

    private void WriteMap(Basemap map) => Record(() =>
    {
        Put("points", () => Line(map.Points));
        Put("ids", map.Ids, Text);
        Put("lines", map.Lines, Line);
        Put("oneWay", map.OneWay, json.WriteNumberValue);
        Put("existing", map.Existing, json.WriteNumberValue);
        Put("region", () => Line(map.Region));
        Put("forbidden", map.Forbidden, Line);
        Put("curves", scene.Curves, curves => List(curves.Lines, Line));
        Put("demand", map.Demand, layer => Record(() =>
        {
            Put("points", layer.Points, json.WriteNumberValue);
            Put("sizes", layer.Sizes, size => json.WriteNumberValue(Math.Round(size, 3)));
        }));
        Put("axes", map.Axes, WriteScale);
        Put("captions", map.Captions, caption => Record(() =>
        {
            Put("at", () => Pair(caption.At, DecimalsOfMap));
            Put("text", () => Text(caption.Text));
        }));
        json.WriteBoolean("isSpace", map.Project is not null);
        Put("whole", scene.Whole);
        Put("found", scene.Found);
        Put("opening", scene.Opening);
    });

    private void WritePiece(Piece piece) => Record(() =>
    {
        Put("cells", PieceText.Cells(piece, scene.Ranges), Text);
        Put("sites", piece.On, site => Record(() =>
        {
            Put("name", () => Text(site.ToString()));
            var index = scene.IndexOf(site);
            json.WriteNumber("index", index);
            if (site.IsEdge && scene.Problem is NetworkProblem { Network: var network })
                Put("ends", [network.Tails[index], network.Heads[index]], json.WriteNumberValue);
        }));
    });

    private void WritePart(AffinePart part) => Record(() =>
    {
        var shape = part.Shape;
        json.WriteNumber("piece", part.Piece);
        json.WriteBoolean("isExact", shape.IsExact && (shape.IsAffine || shape.Vertices.Length == 1));
        Put("at", shape.Vertices, vertex => List(vertex.At, Number));
        Put("values", shape.Vertices, vertex => List(vertex.Values, Number));
        if (scene.Map.Project is { } project)
            Put("spots", shape.Vertices, vertex => Pair(project(vertex.At), DecimalsOfAnswer));
        if (!shape.Without.IsEmpty)
            Put("without", shape.Without, face => List(face, json.WriteNumberValue));
        if (shape.Vertices.Length > 3)
            Put("facets", PieceFaces.Facets(shape), facet => List(facet, json.WriteNumberValue));
    });

    private void Record(Action writeKeys)
    {
        json.WriteStartObject();
        writeKeys();
        json.WriteEndObject();
    }

    private void List<T>(IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray();
        foreach (var item in items)
            write(item);
        json.WriteEndArray();
    }

    private void Put(string key, Action writeValue)
    {
        json.WritePropertyName(key);
        writeValue();
    }

    private void Put<T>(string key, IEnumerable<T> items, Action<T> write) => Put(key, () => List(items, write));

    private void Put(string key, RectD box) => Put(key, [box.From.X, box.From.Y, box.To.X, box.To.Y], json.WriteNumberValue);

    private void Text(string text) => json.WriteStringValue(Visible.Text(text));

    private void Number(Rational number) => json.WriteStringValue(number.ToString());

    private void Line(PointD[] dots) => List(dots, dot => Pair(dot, DecimalsOfMap));

    private void Pair(PointD dot, int decimals) =>
        List([Math.Round(dot.X, decimals), Math.Round(dot.Y, decimals)], json.WriteNumberValue);
}
