using System.CommandLine;

namespace ExactLoc.Cli;

/// <summary><c>exactloc reproduce</c>.</summary>
internal static class ReproduceCommand
{
    public static Command Create() => new("reproduce", "Compute each published example afresh.");
}
