using ExactLoc.Geometry.Plane;
using ExactLoc.Spaces.Common;
using ExactLoc.Testing;

namespace ExactLoc.Tests.Spaces;

public sealed class LevelSetTests
{
    private static readonly SpaceProblem TwoPoints = Scenes.InPlane(Distance.L1, [0, 0, 4, 2], Criterion.Median());

    [Theory]
    [InlineData(5, "")]
    [InlineData(6, "[(0, 0), (4, 0), (4, 2), (0, 2)]")]
    [InlineData(8, "[(-1, 0), (0, -1), (4, -1), (5, 0), (5, 2), (4, 3), (0, 3), (-1, 2)]")]
    public void A_median_has_one_convex_polygon(int value, string expected) =>
        Assert.Equal(expected, Text(LevelSet.Of(TwoPoints, Criterion.Median(), value)));

    [Fact]
    public void An_optimum_may_be_a_segment_or_points()
    {
        Assert.Equal("[(1, 2), (3, 0)]", Text(LevelSet.Of(TwoPoints, Criterion.Center(), 3)));
        Assert.Equal("[(0, 0)]; [(4, 2)]", Text(LevelSet.Of(TwoPoints, Criterion.Nearest(), 0)));
    }

    [Fact]
    public void Keeping_away_leaves_holes()
    {
        var problem = TwoPoints with { Region = Scenes.Polygon(-5, -5, 5, -5, 5, 2, 4, 2, 4, 5, -5, 5) };
        var set = LevelSet.Of(problem, Criterion.Nearest().Maximized(), 1);
        Assert.Equal(
            "[(-5, -5), (5, -5), (5, 2), (4, 1), (3, 2), (4, 3), (4, 5), (-5, 5)] without [(-1, 0), (0, 1), (1, 0), (0, -1)]",
            Text(set));
        Assert.Equal(new Rational(187, 2), set.Area);
    }

    [Fact]
    public void The_set_holds_exactly_the_feasible_points_that_are_good_enough() => Scenes.ForSeeds(30, dice =>
    {
        var problem = Scenes.Crowd(dice, 2, dice.Between(1, 10), convex: dice.OneIn(3));
        var (criterion, domain) = (problem.Criteria[0], new Domain(problem, 2));
        var family =
            new GaugeLocations(new SpaceInstance(problem with { Region = null, Forbidden = [], Criteria = [criterion] }));
        var places = problem.Points.Select(point => new Point2(point.At[0], point.At[1])).ToList();
        var level = ValueAt(Between(dice.Pick(places), dice.Pick(places)));
        var set = LevelSet.Of(problem, criterion, criterion.IsMaximized ? -level : level);

        // The hardest points are on and just beside the corners and sides.
        var rings = set.Polygons.SelectMany(polygon => polygon.Holes.Append(polygon.Boundary)).ToList();
        var border = rings.SelectMany(ring => ring.Concat(ring.Zip(ring.Skip(1), Between))).ToList();
        Assert.All(border, point => Assert.True(IsGood(point)));
        var steps = dice.Several(6, 6, () => new Vec2(dice.Between(-2, 2), dice.Between(-2, 2)) / dice.Pick(2, 1_000_000));
        foreach (var point in border.Concat(places).SelectMany(point => steps.Append(default).Select(step => point + step)))
            Assert.Equal(IsGood(point), set.Contains(point));
        Assert.Equal(rings.Aggregate(Rational.Zero, (sum, ring) => sum + Rings.SignedArea(ring)), set.Area);

        bool IsGood(Point2 point) => domain.Admits([point.X, point.Y]) && ValueAt(point) <= level;

        Rational ValueAt(Point2 point) => family.Evaluate(Location.Point(point.X, point.Y))[0];
    });

    [Fact]
    public void The_set_at_the_best_value_is_the_optimal_set_of_the_reference() => Scenes.ForSeeds(12, dice =>
    {
        var points = Scenes.Points(dice, 2, 2 * dice.Between(1, 2), 9);
        var problem = new SpaceProblem(points, dice.Pick(Distance.L1, Distance.LInfinity), Criterion.Median());
        var optima = Reference.Solve(problem).Pieces.SelectMany(piece => piece.Vertices).ToList();
        var hull = ConvexPolygon.Hull(optima.Select(vertex => new Point2(vertex.At[0], vertex.At[1])));
        var set = LevelSet.Of(problem, problem.Criteria[0], optima[0].Values[0]);
        Assert.Equal(hull.Vertices.AsEnumerable(), Assert.Single(set.Polygons).Boundary);
        Assert.Equal(hull.Area, set.Area);
    });

    [Fact]
    public void What_has_no_polygons_is_refused()
    {
        var inLine = new SpaceProblem([new DemandPoint("a", [0])], Distance.L1);
        var round = TwoPoints with { Distance = Distance.L2 };
        Assert.Contains("needs 2 dimensions", Refusal(inLine, Criterion.Median()), StringComparison.Ordinal);
        Assert.Contains("polygon:N", Refusal(round, Criterion.Median()), StringComparison.Ordinal);
        Assert.Contains("Give a region", Refusal(TwoPoints, Criterion.Median().Maximized()), StringComparison.Ordinal);
        Assert.Throws<OperationCanceledException>(() => LevelSet.Of(TwoPoints, Criterion.Median(), 9, new(true)));

        static string Refusal(SpaceProblem problem, Criterion criterion) =>
            Assert.Throws<InvalidInputException>(() => LevelSet.Of(problem, criterion, 1)).Message;
    }

    private static Point2 Between(Point2 from, Point2 to) => from + ((to - from) / 2);

    private static string Text(LevelSet set) => string.Join("; ", set.Polygons);
}
