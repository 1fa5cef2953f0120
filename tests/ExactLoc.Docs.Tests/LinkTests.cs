using System.Text.RegularExpressions;
using ExactLoc.Tests;

namespace ExactLoc.Docs.Tests;

public partial class LinkTests
{
    [Fact]
    public void Every_link_within_the_repository_leads_to_a_file() => Assert.Empty(
        from page in Pages.All
        from target in Targets(page)
        where !Path.Exists(Checkout.PathOf(Path.Combine(Path.GetDirectoryName(page)!, target)))
        select $"{page}: {target}");

    [Fact]
    public void The_readme_lists_every_page_of_the_manual() =>
        Assert.Empty(
            Directory
                .EnumerateFiles(Checkout.PathOf("docs"), "*.md")
                .Select(path => $"docs/{Path.GetFileName(path)}")
                .Except(Targets("README.md")));

    private static IEnumerable<string> Targets(string page) =>
        Link().Matches(Pages.Text(page)).Select(match => match.Groups[1].Value);

    [GeneratedRegex(@"\]\(([\w./-]+)(#[\w-]+)?\)")]
    private static partial Regex Link();
}
