using ExactLoc.Formats.Reports.Words;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Formats.Reports;

/// <summary>An answer may come from a file, so a report makes sure that it can be drawn on the problem it is given.</summary>
internal static class AnswerCheck
{
    /// <exception cref="InvalidInputException">They do not belong together.</exception>
    public static void RequireFit(Problem problem, Answer answer)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(answer);
        var misfit = answer.Criteria.Length != problem.Criteria.Length
            ? $"it has {Numerals.Count(answer.Criteria.Length, "criterion", "criteria")}, not {problem.Criteria.Length}"
            : problem is NetworkProblem roads ? Misfit(roads, answer) : Misfit(new SpaceInstance((SpaceProblem)problem), answer);
        if (misfit is not null)
            throw new InvalidInputException($"The answer is not to this problem: {misfit}. Give the problem that was solved.");
    }

    private static string? Misfit(NetworkProblem problem, Answer answer)
    {
        if (answer.Pieces.Any(piece => piece.On.Length != problem.Facilities))
            return $"it does not place {Numerals.Count(problem.Facilities, "facility", "facilities")} on a network";
        return answer.Pieces.SelectMany(piece => piece.On).Concat(problem.Existing.Select(Site.Node))
            .Where(site => (site.IsEdge ? problem.Network.FindEdge(site.Id) : problem.Network.FindNode(site.Id)) < 0)
            .Select(site => $"the network has no {site}")
            .FirstOrDefault();
    }

    private static string? Misfit(SpaceInstance space, Answer answer) =>
        answer.Pieces.Any(piece => !piece.On.IsEmpty || piece.Vertices[0].At.Length != space.Dimension)
            ? $"its places are not points with {Numerals.Count(space.Dimension, "coordinate")}"
            : null;
}
