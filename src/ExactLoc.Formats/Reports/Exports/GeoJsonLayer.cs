using System.Globalization;
using ExactLoc.Formats.Json;
using ExactLoc.Formats.Records.Coordinates;
using ExactLoc.Formats.Reports.Drawing;
using ExactLoc.Formats.Reports.Scenes;
using ExactLoc.Formats.Reports.Words;
using ExactLoc.Networks.Graph.Streets;

namespace ExactLoc.Formats.Reports.Exports;

/// <summary>The GeoJSON file: a feature for each piece, and with several facilities one for each of them.</summary>
/// <remarks>Properties are flat, so that a GIS shows them as columns. The piece itself follows without loss.</remarks>
internal sealed class GeoJsonLayer
{
    // A tenth of a millimetre. It hides the last bits, in which libraries of sines differ.
    private const int DecimalsOfDegree = 9;

    private static readonly string[] Suffixes = ["_best", "_worst", "_start", "_end"];

    private readonly TextWriter _writer;
    private readonly Problem _problem;
    private readonly Geography? _geography;
    private readonly CoordinateSystem? _system;
    private readonly string[] _stems;
    private int _unplaced;

    private GeoJsonLayer(TextWriter writer, Problem problem, Answer answer)
    {
        (_writer, _problem, _stems) = (writer, problem, Columns.Stems(answer.Criteria, Suffixes, []));
        var network = (problem as NetworkProblem)?.Network;
        _geography = network is null ? null : new Geography(network);
        if ((network is null ? ((SpaceProblem)problem).Crs : network.Crs) is { } crs && Dimension > 1)
            _system = CoordinateSystem.Named(crs);
    }

    private int Dimension => (_problem as SpaceProblem)?.Points[0].At.Length ?? 2;

    /// <summary>Writes the file, and gives the notes that it adds to the answer's.</summary>
    public static List<string> Write(TextWriter writer, Problem problem, Answer answer) =>
        new GeoJsonLayer(writer, problem, answer).Write(answer);

