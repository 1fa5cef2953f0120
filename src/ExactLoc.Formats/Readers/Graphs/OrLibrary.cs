using ExactLoc.Formats.Records;
using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Readers.Graphs;

/// <summary>Reads OR-Library's p-median files: the counts of nodes, edges and facilities, and then the edges.</summary>
internal static class OrLibrary
{
    /// <summary>The graph, or null if the text is some other table.</summary>
    public static GraphFile? TryRead(TextFile file, ImportContext context)
    {
        if (file.Lines().FirstOrDefault()?.Words() is not [var first, var second, var third]
            || !NumberText.TryParseCount(first, out var nodes)
            || !NumberText.TryParseCount(second, out var edges)
            || !NumberText.TryParseCount(third, out var facilities)
            || facilities < 1 || facilities > nodes)
            return null;
        var rows = file.Lines().Skip(1).Select(line => new Row(line.Number, line.Words())).ToList();

        // A bare edge list also starts with three numbers. In a damaged p-median file the second is still no node.
        var beyond = rows.Count(row => !IsUpTo(row[0], nodes) || !IsUpTo(row[1], nodes));
        if (edges == rows.Count ? 2 * beyond > rows.Count : beyond > 0 || edges <= nodes || rows.Count == 0)
            return null;
        var table = new SourceTable(file.Path, context, "line", "from", "to", "length");
        table.Rows.AddRange(rows);
        if (rows.Find(row => row.Cells.Length != 3) is { } odd)
            throw table.Error(odd, "an edge needs its two nodes and its length, and nothing else.");
        GraphFile.RequireCount(table, edges);
        var graph = new GraphFile(table) { HasEndsFirst = true, Facilities = facilities }.WithNumberedNodes(nodes);
        KeepLastOfRepeats(table);
        return graph;

        static bool IsUpTo(string text, int most) => NumberText.TryParseCount(text, out var number) && number <= most;
    }

    private static void KeepLastOfRepeats(SourceTable table)
    {
        var last = new Dictionary<string, int>();
        foreach (var row in table.Rows)
            last[Ends(row)] = row.Number;
        if (table.Rows.RemoveAll(row => last[Ends(row)] != row.Number) is > 0 and var repeats)
            table.Note($"of a repeated edge the last line counts, which leaves out {Phrases.Counted(repeats, "line")}.");

        static string Ends(Row row) => string.CompareOrdinal(row[0], row[1]) < 0 ? $"{row[0]} {row[1]}" : $"{row[1]} {row[0]}";
    }
}
