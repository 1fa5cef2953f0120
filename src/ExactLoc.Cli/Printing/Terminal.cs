using System.CommandLine;
using System.Diagnostics;
using System.Text;
using ExactLoc.Formats.Text;

namespace ExactLoc.Cli.Printing;

/// <summary>Where one run of a command writes, and since when it runs.</summary>
internal sealed class Terminal : InvocationConfiguration
{
    private readonly long _started = Stopwatch.GetTimestamp();
    private bool _isConsole;

    public Terminal(TextWriter output, TextWriter error)
    {
        output.NewLine = error.NewLine = "\n";
        (Output, Error, EnableDefaultExceptionHandler) = (output, error, false);
    }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_started);

    /// <summary>Whether standard error is a screen.</summary>
    public bool IsWatched => _isConsole && !Console.IsErrorRedirected;

    public static Terminal Of(ParseResult parsed) => (Terminal)parsed.InvocationConfiguration;

    /// <summary>The standard streams, as UTF-8 whatever the locale. Output is buffered.</summary>
    public static Terminal OfProcess()
    {
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
            Console.OutputEncoding = Encoding.UTF8;
        var output = new StreamWriter(Console.OpenStandardOutput(), OutputFile.Utf8, OutputFile.BufferSize);
        return new Terminal(output, new StreamWriter(Console.OpenStandardError(), OutputFile.Utf8)) { _isConsole = true };
    }

    /// <summary>Prints a line on standard output, with control characters spelt out.</summary>
    public void Print(string line = "") => Output.WriteLine(Visible.Text(line));

    /// <summary>Prints a line on standard error, with control characters spelt out.</summary>
    public void Tell(string line)
    {
        Error.WriteLine(Visible.Text(line));
        Error.Flush();
    }

    public void TellNotes(ImmutableArray<string> notes)
    {
        foreach (var note in notes)
            Tell($"note: {note}");
    }
}
