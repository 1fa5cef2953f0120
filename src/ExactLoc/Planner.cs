using ExactLoc.Execution;
using ExactLoc.Networks.BruteForce;
using ExactLoc.Networks.Graph;
using ExactLoc.Networks.Multi;
using ExactLoc.Networks.Single;
using ExactLoc.Pipeline;
using ExactLoc.Spaces.Common;
using ExactLoc.Spaces.Convex;
using ExactLoc.Spaces.Smooth;
using ExactLoc.Spaces.Subdivision;

namespace ExactLoc;

/// <summary>Checks a problem, and chooses the method that solves it. Nothing is solved yet.</summary>
/// <remarks>The first method that fits is taken. Each short cut says itself what its proof needs.</remarks>
internal static class Planner
{
    /// <exception cref="InvalidInputException">The problem has no meaning, or no method serves it.</exception>
    public static ISolver Plan(Problem problem, Tuning tuning) =>
        problem is NetworkProblem onNetwork ? Plan(onNetwork, tuning) : Plan((SpaceProblem)problem, tuning);

    public static CellPipeline Plan(NetworkProblem problem, Tuning tuning)
    {
        var instance = new NetworkInstance(problem);
        return new CellPipeline(problem, instance.Order, new NetworkLocations(instance), CutterFor(instance, tuning));
    }

    private static ISolver Plan(SpaceProblem problem, Tuning tuning)
    {
        var instance = new SpaceInstance(problem);
        return instance.IsPolyhedral
            ? new CellPipeline(problem, instance.Order, new GaugeLocations(instance), CutterFor(instance, tuning))
            : new SmoothSolver(instance);
    }

    private static ICutter CutterFor(NetworkInstance instance, Tuning tuning)
    {
        if (tuning.ForcesBruteForce)
            return new BruteForceCutter(instance);
        if (tuning.Allows(Shortcuts.Tree) && TreeFolding.Fits(instance))
            return new TreeFolding(instance);
        if (tuning.Allows(Shortcuts.TinyNetwork) && BruteForceCutter.IsQuick(instance))
            return new BruteForceCutter(instance);
        if (instance.Problem.Facilities == 1)
            return new IntegerCutter<TracingCutter>(new(instance));
        var rows = new NetworkRows(instance);
        if (!instance.IsSiteEdge.Contains(true))
            return new IntegerCutter<NodePlacementCutter>(new(rows));
        if (tuning.Allows(Shortcuts.Concave) && ConstantHosts.Fits(instance))
            return new IntegerCutter<ConstantHosts>(new(rows));
        return new IntegerCutter<PlacementCutter>(new(rows));
    }

    private static ICutter CutterFor(SpaceInstance instance, Tuning tuning)
    {
        if (tuning.Allows(Shortcuts.Separable) && MedianChain.Fits(instance))
            return new MedianChain(instance);
        if (tuning.Allows(Shortcuts.Convex) && ConvexCutter.Fits(instance))
            return new ConvexCutter(instance);
        return new SubdivisionCutter(instance);
    }
}
