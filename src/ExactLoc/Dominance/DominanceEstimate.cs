using ExactLoc.Cells;
using ExactLoc.Geometry.Numbers.Filters;

namespace ExactLoc.Dominance;

/// <summary>What doubles can tell about the shares of a segment that lie in a rival's dominated region.</summary>
internal struct DominanceEstimate()
{
    // Borders move to multiples of this, and one step further: far more than a quotient's error, and small as fractions.
    private const double Step = 1.0 / (1L << 30);

    /// <summary>No share outside this range is beaten.</summary>
    public double MaybeFrom { get; private set; }

    public double MaybeTo { get; private set; } = 1;

    /// <summary>Every share in this closed range is beaten.</summary>
    public double SureFrom { get; private set; }

    public double SureTo { get; private set; } = 1;

    public readonly bool IsNothing => MaybeFrom > MaybeTo;

    public readonly bool IsEverything => SureFrom == 0 && SureTo == 1;

    /// <summary>For a rival with any number of corners.</summary>
    public static DominanceEstimate Of(Cell segment, ValueBound[] region)
    {
        var estimate = new DominanceEstimate();
        for (var k = 0; k < region.Length && !estimate.IsNothing; k++)
        {
            var atStart = region[k].EstimateSlack(segment.Corners[0].Values, out var startError);
            var atEnd = region[k].EstimateSlack(segment.Corners[^1].Values, out var endError);
            estimate.Narrow(atStart, atEnd, startError + endError);
        }

        return estimate;
    }

    /// <summary>
    /// For a rival that is a point or a segment, from the facets of its upper image, with no exact number made.
    /// </summary>
    /// <param name="segment">The segment.</param>
    /// <param name="own">The estimates of its ends.</param>
    /// <param name="rivals">The rivals.</param>
    /// <param name="rival">Which of them.</param>
    /// <param name="errors">Room for a number for each criterion.</param>
    public static DominanceEstimate Of(
        Cell segment, ReadOnlySpan<double> own, DominatorIndex rivals, int rival, Span<double> errors)
    {
        var estimate = new DominanceEstimate();
        var criteria = errors.Length;
        var other = rivals.EndsOf(rival);
        ReadOnlySpan<double> start = own[..criteria], end = own[criteria..], from = other[..criteria], to = other[criteria..];
        var ties = 0;
        for (var q = 0; q < criteria; q++)
        {
            // A difference of two of these four is off by less than a third of this. The rest covers later roundings.
            var error = errors[q] =
                (Math.Abs(start[q]) + Math.Abs(end[q]) + Math.Abs(from[q]) + Math.Abs(to[q])) * DoubleFilter.Margin;
            var least = from[q] < to[q] ? from[q] : to[q];
            var isFlat = Math.Abs(to[q] - from[q]) <= error;

            // Pareto needs to be better in one criterion only, so the others may tie.
            if (isFlat && !rivals.IsWeak && ties + 1 < criteria && Math.Abs(Math.Min(start[q], end[q]) - least) <= error
                && rivals.Cells[rival].Greatest(q) <= segment.Least(q))
            {
                ties++;
                continue;
            }

            // A criterion too flat to tell its trend gets no pairs below, so to be sure takes passing its greatest value.
            estimate.Narrow(start[q] - least, end[q] - least, 3 * error);
        }

        for (var p = 0; p < criteria; p++)
        {
            var rise = to[p] - from[p];
            for (var q = 0; q < criteria && rise > errors[p] && !estimate.IsNothing; q++)
            {
                var fall = from[q] - to[q];
                if (!(fall > errors[q]))
                    continue;

                // Each product is off by each factor times the other's error, and the product of the errors, which is less.
                double startP = start[p] - from[p], endP = end[p] - from[p], startQ = start[q] - from[q], endQ = end[q] - from[q];
                var error = (errors[p] * (fall + Math.Abs(startQ) + Math.Abs(endQ)))
                    + (errors[q] * (rise + Math.Abs(startP) + Math.Abs(endP)));
                estimate.Narrow((fall * startP) + (rise * startQ), (fall * endP) + (rise * endQ), error);
            }
        }

        return estimate;
    }

    // Takes in a bound whose slack at the segment's ends is known to within the error. NaN makes nothing sure and rules
    // nothing out.
    private void Narrow(double atStart, double atEnd, double error)
    {
        double first = atStart - error, last = atEnd - error;
        if (first > 0 && last > 0)
            return;
        if (first > 0 && last <= 0)
            SureTo = Math.Min(SureTo, Crossing(first, last) - Step);
        else if (first <= 0 && last > 0)
            SureFrom = Math.Max(SureFrom, Crossing(first, last) + (2 * Step));
        else
            SureTo = -1;

        (first, last) = (atStart + error, atEnd + error);
        if (first < 0 && last < 0)
            MaybeTo = -1;
        else if (first >= 0 && last < 0)
            MaybeTo = Math.Min(MaybeTo, Crossing(first, last) + (2 * Step));
        else if (first < 0 && last >= 0)
            MaybeFrom = Math.Max(MaybeFrom, Crossing(first, last) - Step);
    }

    private static double Crossing(double first, double last) => Math.Floor(first / (first - last) / Step) * Step;
}
