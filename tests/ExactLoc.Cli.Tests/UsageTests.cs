using System.CommandLine;
using ExactLoc.Cli.Parsing;
using ExactLoc.Formats.Text;

namespace ExactLoc.Cli.Tests;

public sealed class UsageTests : CommandTest
{
    [Theory]
    [InlineData("", "Name a command: solve, import, explain")]
    [InlineData("solev", "Did you mean 'solve'?")]
    [InlineData("geometry", "Name a command: ")]
    [InlineData("solve missing.json", "there is no such file")]
    [InlineData("solve TOWN --tiem-limit 3", "Did you mean '--time-limit'?")]
    [InlineData("solve TOWN extra.json", "one word too many")]
    [InlineData("solve TOWN --threads 0", "Give a whole number from 1 up")]
    [InlineData("solve TOWN --threads 1 --threads 2", "given more than once")]
    [InlineData("solve TOWN --time-limit -1", "Give a number of seconds")]
    [InlineData("solve TOWN --time-limit soon", "Give a number of seconds")]
    [InlineData("solve TOWN --tolerance 0", "Give a number above 0")]
    [InlineData("solve TOWN -o", "-o")]
    [InlineData("explain TOWN", "--at")]
    public void A_slip_gets_one_line_and_status_2(string line, string complaint) => AssertRefused(
        complaint, [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word == "TOWN" ? Town : word)]);

    [Fact]
    public void The_version_is_three_numbers() => Assert.Matches(@"^\d+\.\d+\.\d+$", Assert.Single(Lines("--version")));

    [Fact]
    public void Every_command_has_help_with_examples_that_parse()
    {
        foreach (var command in WithSubcommands(Program.Commands()))
        {
            var lines = Lines([.. Help.NameOf(command).Split(' ').Skip(1), "--help"]);
            var examples = lines.SkipWhile(line => line != "Examples:").Skip(1).ToList();
            Assert.NotEmpty(examples);
            foreach (var example in examples)
            {
                Assert.StartsWith($"  {Help.NameOf(command)}", example, StringComparison.Ordinal);
                Usage.Check(Program.Commands().Parse(ExplainCommand.WithOneAtForEachPlace(example.Trim().Split(' ')[1..])));
            }
        }
    }

    [Fact]
    public void The_manual_names_every_option()
    {
        var manual = File.ReadAllText(ExactLoc.Tests.Checkout.PathOf("docs/command-line.md"));
        foreach (var option in WithSubcommands(Program.Commands()).SelectMany(command => command.Options))
            Assert.Contains($"`{option.Name}", manual, StringComparison.Ordinal);
    }

    [Fact]
    public void The_help_names_every_order()
    {
        var option = Program.Commands().Subcommands[0].Options.Single(option => option.Name == "--order");
        var words = option.Description!.Split([' ', ',', '.']);
        Assert.All(Enum.GetValues<Order>(), order => Assert.Contains(Keywords.Orders.WordFor(order), words));
    }

    private static IEnumerable<Command> WithSubcommands(Command command) =>
        [command, .. command.Subcommands.SelectMany(WithSubcommands)];
}
