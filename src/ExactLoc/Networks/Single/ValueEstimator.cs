using System.Diagnostics;
using System.Runtime.CompilerServices;
using ExactLoc.Cells;

namespace ExactLoc.Networks.Single;

/// <summary>Turns scaled values into doubles that may prune, and says how far those can be off.</summary>
internal sealed class ValueEstimator
{
    private readonly double[] _units;
    private readonly double[] _steepness;
    private readonly double[] _bounds;

    public ValueEstimator(ScaledCriterion[] criteria)
    {
        (_units, _steepness, Margins) = (new double[criteria.Length], new double[criteria.Length], new double[criteria.Length]);
        _bounds = new double[criteria.Length];
        for (var q = 0; q < criteria.Length; q++)
        {
            // An estimate is made from numbers within the bound by under 32 steps, each off by at most 2^-50 of it. So
            // it is within 2^-45 of the bound, and a gap of 2^-44 between two is real. Near the ends of the doubles'
            // range that fails; there every estimate is 0, and nothing is pruned by the criterion.
            var (unit, bound) = (criteria[q].Unit.Estimate(), criteria[q].Bound.Estimate());
            var isInRange = bound < Math.ScaleB(1, 900) && unit > Math.ScaleB(1, -900);
            (_units[q], Margins[q]) = isInRange ? (unit, Math.ScaleB(unit * bound, -44)) : (0, double.PositiveInfinity);
            (_steepness[q], _bounds[q]) = (criteria[q].Steepness.Estimate(), bound);
        }
    }

    public int Criteria => _units.Length;

    /// <summary>For each criterion: if one estimate plus this is below another, so is its value.</summary>
    public double[] Margins { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(int criterion, double scaled)
    {
        Debug.Assert(_units[criterion] == 0 || Math.Abs(scaled) <= _bounds[criterion], "The margins hold within the bound.");
        return _units[criterion] == 0 ? 0 : scaled * _units[criterion];
    }

    /// <summary>For assertions: whether each estimate of a stretch is within half a margin of its cell's exact value.</summary>
    public bool AreWithinMargins(Cell cell, Stretch stretch)
    {
        for (var k = 0; k < stretch.Corners.Length; k++)
        {
            var (corner, q) = (cell.Corners[k < Criteria ? 0 : ^1], k % Criteria);
            if (_units[q] != 0 && 2 * Rational.Abs((Rational)stretch.Corners[k] - corner.Values[q]) > (Rational)Margins[q])
                return false;
        }

        return true;
    }

    /// <summary>An estimate of the most that a value changes if no scaled distance changes by more than this.</summary>
    public double MostChange(int criterion, double distance) => Of(criterion, _steepness[criterion] * distance);
}
