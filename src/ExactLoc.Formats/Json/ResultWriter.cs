using System.Globalization;

namespace ExactLoc.Formats.Json;

/// <summary>Writes a result file.</summary>
internal static class ResultWriter
{
    public const string Format = "exactloc-result/1";

    public static void Write(TextWriter writer, Answer answer)
    {
        writer.Write($"{{\n  \"format\": \"{Format}\",\n  \"complete\": {(answer.IsComplete ? "true" : "false")},\n  \"criteria\": ");
        writer.WriteList(answer.Criteria, JsonText.WriteText);
        if (!answer.Notes.IsEmpty)
        {
            writer.Write(",\n  \"notes\": ");
            writer.WriteLines("  ", answer.Notes, JsonText.WriteText);
        }

        writer.Write(",\n  \"pieces\": ");
        writer.WriteLines("  ", answer.Pieces, WritePiece);
        writer.Write("\n}\n");
    }

    public static void WriteSite(TextWriter writer, Site site)
    {
        writer.Write(site.IsEdge ? "{\"edge\": " : "{\"node\": ");
        writer.WriteText(site.Id);
        writer.Write('}');
    }

    private static void WritePiece(TextWriter writer, Piece piece)
    {
        writer.Write('{');
        if (!piece.On.IsEmpty)
        {
            writer.Write("\"on\": ");
            writer.WriteList(piece.On, WriteSite);
            writer.Write(", ");
        }

        writer.Write(piece.IsAffine ? "" : "\"affine\": false, ");
        writer.Write(piece.IsExact ? "\"vertices\": " : "\"exact\": false, \"vertices\": ");
        writer.WriteList(piece.Vertices, WriteVertex);
        if (!piece.Without.IsEmpty)
        {
            writer.Write(", \"without\": ");
            writer.WriteList(piece.Without, (w, face) => w.WriteList(face, (w, k) => w.Write(k.ToString(CultureInfo.InvariantCulture))));
        }

        writer.Write('}');
    }

    private static void WriteVertex(TextWriter writer, PieceVertex vertex)
    {
        writer.Write("{\"at\": ");
        writer.WriteNumbers(vertex.At);
        writer.Write(", \"values\": ");
        writer.WriteNumbers(vertex.Values);
        if (!vertex.AtEnclosure.IsEmpty)
        {
            writer.Write(", \"enclosure\": {\"at\": ");
            writer.WriteList(vertex.AtEnclosure, WriteEnclosure);
            writer.Write(", \"values\": ");
            writer.WriteList(vertex.ValuesEnclosure, WriteEnclosure);
            writer.Write('}');
        }

        writer.Write('}');
    }

    private static void WriteEnclosure(TextWriter writer, Enclosure bounds) => writer.WriteNumbers([bounds.Low, bounds.High]);
}
