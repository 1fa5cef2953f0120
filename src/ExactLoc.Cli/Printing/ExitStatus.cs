namespace ExactLoc.Cli.Printing;

/// <summary>What the process tells its caller.</summary>
internal static class ExitStatus
{
    public const int Solved = 0;
    public const int Fault = 1;
    public const int BadInput = 2;
    public const int TimeLimit = 3;
    public const int Interrupted = 130;
    public const int Terminated = 143;
}
