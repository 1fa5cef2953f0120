using System.CommandLine;

namespace ExactLoc.Cli;

/// <summary><c>exactloc explain</c>.</summary>
internal static class ExplainCommand
{
    public static Command Create() => new("explain", "Tell how good a place is, and what beats it.");
}
