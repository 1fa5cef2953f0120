using ExactLoc.Testing.Exhaustive;

namespace ExactLoc.Testing;

/// <summary>Holds claims against the <see cref="Reference"/>. A wrong one throws, which fails a test in any framework.</summary>
public static class LocationAssert
{
    /// <summary>Requires that a location is feasible and optimal: the check for a routine that finds one optimum.</summary>
    /// <exception cref="WrongAnswerException">It is not.</exception>
    public static void IsOptimal(Problem problem, Location location)
    {
        ArgumentNullException.ThrowIfNull(location);
        new ClaimChecker(problem).RequireOptimal(location);
    }

    /// <summary>Requires that the pieces make up exactly the optimal set. They may overlap, and be cut up in any way.</summary>
    /// <exception cref="WrongAnswerException">A location is missing, beaten or not feasible, or has other values.</exception>
    public static void IsOptimalSet(Problem problem, params IEnumerable<ClaimedPiece> pieces)
    {
        ArgumentNullException.ThrowIfNull(pieces);
        new ClaimChecker(problem).RequireOptimalSet(pieces);
    }

    /// <summary>Requires that an answer has exactly the optimal set, with the right values.</summary>
    /// <exception cref="WrongAnswerException">A location is missing, beaten or not feasible, or has other values.</exception>
    public static void Solves(Problem problem, Answer answer)
    {
        ArgumentNullException.ThrowIfNull(answer);
        IsOptimalSet(problem, answer.Pieces.Select(ClaimedPiece.Of));
    }

    /// <summary>Requires the right values and verdict, and a rival that beats the location and is optimal where one is.</summary>
    /// <exception cref="WrongAnswerException">One of them is wrong.</exception>
    public static void Explains(Problem problem, Location location, Explanation explanation)
    {
        ArgumentNullException.ThrowIfNull(location);
        ArgumentNullException.ThrowIfNull(explanation);
        new ClaimChecker(problem).RequireExplained(location, explanation);
    }
}
