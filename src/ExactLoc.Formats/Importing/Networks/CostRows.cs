using ExactLoc.Formats.Gis;
using ExactLoc.Formats.Readers;
using ExactLoc.Formats.Readers.Tables;
using ExactLoc.Formats.Records;
using ExactLoc.Formats.Text;
using ExactLoc.Networks.Graph.Streets;

namespace ExactLoc.Formats.Importing.Networks;

/// <summary>Makes a network of costs from sites to demands: an arc for each row, and no path through a demand.</summary>
internal static class CostRows
{
    public static NetworkSource Read(string path, SourceTable? nodes, ImportContext context)
    {
        var (table, list) = (SourceFile.ReadTable(path, Purpose.Costs, context), new StreetList());
        var (from, to) = (table.Require(Heading.From), table.Require(Heading.To));
        var costs = table.Lengths(table.Require(Heading.Length));
        foreach (var row in table.Rows)
            list.NodeFor(table.Id(row, from));
        var siteCount = list.Nodes.Count;
        var demands = AddDemands(table, to, list);
        var first = new Dictionary<long, int>(costs.Length);
        for (var k = 0; k < costs.Length; k++)
        {
            var row = table.Rows[k];
            var (site, demand) = (list.FindNode(row[from]), list.FindNode(demands[row[to]]));
            if (first.TryAdd(Key(site, demand), k))
                list.Streets.Add(new Street(site, demand, costs[k], isOneWay: true));
            else if (first[Key(site, demand)] is var earlier && costs[earlier] != costs[k])
                throw table.Error(
                    row, $"{table.Place(table.Rows[earlier])} gives another cost for this site and demand. Keep one.");
        }

        for (var site = 0; site < siteCount && first.Count < (long)siteCount * demands.Count; site++)
        {
            if (demands.Keys.FirstOrDefault(id => !first.ContainsKey(Key(site, list.FindNode(demands[id])))) is { } lacking)
            {
                throw table.Error(
                    $"no row gives the cost from site {Phrases.Quote(list.Nodes[site].Id)} to demand {Phrases.Quote(lacking)}. " +
                    "Add one for every pair, with a large cost where there is no way.");
            }
        }

        ImportCrs? crs = null;
        List<WeightSource> columns = [new(table, [.. table.Rows.Select(row => demands[row[to]])]) { CountsOnce = true }];
        if (nodes is not null)
            columns.Insert(0, ReadNodes(nodes, list, demands, ref crs));
        return new NetworkSource(list, crs ?? new ImportCrs(null)) { Columns = columns, CostDemands = demands };

        long Key(int site, int demand) => ((long)demand * siteCount) + site;
    }

    /// <summary>Adds a node for each demand. One that shares its id with a site is called <c>ID (demand)</c>.</summary>
    private static Dictionary<string, string> AddDemands(SourceTable table, int column, StreetList list)
    {
        var (demands, taken) = (new Dictionary<string, string>(), list.Nodes.ToDictionary(node => node.Id, _ => 1));
        string[] ids = [.. table.Rows.Select(row => table.Id(row, column)).Distinct()];
        var isSite = Array.ConvertAll(ids, id => !taken.TryAdd(id, 1));
        for (var k = 0; k < ids.Length; k++)
        {
            var node = list.NodeFor(demands[ids[k]] = isSite[k] ? StreetList.FreeId($"{ids[k]} (demand)", taken) : ids[k]);
            list.Nodes[node] = list.Nodes[node] with { IsThrough = false };
        }

        return demands;
    }

    /// <summary>A row places both the site and the demand of its id, and gives its weights to the demand.</summary>
    private static WeightSource ReadNodes(
        SourceTable nodes, StreetList list, Dictionary<string, string> demands, ref ImportCrs? crs)
    {
        var ids = NodeRows.Read(nodes, list, ref crs).Ids;
        foreach (var (own, node) in demands)
            list.Place(list.FindNode(node), list.Nodes[list.FindNode(own)].Position);
        return new WeightSource(nodes, Array.ConvertAll(ids, id => id is null ? null : demands.GetValueOrDefault(id)));
    }
}
