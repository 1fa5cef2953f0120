using ExactLoc.Execution;
using ExactLoc.Testing;
using ExactLoc.Testing.Generation;
using ExactLoc.Tests.Spaces;

namespace ExactLoc.Tests.Kit;

/// <summary>
/// Each tuned path, forced onto problems that are small enough for the reference, which shares no code with it.
/// </summary>
public sealed class TunedPathsTests
{
    // Tiny batches that prune each other at once behave as the batches of a city do.
    private static readonly Tuning Eager = Trial.General with { NodesPerBatch = 3, WaitingStretches = 1 };

    [Theory]
    [InlineData(nameof(SearchMethod.FromDemands), nameof(IntegerWidth.Bits32And64), nameof(Counter.DemandSearches))]
    [InlineData(nameof(SearchMethod.Hierarchy), nameof(IntegerWidth.Bits32And64), nameof(Counter.HierarchySearches))]
    [InlineData(nameof(SearchMethod.Hierarchy), nameof(IntegerWidth.Bits64), nameof(Counter.HierarchySearches))]
    [InlineData(nameof(SearchMethod.Hierarchy), nameof(IntegerWidth.Bits128), nameof(Counter.HierarchySearches))]
    [InlineData(nameof(SearchMethod.Correcting), nameof(IntegerWidth.Bits64And128), nameof(Counter.CorrectingSearches))]
    [InlineData(nameof(SearchMethod.Correcting), nameof(IntegerWidth.Unbounded), nameof(Counter.CorrectingSearches))]
    public void Tracing_one_facility(string method, string width, string searches) => Hold(
        Eager with { SearchMethod = Enum.Parse<SearchMethod>(method), LeastWidth = Enum.Parse<IntegerWidth>(width) },
        60,
        dice => Problems.OnNetwork(dice, 1),
        Enum.Parse<Counter>(searches),
        Counter.BatchesTraced,
        Counter.DemandsGrouped,
        Counter.RanksSettled,
        Counter.KineticSweeps,
        Counter.EdgesPruned,
        Counter.StretchesPruned,
        Counter.DominanceFiltered,
        Counter.DominanceExact);

    [Fact]
    public void Pruning_the_surroundings_of_beaten_nodes() => Hold(
        Eager with { SearchMethod = SearchMethod.Hierarchy },
        10,
        dice => OnTree(dice, 30, reach: 2, demands: 30) with { Order = Order.Lex },
        Counter.BatchesPruned);

    [Fact]
    public void Folding_a_tree() => Hold(Tuning.Default, 60, dice => OnTree(dice, 8, reach: 8, demands: 4), Counter.TreesFolded);

    [Theory]
    [InlineData(1, 60)]
    [InlineData(2, 10)]
    public void Brute_force(int facilities, int count) =>
        Hold(Trial.BruteForce, count, dice => Problems.OnNetwork(dice, facilities), Counter.BruteForceCells);

    [Fact]
    public void Searching_boxes_of_positions() => Hold(
        Trial.General,
        20,
        dice => Problems.OnNetwork(dice, 2),
        Counter.TuplesPruned,
        Counter.PositionBoxesPruned,
        Counter.PositionBoxesDescending,
        Counter.HostsCut);

    [Theory]
    [InlineData(Order.Lex)]
    [InlineData(Order.Pareto)]
    public void Growing_hosts_under_concave_criteria(Order order) => Hold(
        new Tuning { Shortcuts = Shortcuts.Concave },
        12,
        dice => OnTree(dice, 4, reach: 2, demands: 4) with { Facilities = 2, Order = order },
        Counter.HostsGrown);

    [Theory]
    [InlineData(nameof(NodeMethod.Clusters), nameof(Counter.TuplesPruned), nameof(Counter.SitesDropped))]
    [InlineData(nameof(NodeMethod.Lagrangian), nameof(Counter.BranchesPruned), nameof(Counter.SitesFixed))]
    public void Choosing_among_nodes(string method, string pruned, string reduced) => Hold(
        Trial.General with { NodeMethod = Enum.Parse<NodeMethod>(method) },
        15,
        dice =>
        {
            var problem = OnTree(dice, 9, reach: 4, demands: 7);
            var center = Criterion.Center(problem.Criteria[0].Weights);
            return problem with { Criteria = [center, problem.Criteria[1]], Facilities = 3, Sites = Sites.Nodes };
        },
        Enum.Parse<Counter>(pruned),
        Enum.Parse<Counter>(reduced));

    [Fact]
    public void Subdividing_a_plane() => Hold(
        Trial.General,
        15,
        InPlane,
        Counter.SearchBoxesPruned,
        Counter.SearchBoxesDescending,
        Counter.SearchBoxesCut);

    [Theory]
    [InlineData(false, nameof(Counter.SpatialStars))]
    [InlineData(true, nameof(Counter.PlanarStars))]
    public void Walking_convex_criteria(bool isPlanar, string stars) => Hold(
        new Tuning { Shortcuts = Shortcuts.Convex | (isPlanar ? Shortcuts.Planar : 0), AlwaysUsesThreads = true },
        20,
        InPlane,
        Enum.Parse<Counter>(stars),
        Counter.LexicographicFaces);

    [Fact]
    public void Chaining_two_medians() => Hold(
        Tuning.Default,
        20,
        dice =>
        {
            var points = Scenes.Points(dice, 2, 4, 5);
            var medians = dice.Several(2, 2, () => Criterion.Median(Scenes.Weights(dice, points, 0)));
            return new SpaceProblem(points, dice.Pick(Distance.L1, Distance.LInfinity), medians);
        },
        Counter.MedianChainSteps);

    private static void Hold(Tuning tuning, int count, Func<Dice, Problem> draw, params Counter[] expected)
    {
        var trial = new Trial(tuning, threads: 2);
        Scenes.ForSeeds(count, dice =>
        {
            var problem = draw(dice);
            LocationAssert.Solves(problem, trial.Solve(problem));
        });
        trial.AssertCounted(expected);
    }

    private static SpaceProblem InPlane(Dice dice) => Problems.InSpace(dice, 2, convex: true);

    // Two attracting medians. Each node hangs from one of the few before it.
    private static NetworkProblem OnTree(Dice dice, int nodes, int reach, int demands)
    {
        var builder = new NetworkBuilder();
        for (var k = 1; k < nodes; k++)
            builder.Edge($"v{k - dice.Between(1, Math.Min(k, reach))}", $"v{k}", dice.Pick(0, 1, 1, 1, 2));
        var network = builder.Build();
        return new NetworkProblem(network, Median(), Median()) { Order = dice.Pick(Enum.GetValues<Order>()) };

        Criterion Median() => Criterion.Median(
            dice.Shuffled(network.Nodes).Take(demands).ToDictionary(node => node.Id, _ => (Rational)dice.Pick(1, 1, 2)));
    }
}
