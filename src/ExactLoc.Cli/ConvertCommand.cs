using System.CommandLine;
using ExactLoc.Cli.Parsing;
using ExactLoc.Cli.Printing;
using ExactLoc.Formats.Readers.Geometry;
using ExactLoc.Formats.Text;

namespace ExactLoc.Cli;

/// <summary><c>exactloc geometry convert</c>.</summary>
internal static class ConvertCommand
{
    public static Command Create()
    {
        var input = new Argument<string>("FILE")
        {
            Description = "Inequalities (.ine), or points and rays (.ext), as for cdd and lrs.",
        };
        var quiet = new Option<bool>("--quiet") { Description = "Print no warnings, and nothing at all if a file is written." };
        var output = new OutputOption(".ext", ".ine");
        var command = new Command("convert", "Turn a cdd or lrs .ine file into .ext, or back.") { input, quiet };
        output.AddTo(command);
        command.SetAction(parsed =>
        {
            var (terminal, path) = (Terminal.Of(parsed), parsed.GetRequiredValue(input));
            var files = output.Check(parsed, [path]);
            var text = TextFile.Read(path);
            var given = CddReader.Read(text);
            if (files.Exists(file => file.Extension == given.Extension))
            {
                throw text.Error(given.HasGenerators
                    ? "it has points and rays, so the result has inequalities. End the output's name with .ine."
                    : "it has inequalities, so the result has points and rays. End the output's name with .ext.");
            }

            foreach (var warning in parsed.GetValue(quiet) ? [] : given.Warnings)
                terminal.Tell($"warning: {warning}");
            var result = Convert(given, text);
            foreach (var file in files)
                file.Write(result.Write);
            if (files.Count == 0 || !parsed.GetValue(quiet))
                result.Write(terminal.Output);
        });
        return command;
    }

    private static CddFile Convert(CddFile given, TextFile text)
    {
        try
        {
            return given.Convert();
        }
        catch (InsufficientMemoryException limit)
        {
            throw text.Error($"{limit.Message} Convert a part of it, or use lrs, which does not hold its output in memory.");
        }
    }
}
