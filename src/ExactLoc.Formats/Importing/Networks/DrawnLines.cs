using ExactLoc.Formats.Gis;
using ExactLoc.Formats.Records;
using ExactLoc.Formats.Text;
using ExactLoc.Networks.Graph.Streets;

namespace ExactLoc.Formats.Importing.Networks;

/// <summary>Makes streets of a layer of lines, which join where they share a vertex.</summary>
internal static class DrawnLines
{
    /// <summary>In a GIS layer, 'from' and 'to' are often street names or house numbers, so they count only if chosen.</summary>
    public static bool AreJoinedByShape(SourceTable table) => (table.HasShapes || table.IsLonLatByDefault)
        && !table.IsChosen(ColumnRole.From) && !table.IsChosen(ColumnRole.To)
        && (table.IsGis || !table.Has(Heading.From) || !table.Has(Heading.To));

    /// <param name="table">The lines.</param>
    /// <param name="nodes">The user's table of nodes, if any. Its points name the junctions that they lie on.</param>
    /// <param name="columns">Gets the tables of the nodes' columns.</param>
    public static (StreetList List, ImportCrs Crs) Read(SourceTable table, SourceTable? nodes, List<WeightSource> columns)
    {
        var others = table.Rows.RemoveAll(row => row.Shape is not { Lines: [_, ..] });
        if (table.Rows.Count == 0)
        {
            throw table.Error(
                "there are no lines. Give a layer of streets here; points go with ProblemImport.Demand or ProblemImport.Points.");
        }

        if (others > 0)
            table.Note($"{Phrases.Counted(others, "feature")} without a line went unused.");
        var crs = ImportCrs.Of(table, guessesLonLat: true);
        var (nodeIds, names) = (nodes?.UniqueIds(nodes.Require(Heading.Id)), NamesOfEnds(table));
        if (nodes is not null && nodes.ReadPositions(prefersLonLat: crs.System is not null))
        {
            crs.Reproject(nodes);
            names = names.Count > 0 ? names : NamesOfPoints(nodes, nodeIds!);
        }

        var list = LineJoiner.Join(Lines(table, crs), crs.IsLonLat, names);
        Twins.MergeAndRound(list.Streets, table.Context.Precision);
        if (nodes is not null)
            columns.Add(NodeRows.Match(nodes, nodeIds!, list));
        return (list, crs);
    }

    /// <summary>Whether the stated lengths are what a GIS gives when it takes degrees for a plane. The user is told.</summary>
    public static bool AreDegrees(SourceTable table, int column, Rational[] lengths, ImportCrs crs)
    {
        if (!crs.IsLonLat || table.IsChosen(ColumnRole.Length))
            return false;
        var (stated, inDegrees) = (0.0, 0.0);
        for (var k = 0; k < lengths.Length; k++)
        {
            if (table.Rows[k].Shape is { Lines: [_, ..] lines })
            {
                (stated, inDegrees) =
                    (stated + (double)lengths[k], inDegrees + lines.Sum(line => Measure(line, isLonLat: false)));
            }
        }

        if (inDegrees == 0 || Math.Abs(stated - inDegrees) > inDegrees / 100)
            return false;
        table.Note($"the column {Phrases.Quote(table.Headings[column])} is in degrees, and went unused.");
        return true;
    }

    public static void TellMeasured(SourceTable table, ImportCrs crs)
    {
        crs.MayBeLonLat = false;
        var how = crs.IsLonLat
            ? "along the earth in metres"
            : $"in the plane, in {crs.System?.Unit ?? "the coordinates' unit"},";
        table.Note($"lengths were measured {how} and {table.Context.Rounded}.");
    }

    private static double Measure(Point2[] line, bool isLonLat) => MapPoint.Chainage(line, isLonLat)[^1];

    private static List<StreetLine> Lines(SourceTable table, ImportCrs crs)
    {
        var (travels, id, column) = (table.Travels(), EdgeRows.IdColumn(table), table.Find(Heading.LineLength));
        var lengths = column < 0 ? null : table.Lengths(column);
        if (lengths is not null && AreDegrees(table, column, lengths, crs))
            lengths = null;
        if (lengths is null)
            TellMeasured(table, crs);
        else
            table.Note(
                $"lengths were taken from the column {Phrases.Quote(table.Headings[column])} and {table.Context.Rounded}.");
        List<StreetLine> lines = [];
        for (var k = 0; k < travels.Length; k++)
        {
            var (row, isOneWay) = (table.Rows[k], travels[k] is Travel.Forward or Travel.Backward);
            var parts = row.Shape!.Lines;
            var whole = parts.Length > 1 && lengths is not null ? parts.Sum(part => Measure(part, crs.IsLonLat)) : 0;
            foreach (var part in parts)
            {
                var share = whole > 0 ? (Rational)(Measure(part, crs.IsLonLat) / whole) : new Rational(1, parts.Length);
                Point2[] points = travels[k] == Travel.Backward ? [.. Enumerable.Reverse(part)] : part;
                lines.Add(new StreetLine(points, isOneWay, lengths?[k] * share, row[id] is { Length: > 0 } own ? own : null));
            }
        }

        return lines;
    }

    /// <summary>The ids that the attributes give to the lines' ends, if ids and places match one to one.</summary>
    private static Dictionary<Point2, string> NamesOfEnds(SourceTable table)
    {
        if (table.Context.Candidates(table.Headings, Heading.From) is not [var from]
            || table.Context.Candidates(table.Headings, Heading.To) is not [var to])
            return [];
        var (names, used) = (new Dictionary<Point2, string>(), new HashSet<string> { "" });
        return table.Rows.TrueForAll(row => Name(row.Shape!.Lines[0][0], row[from]) && Name(row.Shape.Lines[^1][^1], row[to]))
            ? names
            : [];

        bool Name(Point2 end, string id) => names.TryAdd(end, id) ? used.Add(id) : names[end] == id;
    }

    private static Dictionary<Point2, string> NamesOfPoints(SourceTable nodes, string[] ids)
    {
        var names = new Dictionary<Point2, string>();
        for (var k = 0; k < ids.Length; k++)
        {
            if (!names.TryAdd(nodes.PointOf(nodes.Rows[k]), ids[k]))
            {
                throw nodes.Error(
                    nodes.Rows[k], "another node lies at the same place, and lines cannot tell them apart. Keep one.");
            }
        }

        return names;
    }
}
