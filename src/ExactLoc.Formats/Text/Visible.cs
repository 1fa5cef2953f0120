using System.Globalization;
using System.Text;

namespace ExactLoc.Formats.Text;

/// <summary>Keeps users' text from steering a terminal, turning a line around or breaking an XML file.</summary>
internal static class Visible
{
    /// <summary>The text, with control characters, direction overrides and broken Unicode spelt as <c>\u001B</c>.</summary>
    public static string Text(string text)
    {
        StringBuilder? result = null;
        for (var k = 0; k < text.Length; k++)
        {
            if (IsHidden(text, k))
                (result ??= new StringBuilder(text[..k])).Append(CultureInfo.InvariantCulture, $"\\u{(int)text[k]:X4}");
            else
                result?.Append(text[k]);
        }

        return result?.ToString() ?? text;
    }

    private static bool IsHidden(string text, int k) => text[k] switch
    {
        < ' ' or (>= '\u007F' and <= '\u009F') or >= '\uFFFE' => true,
        (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') => true,
        >= '\uD800' and <= '\uDBFF' => !char.IsSurrogatePair(text, k),
        >= '\uDC00' and <= '\uDFFF' => k == 0 || !char.IsSurrogatePair(text, k - 1),
        _ => false,
    };
}
