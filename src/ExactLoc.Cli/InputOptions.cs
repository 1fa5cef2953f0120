using System.CommandLine;
using ExactLoc.Formats;

namespace ExactLoc.Cli;

/// <summary>The INPUT of <c>solve</c>, <c>import</c> and <c>explain</c>. Each command makes its own.</summary>
internal sealed class InputOptions
{
    private readonly Argument<string> _problem = new("problem") { Description = "A problem file." };

    public void AddTo(Command command) => command.Add(_problem);

    /// <exception cref="InvalidInputException">A file or an option cannot be used.</exception>
    public Problem Read(ParseResult parsed) => ProblemFile.Read(parsed.GetRequiredValue(_problem));

    /// <summary>Every path that <see cref="Read"/> may open, side-car files included.</summary>
    public IReadOnlyList<string> Files(ParseResult parsed) => [parsed.GetRequiredValue(_problem)];
}
