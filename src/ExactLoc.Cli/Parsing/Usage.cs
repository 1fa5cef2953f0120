using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using ExactLoc.Formats.Text;

namespace ExactLoc.Cli.Parsing;

/// <summary>Turns a mistyped command line into one error.</summary>
internal static class Usage
{
    /// <exception cref="InvalidInputException">The command line cannot be run.</exception>
    public static void Check(ParseResult parsed)
    {
        if (parsed.Action != parsed.CommandResult.Command.Action && parsed.Action is not ParseErrorAction)
            return;
        if ((StrayOption(parsed) ?? (parsed.Errors.Count > 0 ? FirstError(parsed) : null)) is { } complaint)
            throw new InvalidInputException($"{complaint} See '{Help.NameOf(parsed.CommandResult.Command)} --help'.");
    }

    // The parser takes an unknown option for a file name if the command has room for one.
    private static string? StrayOption(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var words = new List<string>();
        foreach (var argument in command.Arguments)
        {
            foreach (var token in parsed.GetResult(argument)?.Tokens ?? [])
                words.Add(token.Value);
        }

        words.AddRange(parsed.UnmatchedTokens);
        return words.Find(word => word is ['-', _, ..] && !File.Exists(word)) is { } stray ? Unknown(stray, command) : null;
    }

    private static string Unknown(string option, Command command) =>
        $"'{option}' is not an option here. " +
        $"Did you mean '{Typos.Nearest(option, [.. command.Options.Select(known => known.Name), "--help"])}'?";

    private static string FirstError(ParseResult parsed)
    {
        var commands = parsed.CommandResult.Command.Subcommands.Select(command => command.Name).ToList();
        return (commands, parsed.UnmatchedTokens) switch
        {
            ([_, ..], [var word, ..]) => $"'{word}' is not a command. Did you mean '{Typos.Nearest(word, commands)}'?",
            ([_, ..], _) => $"Name a command: {string.Join(", ", commands)}.",
            (_, [var word, ..]) =>
                $"'{word}' is one word too many. Repeat an option for each value, and quote names with spaces.",
            _ => parsed.Errors[0].SymbolResult is OptionResult { Tokens.Count: > 1, Option.Arity.MaximumNumberOfValues: 1 } twice
                ? $"{twice.Option.Name} is given more than once. Keep one."
                : parsed.Errors[0].Message,
        };
    }
}
