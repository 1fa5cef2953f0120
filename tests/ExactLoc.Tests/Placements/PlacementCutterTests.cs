using System.Numerics;
using ExactLoc.Cells;
using ExactLoc.Execution;
using ExactLoc.Networks.Graph;
using ExactLoc.Networks.Multi;
using ExactLoc.Tests.Networks;

namespace ExactLoc.Tests.Placements;

public class PlacementCutterTests
{
    private static readonly Objective[] Objectives = [Objective.Median, Objective.Median, .. Enum.GetValues<Objective>()];
    private static readonly Order[] Orders = [Order.Pareto, Order.Pareto, .. Enum.GetValues<Order>()];
    private static readonly Tuning General = Trial.General;
    private static readonly Tuning Growing = new() { Shortcuts = Shortcuts.Concave };

    public static TheoryData<int> Seeds(int count) => [.. Enumerable.Range(0, count)];

    [Theory]
    [MemberData(nameof(Seeds), 42)]
    public void Two_facilities_agree_with_all_tuples_for_any_objective_order_and_street_rule(int seed)
    {
        var random = new Random(seed);
        var network = Ring(random, 4, oneWayShare: seed % 3 * 0.4, withZone: seed % 5 == 0);
        var criteria = Enumerable.Range(0, seed % 6 == 5 ? 3 : random.Next(1, 3))
            .Select(_ => AnyCriterion(random, network)).ToArray();
        AssertAgrees(new NetworkProblem(network, criteria)
        {
            Facilities = 2,
            Order = Orders[seed % Orders.Length],
            Existing = seed % 4 == 1 ? ["v2"] : [],
            Sites = seed % 4 == 2 ? Sites.Only(["v3"], [network.Edges[1].Id, network.Edges[4].Id]) : Sites.Anywhere,
        });
    }

    [Theory]
    [MemberData(nameof(Seeds), 4)]
    public void Three_facilities_agree_with_all_tuples(int seed)
    {
        var random = new Random(seed);
        var network = Ring(random, 4, oneWayShare: seed / 2 * 0.5);
        var (first, second) = (Median(random, network, 4), Median(random, network, 4));
        AssertAgrees(new NetworkProblem(network, first, second with { IsMaximized = seed % 2 == 0 })
        {
            Facilities = 3,
            Sites = Sites.Only([], network.Edges.Skip(2).Select(edge => edge.Id)),
        });
    }

    [Theory]
    [InlineData(1, false, Objective.Median)]
    [InlineData(2, true, Objective.Median)]
    [InlineData(3, false, Objective.Center)]
    public void Bounds_on_clusters_lose_nothing_in_a_town(int seed, bool maximize, Objective objective)
    {
        var random = new Random(seed);
        var network = Towns.Grid(random, 3, 9, oneWayShare: seed / 3 * 0.5);
        var other = Towns.Criterion(random, network, objective, 4) with { IsMaximized = maximize };
        AssertAgrees(
            new NetworkProblem(network, Median(random, network, 9), other) { Facilities = 2 },
            Counter.TuplesPruned,
            Counter.PositionBoxesPruned);
    }

    [Theory]
    [MemberData(nameof(Seeds), 10)]
    public void Site_reduction_keeps_every_optimal_tuple_of_nodes(int seed)
    {
        var random = new Random(seed);
        var network = Towns.Grid(random, 4, 3, oneWayShare: seed % 3 * 0.3);
        var signed = Criterion.Median(Towns.Weights(random, network, 12, seed % 2 == 0 ? 1 : -2, 3));
        var other = seed % 5 == 4
            ? AnyCriterion(random, network)
            : Median(random, network, 16) with { IsMaximized = seed % 4 == 1 };
        var instance = new NetworkInstance(new NetworkProblem(network, signed, other)
        {
            Facilities = 3,
            Sites = Sites.Nodes,
            Order = Orders[seed % Orders.Length],
            Existing = seed % 4 == 2 ? [network.Nodes[5].Id] : [],
        });
        var trial = new Trial(General with { NodeMethod = NodeMethod.Clusters });
        var walked = trial.Cut(instance.Problem);
        trial.AssertCounted(Counter.SitesDropped);
        OptimalSet.AssertSame(new OptimalSet(instance, Cut(instance, Trial.BruteForce)), new OptimalSet(instance, walked));
    }

