using System.Collections.Concurrent;
using ExactLoc.Tests;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ExactLoc.Architecture.Tests;

/// <summary>A project of <c>src</c> as the compiler sees it.</summary>
/// <remarks>Public types of many folders share a namespace, so only the source tells which folder uses which.</remarks>
internal sealed class SourceProject
{
    private const string GlobalUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.Collections.Immutable;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using ExactLoc.Geometry;
        """;

    private static readonly ConcurrentDictionary<string, SourceProject> Loaded = [];

    private SourceProject(string name)
    {
        var root = Checkout.PathOf($"src/{name}");
        var trees = Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: Relative(path)))
            .ToList();
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => Path.GetFileNameWithoutExtension(path) != name)
            .Select(path => MetadataReference.CreateFromFile(path));
        var compilation = CSharpCompilation.Create(name, [.. trees, CSharpSyntaxTree.ParseText(GlobalUsings)], references);
        Files = [.. trees.Select(tree => compilation.GetSemanticModel(tree))];

        string Relative(string path) => Path.GetRelativePath(root, path).Replace('\\', '/');
    }

    public static TheoryData<string> Names =>
        [.. Directory.EnumerateDirectories(Checkout.PathOf("src")).Select(path => Path.GetFileName(path))];

    public List<SemanticModel> Files { get; }

    public IEnumerable<INamedTypeSymbol> Types => Nodes<MemberDeclarationSyntax>()
        .Select(found => found.File.GetDeclaredSymbol(found.Node))
        .OfType<INamedTypeSymbol>()
        .Where(type => !type.IsExtension)
        .Distinct<INamedTypeSymbol>(SymbolEqualityComparer.Default);

    public static SourceProject Named(string name) => Loaded.GetOrAdd(name, _ => new SourceProject(name));

    /// <summary>The folder within its project, which is a dot at the top.</summary>
    public static string FolderOf(SyntaxTree file) =>
        file.FilePath.LastIndexOf('/') is > 0 and var end ? file.FilePath[..end] : ".";

    public IEnumerable<(SemanticModel File, T Node)> Nodes<T>() =>
        Files.SelectMany(file => file.SyntaxTree.GetRoot().DescendantNodes().OfType<T>().Select(node => (file, node)));
}
