using System.Runtime.CompilerServices;

namespace ExactLoc.Networks.Tracing;

/// <summary>Turns scaled values into doubles that may prune, and says how far those can be off.</summary>
internal sealed class Estimates
{
    private readonly double[] _units;
    private readonly double[] _steepness;

    public Estimates(ScaledCriterion[] criteria)
    {
        (_units, _steepness, Margins) = (new double[criteria.Length], new double[criteria.Length], new double[criteria.Length]);
        for (var q = 0; q < criteria.Length; q++)
        {
            // An estimate is made from numbers within the bound by under 32 steps, each off by at most 2^-50 of it. So
            // it is within 2^-45 of the bound, and a gap of 2^-44 between two is real. Near the ends of the doubles'
            // range that fails; there every estimate is 0, and nothing is pruned by the criterion.
            var (unit, bound) = (criteria[q].Unit.Estimate(), criteria[q].Bound.Estimate());
            var isInRange = bound < Math.ScaleB(1, 900) && unit > Math.ScaleB(1, -900);
            (_units[q], Margins[q]) = isInRange ? (unit, Math.ScaleB(unit * bound, -44)) : (0, double.PositiveInfinity);
            _steepness[q] = criteria[q].Steepness.Estimate();
        }
    }

    public int Criteria => _units.Length;

    /// <summary>For each criterion: if one estimate plus this is below another, so is its value.</summary>
    public double[] Margins { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(int criterion, double scaled) => _units[criterion] == 0 ? 0 : scaled * _units[criterion];

    /// <summary>An estimate of the most that a value changes if no scaled distance changes by more than this.</summary>
    public double MostChange(int criterion, double distance) => Of(criterion, _steepness[criterion] * distance);
}
