using System.Numerics;
using ExactLoc.Dominance;
using ExactLoc.Execution;

namespace ExactLoc.Tests.Cells;

/// <summary>The pruning front against a scan of its points, on small numbers that tie all the time.</summary>
public sealed class FrontTests
{
    private static readonly Deadline Never = new(null, CancellationToken.None);

    public static TheoryData<Order, int> OrdersAndCriteria
    {
        get
        {
            TheoryData<Order, int> data = [];
            foreach (var order in Enum.GetValues<Order>())
            {
                for (var criteria = 1; criteria <= 4; criteria++)
                    data.Add(order, criteria);
            }

            return data;
        }
    }

    [Theory]
    [MemberData(nameof(OrdersAndCriteria))]
    public void Exact_values_beat_what_one_of_them_does_at_any_size(Order order, int criteria)
    {
        AssertExact(order, criteria, value => (long)value);
        AssertExact(order, criteria, value => (BigInteger)value << 1200);
    }

    [Theory]
    [MemberData(nameof(OrdersAndCriteria))]
    public void Estimates_beat_all_that_they_are_below_and_decide_no_tie(Order order, int criteria)
    {
        var random = new Random(criteria);
        for (var round = 0; round < 30; round++)
        {
            var points = Points(random, criteria, round);
            var front = FrontOf(order, criteria, points, value => (double)value);
            foreach (var target in Points(random, criteria, 30))
            {
                var isBeaten = front.Beats(Array.ConvertAll(target, value => (double)value));
                Assert.False(isBeaten && !IsBeaten(order, points, target));
                Assert.False(!isBeaten && Array.Exists(points, point => point.Zip(target).All(pair => pair.First < pair.Second)));
                Assert.False(isBeaten && order is Order.Pareto && !IsBeaten(Order.WeakPareto, points, target));
            }
        }
    }

    [Theory]
    [InlineData(2, 200, 100)]
    [InlineData(3, 200, 100)]
    [InlineData(2, 1500, 100)]
    [InlineData(2, 1500, 54)]
    [InlineData(3, 1500, 0)]
    public void Differences_beyond_a_double_still_tell_which_points_are_dominated(int criteria, int count, int bits)
    {
        var points = Points(new Random(1), criteria, count);
        Int128[] huge = [.. points.SelectMany(point => point).Select(value => (Int128.One << bits) + value)];
        var expected = Enumerable.Range(0, points.Length)
            .Where(k => !IsBeaten(Order.Pareto, points, points[k]) && !points[..k].Any(points[k].SequenceEqual));
        Assert.Equal(expected, ParetoIndex<Int128>.NonDominated(huge, points.Length, criteria, Never).Order());
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void A_hull_is_beaten_only_if_each_of_its_points_is_and_often_by_no_single_location(int criteria)
    {
        var (random, inParts) = (new Random(criteria), 0);
        var points = Points(random, criteria, 300);
        var front = FrontOf(Order.Pareto, criteria, points, value => 64L * value);
        for (var round = 0; round < 1000; round++)
        {
            long[][] corners =
                [.. Points(random, criteria, 3).Select(point => Array.ConvertAll(point, value => 64L * (value + 1)))];
            long[] flat = [.. corners.SelectMany(corner => corner)];
            var isAtOnce = front.BeatsIdeal(flat);
            if (!front.BeatsHull(flat))
                continue;
            inParts += isAtOnce ? 0 : 1;
            for (var mix = 0; mix < 10; mix++)
            {
                var chosen = random.GetItems(corners, 8);
                Assert.True(front.Beats([.. Enumerable.Range(0, criteria).Select(q => chosen.Sum(corner => corner[q]) / 8)]));
            }
        }

        Assert.InRange(inParts, 10, 1000);
    }

    [Fact]
    public void An_archive_keeps_the_oldest_of_equal_items_and_waits_for_enough_news()
    {
        var archive = new Archive<long, long[]>(OrderRule.Of(Order.Pareto, 2), 2, item => item, new SolveRun());
        long[][] items = [[2, 1], [1, 2], [2, 1], [2, 2]];
        Array.ForEach(items, archive.Add);
        archive.Update();
        Assert.Equal([items[1], items[0]], archive.Items, ReferenceEqualityComparer.Instance);
        archive.Add([0, 0]);
        archive.Update(leastShare: 0.5);
        Assert.False(archive.Front.Beats([1, 2]));
        archive.Update();
        Assert.True(archive.Front.Beats([1, 2]));
    }

    private static void AssertExact<T>(Order order, int criteria, Converter<int, T> convert)
        where T : INumber<T>
    {
        var random = new Random(criteria);
        for (var round = 0; round < 30; round++)
        {
            var points = Points(random, criteria, round);
            var front = FrontOf(order, criteria, points, convert);
            foreach (var target in Points(random, criteria, 30))
            {
                var (values, isTied) = (Array.ConvertAll(target, convert), Array.Exists(points, target.SequenceEqual));
                Assert.Equal(IsBeaten(order, points, target), front.Beats(values));
                Assert.True(!isTied || ((front with { BeatsTies = true }).Beats(values) && !front.IsImprovedBy(values)));
            }
        }
    }

    private static Front<T> FrontOf<T>(Order order, int criteria, int[][] points, Converter<int, T> convert)
        where T : INumber<T> => Front<T>.Of(
            OrderRule.Of(order, criteria), criteria, Array.ConvertAll(
                [.. points.SelectMany(point => point)], convert), points.Length, Never);

    // Near a hyperplane, so that many are on the front.
    private static int[][] Points(Random random, int criteria, int count) =>
    [
        .. Enumerable.Range(0, count).Select(_ =>
        {
            var others = Enumerable.Range(1, criteria - 1).Select(_ => random.Next(-3, 5)).ToArray();
            return (int[])[.. others, random.Next(3) - others.Sum()];
        }),
    ];

    // Under lex-all, what the front claims: dominance, or being beaten in the first criterion of every ordering.
    private static bool IsBeaten(Order order, int[][] points, int[] target) => order switch
    {
        Order.Pareto =>
            points.Any(point => point.Zip(target).All(pair => pair.First <= pair.Second) && point.Sum() < target.Sum()),
        Order.WeakPareto => points.Any(point => point.Zip(target).All(pair => pair.First < pair.Second)),
        Order.Lex => points.Any(point => point.AsSpan().SequenceCompareTo(target) < 0),
        Order.LexAll => IsBeaten(Order.Pareto, points, target)
            || target.Index().All(value => points.Any(point => point[value.Index] < value.Item)),
        Order.Max => points.Any(point => point.Max() < target.Max()),
    };
}
