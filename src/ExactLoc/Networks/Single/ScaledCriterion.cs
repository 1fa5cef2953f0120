using ExactLoc.Criteria;
using ExactLoc.Networks.Graph;
using ExactLoc.Networks.Graph.Distances;

namespace ExactLoc.Networks.Single;

/// <summary>A criterion with whole weights and factors, and a bound on the numbers that tracing it meets.</summary>
internal sealed class ScaledCriterion
{
    public ScaledCriterion(NetworkInstance instance, int index, ScaledLengths lengths)
    {
        Demands = instance.Criteria[index];
        var weightScale = CommonDenominators.Of(Demands.Weights, $"the weights of criterion '{Demands.Name}'");
        var factorScale = CommonDenominators.Of(
            Array.ConvertAll(Demands.Runs, run => run.Factor),
            $"the factors of criterion '{Demands.Name}'");
        Weights = weightScale == 1 ? Demands.Weights : Array.ConvertAll(Demands.Weights, weight => weight * weightScale);
        Runs = Array.ConvertAll(Demands.Runs, run => (run.Count, run.Factor * factorScale));

        // Without one-way edges every trip is a multiple of the way out.
        var isTwoWay = !instance.Network.HasOneWayEdges;
        Trip = isTwoWay ? Trip.Out : instance.Trips[index];
        Unit = (isTwoWay && instance.Trips[index] == Trip.Round ? 2 : 1) / (lengths.Scale * weightScale * factorScale);

        Rational mass = 0, heaviest = 0, factors = 0, largestFactor = 1;
        foreach (var weight in Weights)
            (mass, heaviest) = (mass + Rational.Abs(weight), Rational.Max(heaviest, Rational.Abs(weight)));
        foreach (var (count, factor) in Runs)
            (factors, largestFactor) = (
                factors + (count * Rational.Abs(factor)),
                Rational.Max(largestFactor, Rational.Abs(factor)));

        // Sorting brings two lists no farther apart, neither in their largest gap nor in the sum of their gaps.
        Steepness = Rational.Min(mass * largestFactor, heaviest * factors);

        // A distance's line on an edge stays within ±2 far on all of the edge, a change of factor doubles a term, and a
        // difference of two lines doubles it again.
        Bound = 8 * mass * largestFactor * lengths.Far;
    }

    public CompiledCriterion Demands { get; }

    public Trip Trip { get; }

    /// <summary>The scaled weights, in the order of <see cref="CompiledCriterion.Indices"/>.</summary>
    public Rational[] Weights { get; }

    /// <summary>The scaled <see cref="CompiledCriterion.Runs"/>.</summary>
    public (int Count, Rational Factor)[] Runs { get; }

    /// <summary>The value to minimise is the scaled value times this.</summary>
    public Rational Unit { get; }

    /// <summary>If no scaled distance changes by more than 1, the scaled value changes by no more than this.</summary>
    public Rational Steepness { get; }

    /// <summary>No scaled value, slope, intercept or difference of two of them is larger in size.</summary>
    public Rational Bound { get; }
}
