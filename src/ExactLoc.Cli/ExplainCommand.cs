using System.CommandLine;
using ExactLoc.Cli.Parsing;
using ExactLoc.Cli.Printing;
using ExactLoc.Formats.Json;
using ExactLoc.Formats.Reports.Words;

namespace ExactLoc.Cli;

/// <summary><c>exactloc explain</c>.</summary>
internal sealed class ExplainCommand
{
    private readonly InputOptions _input = new();
    private readonly Option<bool> _json = new("--json") { Description = "Print JSON in place of the table." };
    private readonly RunOptions _run = new();

    private readonly Option<string[]> _at = new("--at")
    {
        HelpName = "PLACE",
        Description = "node:ID, edge:ID@T with T from 0 to 1, or X,Y. Give one for each facility.",
        Required = true,
    };

    public static Command Create()
    {
        var (self, command) = (new ExplainCommand(), new Command("explain", "Tell how good a place is, and what beats it."));
        command.Add(self._at);
        self._input.AddTo(command);
        command.Add(self._json);
        self._run.AddTo(command);
        command.SetAction(self.Run);
        return command;
    }

    /// <summary>Puts <c>--at</c> before each further place. A greedy option would also swallow the problem file.</summary>
    public static string[] WithOneAtForEachPlace(string[] arguments)
    {
        List<string> words = [];
        foreach (var word in arguments)
        {
            if (words is [.., "--at", _] && word.Split(':') is ["node" or "edge", _, ..])
                words.Add("--at");
            words.Add(word);
        }

        return [.. words];
    }

    // An id may hold '@', so the share is what follows the last.
    private static Location OnNetwork(string text) =>
        text.StartsWith("node:", StringComparison.Ordinal) ? Location.OnNode(text["node:".Length..])
        : text.StartsWith("edge:", StringComparison.Ordinal) && text.LastIndexOf('@') is > 0 and var sign
            && Rational.TryParse(text[(sign + 1)..], out var share) ? Location.OnEdge(text["edge:".Length..sign], share)
        : throw new InvalidInputException(
            $"--at is '{text}'. On a network, give node:ID, or edge:ID@T with a share T from 0 to 1.");

    private static Location InSpace(string text) => Location.Point(text.Split(',').Select(part =>
        Rational.TryParse(part, out var number)
            ? number
            : throw new InvalidInputException($"--at is '{text}'. Give coordinates with commas between them, such as 2,1/2.")));

    private static Location Place(Problem problem, string[] places)
    {
        var facilities = (problem as NetworkProblem)?.Facilities ?? 1;
        if (facilities > 0 && places.Length != facilities)
        {
            throw new InvalidInputException(
                $"The problem places {Numerals.Count(facilities, "facility", "facilities")}, and --at names " +
                $"{Numerals.Count(places.Length, "place")}. Give one for each facility.");
        }

        return problem is NetworkProblem ? places.Select(OnNetwork).Aggregate((all, next) => all.And(next)) : InSpace(places[0]);
    }

    private int Run(ParseResult parsed)
    {
        var (terminal, options, problem) = (Terminal.Of(parsed), _run.Read(parsed), _input.Read(parsed));
        var location = Place(problem, parsed.GetRequiredValue(_at));
        var explanation = _run.Run(parsed, options, (limits, progress) => Solver.Explain(problem, location, limits, progress));
        if (parsed.GetValue(_json))
            ResultWriter.Write(terminal.Output, problem, explanation);
        else
            Summary.Print(terminal, problem, location, explanation);
        return explanation.IsComplete ? ExitStatus.Solved : ExitStatus.TimeLimit;
    }
}
