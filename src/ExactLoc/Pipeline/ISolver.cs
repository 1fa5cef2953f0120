using ExactLoc.Execution;

namespace ExactLoc.Pipeline;

/// <summary>A checked problem, with the method that solves it.</summary>
internal interface ISolver
{
    /// <summary>The pieces of the answer, best first. What else the user must know goes into the run's notes.</summary>
    ImmutableArray<Piece> Solve(SolveRun run);

    /// <exception cref="InvalidInputException">The location is not feasible.</exception>
    Explanation Explain(Location location, SolveRun run);
}
