using System.Numerics;
using ExactLoc.Cells;
using ExactLoc.Discrete;
using ExactLoc.Discrete.Lagrangian;
using ExactLoc.Execution;
using ExactLoc.Networks.Graph;
using ExactLoc.Networks.Multi;
using ExactLoc.Tests.Cells;
using ExactLoc.Tests.Networks;

namespace ExactLoc.Tests.Placements;

public class DiscreteSolverTests
{
    private static readonly NodeMethod[] Methods = [NodeMethod.Clusters, NodeMethod.Lagrangian];

    public static TheoryData<int> Seeds(int count) => [.. Enumerable.Range(0, count)];

    [Theory]
    [MemberData(nameof(Seeds), 60)]
    public void Both_methods_agree_with_all_tuples_for_each_order_and_street_rule(int seed)
    {
        var random = new Random(seed);
        var network = Towns.Grid(random, 3 + (seed % 2), seed % 3 == 0 ? 2 : 12, seed % 4 / 2 * 0.7, zones: seed % 7 / 5);
        Criterion[] criteria = [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => Bounded(random, network))];
        var problem = new NetworkProblem(network, criteria)
        {
            Facilities = random.Next(2, seed % 2 == 0 ? 6 : 4),
            Order = (Order)(seed % 5),
            Existing = random.Next(4) == 0 ? ["v4"] : [],
            Sites = random.Next(5) == 0 ? Sites.Only(["v0", "v2", "v5", "v7"]) : Sites.Nodes,
        };
        Assert.NotNull(RelaxableCriterion.AllOf(new NetworkRows(new NetworkInstance(problem)).Problem.Criteria));
        AssertAgrees(problem);
    }

    [Theory]
    [MemberData(nameof(Seeds), 30)]
    public void Any_objective_with_weights_of_any_sign_agrees_with_all_tuples(int seed)
    {
        var random = new Random(seed);
        var network = Towns.Grid(random, 3, 4, oneWayShare: seed % 2 * 0.5);
        var criteria = Enumerable.Range(0, random.Next(1, 4))
            .Select(_ => Towns.Criterion(random, network, (Objective)random.Next(6), random.Next(2, 10)))
            .Select(criterion => criterion with { IsMaximized = random.Next(3) == 0 });
        AssertAgrees(OnNodes(network, random.Next(2, 5), [.. criteria]) with { Order = (Order)(seed % 5) });
    }

    // The tree only grows where the relaxation has a gap, which takes more sites than all tuples can check in time.
    [Theory]
    [MemberData(nameof(Seeds), 20)]
    public void The_Lagrangian_search_agrees_with_clusters_where_it_must_branch(int seed)
    {
        var random = new Random(seed);
        var network = Tangle(random, 30, 60);
        Criterion[] criteria = [.. Enumerable.Range(0, 1 + (seed % 2)).Select(_ => Bounded(random, network, fewest: 25))];
        var problem = OnNodes(network, 4, criteria) with { Order = (Order)(seed % 5) };
        Assert.Equal(Optimal(problem, NodeMethod.Clusters), Optimal(problem, NodeMethod.Lagrangian, threads: 1 + (seed % 3)));
    }

    [Theory]
    [InlineData(10)]
    [InlineData(26)]
    [InlineData(45)]
    [InlineData(130)]
    public void Ties_broken_in_the_last_bit_survive_the_rounding_of_costs(int bits)
    {
        var random = new Random(bits);
        Rational big = BigInteger.One << bits;
        var plain = Towns.Grid(random, 3, 1);
        var edges = plain.Edges.Select(edge => edge with { Length = (edge.Length * big) + random.Next(2) });
        var network = new Network(plain.Nodes, edges);
        Criterion[][] cases =
        [
            [Criterion.Median(Weights())],
            [Criterion.KCentrum(3, Weights())],
            [Criterion.Median(Weights()), Criterion.Median(Weights()), Criterion.Center(Weights())],
        ];
        foreach (var criteria in cases)
            AssertAgrees(OnNodes(network, 3, criteria));

        Dictionary<string, Rational> Weights() => network.Nodes.ToDictionary(node => node.Id, _ => big + random.Next(2));
    }

    [Theory]
    [MemberData(nameof(Seeds), 20)]
    public void A_list_is_cut_short_just_if_the_optima_outnumber_it_and_then_holds_optima_only(int seed)
    {
        var random = new Random(seed);
        var network = Towns.Grid(random, 3, 1);
        Criterion[] criteria = [.. Enumerable.Range(0, 1 + (seed % 2)).Select(_ => Bounded(random, network))];
        var problem = OnNodes(network, 4, criteria) with { Order = (Order)(seed % 5) };
        var all = Optimal(problem, NodeMethod.Clusters);
        foreach (var method in Methods)
        {
            foreach (var room in new[] { all.Length, Math.Max(all.Length - 1, 1), 1 })
            {
                var run = new Trial(new Tuning { NodeMethod = method, ListedFacilities = 4 * room }).NewRun();
                var listed = Optimal(problem, run);
                Assert.Equal(room < all.Length, run.IsAbridged);
                Assert.NotEmpty(listed);
                Assert.Equal(run.IsAbridged ? all.Intersect(listed) : all, listed);
            }
        }
    }

    [Theory]
    [InlineData(Objective.Center, 1)]
    [InlineData(Objective.Nearest, 0)]
    public void Countless_ties_give_the_proven_value_with_examples_and_a_note(Objective objective, int value)
    {
        // Wherever the other facilities stand, one at the hub of a star is as good as can be.
        var builder = new NetworkBuilder();
        for (var k = 0; k < 60; k++)
            builder.Edge("hub", $"v{k}", 1);
        var criterion = objective == Objective.Center ? Criterion.Center() : Criterion.Nearest();
        var answer = Solver.Solve(OnNodes(builder.Build(), 40, criterion));
        Assert.False(answer.IsComplete);
        Assert.Contains("more than 25000 optimal placements", Assert.Single(answer.Notes), StringComparison.Ordinal);
        Assert.InRange(answer.Pieces.Length, 100, 101);
        Assert.All(answer.Pieces, piece => Assert.Equal(value, piece.Vertices[0].Values[0]));
    }

    [Fact]
    public void Examples_and_progress_are_the_same_for_any_thread_count()
    {
        var problem = OnNodes(Tangle(new Random(1), 60, 200), 22, Criterion.Center());
        var runs = Enumerable.Range(1, 3).Select(threads => new Trial(new Tuning { ListedFacilities = 66 }, threads).NewRun())
            .ToArray();
        var lists = Array.ConvertAll(runs, run => Optimal(problem, run));
        Assert.All(runs, run => Assert.True(run.IsAbridged));
        Assert.All(runs, run => Assert.Equal(runs[0].ShareDone, run.ShareDone));
        Assert.All(lists, list => Assert.Equal(lists[0], list));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_time_limit_gives_placements_with_their_true_values(bool pushes)
    {
        var random = new Random(2);
        var network = Tangle(random, 150, 900);
        var criteria = Enumerable.Range(0, 4)
            .Select(q => Criterion.Median(Towns.Weights(random, network, 60, 1, 9)) with { IsMaximized = pushes && q == 0 });
        var instance = new NetworkInstance(OnNodes(network, 12, [.. criteria]));

        // The limit must pass the time for the distances, however slow the machine is.
        IReadOnlyList<Cell> cells = [];
        for (var limit = TimeSpan.FromSeconds(0.1); cells.Count == 0; limit *= 2)
        {
            var run = new SolveRun(new SolveOptions { TimeLimit = limit });
            cells = Trial.Cut(instance.Problem, run);
            Assert.False(run.IsComplete || run.IsAbridged);
        }

        var distances = new PlainDistances(instance);
        Assert.All(cells.Take(5), cell => Assert.Equal(Values(distances, cell.Host.Codes.ToArray()), cell.Corners[0].Values));
        Assert.All(cells, cell => Assert.Equal(12, cell.Host.Codes.Length));
    }

    [Theory]
    [MemberData(nameof(Seeds), 6)]
    public void The_bound_that_a_time_limit_would_report_is_close_below_the_optimum(int seed)
    {
        var random = new Random(seed);
        var network = Tangle(random, 40, 90);
        var weights = Towns.Weights(random, network, 35, 1, 99);
        var problem = OnNodes(network, 4, Criterion.Median(weights)) with { Existing = ["v1"] };
        var (instance, run) = (new NetworkInstance(problem), new SolveRun());
        var source = new NetworkRows(instance);
        var scaled = source.Problem;
        var (criteria, rows) = (RelaxableCriterion.AllOf(scaled.Criteria)!, source.Build<long>(run));
        var table = new IntegerCostTable<long, long>(scaled, criteria, rows, [.. Enumerable.Range(0, 40)], run);
        var search = new LagrangianBranchAndBound(table, new PlacementPool([table.Evaluate([0], 0)]), 4, run);
        Minimizer.Minimize(search, [0], table.Top);
        var optimum = Solver.Solve(problem).Pieces[0].Vertices[0].Values[0] * scaled.Criteria[0].Scale;
        Assert.InRange(search.LowerBound!.Value, optimum * 9 / 10, optimum);
    }

    [Fact]
    public void What_cannot_fit_in_memory_is_refused_with_a_remedy()
    {
        var problem = OnNodes(Tangle(new Random(3), 100, 200), 5, Criterion.Median());
        var rows = Assert.Throws<InvalidInputException>(
            () => Optimal(problem, new Trial(new Tuning { Memory = 50_000 }).NewRun()));
        Assert.Contains("Allow fewer sites", rows.Message, StringComparison.Ordinal);
        var tuples = Assert.Throws<InvalidInputException>(() => Solver.Solve(problem with { Facilities = int.MaxValue }));
        Assert.Contains("at most 10000", tuples.Message, StringComparison.Ordinal);
    }

    private static NetworkProblem OnNodes(Network network, int facilities, params Criterion[] criteria) =>
        new(network, criteria) { Facilities = facilities, Sites = Sites.Nodes };

    private static void AssertAgrees(NetworkProblem problem)
    {
        var instance = new NetworkInstance(problem);
        var distances = new PlainDistances(instance);
        int[] sites = [.. Enumerable.Range(0, instance.NodeCount).Where(node => instance.IsSiteNode[node])];
        IEnumerable<int[]> tuples = [[]];
        for (var k = 0; k < problem.Facilities; k++)
            tuples = from tuple in tuples from site in sites where site >= tuple.LastOrDefault() select (int[])[.. tuple, site];
        var atNodes = new Rational[problem.Facilities];
        Cell[] all = [.. tuples.Select(tuple => Cell.Point(new Host(tuple), new Corner(atNodes, Values(distances, tuple))))];
        var expected = Text(MadeUpCells.Keep(all, problem.Order, new SolveRun()));
        Assert.All(Methods, method => Assert.Equal(expected, Optimal(problem, method)));
    }

    private static Rational[] Values(PlainDistances distances, int[] nodes) =>
        distances.Values(Array.ConvertAll(nodes, node => (node, Rational.Zero)));

    private static string[] Optimal(NetworkProblem problem, NodeMethod method, int threads = 1) =>
        Optimal(problem, new Trial(Trial.General with { NodeMethod = method }, threads).NewRun());

    private static string[] Optimal(NetworkProblem problem, SolveRun run) =>
        Text(MadeUpCells.Keep(Trial.Cut(problem, run), problem.Order, run));

    private static string[] Text(IEnumerable<Cell> cells) =>
    [
        .. cells.Select(cell => $"{string.Join(' ', cell.Host.Codes.ToArray())}: {string.Join(' ', cell.Corners[0].Values)}")
            .Order(StringComparer.Ordinal),
    ];

    // A ring with random chords.
    private static Network Tangle(Random random, int nodes, int edges)
    {
        var builder = new NetworkBuilder();
        for (var k = 0; k < edges; k++)
        {
            var (from, to) = k < nodes ? (k, (k + 1) % nodes) : (random.Next(nodes), random.Next(nodes));
            builder.Edge($"v{from}", $"v{to}", random.Next(5, 12));
        }

        return builder.Build();
    }

    // A criterion that has a Lagrangian bound, at times in the disguise of negative weights.
    private static Criterion Bounded(Random random, Network network, int fewest = 1)
    {
        var demands = random.Next(fewest, network.Nodes.Length + 1);
        var weights = Towns.Weights(random, network, demands, 1, random.Next(2) == 0 ? 1 : 6);
        var negated = weights.ToDictionary(pair => pair.Key, pair => pair.Value / -3);
        var criterion = random.Next(10) switch
        {
            0 or 1 or 2 => Criterion.Median(weights),
            3 => Criterion.Center(weights),
            4 => Criterion.CentDian(new Rational(1, random.Next(2, 9)), weights),
            5 => Criterion.KCentrum(random.Next(1, weights.Count + 1), weights),
            6 => Criterion.Nearest(weights).Maximized(),
            7 => Criterion.Nearest(negated).Maximized(),
            8 => Criterion.Center(negated),
            _ => Criterion.Ordered(Enumerable.Range(0, demands).Select(rank => (Rational)(rank < demands - 3 ? 2 : 5)), weights),
        };
        return criterion with { Trip = (Trip)random.Next(3) };
    }
}
