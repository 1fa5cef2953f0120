using ExactLoc.Solving;

namespace ExactLoc.Gauges;

/// <summary>Chooses the solver for a problem in a space.</summary>
internal static class SpaceFamilies
{
    public static Family For(SpaceProblem problem)
    {
        var instance = new SpaceInstance(problem);
        if (!instance.IsPolyhedral)
            throw new InvalidInputException("The distances l2-squared, l2 and lp are not supported yet.");

        return new GaugeFamily(instance);
    }
}
