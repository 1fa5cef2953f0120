using System.CommandLine;

namespace ExactLoc.Cli;

/// <summary><c>exactloc geometry convert</c>.</summary>
internal static class ConvertCommand
{
    public static Command Create() => new("convert", "Turn a cdd or lrs .ine file into .ext, or back.");
}
