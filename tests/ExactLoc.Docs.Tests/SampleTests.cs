using System.Reflection;
using ExactLoc.Tests;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ExactLoc.Docs.Tests;

public class SampleTests
{
    // What a new console project has without saying so.
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static TheoryData<string, int> Samples
    {
        get
        {
            TheoryData<string, int> data = [];
            foreach (var page in Pages.All)
            {
                for (var index = 0; index < Pages.Samples(page).Count; index++)
                    data.Add(page, index);
            }

            return data;
        }
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_sample_compiles_against_the_public_types_and_prints_what_the_page_says(string page, int index)
    {
        var (code, expected) = Pages.Samples(page)[index];
        var compilation = CSharpCompilation.Create(
            "Sample",
            [CSharpSyntaxTree.ParseText(ImplicitUsings), CSharpSyntaxTree.ParseText(code)],
            References,
            new CSharpCompilationOptions(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable));
        using var image = new MemoryStream();
        Assert.Empty(
            compilation
                .Emit(image)
                .Diagnostics.Where(note => note.Severity >= DiagnosticSeverity.Warning)
                .Select(note => note.ToString()));
        var printed = Run(Assembly.Load(image.ToArray()).EntryPoint!);
        if (expected is not null)
            Assert.Equal(expected, printed);
    }

    // Samples read docs/examples and may write files, so each runs in a folder of its own with a copy of them.
    private static string Run(MethodInfo main)
    {
        var folder = Directory.CreateTempSubdirectory("sample");
        var examples = folder.CreateSubdirectory("docs/examples");
        foreach (var file in Directory.EnumerateFiles(Checkout.PathOf("docs/examples")))
            File.Copy(file, Path.Combine(examples.FullName, Path.GetFileName(file)));
        var (console, home) = (Console.Out, Environment.CurrentDirectory);
        using var printed = new StringWriter();
        try
        {
            Console.SetOut(printed);
            Environment.CurrentDirectory = folder.FullName;
            main.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [Array.Empty<string>()], null);
        }
        finally
        {
            Console.SetOut(console);
            Environment.CurrentDirectory = home;
            folder.Delete(recursive: true);
        }

        return printed.ToString().ReplaceLineEndings("\n");
    }
}
