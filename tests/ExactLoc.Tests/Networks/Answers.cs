using ExactLoc.Execution;

namespace ExactLoc.Tests.Networks;

/// <summary>The pieces that each way of cutting a one-facility problem leads to, as text.</summary>
internal static class Answers
{
    public static string[] Plain(NetworkProblem problem) => new Trial(Trial.BruteForce).Pieces(problem);

    /// <summary>Each of <paramref name="expected"/> must be counted on the way.</summary>
    public static string[] Traced(
        NetworkProblem problem, SearchMethod method, IntegerWidth least, int threads = 1, params Counter[] expected)
    {
        var trial = new Trial(Trial.General with { SearchMethod = method, LeastWidth = least }, threads);
        var pieces = trial.Pieces(problem);
        trial.AssertCounted([Counter.BatchesTraced, .. expected]);
        return pieces;
    }

    public static string[] Solved(Problem problem) => new Trial(Tuning.Default).Pieces(problem);
}
