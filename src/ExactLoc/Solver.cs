using ExactLoc.Execution;

namespace ExactLoc;

/// <summary>Finds every optimal location, exactly.</summary>
public static class Solver
{
    /// <summary>Solves a problem. A complete answer is the same whatever the thread count or processor.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="options">Threads, time limit and tolerance.</param>
    /// <param name="progress">Is told an estimate of the share of the work that is done, from 0 to 1, on any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The problem has no meaning, or is beyond a stated limit.</exception>
    /// <exception cref="OperationCanceledException">The work was cancelled.</exception>
    public static Answer Solve(
        Problem problem,
        SolveOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return SolveIn(new SolveRun(options, progress, cancellationToken), problem);
    }

    /// <summary>Tells the values at a location, whether it is optimal, and if not, what beats it.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="location">A feasible place for each facility.</param>
    /// <param name="options">Threads, time limit and tolerance.</param>
    /// <param name="progress">Is told an estimate of the share of the work that is done, from 0 to 1, on any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The problem has no meaning, or the location is not feasible.</exception>
    /// <exception cref="OperationCanceledException">The work was cancelled.</exception>
    public static Explanation Explain(
        Problem problem,
        Location location,
        SolveOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(location);
        var run = new SolveRun(options, progress, cancellationToken);
        return Planner.Plan(problem, run.Tuning).Explain(location, run);
    }

    /// <summary>Checks a problem without solving it.</summary>
    /// <remarks>
    /// Some faults show only in solving, such as forbidden areas that cover the region, or a criterion that falls for ever.
    /// </remarks>
    /// <exception cref="InvalidInputException">The problem has no meaning, or is beyond a stated limit.</exception>
    public static void Validate(Problem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        Planner.Plan(problem, Tuning.Default);
    }

    internal static Answer SolveIn(SolveRun run, Problem problem)
    {
        var pieces = Planner.Plan(problem, run.Tuning).Solve(run);
        return new Answer(problem.CriterionNames, pieces, [.. problem.Notes, .. run.Notes], run.IsComplete && !run.IsAbridged)
        {
            IsAbridged = run.IsAbridged,
        };
    }
}
