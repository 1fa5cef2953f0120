using System.Text;

namespace ExactLoc.Formats.Text;

/// <summary>
/// Matches ids whose accents are saved as marks of their own, as macOS may, with those saved as single letters.
/// </summary>
/// <remarks>
/// <see cref="string.Normalize()"/> needs ICU, which the command does without. This covers Europe's Latin letters.
/// </remarks>
internal static class Accents
{
    private static readonly (char Mark, string Bare, string Joined)[] Letters =
    [
        ('\u0300', "AEIOUaeiou", "ÀÈÌÒÙàèìòù"),
        ('\u0301', "AEIOUYaeiouyCcLlNnRrSsZz", "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź"),
        ('\u0302', "AEIOUaeiouCcGgHhJjSsWwYy", "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ"),
        ('\u0303', "ANOanoIiUu", "ÃÑÕãñõĨĩŨũ"),
        ('\u0304', "AaEeIiOoUu", "ĀāĒēĪīŌōŪū"),
        ('\u0306', "AaEeGgIiOoUu", "ĂăĔĕĞğĬĭŎŏŬŭ"),
        ('\u0307', "CcEeGgIZz", "ĊċĖėĠġİŻż"),
        ('\u0308', "AEIOUaeiouyY", "ÄËÏÖÜäëïöüÿŸ"),
        ('\u030A', "AaUu", "ÅåŮů"),
        ('\u030B', "OoUu", "ŐőŰű"),
        ('\u030C', "CcDdEeLlNnRrSsTtZz", "ČčĎďĚěĽľŇňŘřŠšŤťŽž"),
        ('\u0326', "SsTt", "ȘșȚț"),
        ('\u0327', "CcGgKkLlNnRrSsTt", "ÇçĢģĶķĻļŅņŖŗŞşŢţ"),
        ('\u0328', "AaEeIiUu", "ĄąĘęĮįŲų"),
    ];

    /// <summary>What <paramref name="find"/> gives for the id as it is, or else with its accents saved the other way.</summary>
    public static string? Find(string id, Func<string, string?> find) =>
        find(id) ?? (Ascii.IsValid(id) ? null : find(Respell(id, joins: true)) ?? find(Respell(id, joins: false)));

    private static string Respell(string id, bool joins)
    {
        foreach (var (mark, bare, joined) in Letters)
        {
            for (var k = 0; k < bare.Length; k++)
            {
                var (two, one) = ($"{bare[k]}{mark}", $"{joined[k]}");
                id = id.Replace(joins ? two : one, joins ? one : two, StringComparison.Ordinal);
            }
        }

        return id;
    }
}
