using ExactLoc.Networks.Graph;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Formats.Importing;

/// <summary>Checks a problem that is to be saved without being solved.</summary>
internal static class ImportedProblem
{
    /// <summary>The solver's complaint about a missing path, or null. Such a network is still worth having as a file.</summary>
    /// <exception cref="InvalidInputException">The problem has another fault.</exception>
    public static string? MissingPath(NetworkProblem problem)
    {
        var instance = new NetworkInstance(problem, requiresPaths: false);
        try
        {
            Reachability.Require(instance);
            return null;
        }
        catch (InvalidInputException fault)
        {
            return fault.Message;
        }
    }

    /// <summary>Spells each polygon as its ball, so that the file means the same to any program.</summary>
    /// <exception cref="InvalidInputException">The problem has no meaning.</exception>
    public static SpaceProblem WithPolygonsAsBalls(SpaceProblem space)
    {
        var instance = new SpaceInstance(space);
        return space with
        {
            Distance = space.Distance?.WrittenOut(),
            Points = [.. space.Points.Select(point => point with { Distance = point.Distance?.WrittenOut() })],
            Criteria = [.. space.Criteria.Select(criterion => criterion with { Distance = criterion.Distance?.WrittenOut() })],
            Notes = [.. space.Notes, .. instance.Notes()],
        };
    }
}
