using ExactLoc.Cells;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Merging;
using static ExactLoc.Tests.Cells.MadeUpCells;

namespace ExactLoc.Tests.Cells;

public class MergingTests
{
    // Hosts are places on the path 0-1-2: a node's code is its number, and the edge from node n has the code Edge + n.
    private const int Edge = 10;

    [Fact]
    public void Sorting_many_cells_by_doubles_first_gives_the_exact_order()
    {
        var random = new Random(1);
        Rational Tied() => random.Next(-3, 4) + (new Rational(random.Next(3), 1L << 62) * random.Next(2));
        var places = Enumerable.Range(0, 1500).Select(_ => Tied());
        List<Cell> cells = [.. places.Select(x => Cell.Point(default, new Corner([x], [1 - Rational.Abs(x)])))];
        foreach (var order in new[] { CellOrder.BestFirst, CellOrder.ByPlace })
        {
            var expected = TextWithValues(cells.Order(order));
            order.Sort(cells);
            Assert.Equal(expected, TextWithValues(cells));
        }
    }

    [Theory]
    [InlineData(1, false, 150)]
    [InlineData(1, true, 150)]
    [InlineData(2, false, 150)]
    [InlineData(2, true, 100)]
    [InlineData(3, false, 30)]
    [InlineData(3, true, 20)]
    public void The_pieces_are_the_same_set_however_it_was_cut(int coordinates, bool onPath, int seeds)
    {
        for (var seed = 0; seed < seeds; seed++)
        {
            var random = new Random(seed);
            var cells = Scatter(random, coordinates, onPath);
            var pieces = Merge(cells);
            Assert.Equal(TextWithValues(pieces), TextWithValues(Merge(Recut(random, cells), threads: 3)));
            Assert.Equal(TextWithValues(pieces), TextWithValues(Merge(pieces)));

            var inCells = cells.ConvertAll(OnPath).ConvertAll(Membership);
            var inPieces = pieces.ConvertAll(OnPath).ConvertAll(Membership);
            foreach (var point in cells.Concat(pieces).SelectMany(cell => Probes(random, OnPath(cell))))
                Assert.Equal(inCells.Exists(holds => holds(point)), inPieces.Exists(holds => holds(point)));
            for (var k = 0; k < pieces.Count; k++)
            {
                var own = Probes(random, OnPath(pieces[k])).Where(inPieces[k]).ToList();
                Assert.DoesNotContain(inPieces, other => other != inPieces[k] && own.TrueForAll(point => other(point)));
                Assert.Same(pieces[k], Normalize(pieces[k]));
                foreach (var other in pieces[..k].Where(other => other.Host.Equals(pieces[k].Host)))
                    Assert.InRange(Merge([other, pieces[k]]).Count, 2, int.MaxValue);
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void The_fragments_of_a_cell_become_that_cell(int coordinates)
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            var points = Enumerable.Range(0, coordinates + 3).Select(_ => Whole(random, coordinates, 0, 3));
            var cell = WithGaps(random, Of(default, points, at => [at[0], 1 - at[^1]]));
            Assert.Equal(TextWithValues([cell.Sorted()]), TextWithValues(Merge(Recut(random, Recut(random, [cell])))));
        }
    }

    [Fact]
    public void Cells_whose_corners_agree_modulo_the_fingerprints_prime_still_join()
    {
        Cell wide = Rectangle(-int.MaxValue, 0, 0, 1), narrow = Rectangle(0, 0, 1, 1);
        Assert.Equal(Fingerprint.Unknown, Fingerprint.Of(LiftedCell.Lift(wide)));
        Assert.Equal(Text([Rectangle(-int.MaxValue, 0, 1, 1).Sorted()]), Text(Merge([wide, narrow])));
    }

    [Fact]
    public void The_sweep_agrees_with_the_general_way()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var cells = Scatter(new Random(seed), 1, onPath: seed % 2 == 0);
            var general = PolytopeMerging.Merge(cells, Normalize, Run().WithOvertime());
            Assert.Equal(TextWithValues(general.Order(CellOrder.BestFirst)), TextWithValues(Merge(cells)));
        }
    }

    [Fact]
    public void A_hundred_squares_with_a_notch_become_three_rectangles()
    {
        var squares = Enumerable.Range(0, 100).Where(k => k != 94)
            .Select(k => Rectangle(k % 10, k / 10, (k % 10) + 1, (k / 10) + 1));
        Assert.Equal(3, Merge([.. squares]).Count);
    }

    [Fact]
    public void A_missing_point_splits_a_square_and_leaves_its_neighbours_on_the_cut()
    {
        Cell left = Rectangle(0, 0, 1, 2).Leaving([[1, 3]]), right = Rectangle(1, 0, 2, 2).Leaving([[0, 2]]);
        Corner low = new([1, 0], [0]), middle = new([1, 1], [0]), high = new([1, 2], [0]);
        Assert.Equal(
            """
            (0 0)(0 2)(1 0)(1 2) -[2 3]
            (1 0)(1 1) -[1]
            (1 0)(1 2)(2 0)(2 2) -[0 1]
            (1 1)(1 2) -[0]
            """,
            Text(Merge([left, right, Toward(low), Toward(high)])));

        Cell Toward(Corner start) => Cell.Segment(default, start, middle, openEnd: true);
    }

    [Theory]
    [InlineData(1, "10:(0)(1)")]
    [InlineData(5, "10:(0)(1) -[1]\n1:(0)")]
    public void A_node_closes_an_open_end_unless_the_values_jump(int valueAtNode, string expected)
    {
        var street = Cell.Segment(new Host(Edge), new Corner([0], [0]), new Corner([1], [1]), openEnd: true);
        Assert.Equal(expected, Text(Merge([street, Cell.Point(new Host(1), new Corner([0], [valueAtNode]))])));
    }

    private static Cell Rectangle(int left, int bottom, int right, int top) =>
        Of(default, [[left, bottom], [right, bottom], [left, top], [right, top]], _ => [0]);

    private static List<Cell> Merge(List<Cell> cells, int threads = 1) => CellMerger.Merge(cells, Normalize, Run(threads));

    private static Cell Normalize(Cell cell)
    {
        var codes = cell.Host.Codes.ToArray();
        for (var k = 0; k < codes.Length; k++)
        {
            var share = cell.Corners[0].At[k];
            if (codes[k] >= Edge && share.IsInteger && cell.Corners.All(corner => corner.At[k] == share))
                codes[k] += share.Sign - Edge;
        }

        return cell.Host.Equals(new Host(codes)) ? cell : new Cell(
            new Host(codes),
            [.. cell.Corners.Select(corner =>
                corner with { At = [.. corner.At.Select((share, k) => codes[k] < Edge ? 0 : share)] })],
            cell.Without);
    }

    private static Rational[] OnPath(Host host, Rational[] at) =>
        host.Codes.IsEmpty ? at : [.. at.Select((share, k) => share + (host.Codes[k] % Edge))];

    private static Cell OnPath(Cell cell) =>
        new(default, [.. cell.Corners.Select(corner => corner with { At = OnPath(cell.Host, corner.At) })], cell.Without);

    // Overlapping cells on a coarse grid, under a function that bends where the first coordinate is 1/2.
    private static List<Cell> Scatter(Random random, int coordinates, bool onPath)
    {
        List<Cell> cells = [];
        var steps = coordinates == 1 ? 6 : coordinates == 2 ? 4 : 2;
        for (var count = random.Next(2, 10 - (2 * coordinates)); count > 0; count--)
        {
            var host = onPath
                ? new Host([.. Enumerable.Range(0, coordinates).Select(_ => Edge + (random.Next(4) / 3))])
                : default;
            Rational[][] points = [.. Enumerable.Range(0, random.Next(1, coordinates + 4))
                .Select(_ => Array.ConvertAll(Whole(random, coordinates, 0, steps), step => step / steps))];
            if (points.Length > 1 && random.Next(2) == 0)
            {
                points = Polytope.Box(
                    [.. points[0].Zip(points[1], Rational.Min)], [.. points[0].Zip(points[1], Rational.Max)]).Vertices;
            }

            var cell = WithGaps(random, Of(host, points, at => OnPath(host, at)));
            var bend = ValueBound.AtMost(1, 0, new Rational(1, 2), strict: random.Next(2) == 0);
            foreach (var part in new[] { cell.Clip(bend), cell.Clip(bend.Complement()) }.OfType<Cell>())
                cells.Add(part.WithValues(host, [.. part.Corners.Select(corner => Bent(corner.Values))]));
        }

        return cells;

        static Rational[] Bent(Rational[] place) => [Rational.Abs((2 * place[0]) - 1), place[^1]];
    }

    // Cuts each cell in two that may overlap, or in three with the cut on its own; and repeats some faces.
    private static List<Cell> Recut(Random random, List<Cell> cells)
    {
        List<Cell> parts = [];
        foreach (var cell in cells.Select(cell => LiftedCell.Lift(cell)))
        {
            var wall = new ValueBound(Whole(random, cell.Corners[0].At.Length, -2, 2), 0, random.Next(2) == 0);
            wall = wall with { Constant = -wall.Slack(random.GetItems([.. Probes(random, cell)], 1)[0].Values) };
            var other = wall.Opposite(strict: random.Next(2) == 0);
            var cut = wall.IsStrict && other.IsStrict ? cell.Clip([wall.Opposite(), other.Opposite()]) : null;
            var face = cell.Face(random.GetItems([.. cell.Shape.Faces().SelectMany(level => level)], 1)[0]);
            parts.AddRange(new[] { cell.Clip(wall), cell.Clip(other), cut, face }.OfType<Cell>().Select(LiftedCell.Lower));
        }

        return [.. parts.OrderBy(_ => random.Next())];
    }
}
