using System.CommandLine;
using ExactLoc.Formats.Text;

namespace ExactLoc.Cli.Parsing;

/// <summary>The repeatable <c>-o FILE</c>. Each command makes its own.</summary>
/// <param name="extensions">The kinds that the command writes, in lower case, such as <c>.svg</c>.</param>
internal sealed class OutputOption(params string[] extensions)
{
    private readonly Option<string[]> _paths = new("--output", "-o")
    {
        HelpName = "FILE",
        Description = $"Write a file, by its extension: {string.Join(", ", extensions)}. May be repeated.",
    };

    public void AddTo(Command command) => command.Add(_paths);

    /// <summary>The files asked for. Call it before the work, so that a slip costs no time.</summary>
    /// <exception cref="InvalidInputException">One is of an unknown kind, cannot be written, or is one of the inputs.</exception>
    public List<OutputFile> Check(ParseResult parsed, IEnumerable<string> inputs)
    {
        List<OutputFile> files = [];
        if (parsed.GetResult(_paths) is { } given)
        {
            foreach (var token in given.Tokens)
                files.Add(OutputFile.Check(token.Value, extensions, inputs));
        }

        return files;
    }
}