    private static string Whole(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static string Truth(bool value) => value ? "true" : "false";

    private static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    private List<string> Write(Answer answer)
    {
        _writer.Write($"{{\n  \"type\": \"FeatureCollection\",\n  \"complete\": {Truth(answer.IsComplete)},\n");
        if (_system is { CanConvert: false })
        {
            // RFC 7946 has no way to name a system, but GDAL and QGIS still read this older one.
            _writer.Write("  \"crs\": {\"type\": \"name\", \"properties\": {\"name\": ");
            _writer.WriteText(_system.Text);
            _writer.Write("}},\n");
        }

        _writer.Write("  \"features\": [");
        var separator = "\n    ";
        foreach (var (index, piece) in answer.Pieces.Index())
        {
            for (var facility = 0; facility < Math.Max(piece.On.Length, 1); facility++)
            {
                _writer.Write(separator);
                WriteFeature(index, piece, facility);
                separator = ",\n    ";
            }
        }

        _writer.Write("\n  ]");
        List<string> notes = [.. Notes(answer.Pieces.Sum(piece => Math.Max(piece.On.Length, 1)))];
        ResultWriter.WriteNotes(_writer, [.. answer.Notes, .. notes]);
        _writer.Write("\n}\n");
        return notes;
    }

    private IEnumerable<string> Notes(int features)
    {
        if (_unplaced > 0)
        {
            yield return $"There is no geometry for {Numerals.Count(_unplaced, "feature")}, " +
                "because coordinates are missing or out of range.";
        }

        if (_unplaced < features && _system is not { CanConvert: true })
        {
            var cause = _system is null ? "No coordinate system is known" : $"The system {_system.Name} cannot be converted";
            yield return $"{cause}, so the coordinates are the problem's own, not longitude and latitude.";
        }

        if (Dimension > 3)
            yield return $"The geometry has the first 3 of the {Numerals.Count(Dimension, "coordinate")}.";
    }

    private void WriteFeature(int index, Piece piece, int facility)
    {
        // On a network a feature runs along its edge, whichever way the piece's vertices go.
        List<int> order = [.. Enumerable.Range(0, piece.Vertices.Length).OrderBy(k => piece.On.IsEmpty ? 0 : Share(k))];
        var (start, end) = (order[0], order[^1]);
        var geometry = piece.On.IsEmpty ? Solid(piece) : Stretch(piece.On[facility], Share(start), Share(end));
        _unplaced += geometry is null ? 1 : 0;
        _writer.Write($"{{\"type\": \"Feature\", \"geometry\": {geometry ?? "null"}, ");
        _writer.Write($"\"properties\": {{\"piece\": {Whole(index + 1)}");
        if (!piece.On.IsEmpty)
        {
            Put("facility", Whole(facility + 1));
            Put(piece.On[facility].IsEdge ? "edge" : "node", "");
            _writer.WriteText(piece.On[facility].Id);
            Put("start", Columns.Decimal(Share(start)));
            Put("end", Columns.Decimal(Share(end)));
        }

        if (!piece.On.IsEmpty || order.Count <= 2)
        {
            Put("start_open", Truth(IsOpenAt(start)));
            Put("end_open", Truth(IsOpenAt(end)));
        }

        Put("partly_open", Truth(!piece.Without.IsEmpty));
        WriteValues(piece, start, end);
        Put("exact", Truth(piece.IsExact));
        _writer.Write(", ");
        ResultWriter.WriteShape(_writer, piece);
        _writer.Write("}}");

        Rational Share(int vertex) => piece.Vertices[vertex].At[facility];

        bool IsOpenAt(int vertex) =>
            piece.On.IsEmpty ? !piece.Includes(vertex) : PieceFaces.IsOpenAt(piece, facility, Share(vertex));
    }

    private void WriteValues(Piece piece, int start, int end)
    {
        foreach (var (q, stem) in _stems.Index())
        {
            var (least, greatest) = Scale.Bounds(piece.Vertices.Select(vertex => vertex.Values[q]));
            var (best, worst) = _problem.Criteria[q].IsMaximized ? (greatest, least) : (least, greatest);
            Rational[] values = piece.Vertices.Length > 2
                ? [best, worst]
                : [best, worst, piece.Vertices[start].Values[q], piece.Vertices[end].Values[q]];
            foreach (var (suffix, value) in Suffixes.Zip(values))
                Put(stem + suffix, Columns.Decimal(value));
        }
    }

    private void Put(string key, string json)
    {
        _writer.Write(", ");
        _writer.WriteText(key);
        _writer.Write(": ");
        _writer.Write(json);
    }

    private string? Stretch(Site site, Rational from, Rational to) => _geography!.PathOf(site, from, to) is { } path
        ? Geometry([.. path.Select(dot => new[] { dot.X, dot.Y })], [])
        : null;

    private string? Solid(Piece piece)
    {
        var shown = piece.Vertices.Select(vertex => vertex.At.Append(0).Take(Math.Clamp(Dimension, 2, 3)));
        return Geometry([.. shown.Select(at => at.Select(number => (double)number).ToArray())], [.. PieceFaces.Rings(piece)]);
    }

    // A point or a line through the positions, or else a polygon for each ring of indices into them.
    private string? Geometry(double[][] positions, int[][] rings)
    {
        if (_system is { CanConvert: true, IsLonLat: false })
            positions = Array.ConvertAll(positions, ToLonLat);
        if (!positions.All(position => position.All(double.IsFinite)))
            return null;
        var texts = Array.ConvertAll(positions, position => List(position.Select(Columns.Decimal)));
        var (type, coordinates) = rings switch
        {
            [] => texts.Length == 1 ? ("Point", texts[0]) : ("LineString", List(texts)),
            [var ring] => ("Polygon", Polygon(ring)),
            _ => ("MultiPolygon", List(rings.Select(Polygon))),
        };
        return $"{{\"type\": \"{type}\", \"coordinates\": {coordinates}}}";

        string Polygon(int[] ring)
        {
            var dots = Array.ConvertAll(ring, corner => new PointD(positions[corner][0], positions[corner][1]));
            int[] leftward = Polyline.Area(dots) < 0 ? [.. Enumerable.Reverse(ring)] : ring;
            return List([List(leftward.Append(leftward[0]).Select(corner => texts[corner]))]);
        }
    }

    private double[] ToLonLat(double[] position)
    {
        var (longitude, latitude) = _system!.ToLonLat(new MapPoint(position[0], position[1]));
        double[] degrees = [Math.IEEERemainder(longitude, 360), latitude];
        return Math.Abs(latitude) <= 90
            ? [.. degrees.Select(degree => Math.Round(degree, DecimalsOfDegree)), .. position[2..]]
            : [double.NaN];
    }
}
