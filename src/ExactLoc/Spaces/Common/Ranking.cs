using ExactLoc.Criteria;

namespace ExactLoc.Spaces.Common;

/// <summary>A weighted distance from a point. The weight is positive, so it is convex.</summary>
internal sealed record WeightedGauge(Gauge Gauge, Rational Weight, ImmutableArray<Rational> At);

/// <summary>Neighbouring ranks with one factor.</summary>
internal sealed record RankRun(int Count, Rational Factor);

/// <summary>The sum of weighted distances, sorted upwards, each times the factor of its rank.</summary>
internal sealed record Ranking(WeightedGauge[] Terms, RankRun[] Runs)
{
    /// <summary>Whether the factors are not negative and never fall, which makes the sum convex.</summary>
    public bool IsConvex
    {
        get
        {
            for (var k = 0; k < Runs.Length; k++)
            {
                if (Runs[k].Factor < (k == 0 ? 0 : Runs[k - 1].Factor))
                    return false;
            }

            return true;
        }
    }

    /// <summary>
    /// A criterion as a sum of at most two rankings. Demands of negative weight hold the lowest ranks wherever the facility
    /// stands, so they rank among themselves, in reverse.
    /// </summary>
    public static Ranking[] Of(CompiledCriterion demands, ImmutableArray<DemandPoint> points, Gauge[] gauges)
    {
        List<WeightedGauge> negative = [], positive = [];
        for (var k = 0; k < demands.Count; k++)
        {
            var weight = demands.Weights[k];
            (weight.Sign < 0 ? negative : positive).Add(new WeightedGauge(gauges[k], Rational.Abs(weight), points[demands.Indices[k]].At));
        }

        List<RankRun> low = [], high = [];
        var left = negative.Count;
        foreach (var (count, factor) in demands.Runs)
        {
            var taken = Math.Min(count, left);
            left -= taken;
            if (taken > 0)
                low.Add(new RankRun(taken, -factor));
            if (taken < count)
                high.Add(new RankRun(count - taken, factor));
        }

        low.Reverse();
        Ranking[] both = [new([.. negative], [.. low]), new([.. positive], [.. high])];
        return Array.FindAll(both, ranking => Array.Exists(ranking.Runs, run => !run.Factor.IsZero));
    }
}
