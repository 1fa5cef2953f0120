using ExactLoc.Cells;
using ExactLoc.Networks.Graph;
using ExactLoc.Networks.Graph.Distances;

namespace ExactLoc.Networks.Single;

/// <summary>A node or an edge, by its code, and whether the values jump at the edge's ends.</summary>
internal readonly record struct TracedSite(int Code, bool JumpsAtStart = false, bool JumpsAtEnd = false);

/// <summary>A cell in scaled integers. Most are pruned before they are worth turning into fractions.</summary>
/// <param name="site">Where it lies.</param>
/// <param name="from">Its start, as a scaled length from the edge's start.</param>
/// <param name="to">Its end.</param>
/// <param name="lines">Each criterion's scaled intercept and slope.</param>
/// <param name="corners">The estimated values at its start, and then those at its end.</param>
internal sealed class Stretch(TracedSite site, Rational from, Rational to, Rational[] lines, double[] corners)
{
    public double[] Corners => corners;

    public double EstimateOfLeast(int criterion) => Math.Min(corners[criterion], corners[(corners.Length / 2) + criterion]);

    public Cell ToCell(NetworkInstance instance, ScaledLengths lengths, ScaledCriterion[] criteria)
    {
        var host = new Host(site.Code);
        if (site.Code < instance.NodeCount)
            return Cell.Point(host, CornerAt(0, 0));
        var length = lengths.Lengths[site.Code - instance.NodeCount];
        var (first, last) = length.IsZero ? (0, 1) : (from / length, to / length);
        return Cell.Segment(
            host,
            CornerAt(from, first),
            CornerAt(to, last),
            site.JumpsAtStart && first.IsZero,
            site.JumpsAtEnd && last == 1);

        Corner CornerAt(Rational x, Rational share)
        {
            var values = new Rational[criteria.Length];
            for (var q = 0; q < values.Length; q++)
                values[q] = (lines[2 * q] + (lines[(2 * q) + 1] * x)) * criteria[q].Unit;
            return new Corner([share], values);
        }
    }
}
