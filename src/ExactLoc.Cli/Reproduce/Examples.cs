namespace ExactLoc.Cli.Reproduce;

/// <summary>The examples of the five papers, and the smallest problems on which their wrong claims fail.</summary>
internal static class Examples
{
    private const string Sums = "Hamacher, Labbé, Nickel: Multicriteria network location problems with sum objectives";
    private const string Obnoxious = "Hamacher, Labbé, Nickel, Skriver: Multicriteria semi-obnoxious network location problems";
    private const string Facilities =
        "Kalcsics, Nickel, Pozo, Puerto, Rodríguez-Chía: The multicriteria p-facility median location problem on networks";
    private const string Planar = "Hamacher, Nickel: Multicriterial planar location problems";
    private const string Ordered = "Nickel, Puerto, Rodríguez-Chía, Weißler: General continuous multicriteria location problems";

    private static readonly Rational Half = new(1, 2);

    public static Example[] All() => [.. OfSums(), .. OfObnoxious(), .. OfFacilities(), .. OfPlanar(), .. OfOrdered()];

    private static Example[] OfSums() =>
    [
        On("sum-4.1a", Sums, "Example 4.1", "v3; v6; v1-v2 on (0, 1)"),
        On("sum-4.1b", Sums, "Example 4.1, second weights", "v3; v6; v1-v2 on (1/3, 2/3)") with
        {
            Claim = "v3; v6; a proper part of v1-v2 on (0, 1)",
        },
        On("sum-4.1c", Sums, "Example 4.1, third weights", "v3; v6"),
        On("sum-4.2", Sums, "Examples 4.2 and 4.3", "v1-v2 on [0, 1/3); v2-v4 on [0, 1]") with
        {
            Claim = "v1-v2 on [0, 1/3]; v2-v4 on [0, 1]",
            Erratum = "The end at 1/3 has the values (29/3, 8), and v2 beats it with (7, 8).",
        },
        On("sum-5.1-tree", Sums, "Example 5.1", "v2-v3 on [0, 1]; v2-v9 on [0, 1]") with { Claim = "the path v3, v2, v9" },
        On("trap-zero-weight-arc", Sums, "Proposition 4.1", "v1-v2 on [0, 1]") with
        {
            Claim = "on a directed network only nodes are optimal",
            Erratum = "The proof needs demand at every node.",
        },
    ];

    private static Example[] OfObnoxious() =>
    [
        On(
            "obnoxious-directed",
            Obnoxious,
            "Table 3",
            "v1; v3; v5; v1-v5 on (0, 1); v3-v1 on (0, 1); v5-v3 on (0, 1); v5-v6 on (0, 1)"),
        On("obnoxious-undirected", Obnoxious, "Table 2 and Figure 3", "v2-v4 on [2/3, 8/9); v3-v4 on [0, 2/3]") with
        {
            Claim = "from v3 to the bottleneck B4, and from B2 to the point p, which B4 beats",
        },
        On("obnoxious-centers", Obnoxious, "Figure 9", "v3-v4 on [1/6, 1/2]"),
        On("trap-long-edge", Obnoxious, "Bottleneck points, here and in the paper on sum objectives",
            "long on [3/5, 1]; loop on [0, 1]") with
        {
            Claim = "an edge is a shortest path between its ends",
            Erratum = "Long edges, parallel edges and loops are not, so an edge's own end has a bottleneck on it too.",
        },
    ];

    private static Example[] OfFacilities()
    {
        var constant = AffineCell.UnitSquare(new(11, [0, 0]), new(9, [0, 0]));
        var flat = AffineCell.UnitSquare(new(8, [-2, 1]), new(9, [2, -1]));
        var full = AffineCell.UnitSquare(new(11, [-2, -2]), new(9, [2, -1]));
        var solid = new AffineCell(
            [[1, Half, 1], [1, 1, 1], [1, 1, Half], [Half, 1, Half]],
            new(15, [-4, -4, -2]),
            new(1, [-2, -4, 2]),
            new(7, [-2, -2, -4]));
        return
        [
            On(
                "two-facility",
                Facilities,
                "Example 1",
                "v2 + v5 with values (8, 6); v2-v3 + v4-v5 on the hull of (1/2, 0) (1/2, 1) (1, 0) (1, 1) " +
                "without (1/2, 0) (1/2, 1) with values (7, 9) (8, 8)",
                Cases.SetWithValues) with
            {
                Claim = "v2 + v5 with values (6, 8); v2-v3 + v4-v5 where 1/2 < t1 ≤ 1, with values (9 − 2 t1, 7 + 2 t1)",
                Erratum = "The paper's own formula gives (8, 6) at v2 + v5.",
            },
            new(
                Facilities,
                "Example 1, a cell of rank 0",
                "image (11, 9); preimage (0, 0) (0, 1) (1, 0) (1, 1)",
                () => $"image {constant.Image()}; preimage {constant.Preimage([[11, 9]])}"),
            new(
                Facilities,
                "Example 1, a cell of rank 1",
                "image (6, 11) (9, 8); preimage (0, 0) (0, 1/2) (1/4, 0) (1/4, 1) (3/4, 1)",
                () => $"image {flat.Image()}; preimage {flat.Preimage([8.5m, 8.5m], [7.5m, 9.5m])}")
            {
                Claim = "image (6, 11) (9, 8); preimage the part of the square where −1/2 ≤ 2 t1 − t2 ≤ 1/2",
            },
            new(
                Facilities,
                "Example 1, a cell of rank 2",
                "image (7, 10) (9, 8) (9, 11) (11, 9); preimage (1/3, 2/3) (5/6, 2/3) (1, 0)",
                () => $"image {full.Image()}; preimage {full.Preimage([9, 11], [8, 10], [9, 9])}"),
            new(Facilities, "Example 2", "the hull of (1, 1, 1/2) (1, 1, 1) with values (5, -3, -1) (6, -4, 1)", solid.ParetoSet)
            {
                Claim = "t1 = t2 = 1 and 1/2 ≤ t3 ≤ 1, with values (7 − 2 t3, −5 + 2 t3, 3 − 4 t3)",
            },
        ];
    }

