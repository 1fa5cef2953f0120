using System.CommandLine;
using ExactLoc.Cli.Printing;

namespace ExactLoc.Cli.Parsing;

/// <summary>The options that say how the solver runs. Each command makes its own.</summary>
internal sealed class RunOptions
{
    private const int LongestSeconds = 1_000_000_000;

    private readonly Option<string> _threads = new("--threads")
    {
        HelpName = "N",
        Description = "The most threads to use. Default: all cores.",
    };

    private readonly Option<string> _timeLimit = new("--time-limit")
    {
        HelpName = "SECONDS",
        Description = "Stop then, give the best found so far, and exit with status 3.",
    };

    private readonly Option<string> _tolerance = new("--tolerance")
    {
        HelpName = "WIDTH",
        Description = "The widest bounds on a coordinate that is not proven rational. Default: 1e-9.",
    };

    private readonly Option<bool> _quiet = new("--quiet")
    {
        Description = "Print no progress and no table. Notes go to standard error.",
    };

    public void AddTo(Command command)
    {
        foreach (var option in (Option[])[_threads, _timeLimit, _tolerance, _quiet])
            command.Add(option);
    }

    public bool IsQuiet(ParseResult parsed) => parsed.GetValue(_quiet);

    /// <exception cref="InvalidInputException">An option's value cannot be used.</exception>
    public SolveOptions Read(ParseResult parsed)
    {
        var options = new SolveOptions();
        if (Number(parsed, _threads, "a whole number from 1 up", count => count.IsInteger && count.Sign > 0) is { } threads)
            options = options with { Threads = (int)Math.Min((double)threads, int.MaxValue) };
        if (Number(parsed, _timeLimit, "a number of seconds, such as 60 or 0.5", time => time.Sign >= 0) is { } seconds)
            options = options with { TimeLimit = TimeSpan.FromSeconds(Math.Min((double)seconds, LongestSeconds)) };
        if (Number(parsed, _tolerance, "a number above 0, such as 1e-6", width => width.Sign > 0) is { } tolerance)
            options = options with { Tolerance = tolerance };
        return options;
    }

    /// <summary>Calls the solver with what is left of the time limit, which counts from the command's start.</summary>
    public T Run<T>(ParseResult parsed, SolveOptions options, Func<SolveOptions, IProgress<double>?, T> solve)
    {
        var terminal = Terminal.Of(parsed);
        if (options.TimeLimit - terminal.Elapsed is { } left)
            options = options with { TimeLimit = left > TimeSpan.Zero ? left : TimeSpan.Zero };
        using var bar = !IsQuiet(parsed) && terminal.IsWatched ? new ProgressBar(terminal, options.TimeLimit) : null;
        return solve(options, bar);
    }

    private static Rational? Number(ParseResult parsed, Option<string> option, string wanted, Predicate<Rational> isValid) =>
        parsed.GetValue(option) is not { } text ? default(Rational?)
        : Rational.TryParse(text, out var number) && isValid(number) ? number
        : throw new InvalidInputException($"{option.Name} is '{text}'. Give {wanted}.");
}
