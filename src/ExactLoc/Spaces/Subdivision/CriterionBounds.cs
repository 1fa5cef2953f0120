using System.Diagnostics;
using ExactLoc.Criteria;
using ExactLoc.Geometry.Linear;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Subdivision;

/// <summary>Bounds on a criterion over the box that it was narrowed to, in doubles with their errors allowed for.</summary>
/// <remarks>
/// The bounds come from an affine minorant: tangent planes for the convex terms, and interval bounds about a common slope for
/// the ranked and the concave ones. An upper bound is a lower bound on the negated criterion. Invariant: a minorant is lowered by
/// <see cref="Slack"/>, which covers all rounding in the frame's cube, so it is nowhere above the exact criterion on its box.
/// Coordinates and values are in the units of the <see cref="UnitCubeFrame"/> and of <see cref="GaugeCriteria.RoundValue"/>.
/// </remarks>
internal sealed class CriterionBounds
{
    private readonly RankedTerms[] _groups;
    private readonly AffineMinorant _minorant;
    private readonly FrameBox _box;

    // The part of the criterion that is affine on the whole box.
    private readonly double[] _gradient;
    private readonly double _constant;

    public CriterionBounds(GaugeCriteria criteria, int criterion, OrderedSum sum, FrameBox box)
    {
        Debug.Assert(criteria.Frame.Whole.Holds(box.Center, box.Radius), "The slacks hold in the frame's cube only.");
        (_groups, _box) = (sum.Groups, box);
        Slack = criteria.Slacks[criterion];
        _constant = criteria.RoundValue(Vectors.Dot(criteria.Frame.Origin, sum.Form) + sum.Form[^1]);
        _gradient = new double[criteria.Dimension];
        for (var axis = 0; axis < _gradient.Length; axis++)
            _gradient[axis] = (sum.Form[axis] / criteria.SlopeUnit).Estimate();
        _minorant = MinorantOn(box, 1);
    }

    /// <summary>A bound on the rounding error of a value or a slope.</summary>
    public double Slack { get; }

    /// <summary>A number below every value in a part of the box.</summary>
    public double Low(double[] center, double[] radius)
    {
        Debug.Assert(_box.Holds(center, radius), "The affine bound holds in the box only.");
        return _minorant.Least(center, radius);
    }

    /// <summary>A number above every value in a part of the box.</summary>
    public double High(FrameBox part) => -MinorantOn(part, -1).Least(part.Center, part.Radius);

    /// <summary>A vector whose product with a direction is, up to the slack, the greatest slope that there may be.</summary>
    /// <param name="direction">No coordinate is above 1 in size.</param>
    public double[] Steepest(double[] direction)
    {
        var steepest = DoubleVectors.Copy(_gradient);
        foreach (var group in _groups)
        {
            if (group.IsRanked)
            {
                AddSteepest(steepest, group, direction, 1);
                AddSteepest(steepest, group, direction, -1);
                continue;
            }

            var factor = group.Factors[0];
            foreach (var term in group.Terms)
                DoubleVectors.Add(steepest, factor.Rounded * term.Of.Weight, term.Steepest(direction, factor.Exact.Sign));
        }

        return steepest;
    }

    // Any term may take any rank. By the rearrangement inequality, the slope is greatest if the factors of one sign go, largest
    // first, to the terms that are steepest with that sign.
    private static void AddSteepest(double[] sum, RankedTerms group, double[] direction, int sign)
    {
        var terms = group.Terms;
        var factorSizes = new double[terms.Length];
        var count = 0;
        for (var run = 0; run < group.Counts.Length; run++)
        {
            if (group.Factors[run].Exact.Sign != sign)
                continue;
            for (var k = 0; k < group.Counts[run]; k++)
                factorSizes[count++] = Math.Abs(group.Factors[run].Rounded);
        }

        if (count == 0)
            return;
        var (slopes, order) = (new double[terms.Length], new int[terms.Length]);
        for (var k = 0; k < terms.Length; k++)
        {
            slopes[k] = sign * terms[k].Of.Weight * DoubleVectors.Dot(direction, terms[k].Steepest(direction, sign));
            order[k] = k;
        }

        Array.Sort(slopes, order);
        Array.Sort(factorSizes, 0, count);
        for (var k = 1; k <= count; k++)
        {
            var term = terms[order[^k]];
            DoubleVectors.Add(sum, sign * factorSizes[count - k] * term.Of.Weight, term.Steepest(direction, sign));
        }
    }

