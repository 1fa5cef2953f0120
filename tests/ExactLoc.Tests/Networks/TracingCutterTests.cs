using ExactLoc.Execution;
using ExactLoc.Networks.Graph;
using ExactLoc.Networks.Graph.Distances;
using ExactLoc.Networks.Single;
using ExactLoc.Testing;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace ExactLoc.Tests.Networks;

public class TracingCutterTests
{
    private static readonly SearchMethod[] Methods = [SearchMethod.FromDemands, SearchMethod.Hierarchy, SearchMethod.Correcting];

    public static TheoryData<Objective, int> ObjectivesAndSeeds
    {
        get
        {
            TheoryData<Objective, int> data = [];
            foreach (var objective in Enum.GetValues<Objective>())
            {
                for (var seed = 0; seed < 4; seed++)
                    data.Add(objective, seed);
            }

            return data;
        }
    }

    [Property(MaxTest = 200, Replay = "11,13")]
    public Property Every_search_and_width_gives_the_plain_answer() => Prop.ForAll(Arbitraries.NetworkProblems(1), problem =>
    {
        var expected = Answers.Plain(problem);
        foreach (var method in Methods)
        {
            foreach (var width in Enum.GetValues<IntegerWidth>())
                Assert.Equal(expected, Answers.Traced(problem, method, width));
        }
    });

    // A criterion and its opposite make every place optimal, so nothing is pruned and every kink is compared.
    [Theory]
    [MemberData(nameof(ObjectivesAndSeeds))]
    public void Every_edge_is_traced_as_the_definition_says(Objective objective, int seed)
    {
        var random = new Random((10 * seed) + (int)objective);
        var network = Towns.Grid(random, 7, seed % 2 == 0 ? 3 : 40, oneWayShare: seed < 2 ? 0 : 0.5, zones: seed);
        var criterion = Towns.Criterion(random, network, objective, 36);
        var problem = new NetworkProblem(network, criterion, criterion.Maximized())
        {
            Existing = seed % 3 == 0 ? ["v3", "v40"] : [],
        };
        var expected = Answers.Plain(problem);
        Assert.True(expected.Length >= network.Edges.Length - (2 * seed));
        foreach (var (method, width) in Methods.Concat(Methods).Zip(Enum.GetValues<IntegerWidth>().Reverse()))
            Assert.Equal(expected, Answers.Traced(problem, method, width));
    }

    [Theory]
    [InlineData(1, Order.Pareto, Objective.Median, Objective.Median)]
    [InlineData(2, Order.Pareto, Objective.Nearest, Objective.Center)]
    [InlineData(3, Order.WeakPareto, Objective.Median, Objective.KCentrum)]
    [InlineData(4, Order.Pareto, Objective.Median, Objective.Median, Objective.Center)]
    [InlineData(5, Order.Lex, Objective.Nearest, Objective.Median)]
    [InlineData(6, Order.LexAll, Objective.Median, Objective.Center, Objective.Nearest)]
    [InlineData(7, Order.Max, Objective.Center, Objective.CentDian)]
    public void Pruning_on_threads_loses_nothing_on_hundreds_of_nodes(int seed, Order order, params Objective[] objectives)
    {
        var random = new Random(seed);
        var network = Towns.Grid(random, 18, seed % 2 == 0 ? 2 : 9, oneWayShare: seed % 3 == 0 ? 0.4 : 0, zones: 3);
        var criteria = objectives.Select(
            (objective, q) => Towns.Criterion(random, network, objective, 24) with { IsMaximized = q == 0 });
        var problem = new NetworkProblem(network, criteria) { Order = order };
        var expected = Answers.Plain(problem);
        Counter[] pruned = [Counter.EdgesPruned, Counter.StretchesPruned];
        Assert.Equal(expected, Answers.Traced(problem, SearchMethod.Hierarchy, IntegerWidth.Bits32And64, expected: pruned));
        Assert.Equal(expected, Answers.Traced(problem, SearchMethod.Correcting, IntegerWidth.Bits64And128, threads: 4));
        Assert.Equal(expected, Answers.Traced(problem, SearchMethod.FromDemands, IntegerWidth.Unbounded, threads: 2));
    }

    // A center and a maximised nearest are bounded by witnesses. The other two senses must not be.
    [Theory]
    [InlineData(Objective.Nearest, true)]
    [InlineData(Objective.Nearest, false)]
    [InlineData(Objective.Center, true)]
    [InlineData(Objective.Center, false)]
    public void Bounds_from_single_demands_lose_nothing(Objective objective, bool isMaximized)
    {
        for (var seed = 0; seed < 6; seed++)
        {
            var random = new Random(seed);
            var network = Towns.Grid(random, 13, seed < 3 ? 2 : 9, oneWayShare: seed % 2 * 0.4);
            var extreme = Towns.Criterion(random, network, objective, 12) with { IsMaximized = isMaximized };
            var problem = new NetworkProblem(network, Towns.Criterion(random, network, Objective.Median, 12), extreme)
            {
                Existing = seed % 3 == 0 ? ["v3"] : [],
            };
            var expected = Answers.Plain(problem);
            Assert.Equal(
                expected, Answers.Traced(problem, SearchMethod.Hierarchy, IntegerWidth.Bits32And64, 1, Counter.EdgesPruned));
            Assert.Equal(expected, Answers.Traced(problem, SearchMethod.Correcting, IntegerWidth.Bits128));
        }
    }