    [Theory]
    [InlineData(12)]
    [InlineData(20)]
    [InlineData(29)]
    [InlineData(45)]
    [InlineData(62)]
    [InlineData(130)]
    public void Ties_broken_in_the_last_bit_are_seen_at_every_width(int bits)
    {
        var random = new Random(bits);
        Rational big = BigInteger.One << bits;
        var plain = Ring(random, 4);
        var network = new Network(
            plain.Nodes, plain.Edges.Select(edge => edge with { Length = (edge.Length * big) + random.Next(2) }));
        AssertAgrees(
            new NetworkProblem(network, Criterion.Median(Weights()), Criterion.Median(Weights()).Maximized()) { Facilities = 2 });

        Dictionary<string, Rational> Weights() =>
            network.Nodes.ToDictionary(node => node.Id, _ => (random.Next(1, 3) * big) + random.Next(2));
    }

    [Theory]
    [MemberData(nameof(Seeds), 12)]
    public void Growing_optima_from_nodes_agrees_with_the_search(int seed)
    {
        var random = new Random(seed);
        var network = seed % 2 == 0 ? Ring(random, 6, oneWayShare: seed % 4 * 0.3) : Towns.Grid(random, 3, 2);
        var criteria = Enumerable.Range(0, 1 + (seed % 3)).Select(_ => Median(random, network, 6, most: 1)).ToArray();
        var instance = new NetworkInstance(new NetworkProblem(network, criteria)
        {
            Facilities = 2 + (seed / 6),
            Order = seed % 3 == 1 ? Order.Lex : Order.LexAll,
            Existing = seed % 5 == 0 ? ["v1"] : [],
        });
        Assert.True(ConstantHosts.Fits(instance));
        var grown = Cut(instance, Growing);
        OptimalSet.AssertTrueValues(instance, grown);
        OptimalSet.AssertSame(new OptimalSet(instance, Cut(instance, General)), new OptimalSet(instance, grown));
    }

    [Theory]
    [MemberData(nameof(Seeds), 12)]
    public void Growing_concave_optima_from_their_faces_agrees_with_the_walk_over_all_hosts(int seed)
    {
        // Equal lengths and few weights make the moves that keep all values.
        var random = new Random(seed);
        var network = seed % 2 == 0 ? Ring(random, 6, oneWayShare: seed % 3 * 0.3) : Towns.Grid(random, 3, 1);
        var first = seed % 4 == 3
            ? Criterion.Ordered([3, 2, 2, 1], Towns.Weights(random, network, 4, 1, 2))
            : Median(random, network, 6, most: 2);
        var others = Enumerable.Range(0, seed % 6 == 4 ? 2 : 1).Select(_ => Median(random, network, 6, most: 2));
        var instance = new NetworkInstance(new NetworkProblem(network, [first, .. others])
        {
            Facilities = 3,
            Order = seed % 5 == 0 ? Order.Max : seed == 8 ? Order.WeakPareto : Order.Pareto,
        });
        Assert.True(new NetworkRows(instance).Problem.AllConcave);
        OptimalSet.AssertSame(
            new OptimalSet(instance, Cut(instance, General)), new OptimalSet(instance, Cut(instance, Growing)));
    }

    [Theory]
    [MemberData(nameof(Seeds), 10)]
    public void The_plain_path_for_very_small_problems_gives_the_same_pieces_as_the_search(int seed)
    {
        var random = new Random(seed);
        var network = Ring(random, 4);
        var other = Median(random, network, 4) with { IsMaximized = seed % 2 == 0 };
        var problem = new NetworkProblem(network, Median(random, network, 4), other) { Facilities = 2, Order = Orders[seed % 7] };

        var tiny = new Trial(Tuning.Default);
        Assert.Equal(new Trial(Growing).Pieces(problem), tiny.Pieces(problem));
        tiny.AssertCounted(Counter.BruteForceCells);
    }

