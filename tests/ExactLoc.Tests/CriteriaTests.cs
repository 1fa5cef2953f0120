using ExactLoc.Criteria;
using ExactLoc.Geometry.Linear;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Tests;

/// <summary>Ordered medians against sorting, and each property that a criterion declares against its definition.</summary>
public sealed class CriteriaTests
{
    private readonly Random _random = new(1);

    [Fact]
    public void A_settled_term_has_the_factor_of_its_run_wherever_the_terms_lie_within_their_bounds()
    {
        var (filter, settled) = (new RankFilter<long>(), 0);
        for (var round = 0; round < 500; round++)
        {
            var lambda = Draw(_random.Next(1, 12), -1, 2);
            var weights = new OrderedWeights<long>([], lambda).WithCounts([.. lambda.Select(_ => 1)]);
            long[] lows = Draw(lambda.Length, 0, 9), highs = Array.ConvertAll(lows, low => low + _random.Next(3));
            filter.Start(lambda.Length);
            for (var k = 0; k < lambda.Length; k++)
                filter.Bound(k, lows[k], highs[k]);
            filter.Rank(weights.Counts);

            long[] terms = [.. lows.Zip(highs, (low, high) => _random.NextInt64(low, high + 1))];
            var expected = terms.Order().Zip(lambda, (term, factor) => term * factor).Sum();
            var (known, open) = (0L, new List<long>());
            for (var k = 0; k < terms.Length; k++)
            {
                var run = filter.SureRun(k);
                if (run < 0)
                {
                    open.Add(terms[k]);
                    continue;
                }

                filter.Settle(run);
                known += weights.Factors[run] * terms[k];
                settled += weights.IsRanked ? 1 : 0;
            }

            Assert.Equal(expected, known + filter.Unsettled(weights).Value<long>(open.ToArray()));
            Assert.InRange(weights.LowerBound(filter.RankedLows, filter.RankedHighs), long.MinValue, expected);
            Assert.Equal(expected, weights.Value<long>(terms));
        }

        Assert.InRange(settled, 300, int.MaxValue);
    }

    [Fact]
    public void What_a_criterion_declares_holds()
    {
        List<CompiledCriterion> all = [.. Enumerable.Range(0, 400).Select(_ => AnyCriterion())];
        foreach (var criterion in all)
        {
            for (var round = 0; round < 20; round++)
            {
                Rational[] x = Distances(criterion), y = Distances(criterion), most = [.. x.Zip(y, Rational.Max)];
                var (atX, atY) = (criterion.Value(x), criterion.Value(y));
                var bulge = (2 * criterion.Value(Vectors.Lerp(x, y, new Rational(1, 2)))) - atX - atY;
                Assert.False(criterion.IsSum && !bulge.IsZero);
                Assert.False(criterion.IsConcave && bulge.Sign < 0);
                Assert.False(criterion.IsConvex && bulge.Sign > 0);
                Assert.False((criterion.Attracts || criterion.IsConvex) && criterion.Value(most) < atX);
                Assert.True(Rational.Abs(atX - atY) <= criterion.Lipschitz * Vectors.Size(Vectors.Difference(x, y)));
            }
        }

        Assert.Contains(all, criterion => criterion is { IsConvex: true, IsSum: false, Attracts: false });
        Assert.Contains(all, criterion => criterion is { IsConcave: true, IsSum: false });
        Assert.Contains(all, criterion => criterion is { IsAttractingSum: true, Criterion.IsMaximized: true });
    }

    private long[] Draw(int count, int least, int most) =>
        [.. Enumerable.Range(0, count).Select(_ => _random.NextInt64(least, most + 1))];

    private Rational[] Distances(CompiledCriterion criterion) => Array.ConvertAll(Draw(criterion.Count, 0, 4), x => (Rational)x);

    private CompiledCriterion AnyCriterion()
    {
        var count = _random.Next(1, 4);
        var weights = Enumerable.Range(0, count).ToDictionary(k => $"{k}", _ => (Rational)_random.GetItems([-1, 1, 2], 1)[0]);
        var criterion = Criterion.Ordered(Draw(count, -1, 2).Select(factor => (Rational)factor), weights);
        var points = weights.Keys.Select(id => new DemandPoint(id, [0]));
        var problem = new SpaceProblem(points, Distance.L1, criterion with { IsMaximized = _random.Next(2) == 0 });
        return new SpaceInstance(problem).Criteria[0];
    }
}
