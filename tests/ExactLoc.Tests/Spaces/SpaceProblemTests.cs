using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Plane.Polygons;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Tests.Spaces;

public sealed class SpaceProblemTests
{
    private static readonly SpaceProblem TwoPoints = Scenes.InPlane(Distance.L1, [0, 0, 2, 2], Criterion.Median());

    public static TheoryData<string, SpaceProblem> Refusals => new()
    {
        { "The ball of the space is flat", WithBall(-1, -1, 1, 1, 2, 2) },
        { "does not have the origin strictly inside", WithBall(0, 0, 1, 0, 0, 1) },
        { "does not have the origin strictly inside", WithBall(1, 1, 2, 1, 1, 2) },
        { "The ball of the space has no corners", WithBall() },
        { "The region crosses or touches itself", TwoPoints with { Region = Scenes.Polygon(0, 0, 2, 2, 2, 0, 0, 2) } },
        { "Forbidden area 1 is flat", TwoPoints with { Forbidden = [Scenes.Polygon(0, 0, 1, 1)] } },
        { "has 3 numbers in its lambda and 2 demands", TwoPoints with { Criteria = [Criterion.Ordered([1, 2, 3])] } },
        { "Point 'c' has 3 coordinates", TwoPoints with { Points = TwoPoints.Points.Add(new DemandPoint("c", [1, 2, 3])) } },
        { "The region: corner 1 has 1 coordinate,", TwoPoints with { Region = new Area([0], [1]) } },
        { "The ball of the space: corner 1 has 1", TwoPoints with { Distance = Distance.Ball([-1], [1]) } },
        { "Two points have the id 'a'", TwoPoints with { Points = TwoPoints.Points.Add(TwoPoints.Points[0]) } },
        { "99 is not an order", TwoPoints with { Order = (Order)99 } },
        { "-1 is not an order", TwoPoints with { Order = (Order)(-1), Criteria = [Criterion.Median(), Criterion.Center()] } },
        { "The space has no points", TwoPoints with { Points = [] } },
        { "Point 'a' has no distance", TwoPoints with { Distance = null } },
        { "Choose from 3 to 1024", TwoPoints with { Distance = Distance.Polygon(2) } },
        { "is a polygon, which needs 2 dimensions", OnePoint(3) with { Distance = Distance.Polygon(8) } },
        { "take at most 6. Leave out coordinates. Only medians under l2-squared", OnePoint(7) },
        { "the space has 7. Leave out coordinates. Only medians under l2-squared", Triangle(7, Distance.L2) },
        { "up to 6 dimensions", Triangle(7, Distance.L2Squared) with { Criteria = [Criterion.Center()] } },
        { "Criterion 'f1' does not get worse without bound", TwoPoints with { Criteria = [Criterion.Nearest().Maximized()] } },
        { "Give a region", TwoPoints with { Criteria = [Criterion.Ordered([-1, 1])] } },
        { "Give a region", TwoPoints with { Criteria = [Criterion.Ordered([0, 0])] } },
        {
            "no place is feasible",
            TwoPoints with { Region = Scenes.Polygon(0, 0, 1, 0, 0, 1), Forbidden = [Scenes.Polygon(-1, -1, 5, -1, -1, 5)] }
        },
    };

    [Theory]
    [MemberData(nameof(Refusals), DisableDiscoveryEnumeration = true)]
    public void Each_fault_has_its_own_message(string expected, SpaceProblem problem) => Assert.Contains(
        expected, Assert.Throws<InvalidInputException>(() => Solver.Solve(problem)).Message, StringComparison.Ordinal);

    [Fact]
    public void The_remedy_for_many_dimensions_works() => Assert.Equal(
        Enumerable.Repeat(Rational.One, 100), Solver.Solve(Triangle(100, Distance.L2Squared)).Pieces.Single().Vertices.Single(
            ).At);

    [Fact]
    public void A_non_convex_ordered_criterion_has_two_separate_optima() => Assert.Equal(
        ["(0, 0): (15)", "(10, 5): (15)"],
        Scenes.Solved(Scenes.InPlane(Distance.L1, [0, 0, 10, 5], Criterion.Ordered([100, 1]))));

    [Fact]
    public void A_max_order_optimum_may_be_a_segment() => Assert.Equal(
        ["hull of (0, 2) (2, 0): (2, 2) to (2, 2)"], Scenes.Solved(ToEach(TwoPoints) with { Order = Order.Max }));

    [Fact]
    public void A_third_criterion_breaks_the_ties_of_two()
    {
        var problem = ToEach(Scenes.InPlane(Distance.LInfinity, [0, 0, 4, 0, 2, 0]));
        Assert.True(Solver.Explain(problem with { Criteria = problem.Criteria[..2] }, Location.Point(2, 1)).IsOptimal);
        Assert.Equal("(2, 0)", Solver.Explain(problem, Location.Point(2, 1)).BeatenBy?.ToString());
    }

