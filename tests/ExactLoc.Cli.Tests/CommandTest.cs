using ExactLoc.Tests;

namespace ExactLoc.Cli.Tests;

/// <summary>Gives each test an empty folder.</summary>
public abstract class CommandTest : IDisposable
{
    protected static string Town => Checkout.PathOf("docs/examples/town.json");

    protected DirectoryInfo Folder { get; } = Directory.CreateTempSubdirectory("exactloc-");

    public void Dispose()
    {
        Folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static string Case(string name) => Checkout.PathOf($"tests/cases/{name}.json");

    /// <summary>The lines that a command prints, when it succeeds without a word on standard error.</summary>
    protected static string[] Lines(params string[] arguments)
    {
        var (status, output, error) = Program.Capture(arguments);
        Assert.Equal((0, ""), (status, error));
        return output.TrimEnd('\n').Split('\n');
    }

    protected static void AssertRefused(string complaint, params string[] arguments)
    {
        var (status, output, error) = Program.Capture(arguments);
        Assert.Equal((2, ""), (status, output));
        Assert.Matches("^error: [^\n]*\n$", error);
        Assert.Contains(complaint, error, StringComparison.Ordinal);
    }

    protected string PathOf(string name) => Path.Join(Folder.FullName, name);

    protected string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }
}
