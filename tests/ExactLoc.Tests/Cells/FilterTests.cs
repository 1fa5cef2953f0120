using ExactLoc.Cells;
using ExactLoc.Dominance;
using ExactLoc.Dominance.TwoCriteria;
using ExactLoc.Execution;

namespace ExactLoc.Tests.Cells;

/// <summary>The floating-point filters against exact arithmetic, on ties and on gaps near the precision of a double.</summary>
public sealed class FilterTests
{
    private readonly Random _random = new(1);

    [Fact]
    public void The_sign_of_a_slack_is_exact_and_doubles_decide_all_but_near_ties()
    {
        var doubts = 0;
        for (var round = 0; round < 2000; round++)
        {
            Rational[] factors = Vector(3), values = Vector(3);
            var gap = round % 2 == 0 ? Hair() : new Rational(_random.Next(1, 9), 7);
            var bound = new ValueBound(factors, gap - factors.Zip(values).Aggregate(Rational.Zero, AddProduct), IsStrict: false);
            var estimate = bound.EstimateSlack(values, out var error);
            Assert.InRange(gap, (Rational)estimate - (Rational)error, (Rational)estimate + (Rational)error);
            Assert.Equal(gap.Sign, bound.SignAt(values));
            Assert.True(round % 2 == 0 || Math.Abs(estimate) > error);
            doubts += Math.Abs(estimate) <= error ? 1 : 0;
        }

        Assert.InRange(doubts, 300, 1000);

        static Rational AddProduct(Rational sum, (Rational First, Rational Second) pair) => sum + (pair.First * pair.Second);
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(3, false)]
    [InlineData(3, true)]
    public void What_doubles_say_of_a_dominated_region_is_true(int criteria, bool weak)
    {
        var (sure, excluded) = (0, 0);
        for (var round = 0; round < 1500; round++)
        {
            Cell own = Segment(criteria), rival = Segment(criteria);
            var rivals = new DominatorIndex([own, rival], weak, new SolveRun().WithOvertime());
            var region = rivals.RegionOf(1).Bounds;
            var fromEnds = DominanceEstimate.Of(own, rivals.EndsOf(0), rivals, 1, new double[criteria]);
            foreach (var estimate in new[] { fromEnds, DominanceEstimate.Of(own, region) })
            {
                double[] shares = [0, 0.25, 0.5, 1, estimate.SureFrom, estimate.SureTo];
                foreach (var share in shares.Where(share => share is >= 0 and <= 1))
                {
                    var isBeaten = ValueBound.AllAdmit(region, own.Corners[0].Toward(own.Corners[1], (Rational)share).Values);
                    var isSure = share >= estimate.SureFrom && share <= estimate.SureTo;
                    var isExcluded = share < estimate.MaybeFrom || share > estimate.MaybeTo;
                    Assert.False(isBeaten ? isExcluded : isSure);
                    (sure, excluded) = (sure + (isSure ? 1 : 0), excluded + (isExcluded ? 1 : 0));
                }
            }
        }

        Assert.True(sure > 500 && excluded > 500, $"{sure} were sure and {excluded} excluded.");
    }

    [Fact]
    public void The_corner_filter_drops_only_cells_that_a_corner_beats_in_both_criteria()
    {
        var dropped = 0;
        for (var round = 0; round < 100; round++)
        {
            Cell[] cells = [.. Enumerable.Range(0, 20).Select(_ => Segment(2, most: 9))];
            var filter = new CornerFilter(cells, new SolveRun().WithOvertime());
            foreach (var cell in cells.Where((_, k) => filter.Beats(k)))
            {
                dropped++;
                Assert.Contains(
                    cells.SelectMany(other => other.Corners),
                    corner => corner.Values[0] < cell.Least(0) && corner.Values[1] < cell.Least(1));
            }
        }

        Assert.InRange(dropped, 200, 2000);
    }

    [Fact]
    public void An_interval_set_keeps_just_the_shares_that_were_not_removed()
    {
        var whole = Cell.Segment(default, new Corner([0], [0]), new Corner([1], [1]));
        for (var round = 0; round < 300; round++)
        {
            var set = new IntervalSet();
            set.Reset(whole);
            var left = Enumerable.Range(0, 17).Select(k => new Rational(k, 16)).ToHashSet();
            for (var cut = 0; cut < 4; cut++)
            {
                IntervalEnd from = AnyMark(), to = AnyMark();
                set.Remove(from, to);
                left.RemoveWhere(
                    share => from.Precedes(new IntervalEnd(share, true)) && new IntervalEnd(share, false).Precedes(to));
            }

            List<Cell> parts = [];
            set.AddPartsOf(whole, parts);
            Assert.Equal(left.Order(), Enumerable.Range(0, 17).Select(k => new Rational(k, 16)).Where(IsInAPart));

            bool IsInAPart(Rational share) => parts.Exists(
                part => part.Clip([ValueBound.AtMost(1, 0, share), ValueBound.AtMost(1, 0, share).Opposite()]) is not null);
        }

        IntervalEnd AnyMark() => new(new Rational(_random.Next(9), 8), _random.Next(2) == 0);
    }

    private Rational Hair() => _random.Next(-1, 2) * Rational.Pow(2, -_random.Next(44, 60));

    private Rational[] Vector(int length, int most = 3) =>
        [.. Enumerable.Range(0, length).Select(_ => new Rational(_random.Next(most + 1), 3) + Hair())];

    private Cell Segment(int criteria, int most = 3) =>
        Cell.Segment(default, new Corner([0], Vector(criteria, most)), new Corner([1], Vector(criteria, most)));
}
