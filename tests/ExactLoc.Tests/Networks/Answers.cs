using ExactLoc.Cells;
using ExactLoc.Dominance;
using ExactLoc.Networks;
using ExactLoc.Networks.Tracing;
using ExactLoc.Solving;

namespace ExactLoc.Tests.Networks;

/// <summary>The pieces that each way of cutting a one-facility problem leads to, as text.</summary>
internal static class Answers
{
    public static string[] Plain(NetworkProblem problem, bool keepAll = false) =>
        Of(problem, 1, keepAll, (instance, _) => PlainCells.Cut(instance));

    public static string[] Traced(
        NetworkProblem problem,
        SearchMethod method,
        Width least,
        int threads = 1,
        bool keepAll = false) =>
        Of(problem, threads, keepAll, (instance, run) =>
            new TracedCells(instance)
            {
                Method = method,
                Width = (Width)Math.Max((int)least, (int)new TracedCells(instance).Width),
            }.Cut(run));

    public static string[] Solved(Problem problem) => [.. Solver.Solve(problem).Pieces.Select(piece => piece.ToString())];

    private static string[] Of(
        NetworkProblem problem,
        int threads,
        bool keepAll,
        Func<NetworkInstance, SolveRun, IReadOnlyList<Cell>> cut)
    {
        var instance = new NetworkInstance(problem);
        var pieces = new Chosen(instance, run => cut(instance, run), keepAll).Solve(
            new SolveRun(new SolveOptions { Threads = threads }));
        return [.. pieces.Select(piece => piece.ToString())];
    }

    private sealed class Chosen(NetworkInstance instance, Func<SolveRun, IReadOnlyList<Cell>> cut, bool keepAll)
        : NetworkFamily(instance)
    {
        internal override IReadOnlyList<Cell> Cut(SolveRun run) => cut(run);

        protected override IReadOnlyList<Cell> Keep(IReadOnlyList<Cell> cells, SolveRun run) =>
            keepAll ? cells : Optima.Keep(cells, Problem.Order, run);
    }
}
