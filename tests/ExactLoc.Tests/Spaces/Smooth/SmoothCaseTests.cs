using static ExactLoc.Tests.Spaces.Smooth.Plain;

namespace ExactLoc.Tests.Spaces.Smooth;

public class SmoothCaseTests
{
    private const string Triangle = "0 0, 1 0, 0 1";
    private const string Square = "0 0, 2 0, 2 2, 0 2";

    [Theory]
    [InlineData("1", "1e-9")]
    [InlineData("1", "1e-45")]
    [InlineData("1", "1000")]
    [InlineData("1e-400", "1e-410")]
    [InlineData("1e400", "1e390")]
    public void The_Fermat_point_is_enclosed_at_any_scale(string size, string tolerance)
    {
        var (side, width) = (Rational.Parse(size), Rational.Parse(tolerance));
        var problem = Problem(Distance.L2, $"0 0, {size} 0, 0 {size}", Criterion.Median());
        var vertex = Assert.Single(Assert.Single(Solver.Solve(problem, new() { Tolerance = width }).Pieces).Vertices);

        // Each coordinate is (3 − √3)/6 of the side, and the value's square is 2 + √3 times the side's.
        Assert.All(vertex.AtEnclosure, bounds =>
        {
            Assert.InRange(bounds.High - bounds.Low, 0, width);
            Assert.True(Odd(3 - (6 * bounds.High / side)) < 3 && 3 < Odd(3 - (6 * bounds.Low / side)));
        });
        var (low, high) = vertex.ValuesEnclosure[0];
        Assert.True(Odd(Odd(low / side) - 2) < 3 && 3 < Odd(Odd(high / side) - 2));
    }

    [Theory]
    [InlineData("2", "0 0, 4 0, 0 3", "2 1 1", "(0, 0): (7)")]
    [InlineData("2", "0 0, 4 0, 0 3", "5 3 4", "(0, 0): (24)")]
    [InlineData("2", "0 0, 1 1, 1 -1", "5 3 4", "about (0, 0): (49497474683/5000000000)")]
    [InlineData("2", "0 0, 3 4, 6 8, 9 12", "1 1 1 1", "hull of (3, 4) (6, 8): (20) to (20)")]
    [InlineData("2", "0 0, 6 0, 6 8, 0 8", "1 1 1 1", "(3, 4): (20)")]
    [InlineData("3/2", "0 0, 4 0, 0 3", "2 1 1", "(0, 0): (7)")]
    [InlineData("1.001", "0 0, 4 0, 0 3", "1.001 1 1", "(0, 0): (7)")]
    public void Medians_at_demand_points_and_on_lines_are_exact(string p, string points, string weights, string expected)
    {
        var problem = Problem(Distance.Lp(Rational.Parse(p)), points, Criterion.Median(Weights([.. Points(weights)[0]])));
        Assert.Equal(expected, Listed(problem));
    }

    [Theory]
    [InlineData("2", "0 0, 6 0, 0 8, 1 1", "1 1 1 1", "(3, 4): (5)")]
    [InlineData("2", "0 0, 3 0, 1 1/9", "1 2 1", "(2, 0): (2)")]
    [InlineData("100", "-1 0, 1 0, 0 1/2", "1 1 1", "(0, 0): (1)")]
    [InlineData("7/3", "0 0, 0 1000003, 1 7", "1 999982 1", "(0, 999984999946/999983): (999984999946/999983)")]
    public void Centers_that_are_rational_are_exact(string p, string points, string weights, string expected) => Assert.Equal(
        expected, Listed(Problem(Distance.Lp(Rational.Parse(p)), points, Criterion.Center(Weights([.. Points(weights)[0]])))));

    [Fact]
    public void A_circumcentre_is_exact_however_long_its_fractions()
    {
        var problem = Problem(Distance.L2Squared, "1.000000007 0, 9000001.3 17, 4000003 7000001.11", Criterion.Center());
        var piece = Assert.Single(Solver.Solve(problem).Pieces);
        Assert.True(piece is { IsExact: true, IsAffine: false });
        Assert.All(problem.Points, point =>
            Assert.Equal(piece.Vertices[0].Values[0], Value(problem with { Points = [point] }, 0, piece.Vertices[0].At)));
    }

    [Fact]
    public void The_max_order_of_squared_medians_is_enclosed()
    {
        // x² = 2(1 − x)² at x = 2 − √2.
        var problem = Problem(Distance.L2Squared, "0 0, 1 0", Criterion.Median(Weights(1, 0)), Criterion.Median(Weights(0, 2)));
        var vertex = Assert.Single(Solver.Solve(problem with { Order = Order.Max }).Pieces).Vertices[0];
        Assert.True(Odd(2 - vertex.AtEnclosure[0].High) < 2 && 2 < Odd(2 - vertex.AtEnclosure[0].Low));
        Assert.Equal(default, vertex.AtEnclosure[1]);
    }

    [Fact]
    public void Ties_around_a_forbidden_area_are_all_kept_and_a_later_criterion_breaks_them()
    {
        var problem =
            Problem(Distance.L2Squared, "1 1, 1 5", Criterion.Median(Weights(1, 0))) with { Forbidden = [new(Points(Square))] };
        Assert.Equal("(0, 1): (1); (1, 0): (1); (1, 2): (1); (2, 1): (1)", Listed(problem));
        Assert.Equal("(0, 1): (1); (1, 0): (1); (1, 2): (1); (2, 1): (1)", Listed(problem with { Distance = Distance.L2 }));
        Assert.Equal("(1, 2): (1, 9)", Listed(problem with { Criteria = problem.Criteria.Add(Criterion.Median(Weights(0, 1))) }));
    }

