using ExactLoc.Formats.Gis;
using ExactLoc.Formats.Readers.Graphs;
using ExactLoc.Formats.Records;
using ExactLoc.Formats.Text;
using ExactLoc.Networks.Graph.Streets;

namespace ExactLoc.Formats.Importing.Networks;

/// <summary>Makes streets of rows that name their two ends.</summary>
internal static class EdgeRows
{
    /// <param name="graph">The network file.</param>
    /// <param name="nodes">The user's table of nodes, if any.</param>
    /// <param name="isUndirected">Whether every street will be made two-way.</param>
    /// <param name="columns">Gets the tables of the nodes' columns.</param>
    public static (StreetList List, ImportCrs Crs) Read(
        GraphFile graph, SourceTable? nodes, bool isUndirected, List<WeightSource> columns)
    {
        var (table, list) = (graph.Edges, graph.List);
        var travels = table.Travels();
        AddStreets(graph);
        WarnOfLookAlikes(table, list);
        ImportCrs? crs = null;
        if (graph.Nodes is { } own)
            columns.Add(NodeRows.Read(own, list, ref crs, idColumn: 0));
        if (table.HasShapes)
        {
            crs?.Reproject(table);
            crs ??= ImportCrs.Of(table, guessesLonLat: true);
        }

        if (nodes is not null)
            columns.Insert(0, NodeRows.Read(nodes, list, ref crs));
        crs ??= new ImportCrs(null);
        AddShapes(table, list);
        var isMeasured = !TakeLengths(table, list, crs);
        Direct(graph, travels, isUndirected);
        if (table.IsGis || isMeasured)
            Twins.MergeAndRound(list.Streets, table.Context.Precision);
        else
            Twins.Merge(list.Streets);
        if (table.IsGis && !isMeasured && table.Rows.Count > 0)
            table.Note($"lengths were {table.Context.Rounded}.");
        if (!graph.HasEndsFirst && !isUndirected && !table.Has(Heading.OneWay))
            WarnOfArcs(table, list);
        RequireOwnIds(table, list);
        return (list, crs);
    }

    /// <summary>
    /// The column of the edges' ids, or -1. One with repeats counts only in a table, where twins may share an id.
    /// </summary>
    public static int IdColumn(SourceTable table)
    {
        var candidates = table.Context.Candidates(table.Headings, Heading.EdgeId);
        return candidates.FindIndex(table.IsUnique) is >= 0 and var k ? candidates[k]
            : !table.IsGis && candidates is [var only] && Heading.IsId(table.Headings[only]) ? only
            : -1;
    }

    private static void AddStreets(GraphFile graph)
    {
        var (table, list) = (graph.Edges, graph.List);
        var (from, to) = graph.HasEndsFirst ? (0, 1) : (table.Require(Heading.From), table.Require(Heading.To));
        var id = IdColumn(table);
        list.Streets.Capacity = table.Rows.Count;
        foreach (var row in table.Rows)
        {
            var (tail, head) = (list.NodeFor(table.Id(row, from)), list.NodeFor(table.Id(row, to)));
            list.Streets.Add(new Street(tail, head, 0, isOneWay: false) { Id = row[id] is { Length: > 0 } own ? own : null });
        }
    }

    /// <summary>A shape may be drawn against its edge. Nodes without a position get that of its ends.</summary>
    private static void AddShapes(SourceTable table, StreetList list)
    {
        for (var k = 0; k < table.Rows.Count; k++)
        {
            if (table.Rows[k].Shape is not { Lines: [_, ..] lines })
                continue;
            var street = list.Streets[k];
            Point2[] line = [.. lines.SelectMany(part => part)];
            var (start, end) = (list.Nodes[street.From].Position, list.Nodes[street.To].Position);
            if (Gap(start, line[^1]) + Gap(end, line[0]) < Gap(start, line[0]) + Gap(end, line[^1]))
                Array.Reverse(line);
            list.Place(street.From, start ?? line[0]);
            list.Place(street.To, list.Nodes[street.To].Position ?? line[^1]);
            street.Bends = line.Length > 2 ? [.. line.AsSpan(1..^1)] : [];
        }

        static double Gap(Point2? node, Point2 end) => node is { } at
            ? MapPoint.Near(at).DistanceTo(MapPoint.Near(end), false)
            : 0;
    }

