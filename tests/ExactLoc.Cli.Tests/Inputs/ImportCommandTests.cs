using ExactLoc.Formats;
using ExactLoc.Tests;

namespace ExactLoc.Cli.Tests.Inputs;

public sealed class ImportCommandTests : IDisposable
{
    private static readonly string[] Town =
    [
        "--network", Checkout.PathOf("docs/examples/streets.csv"),
        "--nodes", Checkout.PathOf("docs/examples/junctions.csv"),
        "--demand", Checkout.PathOf("docs/examples/homes.csv"),
    ];

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("exactloc-import-");

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public void Import_prints_the_problem_that_solve_solves()
    {
        string[] input = [.. Town, "--minimize", "median:people", "--maximize", "nearest"];
        var (imported, direct) = (Program.Capture(["import", .. input]), Program.Capture(["solve", "--json", .. input]));
        Assert.Equal((0, 0), (imported.Status, direct.Status));
        Assert.Equal(direct.Output, Program.Capture("solve", Save("p.json", imported.Output), "--json").Output);
    }

    [Fact]
    public void Criteria_keep_the_order_typed()
    {
        var output =
            Program.Capture(["import", .. Town, "--maximize", "nearest", "--minimize=center", "--maximize", "median"]).Output;
        var criteria = ProblemFile.Parse(output).Criteria.Select(criterion => (criterion.Name, criterion.IsMaximized));
        Assert.Equal([("nearest", true), ("center", false), ("median", true)], criteria);
    }

    [Fact]
    public void A_polygon_is_written_out_as_a_ball()
    {
        var run = Program.Capture(
            "import", "--points", Save("p.csv", "x,y\n0,0"), "--distance", "polygon:12", "--minimize", "median");
        Assert.Equal(12, Assert.IsType<SpaceProblem>(ProblemFile.Parse(run.Output)).Distance!.Corners.Length);
        Assert.Contains("Euclidean", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_network_in_parts_imports_with_a_warning_and_solves_with_the_flag()
    {
        string[] input = ["--network", Save("e.csv", "from,to,length\na,b,1\nb,c,1\nx,y,1"), "--minimize", "median"];
        var imported = Program.Capture(["import", .. input]);
        Assert.Equal(0, imported.Status);
        Assert.Contains("--largest-component", imported.Error, StringComparison.Ordinal);
        var refused = Program.Capture(["solve", .. input]);
        Assert.Equal(2, refused.Status);
        Assert.Contains("Use --largest-component to", refused.Error, StringComparison.Ordinal);
        Assert.Equal(0, Program.Capture(["solve", "--largest-component", .. input]).Status);
    }

    [Fact]
    public void An_input_is_never_written_over()
    {
        const string Streets = """{"type": "LineString", "coordinates": [[8, 50], [8.001, 50]]}""";
        var path = Save("streets.json", Streets);
        Assert.Equal(2, Program.Capture("import", "--network", path, "--minimize", "median", "-o", path).Status);
        Assert.Equal(Streets, File.ReadAllText(path));
    }

    [Theory]
    [InlineData("--order", "best", "weak-pareto")]
    [InlineData("--sites", "--undirected", "needs a value")]
    [InlineData("--trip", "back", "out, in, round")]
    [InlineData("--facilities", "two", "whole number")]
    [InlineData("--facilities", "0", "from 1 up")]
    [InlineData("--column", "length", "ROLE=NAME")]
    [InlineData("--column", "size=x", "id, from, to")]
    [InlineData("--distance", "l3", "polygon:N")]
    [InlineData("--minimize", "k-centrum=1000", "Choose k")]
    public void A_bad_value_says_what_would_do(string option, string value, string remedy)
    {
        var run = Program.Capture(["import", .. Town, "--minimize", "median", option, value]);
        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.Contains(remedy, run.Error, StringComparison.Ordinal);
    }

    private string Save(string name, string text)
    {
        var path = Path.Combine(_folder.FullName, name);
        File.WriteAllText(path, text);
        return path;
    }
}
