namespace ExactLoc.Formats.Text;

/// <summary>Guesses what a mistyped word was meant to be.</summary>
internal static class Typos
{
    private const int LongestCompared = 64;

    public static string Nearest(string word, IEnumerable<string> known) =>
        known.MinBy(candidate => EditDistance(word[..Math.Min(word.Length, LongestCompared)], candidate))!;

    private static int EditDistance(string first, string second)
    {
        var row = Enumerable.Range(0, second.Length + 1).ToArray();
        foreach (var letter in first)
        {
            var diagonal = row[0]++;
            for (var k = 1; k < row.Length; k++)
            {
                var swap = diagonal + (char.ToUpperInvariant(letter) == char.ToUpperInvariant(second[k - 1]) ? 0 : 1);
                (diagonal, row[k]) = (row[k], Math.Min(swap, Math.Min(row[k], row[k - 1]) + 1));
            }
        }

        return row[^1];
    }
}
