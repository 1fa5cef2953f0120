using System.Reflection;
using System.Runtime.CompilerServices;
using ExactLoc.Tests;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ExactLoc.Architecture.Tests;

public sealed class LayerTests
{
    [Theory]
    [MemberData(nameof(SourceProject.Names), MemberType = typeof(SourceProject))]
    public void A_folder_uses_only_those_that_the_manual_lists_before_it(string name)
    {
        var project = SourceProject.Named(name);
        var folders = project.Files.Select(file => SourceProject.FolderOf(file.SyntaxTree)).Distinct().Order().ToList();
        if (folders is ["."])
            return;
        var layers = LayersInManual(name);
        Assert.Equal(folders, layers.Order());
        var uses = Uses(project).ToList();
        Assert.Contains(uses, use => use.From != use.To);
        Assert.Empty(uses.Where(use => layers.IndexOf(use.To) > layers.IndexOf(use.From)).Distinct());
    }

    [Fact]
    public void The_search_over_nodes_sees_rows_of_distances_and_no_network() =>
        Assert.DoesNotContain(
            Uses(SourceProject.Named("ExactLoc")),
            use => use.From.Split('/')[0] is "Placements" or "Discrete" && use.Name is nameof(Network) or nameof(NetworkProblem));

    [Theory]
    [MemberData(nameof(SourceProject.Names), MemberType = typeof(SourceProject))]
    public void No_type_name_is_declared_twice(string name) =>
        Assert.DoesNotContain(SourceProject.Named(name).Types.GroupBy(type => type.Name), same => same.Count() > 1);

    [Theory]
    [MemberData(nameof(SourceProject.Names), MemberType = typeof(SourceProject))]
    public void The_namespace_of_an_internal_type_follows_its_folder(string name) => Assert.Empty(
        from type in SourceProject.Named(name).Types
        where type is { ContainingType: null, DeclaredAccessibility: not Accessibility.Public }
        let folder = SourceProject.FolderOf(type.Locations[0].SourceTree!)
        where type.ContainingNamespace.ToString() != $"{name}.{folder.Replace('/', '.')}".TrimEnd('.')
        select $"{type} in {folder}");

    [Theory]
    [InlineData("ExactLoc.Geometry", "ExactLoc.Testing")]
    [InlineData("ExactLoc", "ExactLoc.Testing")]
    [InlineData("ExactLoc.Geometry", "ExactLoc.Cli")]
    [InlineData("ExactLoc", "ExactLoc.Cli")]
    public void The_test_kit_and_the_command_see_no_internals_of_the_solvers(string library, string user) =>
        Assert.DoesNotContain(
            Assembly.Load(library).GetCustomAttributes<InternalsVisibleToAttribute>(), friend => friend.AssemblyName == user);

    // The first cell of each row in the project's table.
    private static List<string> LayersInManual(string project) =>
    [
        .. File.ReadLines(Checkout.PathOf("docs/architecture.md"))
            .SkipWhile(line => line != $"### {project}")
            .Skip(1)
            .TakeWhile(line => !line.StartsWith('#'))
            .Where(line => line.StartsWith("| `", StringComparison.Ordinal))
            .SelectMany(line => line.Split('|')[1].Split(['`', ',', ' '], StringSplitOptions.RemoveEmptyEntries)),
    ];

    private static IEnumerable<(string From, string To, string Name)> Uses(SourceProject project) =>
        from found in project.Nodes<SimpleNameSyntax>()
        let symbol = found.File.GetSymbolInfo(found.Node).Symbol
        where symbol is not (null or INamespaceSymbol)
        from place in symbol.Locations
        where place.IsInSource
        select (SourceProject.FolderOf(found.Node.SyntaxTree), SourceProject.FolderOf(place.SourceTree!), symbol.Name);
}
