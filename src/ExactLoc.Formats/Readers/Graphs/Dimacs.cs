using ExactLoc.Formats.Gis;
using ExactLoc.Formats.Records;
using ExactLoc.Formats.Records.Coordinates;
using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Readers.Graphs;

/// <summary>Reads the graphs (.gr) and coordinates (.co) of the 9th DIMACS Implementation Challenge.</summary>
internal static class Dimacs
{
    private const int MillionthsPerDegree = 1_000_000;

    public static bool Starts(TextFile file) => Data(file).FirstOrDefault()?.Words() is ["p", "sp" or "aux", ..];

    public static GraphFile ReadNetwork(TextFile file, ImportContext context)
    {
        var header = Data(file).First();
        if (header.Words() is not [_, "sp", var nodes, var arcs]
            || !NumberText.TryParseCount(nodes, out var nodeCount) || !NumberText.TryParseCount(arcs, out var arcCount))
            throw file.Error(header.Number, "a graph starts with 'p sp NODES ARCS'. Coordinates go with ProblemImport.Nodes.");
        var table = Rows(file, new SourceTable(file.Path, context, "line", "from", "to", "length"), "a", "a FROM TO LENGTH");
        GraphFile.RequireCount(table, arcCount);
        return new GraphFile(table) { HasEndsFirst = true, IsArc = _ => true }.WithNumberedNodes(nodeCount);
    }

    /// <summary>The challenge's road networks give millionths of degrees, and its made-up graphs a plane.</summary>
    public static SourceTable ReadCoordinates(TextFile file, ImportContext context)
    {
        var table = Rows(file, new SourceTable(file.Path, context, "line", "node", "x", "y"), "v", "v NODE X Y");
        table.ReadPositions();
        var inDegrees = new MapExtent();
        table.ForEachPoint((_, point) => inDegrees.Add(InDegrees(point)));
        if (inDegrees.LooksLikeLonLat && Math.Abs(inDegrees.Middle.Y) > 1)
        {
            table.Move((_, point) => InDegrees(point));
            table.Crs = CoordinateSystem.LonLat;
            table.Note("the coordinates were read as millionths of degrees.");
        }

        return table;

        static Point2 InDegrees(Point2 point) => new(point.X / MillionthsPerDegree, point.Y / MillionthsPerDegree);
    }

    private static IEnumerable<TextLine> Data(TextFile file) => file.Lines().Where(line => line.Text[0] != 'c');

    private static SourceTable Rows(TextFile file, SourceTable table, string letter, string pattern)
    {
        foreach (var line in Data(file).Skip(1))
        {
            table.Rows.Add(line.Words() is [var first, _, _, _] words && first == letter
                ? new Row(line.Number, words[1..])
                : throw file.Error(line.Number, $"this line must read '{pattern}', or start with 'c' as a comment."));
        }

        return table;
    }
}
