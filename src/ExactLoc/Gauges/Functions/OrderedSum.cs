using System.Runtime.InteropServices;

namespace ExactLoc.Gauges;

/// <summary>A factor of ranks, and the same over the largest of the problem, rounded.</summary>
internal sealed record Factor(Rational Exact, double Rounded);

/// <summary>Terms that rank among themselves: the least <c>Counts[0]</c> have <c>Factors[0]</c>, and so on.</summary>
internal sealed record Group(Term[] Terms, int[] Counts, Factor[] Factors)
{
    public bool IsRanked => Counts.Length > 1;
}

/// <summary>
/// A criterion as it is in and just around some box: an affine form, plus the terms that may bend or change their factor there.
/// Doubles only choose what to fold into the form; the function stays exact.
/// </summary>
internal sealed class OrderedSum
{
    public OrderedSum(Rational[] form, Group[] groups)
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

    public Group[] Groups { get; }

    /// <summary>A measure of how far from affine it may be.</summary>
    public long Kinks { get; }

    public static OrderedSum[] Narrow(OrderedSum[] sums, Box box)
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
    public OrderedSum Narrow(Box box)
    {
        if (Groups.Length == 0)
            return this;
        var form = Vectors.Copy(Form);
        List<Group> groups = [];
        foreach (var group in Groups)
        {
            var terms = new Term[group.Terms.Length];
            for (var k = 0; k < terms.Length; k++)
                terms[k] = group.Terms[k].Narrow(box);
            if (group.IsRanked)
                Settle(terms, group, box, form, groups);
            else
                Fold(terms, group.Factors[0], form, groups);
        }

        return new OrderedSum(form, [.. groups]);
    }

    private static void Fold(Span<Term> terms, Factor factor, Rational[] form, List<Group> groups)
    {
        if (factor.Exact.IsZero)
            return;
        var (bent, straight) = (0, (Rational[]?)null);
        foreach (var term in terms)
        {
            if (term.Facets.Length == 1)
                Vectors.Add(straight ??= new Rational[form.Length], term.Of.FormOf(term.Facets[0]));
            else
                terms[bent++] = term;
        }

        if (straight is not null)
            Vectors.Add(form, factor.Exact, straight);
        if (bent > 0)
            groups.Add(new Group(terms[..bent].ToArray(), [bent], [factor]));
    }

    // A term whose possible ranks all have one factor leaves the ranking, and takes one of those ranks with it.
    private static void Settle(Term[] terms, Group group, Box box, Rational[] form, List<Group> groups)
    {
        double[] lows = new double[terms.Length], highs = new double[terms.Length];
        for (var k = 0; k < terms.Length; k++)
            terms[k].Range(box, out lows[k], out highs[k]);

        // At the border before rank r, a term is above it if r others are surely lower, and below it if the rest are
        // surely higher.
        var runs = group.Counts.Length;
        var (floors, ceilings) = (AtBorders(highs, group.Counts, -1), AtBorders(lows, group.Counts, 0));
        var (settled, open) = (new List<Term>?[runs], 0);
        for (var k = 0; k < terms.Length; k++)
        {
            var run = Rounded.CountBelow(floors, lows[k]);
            if (run == runs - 1 || highs[k] < ceilings[run])
                (settled[run] ??= []).Add(terms[k]);
            else
                terms[open++] = terms[k];
        }

        var (counts, factors, kept) = (new int[runs], new Factor[runs], 0);
        for (var run = 0; run < runs; run++)
        {
            (counts[kept], factors[kept]) = (group.Counts[run] - (settled[run]?.Count ?? 0), group.Factors[run]);
            kept += counts[kept] > 0 ? 1 : 0;
            Fold(CollectionsMarshal.AsSpan(settled[run]), group.Factors[run], form, groups);
        }

        if (kept == 1)
            Fold(terms.AsSpan(0, open), factors[0], form, groups);
        else if (kept > 1)
            groups.Add(new Group(terms[..open], counts[..kept], factors[..kept]));
    }

    // For each border between runs, the value that sorts just after it, or with a shift of −1 just before it.
    private static double[] AtBorders(double[] values, int[] counts, int shift)
    {
        var ranks = new int[counts.Length - 1];
        for (int run = 0, rank = 0; run < ranks.Length; run++)
            ranks[run] = (rank += counts[run]) + shift;
        return Rounded.AtRanks(values, ranks);
    }
}
