using ExactLoc.Formats.Json;
using ExactLoc.Formats.Readers.Geometry;
using ExactLoc.Formats.Reports.Figures;
using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Reports.Geometry;

/// <summary>Writes hulls, arrangements and lower envelopes of segments as JSON and as figures.</summary>
internal static class PlaneOutput
{
    private const int MostMarks = 20_000;

    /// <summary>Writes the corners as <c>vertices</c>.</summary>
    public static void WriteJson(TextWriter writer, ConvexPolygon hull) =>
        WriteLines(writer, "vertices", hull.Vertices.Length, i => WritePoint(writer, hull.Vertices[i]));

    /// <summary>Writes the counts <c>vertices</c>, <c>edges</c> and <c>faces</c>.</summary>
    public static void WriteJson(TextWriter writer, Arrangement arrangement)
    {
        var (vertices, edges, faces) = (arrangement.Vertices.Count, arrangement.Edges.Count, arrangement.Faces.Count);
        writer.Write($"{{\"vertices\": {vertices}, \"edges\": {edges}, \"faces\": {faces}}}\n");
    }

    /// <summary>
    /// Writes <c>pieces</c>: the longest stretches with the same owners, and the points that lie beyond both neighbours.
    /// </summary>
    public static void WriteJson(TextWriter writer, Envelope2 envelope)
    {
        var pieces = PlanePiece.Of(envelope);
        WriteLines(writer, "pieces", pieces.Count, i =>
        {
            writer.Write("{\"from\": ");
            WritePoint(writer, pieces[i].From);
            writer.Write(", \"to\": ");
            WritePoint(writer, pieces[i].To);
            writer.Write($", \"segments\": [{string.Join(", ", pieces[i].Owners)}]}}");
        });
    }

    /// <summary>Draws the hull over its points.</summary>
    public static void WriteSvg(TextWriter writer, ConvexPolygon hull, IEnumerable<Point2> points)
    {
        Point2[] given = [.. points];
        var corners = hull.Vertices;
        new PlaneFigure(Title(hull, given.Length)) { GivenPoints = given, Polygon = corners, Points = corners }.Write(writer);
    }

    /// <summary>Draws the edges, and marks the vertices if there are at most 20,000.</summary>
    public static void WriteSvg(TextWriter writer, Arrangement arrangement)
    {
        // Whole segments give the same picture as their edges, and are far fewer.
        var marks = arrangement.Vertices.Count <= MostMarks;
        new PlaneFigure(marks ? Title(arrangement) : $"{arrangement} (too many vertices to mark)")
        {
            GivenSegments = Ends(new PlaneInput(arrangement.Tables.Ends).AllSegments()),
            Points = marks ? [.. arrangement.Vertices.Select(vertex => vertex.Point)] : [],
        }.Write(writer);
    }

    /// <summary>Draws the envelope over its segments.</summary>
    public static void WriteSvg(TextWriter writer, Envelope2 envelope, IEnumerable<Segment2> segments)
    {
        var (pieces, given) = (PlanePiece.Of(envelope), Ends(segments));
        new PlaneFigure(Title(pieces, given.Length))
        {
            GivenSegments = given,
            Segments = [.. pieces.Select(piece => (piece.From, piece.To))],
            Points = [.. envelope.Vertices.Select(vertex => vertex.Point)],
            StretchesToFit = true,
        }.Write(writer);
    }

    public static string Title(ConvexPolygon hull, int points) =>
        $"Convex hull of {Phrases.Counted(points, "point")}: {Phrases.Counted(hull.Vertices.Length, "corner")}";

    public static string Title(Arrangement arrangement) =>
        $"Arrangement of {Phrases.Counted(arrangement.Tables.Ends.Count / 2, "segment")}: {arrangement}";

    public static string Title(List<PlanePiece> pieces, int segments) =>
        $"Lower envelope of {Phrases.Counted(segments, "segment")}: {Phrases.Counted(pieces.Count, "piece")}";

    private static (Point2, Point2)[] Ends(IEnumerable<Segment2> segments) =>
        [.. segments.Select(segment => (segment.From, segment.To))];

    private static void WriteLines(TextWriter writer, string key, int count, Action<int> writeItem)
    {
        writer.Write($"{{\"{key}\": [");
        for (var i = 0; i < count; i++)
        {
            writer.Write(i == 0 ? "\n  " : ",\n  ");
            writeItem(i);
        }

        writer.Write(count == 0 ? "]}\n" : "\n]}\n");
    }

    private static void WritePoint(TextWriter writer, Point2 point)
    {
        writer.Write('[');
        writer.WriteNumber(point.X);
        writer.Write(", ");
        writer.WriteNumber(point.Y);
        writer.Write(']');
    }
}
