using System.Numerics;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Numbers;

namespace ExactLoc.Criteria;

/// <summary>A criterion with whole weights and factors, so that on whole distances its values are whole too.</summary>
/// <param name="Source">The criterion as it was given.</param>
/// <param name="Weights">The scaled weight of each demand. None is 0.</param>
/// <param name="Factors">The scaled factors.</param>
/// <param name="DistanceScale">A scaled distance is a trip's length times this.</param>
/// <param name="Scale">A scaled value is the value to minimise times this.</param>
internal sealed record IntegerCriterion(
    CompiledCriterion Source, Rational[] Weights, OrderedWeights<Rational> Factors, Rational DistanceScale, Rational Scale)
{
    /// <summary>In a row of distances that several criteria share, the column of its first weight.</summary>
    public int First { get; init; }

    /// <summary>No scaled value is larger in size than this times the longest scaled distance.</summary>
    public Rational Gain => Vectors.SumOfSizes(Weights) * Rational.Max(Vectors.Size(Factors.Factors), 1);

    /// <exception cref="InvalidInputException">A common denominator is too long.</exception>
    public static IntegerCriterion Of(CompiledCriterion source, Rational distanceScale)
    {
        var byWeights = CommonDenominators.Of(source.Weights, $"the weights of criterion '{source.Name}'");
        var byFactors = CommonDenominators.Of(source.Factors.Factors, $"the factors of criterion '{source.Name}'");
        return new IntegerCriterion(
            source,
            byWeights == 1 ? source.Weights : Vectors.Times(source.Weights, byWeights),
            source.Factors.Convert(factor => factor * byFactors),
            distanceScale,
            distanceScale * byWeights * byFactors);
    }

    /// <summary>The same criterion on a scale that is a whole multiple of this one.</summary>
    public IntegerCriterion Times(Rational multiple) =>
        this with { Weights = Vectors.Times(Weights, multiple), Scale = Scale * multiple };

    public OrderedWeights<T> FactorsAs<T>()
        where T : IBinaryInteger<T> => new(Factors.Counts, IntegerScaling.From<T>(Factors.Factors));
}
