using ExactLoc.Testing;
using ExactLoc.Testing.Generation;
using ExactLoc.Tests.Spaces;

namespace ExactLoc.Tests.Networks;

public sealed class NetworkProblemExtensionsTests
{
    [Fact]
    public void The_criteria_along_an_edge_have_the_references_values_inside_it() => Scenes.ForSeeds(80, dice =>
    {
        var problem = Problems.OnNetwork(dice, 1) with { Sites = Sites.Anywhere };
        foreach (var edge in problem.Network.Edges.Where(edge => edge.From != "z" && edge.To != "z").Take(3))
        {
            var functions = problem.CriteriaAlong(edge.Id);
            Assert.All(functions, function => Assert.Equal((0, 1), (function.Breakpoints[0].X, function.Breakpoints[^1].X)));
            var bends = functions.SelectMany(function => function.Breakpoints).Select(point => point.X);
            foreach (var share in bends.Concat(Enumerable.Range(1, 6).Select(k => new Rational(k, 7))).Where(t => !t.IsInteger))
                Assert.Equal(
                    Reference.Values(problem, Location.OnEdge(edge.Id, share)), functions.Select(each => each.At(share)));
        }
    });

    [Fact]
    public void An_unknown_edge_is_named()
    {
        var problem = new NetworkProblem(new NetworkBuilder().Edge("a", "b", 1).Build(), Criterion.Median());
        Assert.Contains("'b-a'", Assert.Throws<InvalidInputException>(() => problem.CriteriaAlong("b-a")).Message);
    }

    [Fact]
    public void A_network_in_parts_is_solved_on_its_largest_component_with_a_note()
    {
        var network = new NetworkBuilder().Edge("a", "b", 1).Edge("b", "c", 1).Edge("x", "y", 1).Build();
        var problem = new NetworkProblem(network, Criterion.Median());
        Assert.Throws<InvalidInputException>(() => Solver.Solve(problem));
        var answer = Solver.Solve(problem.LargestComponent());
        Assert.Equal("node b: (2)", Assert.Single(answer.Pieces).ToString());
        Assert.Contains(answer.Notes, note => note.Contains("2 dropped out", StringComparison.Ordinal));
    }
}
