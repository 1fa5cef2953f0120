using ExactLoc.Criteria;
using ExactLoc.Geometry.Linear;

namespace ExactLoc.Spaces.Common;

/// <summary>A weighted distance from a point. The weight is positive, so it is convex.</summary>
internal sealed record WeightedGauge(Gauge Gauge, Rational Weight, ImmutableArray<Rational> At);

/// <summary>The sum of weighted distances, sorted upwards, each times the factor of its rank.</summary>
internal sealed record Ranking(WeightedGauge[] Terms, OrderedWeights<Rational> Factors)
{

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
            var term = new WeightedGauge(gauges[k], Rational.Abs(weight), points[demands.Indices[k]].At);
            (weight.Sign < 0 ? negative : positive).Add(term);
        }

        var (lowCounts, highCounts) = (new int[demands.Factors.Runs], new int[demands.Factors.Runs]);
        for (int run = 0, left = negative.Count; run < lowCounts.Length; left -= lowCounts[run++])
        {
            lowCounts[run] = Math.Min(demands.Factors.Counts[run], left);
            highCounts[run] = demands.Factors.Counts[run] - lowCounts[run];
        }

        Ranking[] both =
        [
            new([.. negative], demands.Factors.WithCounts(lowCounts).Mirrored()),
            new([.. positive], demands.Factors.WithCounts(highCounts)),
        ];
        return Array.FindAll(both, ranking => !Vectors.Size(ranking.Factors.Factors).IsZero);
    }
}
