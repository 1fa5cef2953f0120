namespace ExactLoc.Formats.Text;

/// <summary>The <see cref="Limits"/> that only a whole problem can pass.</summary>
internal static class ProblemLimits
{
    /// <param name="problem">A problem that was read.</param>
    /// <param name="source">What errors call it.</param>
    /// <exception cref="InvalidInputException">A limit is passed.</exception>
    public static void Require(Problem problem, string source)
    {
        if (problem.Criteria.Length > Limits.Criteria)
        {
            throw new InvalidInputException(
                $"{source}: there are {problem.Criteria.Length} criteria, and the limit is {Limits.Criteria}. " +
                "Keep those that matter.");
        }

        for (var q = 0; q < problem.Criteria.Length; q++)
        {
            var common = new CommonDenominator($"{source}: the weights and factors of criterion {q + 1}");
            common.Include(problem.Criteria[q].Table?.Weights ?? []);
            common.Include(problem.Criteria[q].Lambda);
        }

        if (problem is NetworkProblem { Network.Edges: var edges })
        {
            var common = new CommonDenominator($"{source}: the lengths");
            for (var e = 0; e < edges.Length; e++)
                common.Include(edges.ItemRef(e).Length);
        }
        else
        {
            Require((SpaceProblem)problem, source);
        }
    }

    private static void Require(SpaceProblem space, string source)
    {
        var common = new CommonDenominator($"{source}: the coordinates");
        for (var k = 0; k < space.Points.Length; k++)
        {
            Include(space.Points[k].At);
            IncludeAll(space.Points[k].Distance?.Corners);
        }

        IncludeAll(space.Distance?.Corners);
        IncludeAll(space.Region?.Corners);
        foreach (var area in space.Forbidden)
            IncludeAll(area.Corners);
        foreach (var criterion in space.Criteria)
            IncludeAll(criterion.Distance?.Corners);

        void IncludeAll(ImmutableArray<ImmutableArray<Rational>>? corners)
        {
            for (var k = 0; k < corners?.Length; k++)
                Include(corners.Value[k]);
        }

        void Include(ImmutableArray<Rational> point)
        {
            if (point.Length > Limits.Dimensions)
            {
                throw new InvalidInputException(
                    $"{source}: a point has {point.Length} coordinates, and the limit is {Limits.Dimensions}. " +
                    "Use fewer dimensions.");
            }

            common.Include(point);
        }
    }
}
