using ExactLoc.Execution;
using ExactLoc.Networks;
using ExactLoc.Networks.Graph;
using ExactLoc.Tests.Networks;

namespace ExactLoc.Tests.Placements;

public class PlacementLimitsTests
{
    [Fact]
    public void At_the_time_limit_the_best_placements_so_far_are_feasible_and_do_not_beat_each_other()
    {
        // The limit grows until a slow machine has got as far as its first placement.
        var problem = Town(8, facilities: 7);
        var answer = Enumerable.Range(0, 8)
            .Select(k => Solver.Solve(problem, new SolveOptions { TimeLimit = TimeSpan.FromSeconds(0.2 * (1 << k)) }))
            .First(answer => !answer.Pieces.IsEmpty);
        Assert.False(answer.IsComplete);
        var points = answer.Pieces.Select(piece => (piece.On, piece.Vertices[0].At, piece.Vertices[0].Values)).ToArray();
        Assert.DoesNotContain(
            points, point => points.Any(other => other.Values[0] < point.Values[0] && other.Values[1] >= point.Values[1]));
        var family = new NetworkFamily(new NetworkInstance(problem));
        foreach (var (on, at, values) in points.Take(20))
            Assert.Equal([values[0], -values[1]], family.Evaluate(new Location(on, at)));
    }

    [Fact]
    public void A_time_limit_of_nothing_gives_an_incomplete_answer() =>
        Assert.False(Solver.Solve(Town(4, 2), new SolveOptions { TimeLimit = TimeSpan.Zero }).IsComplete);

    [Fact]
    public void Cancelling_ends_a_search_that_would_take_years()
    {
        using var source = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(
            () => Solver.Solve(Town(6, 9), null, new Watcher(_ => source.Cancel()), source.Token));
    }

    [Fact]
    public void Progress_rises_from_0_toward_1()
    {
        List<double> shares = [];
        Trial.Cut(Town(4, 2), new SolveRun(null, new Watcher(shares.Add)));
        Assert.Equal(shares.Order(), shares);
        Assert.InRange(shares[0], 0, 0.5);
        Assert.InRange(shares[^1], 0.9, 1);
    }

    [Fact]
    public void Distances_that_cannot_fit_in_memory_are_refused_before_any_is_found()
    {
        var run = new SolveRun(null, null, new CancellationToken(canceled: true)) { Tuning = new Tuning { Memory = 4_000_000 } };
        var error = Assert.Throws<InvalidInputException>(() => Trial.Cut(Town(20, 2), run));
        Assert.Contains("400 demands", error.Message);
        Assert.Contains("3 MB can be used", error.Message);
        Assert.Contains("Sites.Only or Sites.Nodes", error.Message);
    }

    [Fact]
    public void An_answer_that_outgrows_the_memory_is_refused()
    {
        var problem = Town(3, 2);
        var everywhere = problem with { Criteria = [problem.Criteria[0], problem.Criteria[0].Maximized()] };
        var error = Assert.Throws<InvalidInputException>(() => new Trial(new Tuning { Memory = 100_000 }).Cut(everywhere));
        Assert.Contains("The answer does not fit in memory", error.Message);
    }

    [Theory]
    [InlineData(17)]
    [InlineData(int.MaxValue)]
    public void Too_many_facilities_on_edges_are_refused(int facilities)
    {
        var error = Assert.Throws<InvalidInputException>(() => Solver.Solve(Town(3, facilities)));
        Assert.Contains("at most 16, or place them on nodes", error.Message);
    }

    [Fact]
    public void One_median_takes_more_facilities_and_is_optimal_along_whole_edges()
    {
        // Twenty villages, far apart. In the first the two houses weigh the same, and in the others the left one more.
        var builder = new NetworkBuilder();
        Dictionary<string, Rational> weights = [];
        for (var k = 0; k < 20; k++)
        {
            builder.Edge($"left{k}", $"right{k}", 1).Edge($"right{k}", $"left{(k + 1) % 20}", 100);
            (weights[$"left{k}"], weights[$"right{k}"]) = (k == 0 ? 1 : 2, 1);
        }

        var piece = Assert.Single(
            Solver.Solve(new NetworkProblem(builder.Build(), Criterion.Median(weights)) { Facilities = 20 }).Pieces);
        Assert.Equal(
            [.. Enumerable.Range(1, 19).Select(k => Site.Node($"left{k}")), Site.Edge("left0-right0")], piece.On.ToArray());
        Assert.Equal(
            [(0, 20), (1, 20)], piece.Vertices.Select(vertex => ((int)vertex.At[^1].Numerator, (int)vertex.Values[0].Numerator)));
    }

    private static NetworkProblem Town(int side, int facilities)
    {
        var random = new Random(side);
        var network = Towns.Grid(random, side, 9);
        return new NetworkProblem(network, Median(), Median().Maximized()) { Facilities = facilities };

        Criterion Median() => Criterion.Median(Towns.Weights(random, network, side * side, 1, 9));
    }

    private sealed class Watcher(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
