using ExactLoc.Formats.Readers.Geometry;
using ExactLoc.Formats.Text;
using ExactLoc.Geometry.Linear;

namespace ExactLoc.Benchmarks.Ratios;

/// <summary>Reads what cdd, lrs and <c>geometry convert</c> print, so that it can be compared.</summary>
internal static class CddRows
{
    /// <summary>The rows that are no equations or lines, each in coprime whole numbers.</summary>
    public static HashSet<string> Of(Workshop workshop, string output) =>
        [.. Read(workshop, output).Rows.Select(row => IntegerVector.Of(row[0], row.AsSpan(1)).ToForm().ToString())];

    public static CddFile Read(Workshop workshop, string output)
    {
        // When its numbers overflow, lrs starts its output again.
        var start = output.LastIndexOf("-representation", StringComparison.Ordinal) - 1;
        var end = output.IndexOf("\nend", start, StringComparison.Ordinal);
        var path = workshop.Scratch("rows.txt");
        File.WriteAllText(path, output[start..end] + "\nend\n");
        return CddReader.Read(TextFile.Read(path));
    }
}
