using ExactLoc.Criteria;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Norms;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Smooth;

/// <summary>Turns criteria into terms, and refuses those whose optimal sets may have curved borders.</summary>
internal static class SmoothCriteria
{
    // Toward 1 and toward infinity, balls get so flat that telling places apart takes thousands of bits.
    private static readonly Rational LeastP = new(1001, 1000);
    private static readonly Rational MostP = 100;
    private static readonly Rational MostNumeratorOfP = 1_000_000_000;

    /// <summary>The terms of each criterion.</summary>
    /// <exception cref="InvalidInputException">A criterion is not served.</exception>
    public static NormSum[][] Of(SpaceInstance instance)
    {
        var terms = new NormSum[instance.Criteria.Length][];
        for (var q = 0; q < terms.Length; q++)
            terms[q] = TermsOf(instance.Criteria[q], DistanceOf(instance.Criteria[q], instance.Distances[q]), instance);
        return terms;
    }

    public static InvalidInputException Unserved(string cause, string? alternative = null) => new(
        $"{cause}. Use {(alternative is null ? "" : alternative + ", or ")}the distance polygon:N, such as polygon:64, which " +
        "is close to l2 in the plane and is solved exactly.");

    private static Distance DistanceOf(CompiledCriterion demands, Distance[] distances)
    {
        var distance = distances[0];
        if (distance.Kind is not (DistanceKind.L2Squared or DistanceKind.L2 or DistanceKind.Lp))
            throw Unserved($"Criterion '{demands.Name}' has a polyhedral distance, which cannot go with l2-squared, l2 or lp");
        if (!Array.TrueForAll(distances, distance.Equals))
            throw Unserved(
                $"Criterion '{demands.Name}' mixes l2-squared, l2 or lp with another distance", "one for all its points");
        if (distance.Kind == DistanceKind.Lp &&
            (distance.P < LeastP || distance.P > MostP || distance.P.Numerator > MostNumeratorOfP))
        {
            throw new InvalidInputException(
                $"Criterion '{demands.Name}' has the lp distance with p = {distance.P}. Choose p from 1.001 to 100, with at " +
                "most 9 digits, or use l1 or linf.");
        }

        return distance;
    }

    private static NormSum[] TermsOf(CompiledCriterion demands, Distance distance, SpaceInstance instance)
    {
        var (isSquared, p) = (distance.Kind == DistanceKind.L2Squared, distance.Kind == DistanceKind.Lp ? distance.P : 2);
        var isMedian = demands.IsSum;
        if (!isMedian && !demands.IsMaximum)
            throw Unserved(
                $"Criterion '{demands.Name}' is neither a median nor a center, and l2-squared, l2 and lp serve only those");
        var factor = demands.Factors.Factors[^1];
        var sites = Array.ConvertAll(demands.Indices, index => instance.Problem.Points[index].At.AsSpan().ToArray());
        var weights = Vectors.Times(demands.Weights, factor);
        if (isMedian && isSquared)
        {
            return NormSum.SumOfSquares(sites, weights) switch
            {
                { Weights: [{ Sign: > 0 }] } convex => [convex],
                _ when instance.Domain.Region is null => throw new InvalidInputException(
                    $"Criterion '{demands.Name}' does not grow in every direction. Give a region."),
                { } concave => [concave],
                null => throw Unserved($"The weights of criterion '{demands.Name}' add up to 0, which l2-squared does not serve"),
            };
        }

        if (Array.Exists(weights, weight => weight.Sign <= 0) || (!isMedian && factor.Sign < 0))
        {
            throw Unserved(
                $"Criterion '{demands.Name}' is maximised or has a negative weight, which only medians under l2-squared may" +
                (instance.Domain.Region is null ? ". It may need a region too" : ""));
        }

        if (isMedian)
            return [new NormSum(sites, weights, p)];
        var terms = new NormSum[sites.Length];
        for (var k = 0; k < terms.Length; k++)
            terms[k] = isSquared ? NormSum.Quadric(sites[k], weights[k], 0) : new NormSum([sites[k]], [weights[k]], p);
        return terms;
    }
}