    [Fact]
    public void Demand_on_every_node_gives_one_answer_on_any_number_of_threads()
    {
        var random = new Random(8);
        var network = Towns.Grid(random, 30, 6);
        var problem = new NetworkProblem(
            network,
            Criterion.Median(Towns.Weights(random, network, 900, 1, 9)).Maximized(),
            Criterion.Median(Towns.Weights(random, network, 900, 1, 9)));
        var expected = Answers.Traced(problem, SearchMethod.FromDemands, IntegerWidth.Bits64And128);
        Assert.NotEmpty(expected);
        foreach (var threads in new[] { 1, 2, 5 })
            Assert.Equal(expected, Answers.Traced(problem, SearchMethod.Automatic, IntegerWidth.Bits32And64, threads));
    }

    // A search from the demands gives no distances between sites, so it rules out no surroundings.
    [Theory]
    [InlineData(0, Objective.Median)]
    [InlineData(0, Objective.Center)]
    [InlineData(0.5, Objective.KCentrum)]
    [InlineData(0.5, Objective.Median)]
    public void Ruling_out_surroundings_loses_nothing(double oneWayShare, Objective objective)
    {
        var random = new Random((int)objective);
        var network = Towns.Grid(random, 32, 3, oneWayShare);
        var problem = new NetworkProblem(
            network, Criterion.Median(), Towns.Criterion(random, network, objective, 200) with { Trip = Trip.Round });
        var expected = Answers.Traced(problem, SearchMethod.FromDemands, IntegerWidth.Bits32And64);
        foreach (var (method, threads) in new[] { (SearchMethod.Hierarchy, 1), (SearchMethod.Correcting, 3) })
        {
            var trial = new Trial(Trial.General with { SearchMethod = method, NodesPerBatch = 5, WaitingStretches = 8 }, threads);
            Assert.Equal(expected, trial.Pieces(problem));
            trial.AssertCounted(Counter.BatchesPruned);
        }
    }

    // Each size sits near a border between two widths, or past the range of doubles.
    [Theory]
    [InlineData(20, 0, 0)]
    [InlineData(24, 0, 1)]
    [InlineData(0, 45, 0)]
    [InlineData(0, 52, 2)]
    [InlineData(52, 50, 2)]
    [InlineData(57, 0, 3)]
    [InlineData(64, 40, 3)]
    [InlineData(108, 0, 3)]
    [InlineData(116, 0, 4)]
    [InlineData(1100, 3, 4)]
    public void The_width_follows_the_size_of_the_numbers(int lengthBits, int weightBits, int width)
    {
        var random = new Random(lengthBits);
        var small = Towns.Grid(random, 4, 3);
        var network = new Network(
            small.Nodes,
            small.Edges.Select(edge => edge with { Length = Nudged(edge.Length, lengthBits) }));
        var problem = new NetworkProblem(network, Criterion.Median(Weights()).Maximized(), Criterion.Center(Weights()));
        Assert.Equal((IntegerWidth)width, new TracingCutter(new NetworkInstance(problem)).Width);
        var expected = Answers.Plain(problem);
        Assert.All(Methods, method => Assert.Equal(expected, Answers.Traced(problem, method, IntegerWidth.Bits32And64)));

        Rational Nudged(Rational number, int bits) => (number * Rational.Pow(2, bits)) + random.Next(2);

        Dictionary<string, Rational> Weights() =>
            small.Nodes.ToDictionary(node => node.Id, _ => Nudged(random.Next(1, 3), weightBits));
    }

    [Fact]
    public void A_table_has_the_plain_distances()
    {
        var network = Towns.Grid(new Random(9), 13, 5, oneWayShare: 0.5, zones: 4);
        var instance = new NetworkInstance(new NetworkProblem(network, Criterion.Median()) { Facilities = 2 });
        var (scaled, plain) = (new ScaledLengths(instance), new PlainDistances(instance));
        var (there, back) = DistanceTable.Build(new ShortestPaths<int>(instance, scaled), new SolveRun());
        foreach (var site in Enumerable.Range(0, instance.NodeCount).Where(node => instance.IsSiteNode[node]))
        {
            Assert.Equal(plain.Row(site, Trip.Out), there![site].Select(distance => (Rational?)(distance / scaled.Scale)));
            Assert.Equal(plain.Row(site, Trip.In), back![site].Select(distance => (Rational?)(distance / scaled.Scale)));
        }
    }
}