    [Fact]
    public void An_optimum_may_lie_far_from_the_points()
    {
        var ball = Distance.Ball([25, 0], [-24, 7], [-25, 0], [-24, -7]);
        Assert.True(Solver.Explain(ToEach(Scenes.InPlane(ball, [0, 1, 0, -1])), Location.Point(new(-24, 7), 0)).IsOptimal);
    }

    [Fact]
    public void Between_forbidden_areas_that_touch_a_line_stays_feasible() => Assert.Equal(
        ["hull of (1, 0) (1, 2): (4) to (4)"],
        Scenes.Solved(TwoPoints with
        {
            Forbidden = [Scenes.Polygon(-9, -9, 1, -9, 1, 9, -9, 9), Scenes.Polygon(1, -9, 9, -9, 9, 9, 1, 9)],
        }));

    [Fact]
    public void A_constant_criterion_makes_the_whole_region_optimal()
    {
        var problem = TwoPoints with { Criteria = [Criterion.Ordered([0, 0])], Region = Scenes.Polygon(0, 0, 7, 0, 0, 7) };
        Assert.Equal(3, Assert.Single(Solver.Solve(problem).Pieces).Vertices.Length);
    }

    [Fact]
    public void Many_equal_criteria_do_not_multiply_the_orderings() => Assert.Equal(
        4,
        Assert.Single(Solver.Solve(TwoPoints with
        {
            Criteria = [.. Enumerable.Repeat(Criterion.Median(), 30)],
            Order = Order.LexAll,
        }).Pieces).Vertices.Length);

    [Fact]
    public void Six_dimensions_are_solved() => Assert.Equal(
        ["(0, 0, 0, 0, 0, 0): (0, 0)"], Scenes.Solved(OnePoint(6) with { Criteria = [Criterion.Median(), Criterion.Center()] }));

    [Fact]
    public void A_place_that_is_not_feasible_is_not_explained()
    {
        var problem = TwoPoints with { Forbidden = [Scenes.Polygon(0, 0, 4, 0, 0, 4)] };
        var error = Assert.Throws<InvalidInputException>(() => Solver.Explain(problem, Location.Point(1, 1)));
        Assert.Contains("inside forbidden area 1", error.Message, StringComparison.Ordinal);
        Assert.True(Solver.Explain(problem, Location.Point(2, 2)).IsOptimal);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(7)]
    [InlineData(10)]
    [InlineData(64)]
    [InlineData(1024)]
    public void A_polygon_distance_keeps_the_bound_that_its_note_gives(int count)
    {
        var corners = CirclePolygon.Corners(count).Select(corner => new Point2(corner[0], corner[1])).ToList();
        Assert.All(corners, corner => Assert.Equal(1, (corner.X * corner.X) + (corner.Y * corner.Y)));
        Assert.Equal(count, ConvexPolygon.Hull(corners).Vertices.Length);
        var stretch = CirclePolygon.Stretch(count);
        foreach (var normal in Gauge.Of(Distance.Polygon(count), 2, "the space").Normals)
            Assert.True(Vectors.Dot(normal, normal) <= stretch * stretch);
        Assert.InRange((double)stretch, 1 / Math.Cos(Math.PI / count), (1 / Math.Cos(1.125 * Math.PI / count)) + 1e-8);
        var note = Assert.Single(Solver.Solve(OnePoint(2) with { Distance = Distance.Polygon(count) }).Notes);
        Assert.Contains($"polygon:{count} is never shorter", note, StringComparison.Ordinal);
    }

    private static SpaceProblem WithBall(params int[] coordinates) =>
        TwoPoints with { Distance = Distance.Ball(Scenes.Polygon(coordinates).Corners) };

    private static SpaceProblem OnePoint(int dimension) =>
        new([new DemandPoint("a", [.. new Rational[dimension]])], Distance.L1, Criterion.Median());

    private static SpaceProblem Triangle(int dimension, Distance distance) => OnePoint(dimension) with
    {
        Points = OnePoint(dimension).Points
            .Add(new DemandPoint("b", [.. Enumerable.Range(0, dimension).Select(axis => (Rational)(1 + (axis % 2)))]))
            .Add(new DemandPoint("c", [.. Enumerable.Range(0, dimension).Select(axis => (Rational)(2 - (axis % 2)))])),
        Distance = distance,
    };

    // One criterion for the distance from each point.
    private static SpaceProblem ToEach(SpaceProblem problem) => problem with
    {
        Criteria = [.. problem.Points.Select(point => Criterion.Median(new Dictionary<string, Rational> { [point.Id] = 1 }))],
    };
}
