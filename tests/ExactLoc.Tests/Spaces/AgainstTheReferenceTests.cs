using ExactLoc.Testing;
using ExactLoc.Testing.Generation;

namespace ExactLoc.Tests.Spaces;

/// <summary>Whole answers against the exhaustive reference, which shares no geometry with the solver.</summary>
public sealed class AgainstTheReferenceTests
{
    [Theory]
    [InlineData(1, true, 40)]
    [InlineData(1, false, 40)]
    [InlineData(2, true, 40)]
    [InlineData(2, false, 40)]
    [InlineData(3, true, 6)]
    [InlineData(3, false, 4)]
    public void Small_problems_full_of_ties(int dimension, bool convex, int count) =>
        Scenes.ForSeeds(count, dice => Agree(Problems.InSpace(dice, dimension, convex)));

    [Fact]
    public void Convex_criteria_among_non_convex_areas() => Scenes.ForSeeds(30, dice => Agree(
        Problems.InSpace(dice, 2, convex: true) with
        {
            Region = dice.OneIn(3) ? null : Shapes.Area(dice, 2, 2),
            Forbidden = [.. dice.Several(0, 2, () => Shapes.Area(dice, 2, 1))],
        }));

    [Fact]
    public void Repulsion_without_a_region_is_solved_exactly_where_every_criterion_grows()
    {
        var (solved, refused) = (0, 0);
        Scenes.ForSeeds(40, dice =>
        {
            var problem = Problems.InSpace(dice, 2, convex: true);
            var criteria = problem.Criteria.Take(2).Select(criterion =>
            {
                var weights = problem.Points.ToDictionary(point => point.Id, _ => (Rational)dice.Pick(-1, 1, 2, 4));
                var lambda = problem.Points.Select(_ => (Rational)dice.Pick(-1, 1, 1, 2));
                var repelling = dice.OneIn(2) ? Criterion.Median(weights) : Criterion.Ordered(lambda, weights);
                return repelling with { Distance = criterion.Distance };
            });
            _ = Agree(problem with { Criteria = [.. criteria] }) ? solved++ : refused++;
        });
        Assert.True(solved >= 10 && refused >= 10, $"{solved} were solved and {refused} refused.");
    }

    [Fact]
    public void Ties_that_are_broken_beyond_the_precision_of_a_double() => Scenes.ForSeeds(24, dice =>
    {
        var problem = Problems.InSpace(dice, 2, convex: dice.OneIn(2));
        var hair = Rational.Pow(2, -dice.Pick(20, 38, 42, 50, 54, 70));
        Agree(problem with
        {
            Points = [.. problem.Points.Take(3).Select(point => point with { At = [.. point.At.Select(Shifted)] })],
            Criteria = [.. problem.Criteria.Take(2).Select(criterion => Weighted(criterion, problem.Points.Take(3)))],
        });

        Rational Shifted(Rational number) => number + (hair * dice.Between(-1, 1));

        Criterion Weighted(Criterion like, IEnumerable<DemandPoint> points)
        {
            var weights = points.ToDictionary(point => point.Id, _ => Shifted(dice.Between(1, 2)));
            var criterion = dice.OneIn(2) ? Criterion.Median(weights) : Criterion.Center(weights);
            return criterion with { IsMaximized = like.IsMaximized };
        }
    });

    [Fact]
    public void Explanations() => Scenes.ForSeeds(24, dice =>
    {
        var problem = Problems.InSpace(dice, 2, convex: dice.OneIn(2));
        Rational[] point = [new(dice.Between(0, 8), 2), new(dice.Between(0, 8), 2)];
        var location = Location.Point(point);
        if (Record.Exception(() => Reference.Values(problem, location)) is InvalidInputException)
            Assert.Throws<InvalidInputException>(() => Solver.Explain(problem, location));
        else
            LocationAssert.Explains(problem, location, Solver.Explain(problem, location));
    });

    // Tells whether the problem has an answer. If not, the reference must refuse it too, or find nothing feasible.
    private static bool Agree(SpaceProblem problem)
    {
        Answer answer;
        try
        {
            answer = Solver.Solve(problem);
        }
        catch (InvalidInputException error)
        {
            if (error.Message.Contains("no place is feasible", StringComparison.Ordinal))
                Assert.Empty(Reference.Solve(problem).Pieces);
            else
                Assert.Throws<InvalidInputException>(() => Reference.Solve(problem));
            return false;
        }

        LocationAssert.Solves(problem, answer);
        return true;
    }
}
