using ExactLoc.Execution;

namespace ExactLoc.Pipeline;

/// <summary>A checked problem, ready to be solved.</summary>
internal abstract class Family(Problem problem)
{
    protected Problem Problem => problem;

    public abstract ImmutableArray<Piece> Solve(SolveRun run);

    public abstract Explanation Explain(Location location, SolveRun run);

    /// <summary>Turns values to minimise into values as the user defined them.</summary>
    protected ImmutableArray<Rational> AsDefined(Rational[] values)
    {
        var result = ImmutableArray.CreateBuilder<Rational>(values.Length);
        for (var q = 0; q < values.Length; q++)
            result.Add(problem.Criteria[q].IsMaximized ? -values[q] : values[q]);
        return result.MoveToImmutable();
    }
}
