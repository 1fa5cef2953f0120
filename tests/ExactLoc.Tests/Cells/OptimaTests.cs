using ExactLoc.Cells;
using ExactLoc.Dominance;
using ExactLoc.Dominance.TwoCriteria;
using ExactLoc.Execution;
using ExactLoc.Merging;
using static ExactLoc.Tests.Cells.MadeUpCells;

namespace ExactLoc.Tests.Cells;

public class OptimaTests
{
    [Theory]
    [InlineData(1, 1, 6, 30)]
    [InlineData(1, 2, 12, 200)]
    [InlineData(1, 2, 150, 4)]
    [InlineData(1, 3, 12, 80)]
    [InlineData(1, 4, 60, 3)]
    [InlineData(2, 2, 6, 80)]
    [InlineData(2, 3, 6, 40)]
    [InlineData(2, 4, 4, 15)]
    [InlineData(3, 2, 4, 15)]
    [InlineData(3, 3, 4, 15)]
    public void Every_order_keeps_just_what_no_cell_beats(int coordinates, int criteria, int count, int seeds)
    {
        for (var seed = 0; seed < seeds; seed++)
        {
            var random = new Random(seed);
            var cells = Rivals(random, coordinates, criteria, random.Next((count / 2) + 1, count + 1));
            Order[] orders = seed % 4 == 0 ? Enum.GetValues<Order>() : [Order.Pareto, Order.WeakPareto];
            foreach (var order in orders)
                AssertAgrees(random, cells, order, Optima.Keep(cells, order, Run()));
        }
    }

    [Theory]
    [InlineData(2, "1e30", "1")]
    [InlineData(3, "1e15", "1/3")]
    [InlineData(2, "0", "1e-200")]
    [InlineData(3, "1e400", "1e390")]
    public void Numbers_that_doubles_cannot_tell_apart_give_the_same_places(int criteria, string offset, string unit)
    {
        var (shift, factor) = (Numbers(offset)[0], Numbers(unit)[0]);
        for (var seed = 0; seed < 20; seed++)
        {
            var cells = Rivals(new Random(seed), 1 + (seed % 2), criteria, seed % 10 == 0 ? 100 : 8);
            var moved = Array.ConvertAll(cells, cell => cell.WithValues(
                cell.Host,
                [.. cell.Corners.Select(corner => Array.ConvertAll(corner.Values, value => shift + (factor * value)))]));
            var order = seed % 3 == 0 ? Order.WeakPareto : Order.Pareto;
            Assert.Equal(Text(Solve(cells, order)), Text(Solve(moved, order)));
        }
    }

    [Theory]
    [InlineData(1, 2, 3000)]
    [InlineData(1, 3, 1500)]
    [InlineData(2, 2, 300)]
    [InlineData(2, 3, 100)]
    public void Threads_and_the_order_of_the_cells_change_nothing(int coordinates, int criteria, int count)
    {
        var cells = Rivals(new Random(1), coordinates, criteria, count);
        var expected = TextWithValues(Solve(cells, Order.Pareto));
        new Random(2).Shuffle(cells);
        Assert.Equal(expected, TextWithValues(Solve(cells, Order.Pareto, threads: 4)));
    }

    [Theory]
    [InlineData(1, 12, 300)]
    [InlineData(1, 300, 10)]
    [InlineData(2, 10, 150)]
    [InlineData(3, 6, 30)]
    public void The_envelope_agrees_with_the_index(int coordinates, int count, int seeds)
    {
        for (var seed = 0; seed < seeds; seed++)
        {
            var (cells, weak, overtime) = (Rivals(new Random(seed), coordinates, 2, count), seed % 3 == 0, new Overtime(Run()));
            Assert.Equal(
                TextWithValues(CellMerger.Merge(IndexedFilter.Keep(cells, weak, overtime), cell => cell, Run())),
                TextWithValues(CellMerger.Merge(EnvelopeFilter.Keep(cells, weak, overtime), cell => cell, Run())));
        }
    }