    [Theory]
    [MemberData(nameof(Seeds), 5)]
    public void Explaining_several_places_names_an_optimum_that_beats_them(int seed)
    {
        var random = new Random(seed);
        var network = Towns.Grid(random, 3, 9);
        var (near, far) = (Median(random, network, 9), Median(random, network, 9).Maximized());
        var problem = new NetworkProblem(network, near, far) { Facilities = 2, Order = Orders[^(seed + 1)] };
        var street = network.Edges[0].Id;
        var poor = Location.OnEdge(street, new Rational(2, 3)).And(Location.OnEdge(street, new Rational(1, 3)));
        var explanation = Solver.Explain(problem, poor);
        var again = Solver.Explain(problem, explanation.BeatenBy!);
        Assert.Null(again.BeatenBy);
        Assert.Equal(explanation.BeatenByValues.ToArray(), again.Values.ToArray());
        Assert.NotEqual(explanation.Values.ToArray(), again.Values.ToArray());
    }

    [Fact]
    public void The_cells_are_the_same_for_any_thread_count_and_width()
    {
        var instance = Town(5);
        var expected = Text(Cut(instance, General));
        Assert.True(expected.Length > 100);
        foreach (var (threads, width) in Enum.GetValues<IntegerWidth>()[..^1].Index())
            Assert.Equal(expected, Text(Cut(instance, General with { LeastWidth = width }, 2 + (2 * threads))));

        static string[] Text(IReadOnlyList<Cell> cells) =>
        [
            .. cells.Select(cell => string.Join(' ', cell.Host.Codes.ToArray())
                + string.Concat(cell.Corners.Select(corner => $" | {string.Join(' ', corner.At.Concat(corner.Values))}"))),
        ];
    }

    [Fact]
    public void Cutting_hosts_as_they_stream_gives_the_same_optima_as_collecting_them()
    {
        var instance = Town(4);
        var hasty = General with { WaitingHosts = 1, WaitingBoxes = 1, Halvings = 1 };
        OptimalSet.AssertSame(new OptimalSet(instance, Cut(instance, General)), new OptimalSet(instance, Cut(instance, hasty)));
    }

    private static void AssertAgrees(NetworkProblem problem, params Counter[] expected)
    {
        var (instance, trial) = (new NetworkInstance(problem), new Trial(Growing));
        var cells = trial.Cut(problem);
        trial.AssertCounted(expected);
        OptimalSet.AssertTrueValues(instance, cells);
        OptimalSet.AssertSame(new OptimalSet(instance, Cut(instance, Trial.BruteForce)), new OptimalSet(instance, cells));
    }

    private static IReadOnlyList<Cell> Cut(NetworkInstance instance, Tuning tuning, int threads = 1) =>
        new Trial(tuning, threads).Cut(instance.Problem);

    private static NetworkInstance Town(int side)
    {
        var random = new Random(side);
        var network = Towns.Grid(random, side, 9);
        var (near, far) = (Median(random, network, side * side), Median(random, network, side * side).Maximized());
        return new NetworkInstance(new NetworkProblem(network, near, far) { Facilities = 2 });
    }

    // A ring and a chord, which may be a loop or a parallel edge.
    private static Network Ring(Random random, int nodes, double oneWayShare = 0, bool withZone = false)
    {
        Rational[] lengths = [0, new(1, 2), 7, 1, 1, 1, 2, 2, 2, 3];
        var builder = new NetworkBuilder();
        for (var k = 0; k <= nodes; k++)
        {
            var (from, to) = k < nodes ? (k, (k + 1) % nodes) : (random.Next(nodes), random.Next(nodes));
            builder.Edge($"v{from}", $"v{to}", lengths[random.Next(lengths.Length)], random.NextDouble() < oneWayShare);
        }

        if (withZone)
            builder.Node("zone", through: false).Edge("v0", "zone", new Rational(1, 4)).Edge("zone", "v2", new Rational(1, 4));
        return builder.Build();
    }

    private static Criterion Median(Random random, Network network, int demands, int most = 4) =>
        Criterion.Median(Towns.Weights(random, network, demands, 1, most)) with { Trip = (Trip)random.Next(3) };

    private static Criterion AnyCriterion(Random random, Network network)
    {
        var objective = Objectives[random.Next(Objectives.Length)];
        var criterion = objective == Objective.Ordered
            ? Criterion.Ordered(
                [random.Next(-1, 3), 2, random.Next(-1, 3), new Rational(1, 2)], Towns.Weights(random, network, 4, -1, 3))
            : Towns.Criterion(random, network, objective, random.Next(3, 5));
        return criterion with { IsMaximized = random.Next(3) == 0 };
    }
}
