using ExactLoc.Formats;

namespace ExactLoc.Cli.Tests;

public sealed class OutputTests : CommandTest
{
    [Theory]
    [InlineData("a.json", "{\n  \"format\"")]
    [InlineData("a.csv", "\uFEFFpiece,")]
    [InlineData("a.geojson", "{\n  \"type\"")]
    [InlineData("a.svg", "<svg ")]
    [InlineData("a.HTML", "<!DOCTYPE html>")]
    public void A_file_is_written_by_its_extension_as_the_library_writes_it(string name, string start)
    {
        var (problem, path) = (ProblemFile.Read(Town), Write(name, "old"));
        var (status, output, _) = Program.Capture("solve", Town, "--quiet", "-o", path);
        Assert.Equal((0, ""), (status, output));
        var bytes = File.ReadAllBytes(Assert.Single(Folder.GetFiles()).FullName);
        Assert.StartsWith(start, System.Text.Encoding.UTF8.GetString(bytes), StringComparison.Ordinal);
        Report.Write(path, problem, Solver.Solve(problem));
        Assert.Equal(bytes, File.ReadAllBytes(path));
    }

    [Fact]
    public void What_a_file_lacks_is_told() => Assert.Contains(
        "a.geojson: There is no geometry",
        Program.Capture("solve", Case("sum-4.2"), "-o", PathOf("a.geojson")).Error,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("a.png", "End the name in .json, .csv, .geojson, .svg, .html")]
    [InlineData("missing/a.json", "its folder does not exist")]
    [InlineData("folder.json", "this is a folder")]
    [InlineData("town.json", "would replace the input")]
    [InlineData("folder.json/../town.json", "would replace the input")]
    public void A_bad_output_is_refused_before_anything_is_written(string name, string complaint)
    {
        var input = Write("town.json", File.ReadAllText(Town));
        Folder.CreateSubdirectory("folder.json");
        AssertRefused(complaint, "solve", input, "-o", PathOf("good.svg"), "-o", PathOf(name));
        Assert.Equal(File.ReadAllText(Town), File.ReadAllText(Assert.Single(Folder.GetFiles()).FullName));
    }

    [Fact]
    public void An_old_file_stays_when_the_input_is_bad()
    {
        AssertRefused("bad.json", "solve", Write("bad.json", "{"), "-o", Write("old.html", "old"));
        Assert.Equal(("old", 2), (File.ReadAllText(PathOf("old.html")), Folder.GetFiles().Length));
    }

    [LinuxFact]
    public void A_link_is_followed_but_not_to_an_input()
    {
        var input = Write("town.json", File.ReadAllText(Town));
        AssertRefused("would replace the input", "solve", input, "-o", File.CreateSymbolicLink(PathOf("a.json"), input).FullName);
        Lines("solve", input, "-o", File.CreateSymbolicLink(PathOf("b.json"), "target.json").FullName);
        Assert.True(ResultFile.Read(PathOf("target.json")).IsComplete);
        Assert.Equal("target.json", new FileInfo(PathOf("b.json")).LinkTarget);
    }
}