    [Fact]
    public void Long_tangents_of_a_parabola_each_keep_the_stretch_around_their_point_of_contact()
    {
        // The k-th touches y = -x² at x = k. All pairs overlap, which is too much for the index.
        const int Count = 5000;
        var cells = Enumerable.Range(1, Count)
            .Select(k => Of(new Host(k), [[0], [Count + 1]], at => [at[0], k * (k - (2 * at[0]))]));
        Assert.Null(IndexedFilter.KeepOfSegments([.. cells], weak: false, 100 * Count, new Overtime(Run())));
        Assert.Equal(
            Enumerable.Range(2, Count - 2).Select(k => $"{k}:({(2 * k) - 1}/2)({(2 * k) + 1}/2)"),
            Text(Solve([.. cells], Order.Pareto)).Split('\n')[1..^1]);
    }

    [Fact]
    public void Lex_all_takes_twelve_criteria_full_of_ties()
    {
        // Each cell is worst in one criterion, so it wins the orderings that end with that one.
        var cells = Enumerable.Range(0, 12).Select(k => Cell.Point(
            new Host(k), new Corner([0], [.. Enumerable.Range(0, 12).Select(q => q == k ? Rational.One : 0)]))).ToArray();
        Cell[] all = [.. cells, Cell.Point(new Host(12), new Corner([0], [.. Enumerable.Repeat(Rational.One, 12)]))];
        Assert.Equal(Text(cells), Text(Solve(all, Order.LexAll).OrderBy(cell => cell.Host)));
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(1, 3)]
    [InlineData(2, 2)]
    [InlineData(3, 3)]
    public void A_witness_beats_the_values_and_is_optimal_if_it_can_be(int coordinates, int criteria)
    {
        for (var seed = 0; seed < 15; seed++)
        {
            var random = new Random(seed);
            var (cells, order) = (Rivals(random, coordinates, criteria, 4), Enum.GetValues<Order>()[seed % 5]);
            var optimal = Solve(cells, order);
            var points = cells.SelectMany(cell => Probes(random, cell).Where(Membership(cell)).Take(6));
            foreach (var (_, values) in points)
            {
                var witness = Witness.Beating(values, optimal, cells, order);
                Assert.Equal(IsOptimal(values, cells, order), witness is null);
                if (witness is null)
                    continue;
                var asListed = order == Order.LexAll ? Order.Lex : order;
                Assert.False(IsOptimal(values, [witness], asListed));
                Assert.Contains(cells, cell => cell.Host.Equals(witness.Host) && Membership(cell)(witness.Corners[0]));
                Assert.True(IsOptimal(values, [.. optimal], asListed) || IsOptimal(witness.Corners[0].Values, cells, order));
            }
        }
    }

    [Fact]
    public void Out_of_time_the_pieces_still_do_not_beat_each_other()
    {
        var cells = Rivals(new Random(3), 3, 4, 1500);
        var run = new SolveRun(new SolveOptions { TimeLimit = TimeSpan.Zero });
        Cell[] pieces = [.. CellMerger.Merge(Optima.Keep(cells, Order.Pareto, run), cell => cell, run)];
        Assert.NotEmpty(pieces);
        foreach (var piece in pieces.Take(30))
        {
            Assert.True(IsOptimal(piece.AnyPoint().Values, pieces, Order.Pareto));
            Assert.True(Membership(cells[piece.Host.Codes[0]])(piece.AnyPoint()));
        }
    }

    [Fact]
    public void Work_that_knows_of_cancellation_only_ends_with_the_overtime_and_marks_the_run()
    {
        var run = new SolveRun(new SolveOptions { TimeLimit = TimeSpan.Zero });
        Assert.Throws<TimeoutException>(() => new Overtime(run).Watch(WaitForCancellation, isLong: true));
        Assert.False(run.IsComplete);

        static bool WaitForCancellation(CancellationToken token)
        {
            token.WaitHandle.WaitOne(TimeSpan.FromMinutes(1));
            token.ThrowIfCancellationRequested();
            return true;
        }
    }

