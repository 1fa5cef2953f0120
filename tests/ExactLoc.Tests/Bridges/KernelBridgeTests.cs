namespace ExactLoc.Tests.Bridges;

public class KernelBridgeTests
{
    private static readonly SpaceProblem Pair = new([new("a", [0, 0]), new("b", [4, 2])], Distance.L1, Criterion.Median());

    [Fact]
    public void A_demand_point_takes_a_point_of_the_plane()
    {
        var point = DemandPoint.FromPoint("a", new Point2(1, new Rational(1, 3)), Distance.L2);
        Assert.Equal(("a", Distance.L2), (point.Id, point.Distance));
        Assert.Equal<Rational>([1, new Rational(1, 3)], point.At);
    }

    [Fact]
    public void A_convex_polygon_and_its_polyhedron_make_the_same_region()
    {
        var square = Polyhedron.Box([1, 1], [3, 3]);
        var polygon = ConvexPolygon.Hull([new(1, 1), new(3, 3), new(1, 3), new(3, 1)]);
        Assert.All(
            [Area.FromPolygon(polygon), Area.FromPolyhedron(square)],
            region => Assert.Equal(Polyhedron.Box([1, 1], [3, 2]), OnlyPiece(Pair with { Region = region }).ToPolyhedron()));
    }

    [Fact]
    public void A_polygon_keeps_its_notch()
    {
        var notched = Area.FromPolygon(new Point2(0, 3), new(2, 5), new(4, 3), new(2, 9));
        var pieces = Solver.Solve(Pair with { Region = notched }).Pieces;
        Assert.Equal(["hull (0, 3)", "hull (4, 3)"], pieces.Select(piece => piece.ToPolyhedron().ToString()).Order());
    }

    [Fact]
    public void A_polyhedron_is_a_region_beyond_the_plane()
    {
        var problem = new SpaceProblem([new("a", [0, 0, 0])], Distance.LInfinity, Criterion.Median())
        {
            Region = Area.FromPolyhedron(Polyhedron.Box([2, 1, 1], [3, 3, 3])),
        };
        Assert.Equal(Polyhedron.Box([2, 1, 1], [2, 2, 2]), OnlyPiece(problem).ToPolyhedron());
    }

    [Fact]
    public void Unbounded_empty_and_flat_sets_are_refused()
    {
        Assert.Throws<ArgumentException>("polyhedron", () => Area.FromPolyhedron(Polyhedron.FromInequalities(2, [])));
        Assert.All(
            [Area.FromPolygon(ConvexPolygon.Empty), Area.FromPolyhedron(Polyhedron.Box([0, 0], [0, 1]))],
            region => Assert.Throws<InvalidInputException>(() => Solver.Validate(Pair with { Region = region })));
    }

    [Fact]
    public void The_polyhedron_of_an_open_stretch_is_its_closure_in_shares()
    {
        var stretch = new Piece([Site.Edge("ab")], [new([new Rational(1, 3)], [0]), new([1], [0])], [[0]]);
        Assert.Equal("hull (1/3) (1)", stretch.ToPolyhedron().ToString());
    }

    [Fact]
    public void The_polyhedron_of_an_inexact_piece_holds_the_true_optimum()
    {
        // The Fermat point is (t, t), where t = (3 − √3) / 6 is the lesser root of 6t² − 6t + 1.
        var piece = OnlyPiece(new([new("a", [0, 0]), new("b", [1, 0]), new("c", [0, 1])], Distance.L2, Criterion.Median()));
        var box = piece.ToPolyhedron();
        Assert.False(piece.IsExact);
        Assert.True(box.Contains(piece.Vertices[0].At));
        var diagonal = box.Section(new AffineForm(0, [1, -1]));
        Assert.Equal([1, -1], diagonal.Vertices.Select(end => ((6 * end[0] * end[0]) - (6 * end[0]) + 1).Sign));
    }

    [Fact]
    public void An_exact_segment_with_irrational_values_stays_a_segment()
    {
        var piece = OnlyPiece(Pair with { Distance = Distance.L2 });
        Assert.False(piece.IsExact);
        Assert.Equal("hull (0, 0) (4, 2)", piece.ToPolyhedron().ToString());
    }

    private static Piece OnlyPiece(SpaceProblem problem) => Assert.Single(Solver.Solve(problem).Pieces);
}
