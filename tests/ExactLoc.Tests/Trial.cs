using ExactLoc.Cells;
using ExactLoc.Execution;

namespace ExactLoc.Tests;

/// <summary>Solves problems along a chosen path, and counts what the solver does in all of them together.</summary>
internal sealed class Trial(Tuning tuning, int threads = 1)
{
    /// <summary>The general methods, however small or special a problem is.</summary>
    public static Tuning General { get; } = new() { Shortcuts = Shortcuts.None };

    public static Tuning BruteForce { get; } = new() { ForcesBruteForce = true };

    public Counters Counters { get; init; } = new();

    public static IReadOnlyList<Cell> Cut(NetworkProblem problem, SolveRun run) =>
        Planner.Plan(problem, run.Tuning).Cut(run).Cells;

    public SolveRun NewRun() => new(new SolveOptions { Threads = threads }) { Tuning = tuning, Counters = Counters };

    public Answer Solve(Problem problem) => Solver.SolveIn(NewRun(), problem);

    public string[] Pieces(Problem problem) => [.. Solve(problem).Pieces.Select(piece => piece.ToString())];

    public IReadOnlyList<Cell> Cut(NetworkProblem problem) => Cut(problem, NewRun());

    public void AssertCounted(params Counter[] counters) => Assert.DoesNotContain(counters, counter => Counters[counter] == 0);
}
