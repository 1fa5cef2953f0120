using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using ExactLoc.Formats.Records;
using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Readers.Tables;

/// <summary>Reads a table whose fields are separated by tabs, semicolons, commas, bars or spaces.</summary>
internal static class DelimitedText
{
    private const string Separators = "\t;,|";

    public static SourceTable Read(TextFile file, TableLayout layout)
    {
        var hint =
            file.Lines().FirstOrDefault()?.Text.Trim('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', .. { Length: < 2 } rest]
            ? rest.FirstOrDefault('\t')
            : (char?)null;

        // TNTP's node files pad their columns with any mix of tabs and spaces.
        var separator = file.Path.EndsWith(".tntp", StringComparison.OrdinalIgnoreCase) ? ' '
            : hint is { } named && Separators.Contains(named, StringComparison.Ordinal) ? named
            : Detect(file, layout);
        return layout.Arrange([.. Rows(file, separator, isTrial: false).Skip(hint is null ? 0 : 1)], "line", separator);
    }

    private static char Detect(TextFile file, TableLayout layout)
    {
        var (likeliest, mostSplit) = (',', 0.5);
        foreach (var separator in Separators.Where(separator => file.Bytes.AsSpan().Contains((byte)separator)))
        {
            var sample = Sample(separator);
            if (layout.FindHeadings(sample) is >= 0 and var top && sample[top].Cells.Length > 1)
                return separator;
            var split = (double)sample.Count(row => row.Cells.Length > 1) / sample.Count;
            if (split > mostSplit)
                (likeliest, mostSplit) = (separator, split);
        }

        if (mostSplit > 0.5 || layout.FindHeadings(Sample(',')) >= 0)
            return likeliest;

        // A bare list of ids may have spaces within them.
        var words = Sample(' ');
        return layout.Purpose is Purpose.Sites or Purpose.Demand && layout.FindHeadings(words) < 0 ? likeliest : ' ';

        List<Row> Sample(char separator) => [.. Rows(file, separator, isTrial: true).Take(TableLayout.RowsSearched)];
    }

    private static IEnumerable<Row> Rows(TextFile file, char separator, bool isTrial) =>
        (separator == ' ' ? SpacedRows(file) : QuotedRows(file, separator, isTrial)).Where(row => !TableLayout.IsBlank(row));

    private static IEnumerable<Row> SpacedRows(TextFile file) => file.Lines().Select(line =>
        new Row(line.Number, Array.ConvertAll((line with { Text = line.Text.TrimEnd(';') }).Words(), word => word.Trim('"'))));

    private static IEnumerable<Row> QuotedRows(TextFile file, char separator, bool isTrial)
    {
        var line = 1;
        using var parser = new CsvParser(file.Open(), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' '],

            // A quote inside a bare field, as in 5" pipe, is plain text. One that opens a field and is not closed swallows rows.
            BadDataFound = bad =>
            {
                if (!isTrial && bad.Field.AsSpan().TrimStart().StartsWith('"'))
                {
                    throw file.Error(
                        line,
                        "a field opens with a quote that does not close at its end. Close it, and double any quote inside.");
                }

            },
        });
        for (; parser.Read(); line = parser.RawRow + 1)
            yield return new Row(line, Array.ConvertAll(parser.Record!, cell => cell.Trim()));
    }
}
