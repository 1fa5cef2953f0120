using System.CommandLine;
using ExactLoc.Cli.Parsing;
using ExactLoc.Cli.Printing;
using ExactLoc.Formats.Readers.Geometry;
using ExactLoc.Formats.Text;

namespace ExactLoc.Cli.Plane;

/// <summary>The ways in which a planar command's result can be given.</summary>
internal sealed record PlaneResult(Action<Terminal> Print, Action<TextWriter> WriteJson, Action<TextWriter> WriteSvg);

/// <summary>
/// What <c>hull</c>, <c>arrangement</c> and <c>envelope</c> share: one file in, and a table, JSON or a figure out.
/// </summary>
internal sealed class PlaneCommand
{
    private const int MostRows = 40;

    private readonly Argument<string> _file = new("FILE");
    private readonly Option<bool> _json = new("--json") { Description = "Print JSON in place of the table." };
    private readonly OutputOption _output = new(".json", ".svg");
    private readonly Option<bool> _quiet = new("--quiet") { Description = "Print no table." };

    public static Command Create(string name, string description, bool wantsSegments, Func<PlaneInput, PlaneResult> compute)
    {
        var self = new PlaneCommand();
        self._file.Description = $"Rows {(wantsSegments ? "x1,y1,x2,y2" : "x,y")}, or WKT.";
        var command = new Command(name, description) { self._file, self._json };
        self._output.AddTo(command);
        command.Add(self._quiet);
        command.SetAction(parsed => self.Run(parsed, wantsSegments, compute));
        return command;
    }

    /// <summary>Prints the first rows of a list, and says how many more there are.</summary>
    public static void PrintTable(Terminal terminal, string[] titles, int count, Func<int, string[]> row)
    {
        if (count == 0)
            return;
        var table = new TextTable(titles);
        for (var i = 0; i < Math.Min(count, MostRows); i++)
            table.Add(row(i));
        terminal.Print();
        table.Print(terminal);
        if (count > MostRows)
            terminal.Print($"and {count - MostRows} more; --json lists them all.");
    }

    private int Run(ParseResult parsed, bool wantsSegments, Func<PlaneInput, PlaneResult> compute)
    {
        var (terminal, path) = (Terminal.Of(parsed), parsed.GetRequiredValue(_file));
        var files = _output.Check(parsed, [path]);
        var input = PlaneInput.Read(TextFile.Read(path), wantsSegments);
        if (input.Note is not null)
            terminal.Tell($"note: {input.Note}");
        PlaneResult result;
        try
        {
            result = compute(input);
        }
        catch (InsufficientMemoryException fault)
        {
            throw new InvalidInputException($"{path}: {fault.Message}. Use fewer segments.", fault);
        }

        if (parsed.GetValue(_json))
            result.WriteJson(terminal.Output);
        else if (!parsed.GetValue(_quiet))
            result.Print(terminal);
        foreach (var file in files)
            file.Write(file.Extension == ".json" ? result.WriteJson : result.WriteSvg);
        return ExitStatus.Solved;
    }
}
