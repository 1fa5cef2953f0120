using ExactLoc.Testing;
using ExactLoc.Tests;

namespace ExactLoc.Formats.Tests.Schemas;

public class FixtureTests
{
    [Theory]
    [InlineData("streets")]
    [InlineData("two-facilities")]
    [InlineData("nodes")]
    [InlineData("gauges")]
    public void A_version_1_problem_still_means_what_its_result_says(string name)
    {
        var (problem, kept) = (Problem(name), Result(name));
        Assert.Equal(kept.Criteria, Solver.Solve(problem).Criteria.AsEnumerable());
        LocationAssert.Solves(problem, kept);
        LocationAssert.Solves(problem, Solver.Solve(problem));
    }

    [Fact]
    public void A_version_1_result_that_is_not_affine_opens()
    {
        var piece = Assert.Single(Result("squared").Pieces);
        Assert.False(piece.IsAffine);
        Assert.Equal(piece.ToString(), Assert.Single(Solver.Solve(Problem("squared")).Pieces).ToString());
    }

    [Fact]
    public void A_version_1_enclosure_opens_and_holds_a_finer_answer()
    {
        var kept = Assert.Single(Result("enclosed").Pieces).Vertices[0];
        var finer = Solver.Solve(Problem("enclosed"), new() { Tolerance = Rational.Pow(10, -15) }).Pieces[0].Vertices[0];
        Assert.All(finer.At.Concat(finer.Values).Zip(kept.AtEnclosure.Concat(kept.ValuesEnclosure)), pair =>
            Assert.InRange(pair.First, pair.Second.Low, pair.Second.High));
        Assert.Equal(2, kept.AtEnclosure.Length);
    }

    [Fact]
    public void A_version_1_result_that_was_cut_short_opens() =>
        Assert.True(Result("incomplete") is { IsComplete: false, Pieces: [], Notes: [_] });

    private static Problem Problem(string name) => ProblemFile.Read(Checkout.PathOf($"tests/fixtures/1/problems/{name}.json"));

    private static Answer Result(string name) => ResultFile.Read(Checkout.PathOf($"tests/fixtures/1/results/{name}.json"));
}
