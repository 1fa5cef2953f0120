using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Records;

/// <summary>Matches the ids in a column with known ones.</summary>
internal static class RowIds
{
    /// <summary>What the id of a row means.</summary>
    /// <param name="table">The table.</param>
    /// <param name="row">The row.</param>
    /// <param name="column">The column of the ids.</param>
    /// <param name="kind">What they should be, such as "node of the network".</param>
    /// <param name="find">Gives the meaning of an id, or null.</param>
    /// <param name="known">All ids that have a meaning, for the error.</param>
    public static string Match(
        this SourceTable table, Row row, int column, string kind, Func<string, string?> find, IEnumerable<string> known)
    {
        var id = table.Id(row, column);
        if (Accents.Find(id, find) is { } meaning)
            return meaning;
        var plain = AsSpreadsheetsSeeIt(id);
        var remedy = known.FirstOrDefault(other => AsSpreadsheetsSeeIt(other) == plain) is { } alike
            ? $"Ids are compared as text: did you mean {Phrases.Quote(alike)}?"
            : $"Correct the id, or choose another column with {Heading.Choice(ColumnRole.Id)}.";
        throw table.Error(row, $"{Phrases.Quote(id)} under {Phrases.Quote(table.Headings[column])} is no {kind}. {remedy}");
    }

    private static string AsSpreadsheetsSeeIt(string id) =>
        NumberText.TryParse(id, out var number) ? number.ToString() : id.ToUpperInvariant();
}
