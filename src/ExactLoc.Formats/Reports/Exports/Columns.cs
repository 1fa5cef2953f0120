using System.Globalization;

namespace ExactLoc.Formats.Reports.Exports;

/// <summary>What the tables for other programs share.</summary>
internal static class Columns
{
    /// <summary>The shortest decimals that give the nearest double; beyond the range of doubles, 17 digits.</summary>
    public static string Decimal(Rational number) =>
        (double)number is var near && (double.IsNormal(near) || number.IsZero) ? Decimal(near) : number.ToString("G17", null);

    public static string Decimal(double number) => (number + 0.0).ToString(CultureInfo.InvariantCulture);

    /// <summary>The criteria's names, numbered where a column would else repeat another, in any case of letters.</summary>
    /// <param name="names">The names as given.</param>
    /// <param name="suffixes">Each criterion has a column for each.</param>
    /// <param name="others">The columns of other things.</param>
    public static string[] Stems(ImmutableArray<string> names, string[] suffixes, IEnumerable<string> others)
    {
        var (taken, stems) = (new HashSet<string>(others, StringComparer.OrdinalIgnoreCase), new string[names.Length]);
        for (var q = 0; q < stems.Length; q++)
        {
            var stem = names[q];
            for (var copy = 2; Array.Exists(suffixes, suffix => taken.Contains(stem + suffix)); copy++)
                stem = $"{names[q]} ({copy.ToString(CultureInfo.InvariantCulture)})";
            taken.UnionWith(suffixes.Select(suffix => stem + suffix));
            stems[q] = stem;
        }

        return stems;
    }
}
