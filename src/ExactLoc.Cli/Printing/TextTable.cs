using System.Runtime.CompilerServices;
using System.Text;
using ExactLoc.Formats.Reports.Words;
using ExactLoc.Formats.Text;
using Spectre.Console;

namespace ExactLoc.Cli.Printing;

/// <summary>Left-aligned columns under a rule. Cells are plain text, and are never cut.</summary>
internal sealed class TextTable(params string[] titles)
{
    private const int Gap = 3, WidestList = 80;

    private readonly List<string[]> _rows = [Array.ConvertAll(titles, Visible.Text)];

    /// <summary>Adds a row. A long list in the last cell that is not blank goes on in further rows.</summary>
    public void Add(params string[] cells)
    {
        var row = Array.ConvertAll(cells, Visible.Text);
        var last = Array.FindLastIndex(row, cell => cell != "");
        while (last >= 0 && row[last] is { Length: > WidestList } list
            && list.LastIndexOf(", ", WidestList, StringComparison.Ordinal) is > 0 and var comma)
        {
            row[last] = list[..(comma + 1)];
            _rows.Add(row);
            row = Array.ConvertAll(row, _ => "");
            row[last] = list[(comma + 2)..];
        }

        _rows.Add(row);
    }

    /// <summary>Prints the table, under a sentence if one is given. A column that is blank in every row is left out.</summary>
    public void Print(Terminal terminal, string? caption = null)
    {
        if (caption is not null)
        {
            terminal.Print(caption);
            terminal.Print();
        }

        var widths = new int[titles.Length];
        foreach (var row in _rows[1..])
        {
            for (var k = 0; k < row.Length; k++)
                widths[k] = Math.Max(widths[k], row[k] == "" ? 0 : Math.Max(Width(row[k]), Width(_rows[0][k])));
        }

        var rule = new string[widths.Length];
        for (var k = 0; k < rule.Length; k++)
            rule[k] = new string('-', titles[k] == "" ? 0 : widths[k]);
        foreach (var row in (string[][])[_rows[0], rule, .. _rows[1..]])
        {
            var line = new StringBuilder();
            for (var k = 0; k < row.Length; k++)
            {
                if (widths[k] > 0)
                    line.Append(row[k]).Append(' ', widths[k] - Width(row[k]) + Gap);
            }

            terminal.Print(line.ToString().TrimEnd());
        }
    }

    // Below the combining marks each character fills one cell, so most tables need not load the table of widths.
    private static int Width(string text)
    {
        foreach (var character in text)
        {
            if (character is >= '\u0300' and not Numerals.Rounded)
                return CellWidth(text);
        }

        return text.Length;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int CellWidth(string text) => Math.Max(text.GetCellWidth(), 0);
}
