using System.CommandLine;

namespace ExactLoc.Cli;

/// <summary><c>exactloc import</c>.</summary>
internal static class ImportCommand
{
    public static Command Create() => new("import", "Print the problem file that solve would solve.");
}
