using ExactLoc.Solving;

namespace ExactLoc.Gauges;

/// <summary>Chooses the solver for a problem in a space.</summary>
internal static class SpaceFamilies
{
    public static Family For(SpaceProblem problem) =>
        throw new InvalidInputException($"Problems with a 'space' are not supported yet ({problem.Points.Length} points). Use a network.");
}