    [Fact]
    public void A_forbidden_area_cuts_a_flat_optimum_in_two() => Assert.Equal(
        "hull of (-1, 1) (0, 1): (4) to (4); hull of (2, 1) (3, 1): (4) to (4)",
        Listed(Problem(Distance.L2, "-1 1, 3 1", Criterion.Median()) with { Forbidden = [new(Points(Square))] }));

    [Fact]
    public void A_flat_optimum_that_is_wholly_forbidden_gives_way_to_the_border() => Assert.Equal(
        "(0, -4): (10); (0, 4): (10)",
        Listed(Problem(
            Distance.L2, "-3 0, 3 0", Criterion.Median()) with
        { Forbidden = [new(Points("-9 -4, 9 -4, 9 4, -9 4"))] }));

    [Fact]
    public void A_tie_that_is_not_proven_is_told()
    {
        var problem =
            Problem(Distance.L2, "0 1, 1/2 0, 1/2 2, 3/2 0, 3/2 2, 2 1", Criterion.Median(Weights(2, 1, 1, 1, 1, 1))) with
            {
                Forbidden = [new(Points("-9 1/2, 9 1/2, 9 3/2, -9 3/2"))],
            };
        var answer = Solver.Solve(problem);
        Assert.Equal([new Rational(1, 2), new Rational(3, 2)], answer.Pieces.Select(piece => piece.Vertices[0].At[1]).Order());
        Assert.Contains(answer.Notes, note => note.Contains("neither told apart nor proven equal", StringComparison.Ordinal));
    }

    [Fact]
    public void A_repelling_squared_median_is_least_at_corners() => Assert.Equal(
        "(0, 2): (5); (2, 2): (5)",
        Listed(Problem(Distance.L2Squared, "1 0", Criterion.Median().Maximized()) with { Region = new(Points(Square)) }));

    [Fact]
    public void The_printed_place_of_an_irrational_optimum_is_beaten_by_a_nearer_one()
    {
        var problem = Problem(Distance.L2, Triangle, Criterion.Median());
        var printed = Solver.Solve(problem).Pieces[0].Vertices[0].At;
        var explanation = Solver.Explain(problem, Location.Point(printed));
        Assert.True(Value(problem, 0, explanation.BeatenBy!.At) < Value(problem, 0, printed));
        Assert.True(explanation.BeatenByValues[0] < explanation.Values[0]);
        Assert.NotEmpty(explanation.Notes);
    }

    [Fact]
    public void Criteria_with_one_optimum_give_one_piece() => Assert.Single(Solver.Solve(
        Problem(Distance.L2, Triangle, Criterion.Median(), Criterion.Median(Weights(3, 3, 3))) with { Order = Order.LexAll })
            .Pieces);

    [Fact]
    public void A_time_limit_gives_a_feasible_place_and_cancellation_throws()
    {
        var problem = Problem(Distance.L2, Triangle, Criterion.Median()) with { Forbidden = [new(Points("-1 -1, 2 -1, 0 2"))] };
        var answer = Solver.Solve(problem, new() { TimeLimit = TimeSpan.Zero });
        Assert.False(answer.IsComplete);
        Assert.False(Solver.Explain(problem, Location.Point(answer.Pieces[0].Vertices[0].At), new() { TimeLimit = TimeSpan.Zero })
            .IsComplete);
        Assert.Throws<OperationCanceledException>(() => Solver.Solve(problem, cancellationToken: new CancellationToken(true)));
    }

    [Fact]
    public void What_is_not_served_is_refused_with_a_way_out()
    {
        var two = Problem(Distance.L2, Triangle, Criterion.Median(), Criterion.Center());
        var squared = Problem(Distance.L2Squared, "-1 1, 3 1", Criterion.Median(Weights(1, 0)), Criterion.Median(Weights(0, 1)));
        (SpaceProblem Problem, string Words)[] refusals =
        [
            (two with { Order = Order.Pareto }, "polygon:N"),
            (two with { Order = Order.WeakPareto, Distance = Distance.L2Squared }, "polygon:N"),
            (two with { Criteria = [Criterion.KCentrum(2)] }, "polygon:N"),
            (two with { Criteria = [Criterion.Center().Maximized()] }, "polygon:N"),
            (two with { Criteria = [Criterion.Median(Weights(3, -1, 1))] }, "polygon:N"),
            (two with { Criteria = two.Criteria.Add(Criterion.Median() with { Distance = Distance.L1 }) }, "polygon:N"),
            (two with { Criteria = two.Criteria.Add(Criterion.Median(Weights(1, 1, 0))), Order = Order.Max }, "along a segment"),
            (two with { Distance = Distance.Lp(101) }, "1.001 to 100"),
            (squared with { Order = Order.Pareto, Forbidden = [new(Points(Square))] }, "polygon:N"),
            (squared with { Criteria = [Criterion.Median().Maximized()] }, "Give a region"),
            (Problem(Distance.L2, "0 0 0 0 0 0 0, 1 0 0 0 0 0 0, 0 1 1 1 1 1 1", Criterion.Median()), "up to 6 dimensions"),
        ];
        Assert.All(refusals, refusal =>
            Assert.Contains(refusal.Words, Assert.Throws<InvalidInputException>(() => Solver.Solve(refusal.Problem)).Message));
    }

    private static string Listed(Problem problem) => string.Join("; ", Solver.Solve(problem).Pieces);

    // The square, with the number's sign: it rises, so it keeps inequalities.
    private static Rational Odd(Rational x) => x * Rational.Abs(x);
}
