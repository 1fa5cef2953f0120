using System.Globalization;

namespace ExactLoc.Formats.Text;

/// <summary>Parts of errors and notes.</summary>
internal static class Phrases
{
    private const int LongestQuote = 60;
    private const int LongestList = 40;

    /// <summary>The user's text in quotes, cut short if it is long.</summary>
    public static string Quote(string text) => text.Length <= LongestQuote ? $"'{text}'" : $"'{text[..LongestQuote]}…'";

    /// <summary>The texts in quotes, cut short if they are many.</summary>
    public static string QuoteAll(IEnumerable<string> texts)
    {
        string[] all = [.. texts.Where(text => text.Length > 0)];
        var list = string.Join(", ", all.Take(LongestList).Select(Quote));
        return all.Length == 0 ? "none" : all.Length <= LongestList ? list : $"{list} and {all.Length - LongestList} more";
    }

    /// <summary>Such as "1 row" or "2 rows".</summary>
    public static string Counted(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>A measured figure to about four digits.</summary>
    public static string Roughly(double value) => value.ToString(value >= 1000 ? "F0" : "G4", CultureInfo.InvariantCulture);
}
