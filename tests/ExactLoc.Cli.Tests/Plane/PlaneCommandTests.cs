namespace ExactLoc.Cli.Tests.Plane;

public sealed class PlaneCommandTests : IDisposable
{
    private const string Crossing = "0,0,1,1\n0,1,2,0\n0,2,1,0\n";

    private readonly string _folder = Directory.CreateTempSubdirectory().FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Theory]
    [InlineData(
        "hull",
        "2,0\n1,0\n0,0\n0,0.5\n",
        "{\"vertices\": [\n  [\"0\", \"0\"],\n  [\"2\", \"0\"],\n  [\"0\", \"1/2\"]\n]}\n",
        "0.5")]
    [InlineData(
        "arrangement", Crossing + "5,5,5,5", "{\"vertices\": 8, \"edges\": 6, \"faces\": 1}\n", "8 vertices, 6 edges, 1 face")]
    [InlineData(
        "envelope",
        "1,1,0,0",
        "{\"pieces\": [\n  {\"from\": [\"0\", \"0\"], \"to\": [\"1\", \"1\"], \"segments\": [0]}\n]}\n",
        "1 piece.")]
    public void Each_command_prints_and_writes_its_result(string command, string rows, string json, string summary)
    {
        var input = Write("in.csv", rows);
        Assert.Equal((0, json, ""), Program.Capture("geometry", command, input, "--json"));
        Assert.Contains(summary, Program.Capture("geometry", command, input).Output, StringComparison.Ordinal);
        Assert.Equal(
            (0, "", ""), Program.Capture("geometry", command, input, "--quiet", "-o", input + ".json", "-o", input + ".svg"));
        Assert.Equal(json, File.ReadAllText(input + ".json"));
        Assert.Contains("<svg", File.ReadAllText(input + ".svg"), StringComparison.Ordinal);
    }

    [Fact]
    public void Bad_input_is_named_and_nothing_is_written()
    {
        var input = Write("in.json", Crossing);
        var (status, output, error) = Program.Capture("geometry", "hull", input, "-o", input + ".svg");
        Assert.Equal((2, ""), (status, output));
        Assert.Contains("line 1: this row has 4 fields, not 2", error, StringComparison.Ordinal);
        Assert.Equal(2, Program.Capture("geometry", "envelope", input, "-o", input).Status);
        Assert.Equal(Crossing, File.ReadAllText(Assert.Single(Directory.GetFiles(_folder))));
    }

    [Fact]
    public void An_envelope_past_the_limit_is_refused()
    {
        var input = Write("in.csv", string.Join('\n', Enumerable.Range(0, 8000).Select(i => $"{i},0,{i + 8000},0")));
        var (status, _, error) = Program.Capture("geometry", "envelope", input);
        Assert.Equal(2, status);
        Assert.Contains("the limit is", error, StringComparison.Ordinal);
    }

    private string Write(string name, string text)
    {
        File.WriteAllText(Path.Combine(_folder, name), text);
        return Path.Combine(_folder, name);
    }
}
