using ExactLoc.Formats.Records;
using ExactLoc.Formats.Records.Coordinates;
using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Readers.Features;

/// <summary>Shapes from well-known text, in a file of its own or in a column.</summary>
internal static class WktTables
{
    public static SourceTable Read(TextFile file, ImportContext context)
    {
        var (table, reader) = (new SourceTable(file.Path, context, "line"), new WktReader(file.Error));
        foreach (var (line, shape) in reader.Read(file.Text(), 1))
            table.Rows.Add(new Row(line, []) { Shape = shape });
        TakeSrid(table, reader);
        return table;
    }

    /// <summary>Gives the rows their shapes, if a column holds WKT.</summary>
    public static void ReadColumn(SourceTable table)
    {
        var column = table.Headings.FindIndex(Heading.IsGeometry);
        if (column < 0 || !table.Rows.Exists(row => WktReader.Starts(row[column])))
            return;
        var current = table.Rows[0];
        var reader = new WktReader((_, message) => table.Error(current, message));
        foreach (var row in table.Rows)
        {
            current = row;
            row.Shape = reader.Read(row[column], row.Number) switch
            {
                [] => null,
                [var only] => only.Shape,
                _ => throw table.Error(row, "this cell holds several geometries. Give each a row of its own."),
            };
        }

        TakeSrid(table, reader);
    }

    private static void TakeSrid(SourceTable table, WktReader reader)
    {
        if (reader.Srid is not (null or "0"))
            table.Crs = CoordinateSystem.Named($"EPSG:{reader.Srid}");
    }
}
