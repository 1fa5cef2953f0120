using System.CommandLine;
using ExactLoc.Cli.Parsing;
using ExactLoc.Cli.Printing;
using ExactLoc.Formats;
using ExactLoc.Formats.Importing;
using ExactLoc.Formats.Records;

namespace ExactLoc.Cli;

/// <summary><c>exactloc import</c>.</summary>
internal sealed class ImportCommand
{
    private readonly InputOptions _input = new();
    private readonly OutputOption _output = new(".json");
    private readonly Option<bool> _quiet = new("--quiet") { Description = "Print no notes. The file has them too." };

    public static Command Create()
    {
        var (self, command) = (new ImportCommand(), new Command("import", "Print the problem file that solve would solve."));
        self._input.AddTo(command);
        self._output.AddTo(command);
        command.Add(self._quiet);
        command.SetAction(self.Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var (terminal, files) = (Terminal.Of(parsed), _output.Check(parsed, _input.Files(parsed)));
        var problem = _input.Read(parsed);
        if (problem is SpaceProblem space)
            problem = ImportedProblem.WithPolygonsAsBalls(space);
        else if (ImportedProblem.MissingPath((NetworkProblem)problem) is { } complaint)
            terminal.Tell($"warning: solve will refuse this problem. {Flags.InPlaceOfMembers(complaint)}");
        if (!parsed.GetValue(_quiet))
            terminal.TellNotes(problem.Notes.RemoveAll(ImportContext.IsWarning));
        if (files.Count == 0)
            ProblemFile.Write(terminal.Output, problem);
        foreach (var file in files)
            file.Write(writer => ProblemFile.Write(writer, problem));
        return ExitStatus.Solved;
    }
}