    // Adds the convex terms' subgradients at the point, and gives their value there. The slopes toward demands on opposite sides
    // cancel in a sum of tangents, so this is tighter than a sum of ranges.
    private static double AddTangents(double[] gradient, RankedTerms group, double[] point)
    {
        var sum = 0.0;
        foreach (var term in group.Terms)
        {
            var (leading, longest) = (0, double.NegativeInfinity);
            foreach (var facet in term.Facets)
            {
                var length = term.Length(facet, point);
                if (length > longest)
                    (leading, longest) = (facet, length);
            }

            var weight = Math.Abs(group.Factors[0].Rounded) * term.Of.Weight;
            sum += weight * longest;
            DoubleVectors.Add(gradient, weight, term.Normal(leading));
        }

        return sum;
    }

    // Adds the gradient of a minorant of any terms, and gives its value in the box's middle. Taking one linear function off all
    // terms keeps their ranks, and their mean slope leaves narrow ranges. Then the value of each rank lies between the low and
    // the high bound of that rank.
    private static double AddRanges(double[] gradient, RankedTerms group, FrameBox box, int sign)
    {
        var meanSlope = new double[gradient.Length];
        foreach (var term in group.Terms)
            term.AddGradient(meanSlope, 1.0 / group.Terms.Length);
        double[] lows = new double[group.Terms.Length], highs = new double[group.Terms.Length];
        for (var k = 0; k < lows.Length; k++)
            group.Terms[k].Range(box, meanSlope, out lows[k], out highs[k]);
        OrderedMedian.Partition<double>(lows, group.Counts);
        OrderedMedian.Partition<double>(highs, group.Counts);

        var sum = 0.0;
        for (int run = 0, rank = 0; run < group.Counts.Length; rank += group.Counts[run++])
        {
            var factor = sign * group.Factors[run].Rounded;
            DoubleVectors.Add(gradient, factor * group.Counts[run], meanSlope);
            foreach (var value in (factor > 0 ? lows : highs).AsSpan(rank, group.Counts[run]))
                sum += factor * value;
        }

        return sum;
    }

    // An affine function below the criterion times the sign, all over a part of the box.
    private AffineMinorant MinorantOn(FrameBox part, int sign)
    {
        Debug.Assert(_box.Holds(part.Center, part.Radius), "The narrowed terms are valid in the box only.");
        var value = (sign * (_constant + DoubleVectors.Dot(_gradient, part.Center))) - Slack;
        var gradient = new double[_gradient.Length];
        DoubleVectors.Add(gradient, sign, _gradient);
        foreach (var group in _groups)
        {
            var isConvex = !group.IsRanked && group.Factors[0].Exact.Sign == sign;
            value += isConvex ? AddTangents(gradient, group, part.Center) : AddRanges(gradient, group, part, sign);
        }

        return new AffineMinorant(part.Center, value, gradient);
    }

    /// <summary>An affine function, by its value at a point. It is least over a box at a corner.</summary>
    private sealed record AffineMinorant(double[] At, double Value, double[] Gradient)
    {
        public double Least(double[] center, double[] radius)
        {
            var least = Value;
            for (var axis = 0; axis < At.Length; axis++)
                least += (Gradient[axis] * (center[axis] - At[axis])) - (Math.Abs(Gradient[axis]) * radius[axis]);
            return least;
        }
    }
}
