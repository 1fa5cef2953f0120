using System.Reflection;
using ExactLoc.Cli.Printing;
using ExactLoc.Formats;

namespace ExactLoc.Cli.Tests;

public sealed class FlagsTests : CommandTest
{
    private static readonly Dictionary<string, string> Files = new()
    {
        ["roads.csv"] = "from,to,length\na,b,1",
        ["bare.csv"] = "what,size\na,1",
        ["twice.csv"] = "from,to,length,Length\na,b,1,2",
        ["places.csv"] = "x,y\n0,0",
        ["trips.tntp"] = "<END OF METADATA>\nOrigin 1\n2 : 1;",
        ["problem.json"] = """{"format": "exactloc-problem/1"}""",
    };

    [Theory]
    [InlineData("", "ProblemImport.Network, ProblemImport.Costs or ProblemImport.Points.", "--network, --costs or --points.")]
    [InlineData("roads.csv", "files with ProblemImport.Network,", "files with --network,")]
    [InlineData("--network roads.csv --precision 16", "ProblemImport.Precision must", "--precision must")]
    [InlineData("--network roads.csv --region r", "see also ProblemImport.Sites.", "see also --sites.")]
    [InlineData("--network roads.csv --maximize mean", "ProblemImport.Maximize 'mean':", "--maximize 'mean':")]
    [InlineData("--network roads.csv --demand places.csv", "Add ProblemImport.Nodes,", "Add --nodes,")]
    [InlineData("--network trips.tntp", "with ProblemImport.Demand,", "with --demand,")]
    [InlineData("--network problem.json", "Name it as ProblemImport.ProblemFile.", "Name it without an option before it.")]
    [InlineData("--network bare.csv", "ProblemImport.Column(ColumnRole.From, NAME).", "--column from=NAME.")]
    [InlineData("--network twice.csv", "ProblemImport.Column(ColumnRole.Length, NAME).", "--column length=NAME.")]
    [InlineData("--network roads.csv --column oneway=w", "(ColumnRole.OneWay, \"w\") fits", "--column oneway=w fits")]
    [InlineData("--network roads.csv --demand bare.csv", "or ColumnRole.X and", "id=NAME, or x= and y=, or lon= and lat=.")]
    [InlineData("--points bare.csv --distance l1", ".Column(ColumnRole.Y, NAME)", "--column x=NAME --column y=NAME, or lon=")]
    [InlineData("--points places.csv", "Distance.L2 or", "--distance: l1, linf, polygon:N, l2-squared, l2 or lp:P.")]
    [InlineData("--costs roads.csv --undirected", "ProblemImport.IsUndirected and", "--undirected and --largest-component.")]
    public void The_library_names_members_and_the_command_flags(string line, string members, string flags)
    {
        var words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => Files.TryGetValue(word, out var text) ? Write(word, text) : word);
        string[] arguments = ["import", .. words, "--minimize", "median"];
        var parsed = Program.Commands().Parse(arguments);
        var message = Assert.Throws<InvalidInputException>(() => parsed.Invoke(new Terminal(TextWriter.Null, TextWriter.Null)))
            .Message;
        Assert.Contains(members, message, StringComparison.Ordinal);
        Assert.DoesNotContain("--", message, StringComparison.Ordinal);
        AssertRefused(flags, arguments);
        Assert.DoesNotMatch(@"ProblemImport|ColumnRole|Distance\.", Program.Capture(arguments).Error);
    }

    [Fact]
    public void A_missing_criterion_gets_an_example() =>
        AssertRefused("such as --minimize median.", "import", "--network", "roads.csv");

    [Theory]
    [InlineData("Sites.Nodes")]
    [InlineData("O'Hare (Sites.Only) ProblemImport.Trip")]
    [InlineData("a\") ColumnRole.X \"")]
    public void The_users_text_stays(string text)
    {
        string[] input = ["import", "--network", Write("roads.csv", Files["roads.csv"]), "--minimize", "median"];
        AssertRefused($"--existing is '{text}', which", [.. input, "--existing", text]);
        AssertRefused($"--column x={text} fits", [.. input, "--column", $"x={text}"]);
    }

    [Theory]
    [InlineData("Sites.Nodes")]
    [InlineData("Sites.Nodes.csv")]
    [InlineData("ProblemImport.Network/roads.csv")]
    public void The_name_of_a_file_stays(string path) => AssertRefused($"error: {path}: there is no", "import", path);

    [Fact]
    public void Every_member_is_public_and_every_flag_is_an_option()
    {
        Type[] types = [.. typeof(Problem).Assembly.ExportedTypes, .. typeof(ProblemImport).Assembly.ExportedTypes];
        var options = Program.Commands().Subcommands[0].Options.Select(option => option.Name).ToList();
        foreach (var (member, flag) in Flags.ByMember)
        {
            var names = member.Split(' ', '(').First(word => word.Contains('.', StringComparison.Ordinal)).Split('.');
            Assert.Contains(
                types.Where(type => type.Name == names[0] || type.Name == $"{names[0]}Extensions").SelectMany(Members),
                found => found.Name == names[1]);
            Assert.All(flag.Split(' ').Where(word => word is ['-', ..]), word => Assert.Contains(word, options));
        }

        static MemberInfo[] Members(Type type) => type.GetMembers();
    }
}