    [Fact]
    public void Cancellation_ends_every_order()
    {
        var cells = Rivals(new Random(4), 2, 3, 50);
        var run = new SolveRun(cancellation: new CancellationToken(canceled: true));
        Assert.All(
            Enum.GetValues<Order>(), order => Assert.Throws<OperationCanceledException>(() => Optima.Keep(cells, order, run)));
    }

    private static List<Cell> Solve(Cell[] cells, Order order, int threads = 1) =>
        CellMerger.Merge(Optima.Keep(cells, order, Run(threads)), cell => cell, Run(threads));

    // Each on a host of its own, with values near one plane, so that many survive in part.
    private static Cell[] Rivals(Random random, int coordinates, int criteria, int count) =>
        [.. Enumerable.Range(0, count).Select(host => Rival(random, new Host(host), coordinates, criteria, 2 + (count / 10)))];

    private static Cell Rival(Random random, Host host, int coordinates, int criteria, int spread)
    {
        var forms = new AffineForm[criteria];
        var constants = Whole(random, criteria, 0, spread);
        if (criteria > 1)
            constants[^1] = random.Next(3) - constants[..^1].Aggregate((a, b) => a + b);
        for (var q = 0; q < criteria; q++)
            forms[q] = new AffineForm(constants[q], Whole(random, coordinates, -1, 1));
        var points = Enumerable.Range(0, random.Next(1, coordinates + 4)).Select(_ => Whole(random, coordinates, 0, 2));
        return WithGaps(random, Of(host, points, Affine(forms)));
    }

    private static void AssertAgrees(Random random, Cell[] cells, Order order, IReadOnlyList<Cell> kept)
    {
        foreach (var cell in cells)
        {
            Cell[] parts = [cell, .. kept.Where(part => part.Host.Equals(cell.Host))];
            var holds = Array.ConvertAll(parts, Membership);
            foreach (var point in parts.SelectMany(part => Probes(random, part)))
            {
                var isKept = holds.Skip(1).Any(part => part(point));
                if (isKept != (holds[0](point) && IsOptimal(point.Values, cells, order)))
                    Assert.Fail($"{order}: kept is {isKept} at {Text([Cell.Point(cell.Host, point)])}\n{TextWithValues(cells)}");
            }
        }
    }

    private static bool IsOptimal(Rational[] values, Cell[] cells, Order order)
    {
        int[] all = [.. Enumerable.Range(0, values.Length)];
        return order switch
        {
            Order.Pareto => !all.Any(q => Reaches(cells, values, all, [q])),
            Order.WeakPareto => !Reaches(cells, values, all, all),
            Order.Max => !Reaches(cells, [.. values.Select(_ => values.Max())], all, all),
            Order.Lex => !all.Any(q => Reaches(cells, values, all[..(q + 1)], [q])),
            _ => WinsAfter([]),
        };

        bool WinsAfter(int[] done) => done.Length == all.Length
            || all.Except(done).Any(q => !Reaches(cells, values, [.. done, q], [q]) && WinsAfter([.. done, q]));
    }

    // Whether some point is as good in some criteria, and better in some of these. If one is, the middle of all that are
    // as good is.
    private static bool Reaches(Cell[] cells, Rational[] values, int[] asGood, int[] better) => Array.Exists(cells, cell =>
    {
        if (Array.Exists(asGood, q => cell.Least(q) > values[q]))
            return false;
        var marked = cell.Shape.WithVertices([.. cell.Corners.Select((corner, k) =>
            (Rational[])[.. corner.Values, .. cell.Without.Select(gap => gap.Contains(k) ? 0 : Rational.One), .. corner.At])]);
        foreach (var q in asGood)
            marked = marked?.Clip([.. marked.Vertices.Select(vertex => values[q] - vertex[q])]);

        // A mark mixes to 0 on its gap alone.
        return marked?.InnerPoint() is { } middle && Array.TrueForAll(better, q => middle[q] < values[q])
            && middle.Skip(values.Length).Take(cell.Without.Length).All(mark => mark.Sign > 0);
    });
}
