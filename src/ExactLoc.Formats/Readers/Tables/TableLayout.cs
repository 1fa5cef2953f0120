using ExactLoc.Formats.Readers.Features;
using ExactLoc.Formats.Records;
using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Readers.Tables;

/// <summary>What a file is read for.</summary>
internal enum Purpose
{
    Edges,
    Costs,
    Nodes,
    Demand,
    Sites,
    Points,
    Areas,
}

/// <summary>Finds the table among the rows that people save: titles, headings, blank rows, comments and totals.</summary>
internal sealed class TableLayout(string path, Purpose purpose, ImportContext context)
{
    /// <summary>How far down the headings may be.</summary>
    public const int RowsSearched = 50;

    public Purpose Purpose => purpose;

    public static bool IsBlank(Row row) => Array.TrueForAll(row.Cells, cell => cell.Length == 0);

    public static int Filled(Row row) => row.Cells.Count(cell => cell.Length > 0);

    /// <summary>The index of the first row that names the columns needed and is about as wide as the table, or -1.</summary>
    public int FindHeadings(List<Row> rows)
    {
        var top = rows.GetRange(0, Math.Min(rows.Count, RowsSearched));
        var width = top.Count == 0 ? 0 : Filled(top[^1]);
        return top.FindIndex(row => 2 * Filled(row) > width && NamesColumns(row.Cells));
    }

    /// <summary>Makes the table from rows that are not blank.</summary>
    /// <exception cref="InvalidInputException">There are no data, or a row is wider than the headings.</exception>
    public SourceTable Arrange(List<Row> rows, string rowWord, char? separator)
    {
        if (rows.Count == 0)
            throw new InvalidInputException($"{path}: the file is empty. Check the name.");
        var top = FindHeadings(rows);
        var implied = top < 0 ? ImpliedHeadings(rows[0]) : null;

        // Without known headings, the first of the widest rows serves, so that the error can list its columns.
        if (top < 0 && implied is null)
            top = rows.IndexOf(rows.Take(RowsSearched).MaxBy(Filled)!);
        var headings = implied ?? rows[top].Cells[..(Array.FindLastIndex(rows[top].Cells, cell => cell.Length > 0) + 1)];
        var table = new SourceTable(path, context, rowWord, headings) { Separator = separator };
        if (implied is not null)
            table.Note($"there are no headings, so the columns were read as {string.Join(", ", implied)}.");
        foreach (var row in rows.Skip(top + 1))
        {
            if (row.Cells[0].StartsWith('#') && headings.Length > 1 && Filled(row) == 1)
                continue;
            if (Array.FindLastIndex(row.Cells, cell => cell.Length > 0) >= headings.Length)
            {
                throw table.Error(row, $"this row has more fields than the {Phrases.Counted(headings.Length, "heading")} " +
                    $"{Phrases.QuoteAll(headings)}. Add the missing heading, " +
                    "or put quotes around a value that holds the separator.");
            }

            table.Rows.Add(row);
        }

        DropTotals(table);
        if (table.Rows.Count == 0)
            throw table.Error($"there are no rows below the headings {Phrases.QuoteAll(headings)}. Add the data.");
        WktTables.ReadColumn(table);
        return table;
    }

    private void DropTotals(SourceTable table)
    {
        // A full row of an edge table is an edge, whatever its nodes are called.
        if (table.Rows is not [.., var before, var last]
            || (purpose is Purpose.Edges or Purpose.Costs && Filled(last) >= Filled(before)))
            return;
        var label = Array.Find(last.Cells, cell => cell.Length > 0)!;
        if (Heading.Plain(label) is "total" or "totals" or "grandtotal" or "sum"
            && table.Rows.Count(row => row.Cells.Contains(label)) == 1)
        {
            table.Rows.RemoveAt(table.Rows.Count - 1);
            table.Note($"{table.Place(last)}, {Phrases.Quote(label)}, was left out as a row of totals.");
        }
    }

    private bool NamesColumns(string[] cells)
    {
        return Array.Exists(cells, Heading.IsGeometry) || (purpose is Purpose.Edges or Purpose.Costs
            ? Has(Heading.From) && Has(Heading.To)
            : Has(Heading.Id) || (Has(Heading.X) && Has(Heading.Y)) || (Has(Heading.Lon) && Has(Heading.Lat))
                || (purpose == Purpose.Sites && Has(Heading.Edge)));

        bool Has(Heading usual) => context.Candidates(cells, usual).Count > 0;
    }

    /// <summary>The headings that go without saying for a file that starts with this row.</summary>
    private string[]? ImpliedHeadings(Row first) => (purpose, first.Cells) switch
    {
        (Purpose.Edges or Purpose.Costs, [_, _, var length]) when NumberColumns.IsNumber(length) => ["from", "to", "length"],
        (Purpose.Points or Purpose.Areas, [var x, var y]) when NumberColumns.IsNumber(x) && NumberColumns.IsNumber(y) =>
            ["x", "y"],
        (Purpose.Sites or Purpose.Demand, [_]) => ["node"],
        _ => null,
    };
}
