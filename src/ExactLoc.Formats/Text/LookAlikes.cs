using System.Globalization;
using System.Text;

namespace ExactLoc.Formats.Text;

/// <summary>Finds different ids that a person would read as one.</summary>
internal static class LookAlikes
{
    private const int FullWidthShift = '！' - '!';
    private const char AccentedLetter = '\0';

    /// <summary>
    /// The first two of these distinct ids that differ only in case, width, a final full stop, invisible characters, or
    /// whether an accent is a character of its own.
    /// </summary>
    public static (string First, string Second)? FirstPair(List<string> ids)
    {
        // The largest files have numbers for ids, which cannot look alike.
        if (!ids.Exists(id => id.AsSpan().ContainsAnyExceptInRange('0', '9')))
            return null;
        return FirstPlainlyEqualPair(ids) ?? FirstPairWithLooseAccent(ids);
    }

    private static (string First, string Second)? FirstPlainlyEqualPair(List<string> words)
    {
        var seen = new Dictionary<string, string>(words.Count);
        foreach (var word in words)
        {
            if (Plain(word) is var key && !seen.TryAdd(key, word))
                return (seen[key], word);
        }

        return null;
    }

    // The command runs without Unicode's normalisation tables, so any accented letter stands for any other.
    private static (string First, string Second)? FirstPairWithLooseAccent(List<string> words)
    {
        var loose = words.FindAll(HasLooseAccent).ToLookup(WithAccentsAlike);
        return loose.Count > 0 && words.Find(word => !HasLooseAccent(word) && loose.Contains(WithAccentsAlike(word))) is { } whole
            ? (whole, loose[WithAccentsAlike(whole)].First())
            : null;
    }

    private static string Plain(string id)
    {
        var plain = new StringBuilder(id.Length);
        foreach (var letter in id)
        {
            if (char.GetUnicodeCategory(letter) != UnicodeCategory.Format)
                plain.Append(char.ToUpperInvariant(letter is >= '！' and <= '～' ? (char)(letter - FullWidthShift) : letter));
        }

        return plain.ToString().TrimEnd('.');
    }

    private static bool IsAccent(char letter) => letter is >= '\u0300' and <= '\u036F';

    private static bool HasLooseAccent(string id) => id.Any(IsAccent);

    private static string WithAccentsAlike(string id)
    {
        var key = new StringBuilder(id.Length);
        foreach (var letter in id)
        {
            if (IsAccent(letter) && key.Length > 0)
                key[^1] = AccentedLetter;
            else
                key.Append(letter is (>= '\u00C0' and <= '\u024F') or (>= '\u1E00' and <= '\u1EFF') ? AccentedLetter : letter);
        }

        return key.ToString();
    }
}
