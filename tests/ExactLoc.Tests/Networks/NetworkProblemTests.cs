namespace ExactLoc.Tests.Networks;

public class NetworkProblemTests
{
    private static readonly Network Path = new NetworkBuilder().Edge("a", "b", 1).Edge("b", "c", 2).Build();

    public static TheoryData<string> Faults => [.. Broken.Keys];

    private static Dictionary<string, Func<Problem>> Broken => new()
    {
        ["Two nodes have the id 'a'"] = () => new NetworkProblem(new Network([new("a"), new("a")], [])),
        ["Two edges have the id 'e'"] = () =>
            new NetworkProblem(new NetworkBuilder().Edge("a", "b", 1, id: "e").Edge("b", "a", 1, id: "e").Build()),
        ["Edge 'a-b' has the negative length -1"] = () => new NetworkProblem(new NetworkBuilder().Edge("a", "b", -1).Build()),
        ["Edge 'e' ends at 'z'"] = () => new NetworkProblem(new Network([new("a")], [new("e", "a", "z", 1)])),
        ["no criteria"] = () => new NetworkProblem(Path),
        ["weight for 'z', which is no node"] = () => new NetworkProblem(Path, Criterion.Median(At("z"))),
        ["Criterion 'f1' has no demand"] = () => new NetworkProblem(Path, Criterion.Median(At())),
        ["Choose k from 1 to 3"] = () => new NetworkProblem(Path, Criterion.KCentrum(4)),
        ["2 numbers in its lambda and 3 demands"] = () => new NetworkProblem(Path, Criterion.Ordered([1, 2])),
        ["has a distance"] = () => new NetworkProblem(Path, Criterion.Median() with { Distance = Distance.L1 }),
        ["must be at least 1"] = () => new NetworkProblem(Path, Criterion.Median()) { Facilities = 0 },
        ["'z' is given as an existing facility"] = () => new NetworkProblem(Path, Criterion.Median()) { Existing = ["z"] },
        ["There is no site"] = () => new NetworkProblem(Path, Criterion.Median()) { Sites = Sites.Only([]) },
        ["'z' is not a through node"] = () => new NetworkProblem(
            new NetworkBuilder().Node("z", through: false).Edge("a", "z", 1).Build(), Criterion.Median())
        { Sites = Sites.Only([], ["a-z"]) },
        ["no path from site 'b' to demand 'a'. Use NetworkProblem.LargestComponent()"] = () =>
            new NetworkProblem(new NetworkBuilder().Edge("a", "b", 1, oneWay: true).Build(), Criterion.Median()),
        ["no path from site 'a' to demand 'c'"] = () => new NetworkProblem(
            new NetworkBuilder().Edge("a", "z", 1).Edge("z", "c", 1).Node("z", through: false).Build(), Criterion.Median()),
        ["common denominator of the lengths"] = () => new NetworkProblem(
            Enumerable.Range(1, 30)
                .Aggregate(new NetworkBuilder(), (builder, k) => builder.Edge("a", "b", 1 / (Rational.Pow(10, 1000) + k)))
                .Build(),
            Criterion.Median()),
    };

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_problem_without_meaning_is_refused_with_its_cause(string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InvalidInputException>(() => Solver.Solve(Broken[cause]())).Message,
            StringComparison.Ordinal);

    [Fact]
    public void An_optimum_that_is_only_a_limit_gives_no_piece_and_a_note()
    {
        var ring = new NetworkBuilder().Edge("a", "b", 1, oneWay: true).Edge("b", "a", 1, oneWay: true).Build();
        var answer = Solver.Solve(new NetworkProblem(ring, Criterion.Median(At("a")).Maximized() with { Trip = Trip.Out }));
        Assert.Empty(answer.Pieces);
        Assert.Contains("No optimum is attained", Assert.Single(answer.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void An_explanation_names_an_optimal_place_that_beats()
    {
        var explanation = Solver.Explain(
            new NetworkProblem(Path, Criterion.Center()),
            Location.OnEdge("a-b", new Rational(1, 2)));
        Assert.Equal<Rational>([new Rational(5, 2)], explanation.Values);
        Assert.Equal("edge b-c at 1/4", explanation.BeatenBy?.ToString());
        Assert.Equal<Rational>([new Rational(3, 2)], explanation.BeatenByValues);
    }

    [Fact]
    public void A_time_limit_gives_an_answer_marked_incomplete()
    {
        var network = Towns.Grid(new Random(1), 12, 9);
        var problem = new NetworkProblem(network, Criterion.Median().Maximized(), Criterion.Center());
        var answer = Solver.Solve(problem, new SolveOptions { TimeLimit = TimeSpan.Zero });
        Assert.False(answer.IsComplete);
        Assert.Contains("time limit", Assert.Single(answer.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void Cancelling_in_the_middle_stops_the_work()
    {
        using var source = new CancellationTokenSource();
        var problem = new NetworkProblem(Towns.Grid(new Random(1), 20, 9), Criterion.Median().Maximized(), Criterion.Center());
        Assert.Throws<OperationCanceledException>(() => Solver.Solve(problem, null, new Canceller(source), source.Token));
    }

    private static Dictionary<string, Rational> At(params string[] ids) => ids.ToDictionary(id => id, _ => Rational.One);

    private sealed class Canceller(CancellationTokenSource source) : IProgress<double>
    {
        public void Report(double value) => source.Cancel();
    }
}
