using System.Diagnostics;
using ExactLoc.Criteria;
using ExactLoc.Geometry.Linear;

namespace ExactLoc.Spaces.Common;

/// <summary>A factor of ranks, and the same over the largest of the problem, rounded.</summary>
internal sealed record Factor(Rational Exact, double Rounded);

/// <summary>Terms that rank among themselves, and the factors of their ranks.</summary>
internal sealed record RankedTerms(ActiveFacets[] Terms, OrderedWeights<Factor> Weights)
{
    /// <summary>Terms that all have one factor.</summary>
    public RankedTerms(ActiveFacets[] terms, Factor factor)
        : this(terms, new OrderedWeights<Factor>([terms.Length], [factor]))
    {
    }

    public int[] Counts => Weights.Counts;

    public Factor[] Factors => Weights.Factors;

    public bool IsRanked => Weights.IsRanked;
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
            Bends += group.IsRanked ? group.Terms.Length - 1 : 0;
            foreach (var term in group.Terms)
                Bends += term.Facets.Length - 1;
        }
    }

    /// <summary>The gradient, then the constant.</summary>
    public Rational[] Form { get; }

    public RankedTerms[] Groups { get; }

    /// <summary>How far from affine it may be: each term's facets but one, and each ranking's terms but one.</summary>
    public long Bends { get; }

    public static OrderedSum[] Narrow(OrderedSum[] sums, FrameBox box)
    {
        var narrowed = new OrderedSum[sums.Length];
        for (var q = 0; q < sums.Length; q++)
            narrowed[q] = sums[q].Narrow(box);
        return narrowed;
    }

    public static long BendsOf(OrderedSum[] sums)
    {
        var bends = 0L;
        foreach (var sum in sums)
            bends += sum.Bends;
        return bends;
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
