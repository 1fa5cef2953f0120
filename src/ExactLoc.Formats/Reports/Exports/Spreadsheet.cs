using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Reports.Exports;

/// <summary>CSV cells that a spreadsheet leaves as they are.</summary>
internal static class Spreadsheet
{
    private const int DigitsKept = 15;

    private static readonly string[] Months =
    [
        "january", "february", "march", "april", "may", "june", "july", "august", "september", "october", "november", "december",
    ];

    /// <summary>The text as a cell, behind an apostrophe if it could be taken for a formula, a date or another number.</summary>
    public static string Text(string text)
    {
        text = Visible.Text(text);
        var cell = IsKept(text) ? text : "'" + text;
        return cell.AsSpan().ContainsAny(",;\"") ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;
    }

    private static bool IsKept(string text)
    {
        if (text is "" or "0")
            return true;
        if (!char.IsLetter(text[0]))
        {
            var digits = text.AsSpan(text[0] == '-' ? 1 : 0);
            return digits is [not '0', ..] && digits.Length <= DigitsKept && !digits.ContainsAnyExceptInRange('0', '9');
        }

        var word = string.Concat(text.TakeWhile(char.IsLetter)).ToLowerInvariant();
        return word.Length == text.Length
            ? word is not ("true" or "false")
            : word.Length < 3 || !Array.Exists(Months, month => month.StartsWith(word, StringComparison.Ordinal));
    }
}
