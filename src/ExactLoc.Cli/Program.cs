using System.CommandLine;
using System.Runtime.InteropServices;
using System.Text;
using ExactLoc.Cli.Parsing;
using ExactLoc.Cli.Printing;
using ExactLoc.Formats.Text;

namespace ExactLoc.Cli;

/// <summary>The <c>exactloc</c> command.</summary>
internal static class Program
{
    public static int Main(string[] arguments)
    {
        var terminal = Terminal.OfProcess();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => Stop(signal, ExitStatus.Interrupted));
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => Stop(signal, ExitStatus.Terminated));
        return Run(arguments, terminal);
    }

    /// <summary>Runs a command line inside this process.</summary>
    public static (int Status, string Output, string Error) Capture(params string[] arguments)
    {
        StringBuilder output = new(), error = new();
        var status = Run(arguments, new Terminal(new StringWriter(output), new StringWriter(error)));
        return (status, output.ToString(), error.ToString());
    }

    internal static RootCommand Commands() => Help.AddTo(new RootCommand("Finds every optimal location, exactly.")
    {
        SolveCommand.Create(),
        ImportCommand.Create(),
        ExplainCommand.Create(),
        ReproduceCommand.Create(),
        GeometryCommand.Create(),
    });

    private static int Run(string[] arguments, Terminal terminal)
    {
        try
        {
            // An id may start with '@', and a coordinate with '-'.
            var syntax = new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false };
            var words = arguments is ["explain", ..] ? ExplainCommand.WithOneAtForEachPlace(arguments) : arguments;
            var parsed = Commands().Parse(words, syntax);
            Usage.Check(parsed);
            var status = parsed.Invoke(terminal);
            terminal.Output.Flush();
            return status;
        }
        catch (Exception fault) when (fault is InvalidInputException or IOException or UnauthorizedAccessException)
        {
            terminal.Tell($"error: {Flags.InPlaceOfMembers(fault.Message)}");
            return ExitStatus.BadInput;
        }
        catch (OutOfMemoryException)
        {
            terminal.Tell("error: The problem does not fit in memory. Try fewer facilities, sites, criteria or threads.");
            return ExitStatus.BadInput;
        }
        catch (Exception fault)
        {
            terminal.Tell("error: This is a fault of ExactLoc, not of your input. Please report the command and these lines.");
            foreach (var line in fault.ToString().Split(Environment.NewLine))
                terminal.Tell(line);
            return ExitStatus.Fault;
        }
    }

    // Leaving at once answers in every phase, also while a file is read or written.
    private static void Stop(PosixSignalContext signal, int status)
    {
        signal.Cancel = true;
        OutputFile.AbandonAll();
        ProgressBar.EraseAny();
        Environment.Exit(status);
    }
}
