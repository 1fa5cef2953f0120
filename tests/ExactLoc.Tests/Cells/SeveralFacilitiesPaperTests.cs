using ExactLoc.Cells;
using ExactLoc.Dominance;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Merging;
using static ExactLoc.Tests.Cells.MadeUpCells;

namespace ExactLoc.Tests.Cells;

/// <summary>The single cells that the paper on several facilities works through: its three ranks, and its Example 2.</summary>
public class SeveralFacilitiesPaperTests
{
    [Fact]
    public void Rank_0_maps_the_square_to_a_point_whose_preimage_is_the_square()
    {
        var cell = Square(new AffineForm(11, [0, 0]), new AffineForm(9, [0, 0]));
        Assert.Equal("(11 9)", Image(cell));
        Assert.Equal("(0 0)(0 1)(1 0)(1 1)", Preimage(cell, "11 9"));
        Assert.Equal("(0 0)(0 1)(1 0)(1 1)", Text(Optimal(cell)));
    }

    [Fact]
    public void Rank_1_maps_the_square_to_a_segment_and_part_of_that_back_to_a_strip()
    {
        var cell = Square(new AffineForm(8, [-2, 1]), new AffineForm(9, [2, -1]));
        Assert.Equal("(6 11)(9 8)", Image(cell));
        Assert.Equal("(0 0)(0 1/2)(1/4 0)(1/4 1)(3/4 1)", Preimage(cell, "8.5 8.5", "7.5 9.5"));
        Assert.Equal("(0 0)(0 1)(1 0)(1 1)", Text(Optimal(cell)));
    }

    [Fact]
    public void Rank_2_maps_the_square_to_a_polygon_and_a_triangle_back_to_a_triangle()
    {
        var cell = Square(new AffineForm(11, [-2, -2]), new AffineForm(9, [2, -1]));
        Assert.Equal("(7 10)(9 8)(9 11)(11 9)", Image(cell));
        Assert.Equal("(1/3 2/3)(5/6 2/3)(1 0)", Preimage(cell, "9 11", "8 10", "9 9"));
        Assert.Equal("(0 1)(1 1)", Text(Optimal(cell)));
    }

    [Fact]
    public void Example_2_keeps_one_edge_of_its_tetrahedron()
    {
        var values = Affine(new AffineForm(15, [-4, -4, -2]), new AffineForm(1, [-2, -4, 2]), new AffineForm(7, [-2, -2, -4]));
        var cell = Of(default, [Numbers("1 0.5 1"), Numbers("1 1 1"), Numbers("1 1 0.5"), Numbers("0.5 1 0.5")], values);
        Assert.Equal("(1 1 1/2)(1 1 1) = (6 -4 1)(5 -3 -1)", TextWithValues(Optimal(cell)));
    }

    private static Cell Square(params AffineForm[] forms) => Of(default, Polytope.Box([0, 0], [1, 1]).Vertices, Affine(forms));

    private static List<Cell> Optimal(Cell cell) => CellMerger.Merge(Optima.Keep([cell], Order.Pareto, Run()), same => same, Run());

    private static string Image(Cell cell) =>
        Text([Of(default, cell.Corners.Select(corner => corner.Values), at => at).Sorted()]);

    private static string Preimage(Cell cell, params string[] corners) =>
        Text([cell.Clip(new LiftedCell(Of(default, corners.Select(Numbers), at => at)).Bounds)!.Sorted()]);
}
