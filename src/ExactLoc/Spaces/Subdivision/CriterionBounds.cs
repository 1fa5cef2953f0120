using System.Diagnostics;
using ExactLoc.Geometry.Linear;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Subdivision;

/// <summary>Bounds on a criterion over the box that it was narrowed to, in doubles with their errors allowed for.</summary>
internal sealed class CriterionBounds
{
    private readonly RankedTerms[] _groups;
    private readonly double[] _gradient;
    private readonly double _constant;
    private readonly Support _below;
    private readonly FrameBox _box;

    public CriterionBounds(GaugeCriteria landscape, int criterion, OrderedSum sum, FrameBox box)
    {
        Debug.Assert(landscape.Frame.Whole.Holds(box.Center, box.Radius), "The slacks hold in the frame's cube only.");
        (_groups, _box, Slack) = (sum.Groups, box, landscape.Slacks[criterion]);
        _constant = landscape.RoundValue(Vectors.Dot(landscape.Frame.Origin, sum.Form) + sum.Form[^1]);
        _gradient = new double[landscape.Dimension];
        for (var axis = 0; axis < _gradient.Length; axis++)
            _gradient[axis] = (sum.Form[axis] / landscape.SlopeUnit).Estimate();
        _below = Below(box, 1);
    }

    public double Slack { get; }

    /// <summary>A number below every value in a part of the box.</summary>
    public double Low(double[] center, double[] radius)
    {
        Debug.Assert(_box.Holds(center, radius), "The affine bound holds in the box only.");
        return _below.Least(center, radius);
    }

    /// <summary>A number above every value in a part of the box.</summary>
    public double High(FrameBox part) => -Below(part, -1).Least(part.Center, part.Radius);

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

    // The factors of one sign go, largest first, to the terms that make most of them.
    private static void AddSteepest(double[] sum, RankedTerms group, double[] direction, int sign)
    {
        var (terms, count) = (group.Terms, 0);
        var sizes = new double[terms.Length];
        for (var run = 0; run < group.Counts.Length; run++)
        {
            for (var k = 0; k < group.Counts[run] && group.Factors[run].Exact.Sign == sign; k++)
                sizes[count++] = Math.Abs(group.Factors[run].Rounded);
        }

        if (count == 0)
            return;
        var (slopes, order) = (new double[terms.Length], new int[terms.Length]);
        for (var k = 0; k < terms.Length; k++)
            (slopes[k], order[k]) = (sign * terms[k].Of.Weight * DoubleVectors.Dot(direction, terms[k].Steepest(direction, sign)), k);
        Array.Sort(slopes, order);
        Array.Sort(sizes, 0, count);
        for (var k = 1; k <= count; k++)
        {
            var term = terms[order[^k]];
            DoubleVectors.Add(sum, sign * sizes[count - k] * term.Of.Weight, term.Steepest(direction, sign));
        }
    }

    // Opposite pulls cancel in the sum of their tangents, as they do not in the sum of their ranges.
    // Gives the value at the point.
    private static double AddTangents(double[] gradient, RankedTerms group, double[] point)
    {
        var sum = 0.0;
        foreach (var term in group.Terms)
        {
            var (leading, longest) = (0, double.NegativeInfinity);
            foreach (var facet in term.Facets)
            {
                if (term.Length(facet, point) is var length && length > longest)
                    (leading, longest) = (facet, length);
            }

            var weight = Math.Abs(group.Factors[0].Rounded) * term.Of.Weight;
            sum += weight * longest;
            DoubleVectors.Add(gradient, weight, term.Normal(leading));
        }

        return sum;
    }

    // Less the terms' mean slope, the value of each rank lies between the low and the high bound of that rank.
    // Gives the value in the box's middle.
    private static double AddRanges(double[] gradient, RankedTerms group, FrameBox box, int sign)
    {
        var tilt = new double[gradient.Length];
        foreach (var term in group.Terms)
            term.AddGradient(tilt, 1.0 / group.Terms.Length);
        double[] lows = new double[group.Terms.Length], highs = new double[group.Terms.Length];
        for (var k = 0; k < lows.Length; k++)
            group.Terms[k].Range(box, tilt, out lows[k], out highs[k]);
        if (group.IsRanked)
        {
            Array.Sort(lows);
            Array.Sort(highs);
        }

        var sum = 0.0;
        for (int run = 0, rank = 0; run < group.Counts.Length; rank += group.Counts[run++])
        {
            var factor = sign * group.Factors[run].Rounded;
            DoubleVectors.Add(gradient, factor * group.Counts[run], tilt);
            foreach (var value in (factor > 0 ? lows : highs).AsSpan(rank, group.Counts[run]))
                sum += factor * value;
        }

        return sum;
    }

    // An affine function below the criterion times the sign, all over a part of the box.
    private Support Below(FrameBox part, int sign)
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

        return new Support(part.Center, value, gradient);
    }

    private sealed record Support(double[] At, double Value, double[] Gradient)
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
