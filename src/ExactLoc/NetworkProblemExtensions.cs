using ExactLoc.Networks.Graph.Streets;

namespace ExactLoc;

/// <summary>What can be worked out from a network problem without solving it.</summary>
public static class NetworkProblemExtensions
{
    /// <summary>The problem on the largest strongly connected part of its through nodes.</summary>
    /// <remarks>
    /// Demand stays if it reaches that part and is reached from it. The <see cref="Problem.Notes"/> say what was dropped.
    /// </remarks>
    /// <exception cref="InvalidInputException">No site is left, or no demand of some criterion.</exception>
    public static NetworkProblem LargestComponent(this NetworkProblem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var component = new LargestComponent(problem, problem.Network.Nodes.Length);
        return component.Problem with { Notes = [.. problem.Notes, .. component.Notes] };
    }
}
