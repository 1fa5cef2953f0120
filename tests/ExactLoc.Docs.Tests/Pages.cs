using System.Text.RegularExpressions;
using ExactLoc.Tests;

namespace ExactLoc.Docs.Tests;

/// <summary>The manual, the README and the packages' readmes.</summary>
internal static partial class Pages
{
    public static IEnumerable<string> All => Directory.EnumerateFiles(Checkout.PathOf("."), "*.md")
        .Concat(Directory.EnumerateFiles(Checkout.PathOf("docs"), "*.md", SearchOption.AllDirectories))
        .Concat(Directory.EnumerateFiles(Checkout.PathOf("src"), "*.md", SearchOption.AllDirectories))
        .Select(path => Path.GetRelativePath(Checkout.PathOf("."), path))
        .Order(StringComparer.Ordinal);

    public static string Text(string page) => File.ReadAllText(Checkout.PathOf(page)).ReplaceLineEndings("\n");

    /// <summary>Each C# block, with the text block that directly follows it, if any.</summary>
    public static List<(string Code, string? Output)> Samples(string page) =>
    [
        .. Sample().Matches(Text(page))
            .Select(match => (match.Groups["code"].Value, match.Groups["output"].Success ? match.Groups["output"].Value : null)),
    ];

    [GeneratedRegex(
        @"^```csharp\n(?<code>.*?)^```\n(\n*```text\n(?<output>.*?)^```)?",
        RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex Sample();
}
