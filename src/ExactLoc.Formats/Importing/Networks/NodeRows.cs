using ExactLoc.Formats.Gis;
using ExactLoc.Formats.Records;
using ExactLoc.Formats.Text;
using ExactLoc.Networks.Graph.Streets;

namespace ExactLoc.Formats.Importing.Networks;

/// <summary>Reads a table of nodes: their positions, and their columns as weights.</summary>
internal static class NodeRows
{
    /// <param name="table">The table.</param>
    /// <param name="list">The network, whose nodes get the positions.</param>
    /// <param name="crs">The system, which the table sets if there is none yet.</param>
    /// <param name="idColumn">The column of the ids, if the format fixes it.</param>
    public static WeightSource Read(SourceTable table, StreetList list, ref ImportCrs? crs, int? idColumn = null)
    {
        var ids = table.UniqueIds(idColumn ?? table.Require(Heading.Id));
        ReadPositions(table, ref crs);
        var source = Match(table, ids, list);
        for (var k = 0; k < ids.Length; k++)
        {
            if (source.Ids[k] is { } node && table.Rows[k].Shape is { IsEmpty: false })
                list.Place(list.FindNode(node), table.PointOf(table.Rows[k]));
        }

        return source;
    }

    /// <summary>The table's columns, at the nodes that have its ids.</summary>
    public static WeightSource Match(SourceTable table, string[] ids, StreetList list)
    {
        Func<string, string?> find = id => list.FindNode(id) >= 0 ? id : null;
        var nodes = Array.ConvertAll(ids, id => Accents.Find(id, find));
        TellOfUnknownIds(table, ids, nodes);
        return new WeightSource(table, nodes);
    }

    /// <summary>Gives the rows their shapes, if the table has coordinates, in the import's system.</summary>
    private static void ReadPositions(SourceTable table, ref ImportCrs? crs)
    {
        if (!table.ReadPositions(prefersLonLat: crs?.System is not null && table.Crs is null))
            return;
        if (crs is null)
            crs = ImportCrs.Of(table, guessesLonLat: !table.IsChosen(ColumnRole.X));
        else
            crs.Reproject(table);
    }

    /// <summary>A list of nodes may cover more than the edges do, but one that shares no id with them is a slip.</summary>
    private static void TellOfUnknownIds(SourceTable table, string[] ids, string?[] nodes)
    {
        if (Array.IndexOf(nodes, null) is not (>= 0 and var first))
            return;
        var (count, id) = (nodes.Count(node => node is null), Phrases.Quote(ids[first]));
        if (count == nodes.Length)
        {
            throw table.Error(
                table.Rows[first],
                $"{id} is no node of the network, nor is any other id here. Check {Heading.Choice(ColumnRole.Id)}.");
        }

        table.Note($"{Phrases.Counted(count, "row")} for no node of the network, such as {id}, went unused.");
    }
}
