using System.CommandLine;
using ExactLoc.Formats;

namespace ExactLoc.Cli;

/// <summary><c>exactloc solve</c>.</summary>
internal static class SolveCommand
{
    public static Command Create()
    {
        var input = new Argument<string>("problem") { Description = "A problem file." };
        var json = new Option<bool>("--json") { Description = "Print the result file and nothing else." };
        var threads = new Option<int?>("--threads") { Description = "The most threads to use." };
        var command = new Command("solve", "Find every optimal location.") { input, json, threads };
        command.SetAction(parsed =>
        {
            var answer = Solver.Solve(ProblemFile.Read(parsed.GetRequiredValue(input)), new SolveOptions { Threads = parsed.GetValue(threads) });
            using var output = new StreamWriter(Console.OpenStandardOutput(), bufferSize: 1 << 16);
            if (parsed.GetValue(json))
                ResultFile.Write(output, answer);
            else
                output.WriteLine(string.Join('\n', answer.Pieces));
        });
        return command;
    }
}
