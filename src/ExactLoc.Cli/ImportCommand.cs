using System.CommandLine;
using ExactLoc.Cli.Parsing;
using ExactLoc.Cli.Printing;
using ExactLoc.Formats;
using ExactLoc.Formats.Records;
using ExactLoc.Gauges;
using ExactLoc.Networks;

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

    /// <summary>A network in several parts is still worth having as a file, so missing paths are only a warning.</summary>
    private static void Check(NetworkProblem problem, Terminal terminal)
    {
        var instance = new NetworkInstance(problem, requiresPaths: false);
        try
        {
            Reachability.Require(instance);
        }
        catch (InvalidInputException fault)
        {
            terminal.Tell($"warning: solve will refuse this problem. {Flags.InPlaceOfMembers(fault.Message)}");
        }
    }

    /// <summary>Spells each polygon as its ball, so that the file means the same to any program.</summary>
    private static SpaceProblem WrittenOut(SpaceProblem space)
    {
        var instance = new SpaceInstance(space);
        return space with
        {
            Distance = space.Distance?.WrittenOut(),
            Points = [.. space.Points.Select(point => point with { Distance = point.Distance?.WrittenOut() })],
            Criteria = [.. space.Criteria.Select(criterion => criterion with { Distance = criterion.Distance?.WrittenOut() })],
            Notes = [.. space.Notes, .. instance.Notes()],
        };
    }

    private int Run(ParseResult parsed)
    {
        var (terminal, files) = (Terminal.Of(parsed), _output.Check(parsed, _input.Files(parsed)));
        var problem = _input.Read(parsed);
        if (problem is SpaceProblem space)
            problem = WrittenOut(space);
        else
            Check((NetworkProblem)problem, terminal);
        if (!parsed.GetValue(_quiet))
            terminal.TellNotes(problem.Notes.RemoveAll(ImportContext.IsWarning));
        if (files.Count == 0)
            ProblemFile.Write(terminal.Output, problem);
        foreach (var file in files)
            file.Write(writer => ProblemFile.Write(writer, problem));
        return ExitStatus.Solved;
    }
}
