using System.Globalization;
using ExactLoc.Formats.Records;
using ExactLoc.Formats.Text;
using ExactLoc.Networks.Graph.Streets;

namespace ExactLoc.Formats.Readers.Graphs;

/// <summary>What a network file of any format holds.</summary>
/// <param name="edges">A row for each edge or drawn line.</param>
internal sealed class GraphFile(SourceTable edges)
{
    /// <summary>So many nodes without edges may be declared. Without a cap, a short header could ask for gigabytes.</summary>
    private const int MostSpareNodes = 100_000;

    public SourceTable Edges => edges;

    /// <summary>The nodes that the file declares. Edges may name more.</summary>
    public StreetList List { get; } = new();

    /// <summary>The nodes' attributes, with the id first, if the file has any.</summary>
    public SourceTable? Nodes { get; init; }

    /// <summary>Whether the first two columns are the ends, whatever the headings.</summary>
    public bool HasEndsFirst { get; init; }

    /// <summary>Whether a row, by its index, is an arc of a directed graph.</summary>
    public Func<int, bool> IsArc { get; init; } = _ => false;

    public int Facilities { get; init; } = 1;

    /// <summary>The number of the node in a column of a benchmark format, from 1 to <paramref name="most"/>.</summary>
    /// <remarks>The cell is rewritten without leading zeros, since these formats number their nodes.</remarks>
    public int NodeNumber(Row row, int column, int most)
    {
        if (!NumberText.TryParseCount(row[column], out var number) || number < 1 || number > most)
        {
            var range = most == int.MaxValue ? "from 1 up" : $"from 1 to {most}";
            throw edges.Error(row, $"{Phrases.Quote(row[column])} is not the number of a node. Give one {range}.");
        }

        if (row[column][0] == '0')
            row.Cells[column] = number.ToString(CultureInfo.InvariantCulture);
        return number;
    }

    /// <summary>Declares the nodes 1 to <paramref name="count"/>, and requires that the edges name no other.</summary>
    public GraphFile WithNumberedNodes(int count)
    {
        if (count > (2L * edges.Rows.Count) + MostSpareNodes)
            throw edges.Error($"the file declares {count} nodes, and has only {edges.Rows.Count} edges. Correct its header.");
        foreach (var row in edges.Rows)
        {
            NodeNumber(row, 0, count);
            NodeNumber(row, 1, count);
        }

        for (var number = 1; number <= count; number++)
            List.NodeFor(number.ToString(CultureInfo.InvariantCulture));
        return this;
    }

    /// <summary>Tells a file that was cut short from a whole one.</summary>
    public static void RequireCount(SourceTable table, int declared)
    {
        if (declared != table.Rows.Count)
        {
            throw table.Error(
                $"the header declares {Phrases.Counted(declared, "edge")}, but there are {table.Rows.Count}. " +
                "Correct the header, or fetch the file again if it is cut short.");
        }
    }
}
