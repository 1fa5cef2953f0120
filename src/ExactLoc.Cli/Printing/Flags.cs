using System.Text;
using ExactLoc.Formats;
using ExactLoc.Formats.Records;

namespace ExactLoc.Cli.Printing;

/// <summary>The libraries' errors advise their own members. The command's users need the flags that set those.</summary>
/// <remarks>
/// A member counts only as a word of its own outside quotes, so that an id or a file such as <c>Sites.Nodes.csv</c> stays.
/// </remarks>
internal static class Flags
{
    /// <summary>The first that fits counts.</summary>
    internal static readonly (string Member, string Flag)[] ByMember =
    [
        ("NetworkProblem.LargestComponent()", "--largest-component"),
        ("Edge.IsOneWay = false", "--undirected"),
        ("Sites.Only", "--sites FILE"),
        ("Sites.Nodes", "--sites nodes"),
        ("Distance.L1", "l1"),
        ("Distance.LInfinity", "linf"),
        ("Distance.Polygon(N)", "polygon:N"),
        ("Distance.L2Squared", "l2-squared"),
        ("Distance.L2", "l2"),
        ("Distance.Lp(P)", "lp:P"),
        ("as ProblemImport.ProblemFile", "without an option before it"),
        ("ProblemImport.Minimize(\"median\")", "--minimize median"),
        ("ProblemImport.Column(ColumnRole.X, NAME).Column(ColumnRole.Y, NAME)", "--column x=NAME --column y=NAME"),
        ("ProblemImport.Network", "--network"),
        ("ProblemImport.Nodes", "--nodes"),
        ("ProblemImport.Costs", "--costs"),
        ("ProblemImport.Points", "--points"),
        ("ProblemImport.Demand", "--demand"),
        ("ProblemImport.Distance", "--distance"),
        ("ProblemImport.Facilities", "--facilities"),
        ("ProblemImport.Sites", "--sites"),
        ("ProblemImport.Existing", "--existing"),
        ("ProblemImport.Trip", "--trip"),
        ("ProblemImport.Region", "--region"),
        ("ProblemImport.Forbidden", "--forbidden"),
        ("ProblemImport.IsUndirected", "--undirected"),
        ("ProblemImport.KeepsLargestComponent", "--largest-component"),
        ("ProblemImport.Precision", "--precision"),
        ("ProblemImport.Minimize", "--minimize"),
        ("ProblemImport.Maximize", "--maximize"),
    ];

    public static string InPlaceOfMembers(string message)
    {
        var result = new StringBuilder();
        for (var at = 0; at < message.Length;)
        {
            var startsWord = at == 0 || message[at - 1] is ' ' or '(';
            var (length, text) = (startsWord ? Quoted(message, at) ?? Member(message, at) ?? Column(message, at) : null)
                ?? new Replacement(1, message[at..(at + 1)]);
            result.Append(text);
            at += length;
        }

        return result.ToString();
    }

    /// <summary>The user's text, which stays. A quote before a letter, as in O'Hare, does not end it.</summary>
    private static Replacement? Quoted(string message, int at)
    {
        for (var end = at + 1; message[at] == '\'' && end < message.Length; end++)
        {
            if (message[end] == '\'' && EndsWord(message, end + 1))
                return new Replacement(end + 1 - at, message[at..(end + 1)]);
        }

        return null;
    }

    private static Replacement? Member(string message, int at)
    {
        foreach (var (member, flag) in ByMember)
        {
            // What starts a message and has a colon or a line after it is the name of a file.
            if (HasWord(message, at, member) && !(at == 0 && message.AsSpan(member.Length) is [':' or ',', ..]))
                return new Replacement(member.Length, flag);
        }

        return null;
    }

    /// <summary>A role alone, or a <see cref="Heading.Choice"/> with or without the user's name for the column.</summary>
    private static Replacement? Column(string message, int at)
    {
        foreach (var word in Heading.Roles.Words)
        {
            var role = Heading.Roles.Find(word)!.Value;
            var (alone, choice) = ($"{nameof(ColumnRole)}.{role}", Heading.Choice(role));
            if (HasWord(message, at, alone))
                return new Replacement(alone.Length, $"{word}=");
            if (HasWord(message, at, choice))
                return new Replacement(choice.Length, $"--column {word}=NAME");
            var opening = Heading.Choice(role, "\"").TrimEnd(')');
            if (message.AsSpan(at).StartsWith(opening) && Literal(message, at + opening.Length) is { } name)
                return new Replacement(opening.Length + name.Length, $"--column {word}={name.Text}");
        }

        return null;
    }

    /// <summary>The rest of a call's last argument, in which quotes are doubled, with its closing quote and bracket.</summary>
    private static Replacement? Literal(string message, int at)
    {
        var isInside = true;
        for (var end = at; end < message.Length; end++)
        {
            isInside ^= message[end] == '"';
            if (!isInside && message[end] == ')')
                return new Replacement(end + 1 - at, message[at..(end - 1)].Replace("\"\"", "\"", StringComparison.Ordinal));
        }

        return null;
    }

    private static bool HasWord(string message, int at, string word) =>
        message.AsSpan(at).StartsWith(word) && EndsWord(message, at + word.Length);

    private static bool EndsWord(string message, int at) => message.AsSpan(at).TrimStart(".,:;?)") is [] or [' ', ..];

    /// <summary>The text for so many characters of a message.</summary>
    private sealed record Replacement(int Length, string Text);
}
