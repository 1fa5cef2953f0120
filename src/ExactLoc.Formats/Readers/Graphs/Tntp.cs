using System.Globalization;
using ExactLoc.Formats.Records;
using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Readers.Graphs;

/// <summary>Reads the network and trips files of the Transportation Networks for Research.</summary>
internal static class Tntp
{
    private static readonly string[] Columns =
        ["init_node", "term_node", "capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type"];

    public static bool HasMetadata(ReadOnlySpan<byte> text) =>
        text.IndexOf("<END OF METADATA>"u8) >= 0 || text.StartsWith("<NUMBER OF "u8);

    public static GraphFile ReadNetwork(TextFile file, ImportContext context)
    {
        var (table, metadata) = (new SourceTable(file.Path, context, "line", Columns), new Dictionary<string, TextLine>());
        int[] kept = [0, 1, table.Require(Heading.Length)];
        foreach (var line in Data(file, metadata))
        {
            if (line.Text.StartsWith("Origin", StringComparison.OrdinalIgnoreCase))
            {
                throw file.Error(
                    "these are trips. Give them with ProblemImport.Demand, and the net file with ProblemImport.Network.");
            }

            table.Rows.Add(new Row(line.Number, Cells(file, line, kept[2]), kept));
        }

        GraphFile.RequireCount(table, Count(file, metadata, "NUMBER OF LINKS") ?? table.Rows.Count);
        var graph = new GraphFile(table) { HasEndsFirst = true, IsArc = _ => true };
        DeclareNodes(graph, Count(file, metadata, "NUMBER OF NODES") ?? 0);
        var firstThrough = Count(file, metadata, "FIRST THRU NODE") ?? 1;
        var nodes = graph.List.Nodes;
        for (var v = 0; v < nodes.Count && int.Parse(nodes[v].Id, CultureInfo.InvariantCulture) < firstThrough; v++)
            nodes[v] = nodes[v] with { IsThrough = false };
        return graph;
    }

    /// <summary>
    /// A row for each zone, with the trips that start there as <c>origins</c> and end there as <c>destinations</c>.
    /// </summary>
    public static SourceTable ReadTrips(TextFile file, ImportContext context)
    {
        var (zones, metadata) = (new SortedDictionary<int, ZoneTrips>(), new Dictionary<string, TextLine>());
        (ZoneTrips? origin, Rational total) = (null, 0);
        foreach (var line in Data(file, metadata))
        {
            if (line.Text.StartsWith("Origin", StringComparison.OrdinalIgnoreCase))
            {
                origin = ZoneOf(line.Text["Origin".Length..], line);
                continue;
            }

            foreach (var entry in line.Text.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
            {
                if (origin is null || entry.Split(':') is not [var zone, var flow])
                {
                    throw file.Error(
                        line.Number,
                        "trips need 'Origin N', then entries 'zone : trips;'. A net file goes with ProblemImport.Network.");
                }

                if (!NumberText.TryParse(flow, out var trips))
                    throw file.Error(line.Number, NumberText.Complaint("the flow", flow.Trim()));
                origin.Leaving += trips;
                ZoneOf(zone, line).Arriving += trips;
                total = NumberText.DecimalsOf(trips) is null
                    ? throw file.Error(line.Number, "write flows in decimals.")
                    : total + trips;
            }
        }

        var table = new SourceTable(file.Path, context, "line", "node", "origins", "destinations");
        foreach (var (number, zone) in zones)
            table.Rows.Add(new Row(zone.Line, [$"{number}", zone.Leaving.ToString(), zone.Arriving.ToString()]));
        WarnOfOtherTotal(table, metadata, total);
        return table;

        ZoneTrips ZoneOf(string text, TextLine line)
        {
            if (!NumberText.TryParseCount(text.AsSpan().Trim(), out var number))
                throw file.Error(line.Number, $"{Phrases.Quote(text.Trim())} is not the number of a zone.");
            return zones.TryGetValue(number, out var zone) ? zone : zones[number] = new ZoneTrips(line.Number);
        }
    }

    /// <summary>The lines that are neither comments nor metadata. The latter are collected on the way.</summary>
    private static IEnumerable<TextLine> Data(TextFile file, Dictionary<string, TextLine> metadata)
    {
        foreach (var line in file.Lines())
        {
            if (line.Text[0] == '<' && line.Text[1..].Split('>', 2) is [var key, var value])
                metadata[key.Trim().ToUpperInvariant()] = line with { Text = value.Trim() };
            else if (line.Text[0] != '~')
                yield return line;
        }
    }

    /// <summary>
    /// A link's two nodes and its length. Making strings of the other columns would double the time of an import.
    /// </summary>
    private static string[] Cells(TextFile file, TextLine line, int length)
    {
        Span<Range> words = stackalloc Range[Columns.Length + 1];
        var text = line.Text;
        return text.AsSpan().TrimEnd(';').SplitAny(words, " \t", StringSplitOptions.RemoveEmptyEntries) > Math.Max(length, 1)
            ? [text[words[0]], text[words[1]], text[words[length]]]
            : throw file.Error(line.Number, $"this link ends before its {Columns[length]}. Is the file cut short?");
    }

    private static int? Count(TextFile file, Dictionary<string, TextLine> metadata, string key) =>
        !metadata.TryGetValue(key, out var line) ? null
        : NumberText.TryParseCount(line.Text, out var count) ? count
        : throw file.Error(line.Number, $"<{key}> must be a whole number.");

    /// <summary>Most files number their nodes from 1 to the count that they declare. The others keep their gaps.</summary>
    private static void DeclareNodes(GraphFile graph, int count)
    {
        var rows = graph.Edges.Rows;
        var numbers = new int[2 * rows.Count];
        for (var k = 0; k < numbers.Length; k++)
            numbers[k] = graph.NodeNumber(rows[k / 2], k % 2, int.MaxValue);
        if (numbers.AsSpan().ContainsAnyExceptInRange(0, count))
        {
            Array.Sort(numbers);
            foreach (var number in numbers)
                graph.List.NodeFor(number.ToString(CultureInfo.InvariantCulture));
        }
        else
        {
            graph.WithNumberedNodes(count);
        }
    }

    /// <summary>Published totals are rounded, so only a difference of more than a thousandth is worth telling.</summary>
    private static void WarnOfOtherTotal(SourceTable table, Dictionary<string, TextLine> metadata, Rational total)
    {
        if (metadata.TryGetValue("TOTAL OD FLOW", out var line) && NumberText.TryParse(line.Text, out var declared)
            && Rational.Abs(total - declared) * 1000 > Rational.Abs(declared))
            table.Warn($"the trips add up to {total:G10}, but the header declares {declared:G10}. Is the file cut short?");
    }

    private sealed class ZoneTrips(int line)
    {
        public int Line => line;

        public Rational Leaving { get; set; }

        public Rational Arriving { get; set; }
    }
}
