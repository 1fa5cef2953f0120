using ExactLoc.Pipeline;
using ExactLoc.Spaces.Common;
using ExactLoc.Spaces.Smooth;

namespace ExactLoc.Spaces;

/// <summary>Chooses the solver for a problem in a space.</summary>
internal static class SpaceFamilies
{
    public static Family For(SpaceProblem problem)
    {
        var instance = new SpaceInstance(problem);
        return instance.IsPolyhedral ? new GaugeFamily(instance) : new SmoothFamily(instance);
    }
}
