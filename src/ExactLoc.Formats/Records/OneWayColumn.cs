using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Records;

/// <summary>How a street may be travelled, against the way its row or line runs.</summary>
internal enum Travel
{
    Unstated,
    Both,
    Forward,
    Backward,
}

/// <summary>Reads one-way attributes as spreadsheets, OpenStreetMap and GIS products spell them.</summary>
internal static class OneWayColumn
{
    /// <summary>The travel of each row. It is unstated if the cell is empty or there is no such column.</summary>
    public static Travel[] Travels(this SourceTable table)
    {
        var column = table.Find(Heading.OneWay);

        // Beside B for both, F and T mean from and to the start. Otherwise they mean false and true.
        var hasBoth = column >= 0 && table.Rows.Exists(row => row[column] is "B" or "b");
        var travels = new Travel[table.Rows.Count];
        for (var k = 0; k < travels.Length && column >= 0; k++)
        {
            var text = table.Rows[k][column];
            travels[k] = text.ToUpperInvariant() switch
            {
                "" => Travel.Unstated,
                "F" => hasBoth ? Travel.Forward : Travel.Both,
                "T" => hasBoth ? Travel.Backward : Travel.Forward,
                "YES" or "Y" or "TRUE" or "1" or "1.0" or "FT" or "FORWARD" => Travel.Forward,
                "-1" or "-1.0" or "TF" or "REVERSE" or "BACKWARD" => Travel.Backward,
                "NO" or "N" or "FALSE" or "0" or "0.0" or "B" or "BOTH" or "REVERSIBLE" or "ALTERNATING" => Travel.Both,
                _ => throw table.Error(table.Rows[k], $"{Phrases.Quote(text)} under {Phrases.Quote(table.Headings[column])} " +
                    "does not tell whether the street is one-way. Write yes, no, or -1 for one-way in reverse."),
            };
        }

        return travels;
    }
}
