using System.Diagnostics;
using ExactLoc.Geometry.Linear;

namespace ExactLoc.Spaces.Common;

/// <summary>All criteria over a frame, as functions that can be narrowed to boxes.</summary>
internal sealed class GaugeCriteria
{
    /// <param name="criteria">Each criterion as a sum of rankings.</param>
    /// <param name="bounds">Holds all demand points and all locations that matter.</param>
    public GaugeCriteria(Ranking[][] criteria, BoundingBox bounds)
    {
        Frame = new UnitCubeFrame(bounds);
        Rational heaviest = 0, largest = 0;
        foreach (var rankings in criteria)
        {
            foreach (var ranking in rankings)
            {
                foreach (var term in ranking.Terms)
                    heaviest = Rational.Max(heaviest, term.Weight * term.Gauge.Longest);
                largest = Rational.Max(largest, Vectors.Size(ranking.Factors.Factors));
            }
        }

        SlopeUnit = largest.IsZero ? 1 : heaviest * largest;
        (Sums, Slacks) = (new OrderedSum[criteria.Length], new double[criteria.Length]);
        for (var q = 0; q < criteria.Length; q++)
        {
            var groups = Array.ConvertAll(criteria[q], ranking => Round(ranking, heaviest, largest));
            Sums[q] = new OrderedSum(new Rational[Dimension + 1], groups);
            Slacks[q] = SlackOf(Sums[q]);
        }
    }

    public UnitCubeFrame Frame { get; }

    public int Dimension => Frame.Dimension;

    /// <summary>The criteria, valid everywhere.</summary>
    public OrderedSum[] Sums { get; }

    /// <summary>What a rounded slope of 1 stands for.</summary>
    public Rational SlopeUnit { get; }

    /// <summary>For each criterion, a bound on the error of its rounded values and slopes in the frame's cube.</summary>
    public double[] Slacks { get; }

    public double RoundValue(Rational value) => (value / (SlopeUnit * Frame.Unit)).Estimate();

    // Each term is below 2 × its weight × its factor and errs by Frame.Slack times that weight and factor, and each of the
    // additions, at most one for each term, errs by 2^-53 of the total.
    private static double SlackOf(OrderedSum sum)
    {
        double total = 0, count = 0;
        foreach (var group in sum.Groups)
        {
            var largest = 0.0;
            foreach (var factor in group.Factors)
                largest = Math.Max(largest, Math.Abs(factor.Rounded));
            foreach (var term in group.Terms)
                total += largest * term.Of.Weight;
            count += group.Terms.Length;
        }

        return (total * ((2 * UnitCubeFrame.Slack) + (count / (1L << 49)))) + UnitCubeFrame.Underflow;
    }

    private RankedTerms Round(Ranking ranking, Rational heaviest, Rational largest)
    {
        var terms = new ActiveFacets[ranking.Terms.Length];
        for (var k = 0; k < terms.Length; k++)
        {
            var term = ranking.Terms[k];
            var weight = (term.Weight * term.Gauge.Longest / heaviest).Estimate();
            var at = Frame.Round(term.At.AsSpan());
            Debug.Assert(weight <= 1 && Array.TrueForAll(at, x => Math.Abs(x) <= 1), "The slack needs numbers up to 1.");
            terms[k] = new ActiveFacets(new ActiveFacets.RoundedGauge(term, weight, at), term.Gauge.Facets);
        }

        return new RankedTerms(terms, ranking.Factors.Convert(factor => new Factor(factor, (factor / largest).Estimate())));
    }
}
