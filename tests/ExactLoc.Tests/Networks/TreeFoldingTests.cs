using ExactLoc.Networks.Graph;
using ExactLoc.Networks.Single;

namespace ExactLoc.Tests.Networks;

public class TreeFoldingTests
{
    [Theory]
    [InlineData(Order.Pareto)]
    [InlineData(Order.WeakPareto)]
    [InlineData(Order.Lex)]
    [InlineData(Order.LexAll)]
    [InlineData(Order.Max)]
    public void Folding_gives_the_plain_answer(Order order)
    {
        var random = new Random((int)order);
        for (var round = 0; round < 120; round++)
        {
            var network = Tree(random, random.Next(1, 10), reach: 9);
            var criteria = Enumerable.Range(0, random.Next(1, 4)).Select(_ => random.Next(4) == 0
                ? Criterion.Median(Towns.Weights(random, network, random.Next(1, 10), -2, -1)).Maximized()
                : Criterion.Median(Towns.Weights(random, network, random.Next(1, 10), 1, 2)) with
                {
                    Trip = (Trip)random.Next(3),
                });
            var problem = new NetworkProblem(network, criteria) { Order = order };
            Assert.NotNull(TreeFolding.For(new NetworkInstance(problem)));
            Assert.Equal(Answers.Plain(problem), Answers.Solved(problem));
        }
    }

    [Fact]
    public void A_very_deep_tree_needs_no_recursion()
    {
        var builder = new NetworkBuilder();
        for (var k = 0; k < 100_000; k++)
            builder.Edge($"v{k}", $"v{k + 1}", 1);
        Assert.Equal(["node v50000: (2500050000)"], Answers.Solved(new NetworkProblem(builder.Build(), Criterion.Median())));
    }

    [Fact]
    public void Repulsion_on_a_tree_takes_the_general_path()
    {
        var network = Tree(new Random(1), 8, reach: 3);
        var problem = new NetworkProblem(network, Criterion.Median().Maximized(), Criterion.Median());
        Assert.Null(TreeFolding.For(new NetworkInstance(problem)));
        Assert.Equal(Answers.Plain(problem), Answers.Solved(problem));
    }

    private static Network Tree(Random random, int size, int reach)
    {
        var builder = new NetworkBuilder().Node("v0");
        for (var k = 1; k < size; k++)
        {
            var other = k - random.Next(1, Math.Min(k, reach) + 1);
            var (from, to) = random.Next(2) == 0 ? (k, other) : (other, k);
            builder.Edge($"v{from}", $"v{to}", new Rational(random.Next(4), 2));
        }

        return builder.Build();
    }
}
