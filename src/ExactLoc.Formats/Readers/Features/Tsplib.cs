using ExactLoc.Formats.Records;
using ExactLoc.Formats.Records.Coordinates;
using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Readers.Features;

/// <summary>Reads the points of a TSPLIB file.</summary>
internal static class Tsplib
{
    /// <summary>Whether a line is one of the format's keywords with its value.</summary>
    public static bool Starts(string line) => line.Split(':', 2) is [var key, _]
        && key.TrimEnd() is "NAME" or "TYPE" or "COMMENT" or "DIMENSION" or "EDGE_WEIGHT_TYPE";

    public static SourceTable Read(TextFile file, ImportContext context)
    {
        var table = new SourceTable(file.Path, context, "line", "id", "x", "y");
        var (section, metric, size) = ("", "", -1);
        foreach (var line in file.Lines())
        {
            var (key, value) = line.Text.Split(':', 2) is [var left, var right] ? (left.Trim(), right.Trim()) : (line.Text, "");
            if (key == "EOF")
                break;
            if (key == "DIMENSION" && !NumberText.TryParseCount(value, out size))
                throw file.Error(line.Number, "DIMENSION must be a whole number.");
            if (key == "EDGE_WEIGHT_TYPE")
                metric = value;
            if (key.EndsWith("_SECTION", StringComparison.Ordinal))
                section = key;
            else if (section == "NODE_COORD_SECTION" && value == "")
                table.Rows.Add(ReadRow(file, line));
        }

        if (table.Rows.Count == 0)
            throw file.Error("there is no NODE_COORD_SECTION with points. Use a file that gives coordinates.");
        if (size >= 0 && size != table.Rows.Count)
            throw file.Error($"DIMENSION is {size}, but there are {table.Rows.Count} points. Is the file cut short?");
        if (metric == "GEO")
            ReadDegrees(table);
        else if (metric != "")
            table.Note($"distances follow --distance exactly, not the file's {Phrases.Quote(metric)}, which rounds them.");
        return table;
    }

    private static Row ReadRow(TextFile file, TextLine line) => line.Words() is [_, _, _] words
        ? new Row(line.Number, words)
        : throw file.Error(line.Number, "a point needs its number, x and y. For more dimensions, write a problem file.");

    /// <summary>GEO puts the latitude first, and writes 38°24′ as 38.24.</summary>
    private static void ReadDegrees(SourceTable table)
    {
        var (latitudes, longitudes) = (table.Numbers(1), table.Numbers(2));
        for (var k = 0; k < latitudes.Length; k++)
            table.Rows[k].Shape = FeatureShape.At(new Point2(Degrees(longitudes[k]), Degrees(latitudes[k])));
        table.Crs = CoordinateSystem.LonLat;

        static Rational Degrees(Rational typed) => Rational.Truncate(typed) + (typed % 1 * 100 / 60);
    }
}
