using System.Globalization;

namespace ExactLoc.Formats.Json;

/// <summary>Writes a result file.</summary>
internal static class ResultWriter
{
    public const string Format = "exactloc-result/1";

    public static void Write(TextWriter writer, Answer answer)
    {
        writer.Write($"{{\n  \"format\": \"{Format}\",\n  \"complete\": {(answer.IsComplete ? "true" : "false")},\n");
        writer.Write("  \"criteria\": ");
        writer.WriteList(answer.Criteria, JsonText.WriteText);
        WriteNotes(writer, answer.Notes);
        writer.Write(",\n  \"pieces\": ");
        writer.WriteLines("  ", answer.Pieces, WritePiece);
        writer.Write("\n}\n");
    }

    /// <summary>Writes what <c>explain --json</c> prints.</summary>
    public static void Write(TextWriter writer, Problem problem, Explanation explanation)
    {
        writer.Write($"{{\n  \"complete\": {(explanation.IsComplete ? "true" : "false")},\n  \"criteria\": ");
        writer.WriteList(problem.CriterionNames, JsonText.WriteText);
        WriteNotes(writer, explanation.Notes);
        writer.Write(",\n  \"values\": ");
        writer.WriteNumbers(explanation.Values);
        writer.Write(explanation.IsOptimal ? ",\n  \"optimal\": true" : ",\n  \"optimal\": false");
        if (explanation.BeatenBy is { } rival)
        {
            writer.Write(",\n  \"beatenBy\": {");
            WriteOn(writer, rival.On);
            WritePlace(writer, rival.At, explanation.BeatenByValues);
            writer.Write('}');
        }

        writer.Write("\n}\n");
    }

    /// <summary>Writes the keys <c>vertices</c> and, if any face is left out, <c>without</c>.</summary>
    public static void WriteShape(TextWriter writer, Piece piece)
    {
        writer.Write("\"vertices\": ");
        writer.WriteList(piece.Vertices, WriteVertex);
        if (!piece.Without.IsEmpty)
        {
            writer.Write(", \"without\": ");
            writer.WriteList(piece.Without, WriteFace);
        }
    }

    /// <summary>Writes a comma and the key <c>notes</c> of a file, if there are any.</summary>
    public static void WriteNotes(TextWriter writer, ImmutableArray<string> notes)
    {
        if (notes.IsEmpty)
            return;
        writer.Write(",\n  \"notes\": ");
        writer.WriteLines("  ", notes, JsonText.WriteText);
    }

    private static void WriteFace(TextWriter writer, ImmutableArray<int> face) =>
        writer.WriteList(face, (inner, vertex) => inner.Write(vertex.ToString(CultureInfo.InvariantCulture)));

    private static void WriteSite(TextWriter writer, Site site)
    {
        writer.Write(site.IsEdge ? "{\"edge\": " : "{\"node\": ");
        writer.WriteText(site.Id);
        writer.Write('}');
    }

    private static void WriteOn(TextWriter writer, ImmutableArray<Site> on)
    {
        if (on.IsEmpty)
            return;
        writer.Write("\"on\": ");
        writer.WriteList(on, WriteSite);
        writer.Write(", ");
    }

    private static void WritePlace(TextWriter writer, ImmutableArray<Rational> at, ImmutableArray<Rational> values)
    {
        writer.Write("\"at\": ");
        writer.WriteNumbers(at);
        writer.Write(", \"values\": ");
        writer.WriteNumbers(values);
    }

    private static void WritePiece(TextWriter writer, Piece piece)
    {
        writer.Write('{');
        WriteOn(writer, piece.On);
        writer.Write(piece.IsAffine ? "" : "\"affine\": false, ");
        writer.Write(piece.IsExact ? "" : "\"exact\": false, ");
        WriteShape(writer, piece);
        writer.Write('}');
    }

    private static void WriteVertex(TextWriter writer, PieceVertex vertex)
    {
        writer.Write('{');
        WritePlace(writer, vertex.At, vertex.Values);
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
