using ExactLoc.Criteria;
using ExactLoc.Geometry.Linear;

namespace ExactLoc.Spaces.Common;

/// <summary>Builds the <see cref="OrderedSum"/> for a box. As the inner loop of searches, it allocates little.</summary>
internal ref struct Narrowing(Rational[] form, FrameBox box)
{
    [ThreadStatic]
    private static RankFilter<double>? _filter;

    private List<RankedTerms>? _groups;

    public readonly OrderedSum ToSum() => new(form, _groups?.ToArray() ?? []);

    public void Add(RankedTerms group)
    {
        if (group.IsRanked)
        {
            Settle(group);
            return;
        }

        List<ActiveFacets>? bent = null;
        foreach (var term in group.Terms)
            Fold(term.Narrow(box), group.Factors[0], ref bent);
        Keep(bent, group.Factors[0]);
    }

    private readonly void Fold(ActiveFacets term, Factor factor, ref List<ActiveFacets>? bent)
    {
        if (factor.Exact.IsZero)
            return;
        if (term.Facets.Length > 1)
            (bent ??= []).Add(term);
        else
            Vectors.Add(form, factor.Exact, term.Of.FormOf(term.Facets[0]));
    }

    private void Keep(List<ActiveFacets>? bent, Factor factor)
    {
        if (bent is not null)
            (_groups ??= []).Add(new RankedTerms(bent.ToArray(), factor));
    }

    // A term whose possible ranks all have one factor leaves the ranking, and takes one of those ranks with it.
    private void Settle(RankedTerms group)
    {
        var terms = new ActiveFacets[group.Terms.Length];
        var filter = Rank(group, terms);
        var (bent, open) = (new List<ActiveFacets>?[group.Weights.Runs], 0);
        for (var k = 0; k < terms.Length; k++)
        {
            var run = filter.SureRun(k);
            if (run < 0)
            {
                terms[open++] = terms[k];
                continue;
            }

            filter.Settle(run);
            Fold(terms[k], group.Factors[run], ref bent[run]);
        }

        var unsettled = filter.Unsettled(group.Weights);
        if (unsettled.IsRanked)
        {
            Array.Resize(ref terms, open);
            (_groups ??= []).Add(new RankedTerms(terms, unsettled));
        }
        else if (open > 0)
        {
            var run = Array.IndexOf(group.Factors, unsettled.Factors[0]);
            foreach (var term in terms.AsSpan(0, open))
                Fold(term, group.Factors[run], ref bent[run]);
        }

        for (var run = 0; run < bent.Length; run++)
            Keep(bent[run], group.Factors[run]);
    }

    // Writes the narrowed terms, and ranks their bounds.
    private readonly RankFilter<double> Rank(RankedTerms group, ActiveFacets[] terms)
    {
        // A slope that all terms share, as they do far from the demands, changes no rank.
        Span<double> tilt = stackalloc double[box.Center.Length];
        for (var k = 0; k < terms.Length; k++)
        {
            terms[k] = group.Terms[k].Narrow(box);
            terms[k].AddGradient(tilt, 1.0 / terms.Length);
        }

        var filter = _filter ??= new RankFilter<double>();
        filter.Start(terms.Length);
        for (var k = 0; k < terms.Length; k++)
        {
            terms[k].Range(box, tilt, out var low, out var high);
            filter.Bound(k, low, high);
        }

        filter.Rank(group.Counts);
        return filter;
    }
}
