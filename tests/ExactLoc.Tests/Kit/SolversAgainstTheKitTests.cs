using ExactLoc.Testing;
using FsCheck;
using FsCheck.Fluent;

namespace ExactLoc.Tests.Kit;

public class SolversAgainstTheKitTests
{
    [Theory]
    [InlineData(1, 150)]
    [InlineData(2, 20)]
    [InlineData(3, 5)]
    [InlineData(4, 10)]
    public void Networks(int facilities, int count) => Hold(Arbitraries.NetworkProblems(facilities), count);

    [Theory]
    [InlineData(1, 30)]
    [InlineData(2, 15)]
    public void Spaces(int dimension, int count) => Hold(Arbitraries.SpaceProblems(dimension), count);

    [Theory]
    [InlineData(2, 15)]
    [InlineData(3, 3)]
    public void Convex_spaces(int dimension, int count) => Hold(Arbitraries.ConvexSpaceProblems(dimension), count);

    private static void Hold<T>(Arbitrary<T> problems, int count)
        where T : Problem => Prop.ForAll(problems, problem =>
        {
            LocationAssert.Solves(problem, Solver.Solve(problem));
            var location = Arbitraries.Locations(problem).Generator.Sample(1, new Rnd(1), 1)[0];
            LocationAssert.Explains(problem, location, Solver.Explain(problem, location));
        }).Check(Effort.Runs(count));
}