    private static Example[] OfPlanar() =>
    [
        new(Planar, "Section 4, the points (0, 0) and (2, 0)", "(1, 0) with values (2)", () =>
            Cases.SetWithValues(Pair(Distance.L2Squared, 2, 0)))
        {
            Claim = "(1, 0) with values (6), by the constant of Section 4.2",
            Erratum = "The constant is misprinted: f(X) = W·|X − X*|² + Σ w·|a|² − W·|X*|².",
        },
        On("trap-max-order-segment", Planar, "Section 5.2", "the hull of (0, 2) (2, 0)") with
        {
            Claim = "the max-order optimum is one point",
            Erratum = "Where the Pareto set has an area, the two criteria are equal along a segment of it.",
        },
        On(
            "trap-third-criterion-breaks-ties",
            Planar,
            "Theorem 6.1",
            "(2, 1) is optimal for g1 and g2, and beaten for all three; (2, 0) is optimal",
            problem => $"(2, 1) is {Cases.Verdict(problem, [2, 1], 0, 1)} for g1 and g2, and {Cases.Verdict(problem, [2, 1])} " +
                $"for all three; (2, 0) is {Cases.Verdict(problem, [2, 0])}") with
        {
            Claim = "the Pareto set is the union of those for two criteria",
            Erratum = "A third criterion can break a tie in the other two.",
        },
    ];

    private static Example[] OfOrdered() =>
    [
        On("ordered-2.1", Ordered, "Example 2.1", "(0, 0) with values (15); (10, 5) with values (15)", Cases.SetWithValues),
        On(
            "trap-third-criterion-breaks-ties",
            Ordered,
            "Section 2.2",
            "(2, 1) is optimal under weak-pareto, and beaten under pareto",
            problem => $"(2, 1) is {Cases.Verdict(problem with { Order = Order.WeakPareto }, [2, 1])} under weak-pareto, " +
                $"and {Cases.Verdict(problem, [2, 1])} under pareto") with
        {
            Claim = "the weak Pareto set lies inside the Pareto set",
            Erratum = "It is the other way round.",
        },
        On(
            "trap-far-from-the-points",
            Ordered,
            "Lemma 3.3",
            "(-24/7, 0) is optimal",
            problem => $"(-24/7, 0) is {Cases.Verdict(problem, [new(-24, 7), 0])}") with
        {
            Claim = "the Pareto set lies within the radius L, which is 2 here",
            Erratum = "The bound looks at the ball's corners only, and its sides can be much nearer to the origin.",
        },
        On(
            "trap-four-criteria-needed",
            Ordered,
            "Theorem 4.1",
            "(0, 0) is optimal for the four criteria, and beaten for any three",
            problem => $"(0, 0) is {Cases.Verdict(problem, [0, 0])} for the four criteria, " +
                $"and {ForAnyThree(problem)} for any three") with
        {
            Claim = "three criteria at a time decide whether a point is Pareto optimal",
            Erratum = "That holds for the weak Pareto set only.",
        },
        new(
            Ordered,
            "Section 5.2, the l1 median of (0, 0) and (2, 2)",
            "(1, 0) is optimal",
            () => $"(1, 0) is {Cases.Verdict(Pair(Distance.L1, 2, 2), [1, 0])}")
        {
            Claim = "(1, 0) is not optimal, as 0 is on the border of its subdifferential",
            Erratum = "The test misses the border of a flat optimum. " +
                "Ask whether 0 is in a strictly positive mix of the subdifferentials.",
        },
    ];

    private static Example On(string name, string paper, string title, string expected, Func<Problem, string>? compute = null) =>
        new(paper, title, expected, () => (compute ?? Cases.Set)(Cases.Read(name))) { Case = name };

    private static SpaceProblem Pair(Distance distance, int x, int y) =>
        new([new("a", [0, 0]), new("b", [x, y])], distance, Criterion.Median());

    private static string ForAnyThree(Problem problem) => string.Join(
        " or ",
        Enumerable.Range(0, 4).Select(q => Cases.Verdict(problem with { Criteria = problem.Criteria.RemoveAt(q) }, [0, 0]))
            .Distinct());
}