    /// <returns>Whether the file states the lengths. If not, they are measured.</returns>
    private static bool TakeLengths(SourceTable table, StreetList list, ImportCrs crs)
    {
        var column = table.Find(Heading.Length);
        if (column < 0 && table.Rows.Count > 0 && list.Nodes.TrueForAll(node => node.Position is null))
            throw table.Missing("'length'", Heading.Choice(ColumnRole.Length));
        var lengths = column < 0 ? null : table.Lengths(column);
        if (lengths is not null && !(table.IsGis && DrawnLines.AreDegrees(table, column, lengths, crs)))
        {
            for (var k = 0; k < lengths.Length; k++)
                list.Streets[k].Length = lengths[k];
            if (Heading.LineLength.Rank(table.Headings[column]) is null && !table.IsChosen(ColumnRole.Length))
                table.Note($"the column {Phrases.Quote(table.Headings[column])} was taken for the length.");
            return true;
        }

        for (var k = 0; k < table.Rows.Count; k++)
        {
            var shape = list.ShapeOf(list.Streets[k])
                ?? throw table.Error(
                    table.Rows[k], "this edge has no length, and an end without coordinates. Give one or the other.");
            list.Streets[k].Length = (Rational)MapPoint.Chainage(shape, crs.IsLonLat)[^1];
        }

        if (table.Rows.Count > 0)
            DrawnLines.TellMeasured(table, crs);
        if (!table.IsGis && !table.HasShapes)
        {
            table.Warn(
                $"none of {Phrases.QuoteAll(table.Headings)} is a length, so edges are straight. See --column length=NAME.");
        }

        return false;
    }

    private static void Direct(GraphFile graph, Travel[] travels, bool isUndirected)
    {
        var streets = graph.List.Streets;
        HashSet<long>? arcs = null;
        for (var k = 0; k < streets.Count; k++)
        {
            var street = streets[k];
            if (graph.IsArc(k))
            {
                // A directed graph gives a two-way street as two arcs. If it gives one, the attribute counts.
                street.IsOneWay = travels[k] != Travel.Both
                    || (arcs ??= [.. streets.Select(arc => Key(arc.From, arc.To))]).Contains(Key(street.To, street.From));
                continue;
            }

            // Rows that do not say otherwise may be arcs, of which --undirected keeps the shorter.
            var mayBeArc = isUndirected && travels[k] == Travel.Unstated && !graph.HasEndsFirst && street.From != street.To;
            street.IsOneWay = mayBeArc || travels[k] is Travel.Forward or Travel.Backward;
            if (travels[k] == Travel.Backward)
                streets[k] = street.Reversed();
        }
    }

    private static void WarnOfArcs(SourceTable table, StreetList list)
    {
        if (!list.Streets.Exists(street => street.MergedInto is not null))
            return;
        var alone = list.Streets.Count - (2 * list.Streets.Count(street => street.MergedInto is not null));
        if (alone > 0 && 2 * alone < list.Streets.Count)
        {
            table.Warn(
                $"most rows come in opposite pairs, as arcs do, but every row is two-way, also the other {alone}. " +
                "If they are arcs, add a column 'oneway' that says yes.");
        }
    }

    // A slip in an end's id makes a node of its own, and so cuts the street off without any error.
    private static void WarnOfLookAlikes(SourceTable table, StreetList list)
    {
        if (LookAlikes.FirstPair(list.Nodes.ConvertAll(node => node.Id)) is var (first, second))
        {
            table.Warn(
                $"the ids {Phrases.Quote(first)} and {Phrases.Quote(second)} look alike, but are two nodes. " +
                "If they are one, spell them with the same characters.");
        }
    }

    private static void RequireOwnIds(SourceTable table, StreetList list)
    {
        var first = new Dictionary<string, Row>();
        for (var k = 0; k < list.Streets.Count; k++)
        {
            if (list.Streets[k] is { Id: { } id, MergedInto: null } && !first.TryAdd(id, table.Rows[k]))
                throw table.RepeatedId(table.Rows[k], id, first[id]);
        }
    }

    private static long Key(int from, int to) => ((long)from * int.MaxValue) + to;
}
