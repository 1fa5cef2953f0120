using ExactLoc.Cells;
using ExactLoc.Dominance;
using ExactLoc.Execution;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Merging;
using ExactLoc.Networks.BruteForce;
using ExactLoc.Networks.Graph;

namespace ExactLoc.Tests.Placements;

/// <summary>
/// The single cells of Kalcsics, Nickel, Pozo, Puerto and Rodríguez-Chía, "The multicriteria p-facility median location problem
/// on networks" (2014): three of Example 1, whose maps have rank 0, 1 and 2, and that of Example 2.
/// </summary>
public class PublishedCellsTests
{
    private static readonly Network Path = new NetworkBuilder()
        .Edge("v2", "v3", 2).Edge("v1", "v4", 1).Edge("v1", "v2", 2).Edge("v4", "v5", 2).Build();

    [Fact]
    public void A_map_of_rank_0_has_one_value_and_the_whole_square_is_its_preimage()
    {
        var square = Square(first: [3, 2, 2, 1, 2], second: [3, 1, 1, 1, 2]);
        Assert.Equal("11 9", Image(square));
        Assert.Equal("0 0, 0 1, 1 0, 1 1", Preimage(square, [11, 9]));
        Assert.Equal("0 0, 0 1, 1 0, 1 1", Optimal(square));
    }

    [Fact]
    public void A_map_of_rank_1_has_a_segment_as_image_and_strips_as_preimages()
    {
        var square = Square(first: [3, 1, 2, 1, 1], second: [2, 2, 1, 1, 2]);
        Assert.Equal("6 11, 9 8", Image(square));

        // The strip between the lines 2 t1 - t2 = 1/2 and 2 t1 - t2 = -1/2.
        Assert.Equal("0 0, 0 1/2, 1/4 0, 1/4 1, 3/4 1", Preimage(square, [new(17, 2), new(17, 2)], [new(15, 2), new(19, 2)]));
        Assert.Equal("0 0, 0 1, 1 0, 1 1", Optimal(square));
    }

    [Fact]
    public void A_map_of_rank_2_has_a_polygon_as_image_and_one_optimal_side()
    {
        var square = Square(first: [1, 1, 2, 1, 2], second: [2, 2, 1, 1, 2]);
        Assert.Equal("7 10, 9 8, 9 11, 11 9", Image(square));
        Assert.Equal("1/3 2/3, 5/6 2/3, 1 0", Preimage(square, [9, 11], [8, 10], [9, 9]));
        Assert.Equal("0 1, 1 1", Optimal(square));
    }

    [Fact]
    public void The_cell_of_three_facilities_and_three_criteria_is_optimal_along_one_side()
    {
        Rational half = new(1, 2);
        AffineForm[] map = [new(15, [-4, -4, -2]), new(1, [-2, -4, 2]), new(7, [-2, -2, -4])];
        Rational[][] places = [[1, half, 1], [1, 1, 1], [1, 1, half], [half, 1, half]];
        var corners = Array.ConvertAll(places, at => new Corner(at, Array.ConvertAll(map, form => form.AtLeading(at))));
        var side = Assert.Single(Kept(new Cell(new Host([0, 1, 2]), corners, [])));
        Assert.Equal("1 1 1/2, 1 1 1", Text(side.Shape));
        Assert.Equal("5 -3 -1, 6 -4 1", Image(side));
        Assert.Empty(side.Without);
    }

    // The paper's cell on the edges v2-v3 and v1-v4, for weights of v1 to v5.
    private static Cell Square(int[] first, int[] second)
    {
        var instance = new NetworkInstance(new NetworkProblem(Path, Median(first), Median(second)) { Facilities = 2 });
        var host = new Host([instance.EdgeCode(0), instance.EdgeCode(1)]);
        return Assert.Single(BruteForceCutter.Cut(instance), cell => cell.Host.Equals(host));

        static Criterion Median(int[] weights) =>
            Criterion.Median(weights.Index().ToDictionary(each => $"v{each.Index + 1}", each => (Rational)each.Item));
    }

    private static string Image(Cell cell) => Text(Polytope.Hull([.. cell.Corners.Select(corner => corner.Values)]));

    private static string Preimage(Cell cell, params Rational[][] values)
    {
        var graph = Polytope.Hull([.. cell.Corners.Select(corner => corner.Values.Concat(corner.At).ToArray())]);
        var part = graph.Intersect(Polytope.Hull(values).Constraints)!;
        return Text(Polytope.Hull([.. part.Vertices.Select(vertex => vertex[cell.Criteria..])]));
    }

    private static List<Cell> Kept(Cell cell)
    {
        var run = new SolveRun();
        return CellMerger.Merge(Optima.Keep([cell], Order.Pareto, run), part => part, run);
    }

    private static string Optimal(Cell cell) => Text(Assert.Single(Kept(cell), part => part.Without.Length == 0).Shape);

    private static string Text(Polytope shape) =>
        string.Join(", ", shape.Vertices.Order(VectorComparer.Comparer).Select(vertex => string.Join(' ', vertex)));
}
