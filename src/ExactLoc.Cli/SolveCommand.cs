using System.CommandLine;
using ExactLoc.Cli.Parsing;
using ExactLoc.Cli.Printing;
using ExactLoc.Formats;

namespace ExactLoc.Cli;

/// <summary><c>exactloc solve</c>.</summary>
internal sealed class SolveCommand
{
    private readonly InputOptions _input = new();
    private readonly Option<bool> _json = new("--json") { Description = "Print the result file in place of the table." };
    private readonly OutputOption _output = new(Report.Extensions);
    private readonly RunOptions _run = new();

    public static Command Create()
    {
        var (self, command) = (new SolveCommand(), new Command("solve", "Find every optimal location."));
        self._input.AddTo(command);
        command.Add(self._json);
        self._output.AddTo(command);
        self._run.AddTo(command);
        command.SetAction(self.Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var (terminal, options) = (Terminal.Of(parsed), _run.Read(parsed));
        var files = _output.Check(parsed, _input.Files(parsed));
        var problem = _input.Read(parsed);
        var answer = _run.Run(parsed, options, (limits, progress) => Solver.Solve(problem, limits, progress));
        if (parsed.GetValue(_json))
            ResultFile.Write(terminal.Output, answer);
        else if (!_run.IsQuiet(parsed))
            Summary.Print(terminal, problem, answer);
        else
            terminal.TellNotes(answer.Notes);
        terminal.Output.Flush();
        foreach (var file in files)
        {
            foreach (var note in Report.Write(file, problem, answer))
                terminal.Tell($"note: {file.Name}: {note}");
        }

        return answer.IsComplete ? ExitStatus.Solved : ExitStatus.TimeLimit;
    }
}
