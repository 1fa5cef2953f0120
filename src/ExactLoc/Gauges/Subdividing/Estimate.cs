namespace ExactLoc.Gauges;

/// <summary>Bounds on a criterion over the box that it was narrowed to, in doubles with their errors allowed for.</summary>
internal sealed class Estimate
{
    private readonly Group[] _groups;
    private readonly double[] _gradient;
    private readonly double _constant;

    public Estimate(Landscape landscape, int criterion, OrderedSum sum)
    {
        (_groups, Slack) = (sum.Groups, landscape.Slacks[criterion]);
        _constant = landscape.RoundValue(Vectors.Dot(landscape.Frame.Origin, sum.Form) + sum.Form[^1]);
        _gradient = new double[landscape.Dimension];
        for (var axis = 0; axis < _gradient.Length; axis++)
            _gradient[axis] = (sum.Form[axis] / landscape.SlopeUnit).Estimate();
    }

    public double Slack { get; }

    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var sum = 0.0;
        for (var axis = 0; axis < left.Length; axis++)
            sum += left[axis] * right[axis];
        return sum;
    }

    /// <summary>A number below every value in the box.</summary>
    public double Low(Box box) => Least(box, 1);

    /// <summary>A number above every value in the box.</summary>
    public double High(Box box) => -Least(box, -1);

    /// <summary>A vector whose product with the direction is, up to <see cref="Slack"/>, the greatest slope that there may be.</summary>
    /// <param name="direction">No coordinate is above 1 in size.</param>
    public double[] Steepest(double[] direction)
    {
        double[] steepest = [.. _gradient];
        foreach (var group in _groups)
        {
            AddSteepest(steepest, group, direction, 1);
            AddSteepest(steepest, group, direction, -1);
        }

        return steepest;
    }

    // The factors of one sign go, largest first, to the terms that make most of them.
    private static void AddSteepest(double[] sum, Group group, double[] direction, int sign)
    {
        int[] runs = [.. Enumerable.Range(0, group.Counts.Length).Where(run => group.Factors[run].Exact.Sign == sign)];
        if (runs.Length == 0)
            return;
        var terms = group.Terms;
        var (slopes, facets, order) = (new double[terms.Length], new int[terms.Length], new int[terms.Length]);
        for (var k = 0; k < terms.Length; k++)
        {
            (slopes[k], order[k]) = (double.PositiveInfinity, k);
            foreach (var facet in terms[k].Facets)
            {
                if (-sign * terms[k].Of.Weight * Dot(terms[k].Normal(facet), direction) is var slope && slope < slopes[k])
                    (slopes[k], facets[k]) = (slope, facet);
            }
        }

        if (group.IsRanked)
        {
            Array.Sort(slopes, order);
            Array.Sort(runs, (left, right) => Math.Abs(group.Factors[right].Rounded).CompareTo(Math.Abs(group.Factors[left].Rounded)));
        }

        var rank = 0;
        foreach (var run in runs)
        {
            foreach (var k in order.AsSpan(rank, group.Counts[run]))
                Add(sum, group.Factors[run].Rounded * terms[k].Of.Weight, terms[k].Normal(facets[k]));
            rank += group.Counts[run];
        }
    }

    private static void Add(double[] sum, double factor, ReadOnlySpan<double> vector)
    {
        for (var axis = 0; axis < sum.Length; axis++)
            sum[axis] += factor * vector[axis];
    }

    // A bound from below on the criterion times the sign.
    private double Least(Box box, int sign)
    {
        var (least, gradient) = ((sign * (_constant + Dot(_gradient, box.Center))) - Slack, new double[_gradient.Length]);
        Add(gradient, sign, _gradient);
        foreach (var group in _groups)
        {
            var isConvex = !group.IsRanked && group.Factors[0].Exact.Sign == sign;
            least += isConvex ? AddTangents(gradient, group, box.Center) : LeastByRanges(group, box, sign);
        }

        for (var axis = 0; axis < gradient.Length; axis++)
            least -= Math.Abs(gradient[axis]) * box.Radius[axis];
        return least;
    }

    // Opposite pulls cancel in the sum of their tangents, as they do not in the sum of their ranges. Gives the value at the point.
    private static double AddTangents(double[] gradient, Group group, double[] point)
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
            Add(gradient, weight, term.Normal(leading));
        }

        return sum;
    }

    // The value of each rank lies between the low and the high bound of that rank.
    private static double LeastByRanges(Group group, Box box, int sign)
    {
        double[] lows = new double[group.Terms.Length], highs = new double[group.Terms.Length];
        for (var k = 0; k < lows.Length; k++)
            group.Terms[k].Range(box, out lows[k], out highs[k]);
        if (group.IsRanked)
        {
            Array.Sort(lows);
            Array.Sort(highs);
        }

        var sum = 0.0;
        for (int run = 0, rank = 0; run < group.Counts.Length; rank += group.Counts[run++])
        {
            var factor = sign * group.Factors[run].Rounded;
            foreach (var value in (factor > 0 ? lows : highs).AsSpan(rank, group.Counts[run]))
                sum += factor * value;
        }

        return sum;
    }
}
