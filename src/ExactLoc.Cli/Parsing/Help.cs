using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Reflection;
using ExactLoc.Cli.Printing;

namespace ExactLoc.Cli.Parsing;

/// <summary><c>--help</c> with examples, and <c>--version</c>.</summary>
internal static class Help
{
    private const string ToolName = "exactloc";

    public static RootCommand AddTo(RootCommand root)
    {
        root.HelpName = ToolName;
        foreach (var option in root.Options)
        {
            if (option.Action is HelpAction standard)
                option.Action = new Answering(parsed => Show(standard, parsed));
            else if (option is VersionOption)
                option.Action = new Answering(parsed => Terminal.Of(parsed).Print(Version()));
        }

        return root;
    }

    /// <summary>The words that run a command, such as <c>exactloc geometry hull</c>.</summary>
    public static string NameOf(Command command) =>
        command.Parents.FirstOrDefault() is Command parent ? $"{NameOf(parent)} {command.Name}" : ToolName;

    internal static string[] Examples(Command command) => command.Name switch
    {
        "solve" =>
        [
            "solve town.json -o report.html",
            "solve --network streets.csv --demand homes.csv --minimize median:people --maximize nearest",
            "solve --points towns.csv --distance l1 --minimize median --minimize center --json",
            "solve town.json --facilities 2 --time-limit 60 -o result.json -o places.geojson",
        ],
        "import" => ["import --network streets.csv --demand homes.csv --minimize median:people"],
        "explain" =>
        [
            "explain town.json --at node:market",
            "explain town.json --facilities 2 --at edge:mill-lane@1/3 node:market",
            "explain plane.json --at 2,-1/2 --json",
        ],
        "reproduce" => ["reproduce"],
        "geometry" => [.. command.Subcommands.SelectMany(Examples)],
        "hull" => ["geometry hull points.csv -o hull.svg"],
        "arrangement" => ["geometry arrangement segments.csv --json"],
        "envelope" => ["geometry envelope segments.csv --json"],
        "convert" => ["geometry convert cube.ine"],
        _ => [.. command.Subcommands.Select(inner => Examples(inner)[0])],
    };

    private static string Version() =>
        typeof(Help).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];

    private static void Show(HelpAction standard, ParseResult parsed)
    {
        var terminal = Terminal.Of(parsed);
        standard.Invoke(parsed);
        terminal.Print("Examples:");
        foreach (var example in Examples(parsed.CommandResult.Command))
            terminal.Print($"  {ToolName} {example}");
    }

    private sealed class Answering(Action<ParseResult> answer) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            answer(parseResult);
            return ExitStatus.Solved;
        }
    }
}
