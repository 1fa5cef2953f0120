using System.Collections.Immutable;
using ExactLoc.Formats;
using ExactLoc.Tests;

namespace ExactLoc.Reports.Tests;

/// <summary>Small made-up problems, one for each kind of picture.</summary>
internal static class Samples
{
    public static readonly string[] HostileTexts =
        ["</script><b>", "=1+1", "[red]", "<img src=x onerror=alert(1)>&amp;\"", "<!--"];

    public static NetworkProblem Town { get; } = (NetworkProblem)ProblemFile.Read(Checkout.PathOf("docs/examples/town.json"));

    public static Problem Named(string name) => name switch
    {
        "town" => Town,
        "one criterion" => Town with { Criteria = [Criterion.Center()] },
        "two facilities" => Town with { Facilities = 2 },
        "existing" => Town with { Existing = ["market"] },
        "four criteria" => Town with
        {
            Criteria = [.. Town.Criteria, Criterion.Center(), Criterion.Median(Weights(("gasworks", 2), ("ferry", 3)))],
        },
        "bent" => Bent(crs: null),
        "hostile" => Hostile(),
        "line" => Space(Distance.L1, [0], [7]),
        "plane" => Space(Distance.L1, [0, 0], [8, 6]) with
        {
            Region = new Area([-1, -1], [9, -1], [9, 7], [-1, 7]),
            Forbidden = [new Area([3, 2], [5, 2], [4, 4])],
        },
        "plane, three criteria" => Space(Distance.LInfinity, [0, 0], [9, 2], [3, 8]),
        "squared" => Space(Distance.L2Squared, [0, 0], [9, 2]),
        "squared, three criteria" => Space(Distance.L2Squared, [0, 0], [9, 2], [3, 8]),
        "euclidean" => Space(Distance.L2, [0, 0], [9, 2], [3, 8]) with { Criteria = [Criterion.Median()] },
        "space" => Space(Distance.L1, [0, 0, 0], [4, 3, 2], [5, 4, 6]),
        "four dimensions" => Space(Distance.L1, [0, 0, 0, 0], [4, 3, 2, 1]),
        "huge" => Space(Distance.L1, [Rational.Pow(10, 400), 0], [Rational.Pow(10, 400) + 3, 2]),
        "tiny" => Space(Distance.L1, [0, 0], [Rational.Pow(10, -400), Rational.Pow(10, -400)]),
        "one point" => Space(Distance.L1, [1, 1]),
        "one node" => new NetworkProblem(new Network([new Node("a")], []), Criterion.Median(), Criterion.Center()),
        _ => ProblemFile.Read(Checkout.PathOf($"tests/cases/{name}.json")),
    };

    public static TheoryData<string> All() =>
    [
        "town", "one criterion", "two facilities", "existing", "four criteria", "bent", "hostile", "line", "plane",
        "plane, three criteria", "space", "four dimensions", "huge", "tiny", "one point", "one node", "obnoxious-directed",
        "trap-long-edge", "two-facility", "ordered-2.1", "squared", "squared, three criteria", "euclidean",
    ];

    /// <summary>Each point has a criterion of its own: the distance to it.</summary>
    public static SpaceProblem Space(Distance distance, params ImmutableArray<Rational>[] points) => new(
        points.Select((at, k) => new DemandPoint($"p{k}", at)),
        distance,
        points.Select((_, k) => Criterion.Median(Weights(($"p{k}", 1)))));

    /// <summary>One street that turns a corner halfway. Its optimal part is from 1/4 to 3/4.</summary>
    public static NetworkProblem Bent(string? crs, int x = 0, int y = 0, int size = 4) => new(
        new Network(
            [new Node("a", new Point2(x, y)), new Node("b", new Point2(x + size, y + size))],
            [new Edge("ab", "a", "b", 8) { Bends = [new Point2(x + size, y)] }],
            crs),
        Criterion.Center(Weights(("a", 3), ("b", 1))).Named("west"),
        Criterion.Center(Weights(("a", 1), ("b", 3))).Named("east"));

    public static string Text(Action<TextWriter, Problem, Answer> write, Problem problem, Answer? answer = null)
    {
        var writer = new StringWriter();
        write(writer, problem, answer ?? Solver.Solve(problem));
        return writer.ToString();
    }

    public static Dictionary<string, Rational> Weights(params (string Id, int Weight)[] weights) =>
        weights.ToDictionary(entry => entry.Id, entry => (Rational)entry.Weight);

    // A path whose nodes, edges, criteria and notes all have hostile names. All of it is optimal.
    private static NetworkProblem Hostile() => new(
        new Network(
            HostileTexts.Select(id => new Node(id)),
            HostileTexts.Zip(HostileTexts.Skip(1), (from, to) => new Edge(from, from, to, 3))),
        Criterion.Median(Weights((HostileTexts[0], 1))).Named(HostileTexts[0]),
        Criterion.Median(Weights((HostileTexts[^1], 1))).Named(HostileTexts[1]))
    {
        Notes = [.. HostileTexts, "bell \a and \u202E"],
    };
}
