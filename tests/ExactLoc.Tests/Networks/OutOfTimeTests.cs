using ExactLoc.Cells;
using ExactLoc.Dominance;
using ExactLoc.Execution;
using ExactLoc.Networks.Graph;
using ExactLoc.Networks.Single;

namespace ExactLoc.Tests.Networks;

public class OutOfTimeTests
{
    private readonly SolveRun _run = new(new SolveOptions { TimeLimit = TimeSpan.Zero })
    {
        Tuning = new Tuning { Overtime = TimeSpan.MinValue, SearchMethod = SearchMethod.Correcting },
    };

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void Thinning_stops_and_loses_no_unbeaten_stretch(int criteria)
    {
        // The even ones lie on a front, and each odd one is beaten.
        var all = Enumerable.Range(0, 1000)
            .Select(k => PointWith([.. ((double[])[k, (2 * (k % 2)) - k, k])[..criteria]]))
            .ToList();
        var survivors = new CandidateStretches(OrderRule.Of(Order.Pareto, criteria), new double[criteria], _run.WithOvertime());
        Assert.Throws<OutOfTimeException>(() => survivors.Take([.. all]));
        Assert.Superset(all.Where((_, k) => k % 2 == 0).ToHashSet(), survivors.Stretches.ToHashSet());
        Assert.False(_run.IsComplete);

        static Stretch PointWith(double[] values) => new(new TracedSite(0), 0, 0, [], [.. values, .. values]);
    }

    [Fact]
    public void What_was_traced_is_returned_with_its_true_values()
    {
        var problem = new NetworkProblem(Towns.Grid(new Random(1), 12, 9), Criterion.Median().Maximized(), Criterion.Center());
        var instance = new NetworkInstance(problem);
        var cells = Trial.Cut(problem, _run);
        Assert.NotEmpty(cells);
        Assert.All(cells, cell => Assert.Equal(
            new PlainDistances(instance).Values([(cell.Host.Codes[0], cell.Corners[0].At[0])]), cell.Corners[0].Values));
    }

    [Fact]
    public void A_sample_is_small_and_has_the_best_of_each_criterion()
    {
        var sample = Sampling.Of([.. Enumerable.Range(0, 200_000)], 2, (item, q) => Math.Abs(item - (q == 0 ? 7 : 199_999)));
        Assert.Equal([7, 199_999], sample[..2]);
        Assert.InRange(sample.Count, 10_000, 20_002);
    }
}
