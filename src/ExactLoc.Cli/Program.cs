using System.CommandLine;
using ExactLoc;
using ExactLoc.Cli;

var root = new RootCommand("Finds every optimal location, exactly.")
{
    SolveCommand.Create(),
    ImportCommand.Create(),
    ExplainCommand.Create(),
    ReproduceCommand.Create(),
    GeometryCommand.Create(),
};
try
{
    var parsed = root.Parse(args);
    var status = parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
    return parsed.Errors.Count > 0 ? 2 : status;
}
catch (Exception fault) when (fault is InvalidInputException or IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine($"error: {fault.Message}");
    return 2;
}
