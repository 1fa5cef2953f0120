using ExactLoc.Formats.Gis;
using ExactLoc.Formats.Records;

namespace ExactLoc.Formats.Importing.Networks;

/// <summary>Puts the rows of demand and sites files on a network, by their ids or by their coordinates.</summary>
internal sealed class NetworkPlaces(NetworkSource source, int precision)
{
    private readonly Snapper _snapper = new(source.Network, source.Crs);
    private readonly EdgeCutter _cutter = new(source.Network, source.Crs, precision);
    private readonly List<(string[] Nodes, EdgeCutter.Cut[] Cuts)> _snapped = [];

    private IEnumerable<string> NodeIds => source.Network.Nodes.Select(node => node.Id);

    /// <summary>The node of each row. Those of snapped rows are filled in by <see cref="Finish"/>.</summary>
    public string[] OfDemand(SourceTable table)
    {
        if (source.CostDemands is { } demands)
            return ById(table, "demand of the cost table", source.DemandNode, demands.Keys);
        return IsByCoordinates(table) ? Snap(table, null) : ById(table, "node of the network", source.Node, NodeIds);
    }

    /// <summary>The nodes and edges that a sites file lists. Call the result after <see cref="Finish"/>.</summary>
    public Func<Sites> OfSites(SourceTable table)
    {
        var edgeColumn = table.Has(Heading.Edge) && !table.IsChosen(ColumnRole.Id) ? table.Find(Heading.Edge) : -1;
        if (edgeColumn < 0)
        {
            var all = source.CostDemands is null && IsByCoordinates(table)
                ? Snap(table, Labels(table))
                : ById(
                    table, source.CostDemands is null ? "node of the network" : "site of the cost table", source.Node, NodeIds);
            return () => Sites.Only(all.Distinct());
        }

        var (nodeColumn, edgeIds) = (table.Find(Heading.Node), source.Network.Edges.Select(edge => edge.Id));
        string[] nodes = [.. table.Rows
            .Where(row => row[nodeColumn].Length > 0)
            .Select(row => table.Match(row, nodeColumn, "node of the network", source.Node, NodeIds))];
        string[] edges = [.. table.Rows
            .Where(row => row[edgeColumn].Length > 0 || row[nodeColumn].Length == 0)
            .Select(row => table.Match(row, edgeColumn, "edge of the network", source.Edge, edgeIds))];
        return () => Carry(Sites.Only(nodes.Distinct(), edges));
    }

    /// <summary>The network, with its edges cut where rows were snapped.</summary>
    public Network Finish()
    {
        if (_snapped.Count == 0)
            return source.Network;
        var network = _cutter.Apply();
        foreach (var (nodes, cuts) in _snapped)
            Array.ConvertAll(cuts, cut => cut.Node).CopyTo(nodes, 0);
        return network;
    }

    /// <summary>The same sites, on edges that were merged or cut since they were named.</summary>
    public Sites Carry(Sites sites) => sites.EdgeIds.IsEmpty
        ? sites
        : Sites.Only(sites.NodeIds, sites.EdgeIds.SelectMany(id => _cutter.PartsOf(source.Edge(id) ?? id)).Distinct());

    private static string[] ById(SourceTable table, string kind, Func<string, string?> find, IEnumerable<string> known)
    {
        var column = table.Find(Heading.Id) is >= 0 and var found
            ? found
            : throw table.Missing(
                "the ids or the coordinates",
                $"{Heading.Choice(ColumnRole.Id)}, or ColumnRole.X and ColumnRole.Y, or ColumnRole.Lon and ColumnRole.Lat");
        return [.. table.Rows.Select(row => table.Match(row, column, kind, find, known))];
    }

    /// <summary>
    /// With both ids and coordinates, the ids count if they are surely those of nodes. A plain 'id' often just numbers the rows.
    /// </summary>
    private bool IsByCoordinates(SourceTable table)
    {
        var column = table.Context.Candidates(table.Headings, Heading.Id) is [var only] ? only : -1;
        var areNodes = column >= 0 && table.Rows.TrueForAll(row => source.Node(row[column]) is not null);
        if (column >= 0 && (table.IsChosen(ColumnRole.Id) ? areNodes : table.Has(Heading.Node)))
            return false;
        if (!table.ReadPositions(prefersLonLat: source.Crs.System is not null))
            return false;
        if (!source.Network.Nodes.Any(node => node.Position is not null))
            return !areNodes;
        source.Crs.Reproject(table);
        return !areNodes || !table.Rows.TrueForAll(
            row =>
                row.Shape is null || source.Network.Nodes[source.Network.FindNode(row[column])].Position == table.PointOf(row));
    }

    /// <summary>Sites keep their own ids, so that the answer names them.</summary>
    private string[]? Labels(SourceTable table)
    {
        if (table.Context.Candidates(table.Headings, Heading.Id) is not [var column] || !table.IsUnique(column))
            return null;
        var lead = table.Rows.Exists(row => source.Node(row[column]) is not null) ? "site " : "";
        return [.. table.Rows.Select(row => lead + row[column])];
    }

    private string[] Snap(SourceTable table, string[]? labels)
    {
        var nodes = new string[table.Rows.Count];
        _snapped.Add((nodes, [.. _snapper.Snap(table).Select((foot, k) => _cutter.Add(foot, labels?[k]))]));
        return nodes;
    }
}
