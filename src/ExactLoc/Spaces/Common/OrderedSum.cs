using System.Diagnostics;
using ExactLoc.Geometry.Linear;

namespace ExactLoc.Spaces.Common;

/// <summary>A factor of ranks, and the same over the largest of the problem, rounded.</summary>
internal sealed record Factor(Rational Exact, double Rounded);

/// <summary>Terms that rank among themselves: the least <c>Counts[0]</c> have <c>Factors[0]</c>, and so on.</summary>
internal sealed record RankedTerms(ActiveFacets[] Terms, int[] Counts, Factor[] Factors)
{
    public bool IsRanked => Counts.Length > 1;
}

/// <summary>
/// A criterion as it is in and just around some box: an affine form, plus the terms that may bend or change their factor there.
/// Doubles only choose what to fold into the form; the function stays exact.
/// </summary>
internal sealed class OrderedSum
{
    public OrderedSum(Rational[] form, RankedTerms[] groups)
    {
        (Form, Groups) = (form, groups);
        foreach (var group in groups)
        {
            Kinks += group.IsRanked ? group.Terms.Length - 1 : 0;
            foreach (var term in group.Terms)
                Kinks += term.Facets.Length - 1;
        }
    }

    /// <summary>The gradient, then the constant.</summary>
    public Rational[] Form { get; }

    public RankedTerms[] Groups { get; }

    /// <summary>A measure of how far from affine it may be.</summary>
    public long Kinks { get; }

    public static OrderedSum[] Narrow(OrderedSum[] sums, FrameBox box)
    {
        var narrowed = new OrderedSum[sums.Length];
        for (var q = 0; q < sums.Length; q++)
            narrowed[q] = sums[q].Narrow(box);
        return narrowed;
    }

    public static long KinksOf(OrderedSum[] sums)
    {
        var kinks = 0L;
        foreach (var sum in sums)
            kinks += sum.Kinks;
        return kinks;
    }

    /// <summary>The same function where the box meets the one that this was made for.</summary>
    public OrderedSum Narrow(FrameBox box)
    {
        Debug.Assert(UnitCubeFrame.SlackHoldsIn(box), "The box is beyond the range for which the slack was derived.");
        if (Groups.Length == 0)
            return this;
        var narrowing = new Narrowing(Vectors.Copy(Form), box);
        foreach (var group in Groups)
            narrowing.Add(group);
        return narrowing.ToSum();
    }
}
