namespace ExactLoc.Cli.Tests.Polyhedra;

public sealed class ConvertCommandTests : IDisposable
{
    private const string Segment = "* points: 2, rays: 0, lines: 0\nV-representation\nbegin\n2 2 rational\n1 0\n1 1/3\nend\n";

    private readonly string _folder = Directory.CreateTempSubdirectory().FullName;

    public ConvertCommandTests() => File.WriteAllText(In("given.ine"), "begin\n2 2 integer\n0 1\n1 -3\nend\nincidence\n");

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public void The_result_is_printed_and_warnings_go_apart() => Assert.Equal(
        (0, Segment, $"warning: {In("given.ine")}, line 6: 'incidence' is ignored.\n"),
        Program.Capture("geometry", "convert", In("given.ine")));

    [Fact]
    public void A_file_of_the_other_kind_is_written()
    {
        Assert.Equal((0, "", ""), Program.Capture("geometry", "convert", In("given.ine"), "--quiet", "-o", In("out.ext")));
        Assert.Equal(Segment, File.ReadAllText(In("out.ext")));
    }

    [Fact]
    public void A_file_of_the_same_kind_is_refused()
    {
        var (status, _, error) = Program.Capture("geometry", "convert", In("given.ine"), "-o", In("out.ine"));
        Assert.Equal(
            (2, true, false), (status, error.Contains("name with .ext", StringComparison.Ordinal), File.Exists(In("out.ine"))));
    }

    private string In(string name) => Path.Combine(_folder, name);
}
