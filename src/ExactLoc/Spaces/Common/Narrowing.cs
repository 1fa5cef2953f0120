using ExactLoc.Geometry.Linear;

namespace ExactLoc.Spaces.Common;

/// <summary>Builds the <see cref="OrderedSum"/> for a box. As the inner loop of searches, it allocates little.</summary>
internal ref struct Narrowing(Rational[] form, FrameBox box)
{
    private const int MostOnStack = 128;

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

    // For each border between runs, the value that sorts just after it, or with a shift of −1 just before it.
    private static void FindBorders(ReadOnlySpan<double> values, int[] counts, int shift, Span<double> work, Span<double> borders)
    {
        values.CopyTo(work);
        work.Sort();
        for (int run = 0, rank = 0; run < borders.Length; run++)
            borders[run] = work[(rank += counts[run]) + shift];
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
            (_groups ??= []).Add(new RankedTerms(bent.ToArray(), [bent.Count], [factor]));
    }

    // A term whose possible ranks all have one factor leaves the ranking, and takes one of those ranks with it.
    private void Settle(RankedTerms group)
    {
        var (count, runs) = (group.Terms.Length, group.Counts.Length);
        var size = (3 * count) + (2 * runs) + box.Center.Length;
        var space = size <= MostOnStack ? stackalloc double[size] : new double[size];
        Span<double> lows = space[..count], highs = space.Slice(count, count), work = space.Slice(2 * count, count);
        Span<double> floors = space.Slice(3 * count, runs - 1), ceilings = space.Slice((3 * count) + runs, runs - 1);
        var terms = new ActiveFacets[count];

        // A slope that all terms share, as they do far from the demands, changes no rank.
        var tilt = space[^box.Center.Length..];
        for (var k = 0; k < count; k++)
        {
            terms[k] = group.Terms[k].Narrow(box);
            terms[k].AddGradient(tilt, 1.0 / count);
        }

        for (var k = 0; k < count; k++)
            terms[k].Range(box, tilt, out lows[k], out highs[k]);

        // At the border before rank r, a term is above it if r others are surely lower, and below it if the rest are
        // surely higher.
        FindBorders(highs, group.Counts, -1, work, floors);
        FindBorders(lows, group.Counts, 0, work, ceilings);
        var (counts, bent, open) = (group.Counts.AsSpan().ToArray(), new List<ActiveFacets>?[runs], 0);
        for (var k = 0; k < count; k++)
        {
            var run = DoubleVectors.CountBelow(floors, lows[k]);
            if (run == runs - 1 || highs[k] < ceilings[run])
            {
                counts[run]--;
                Fold(terms[k], group.Factors[run], ref bent[run]);
            }
            else
            {
                terms[open++] = terms[k];
            }
        }

        if (open == count)
            (_groups ??= []).Add(group with { Terms = terms });
        else
            KeepRest(terms.AsSpan(0, open), counts, group.Factors, bent);
    }

    private void KeepRest(ReadOnlySpan<ActiveFacets> open, int[] counts, Factor[] factors, List<ActiveFacets>?[] bent)
    {
        var (left, kept, last) = (new Factor[counts.Length], 0, 0);
        for (var run = 0; run < counts.Length; run++)
        {
            if (counts[run] == 0)
                continue;
            (counts[kept], left[kept], last) = (counts[run], factors[run], run);
            kept++;
        }

        if (kept > 1)
            (_groups ??= []).Add(new RankedTerms(open.ToArray(), counts.AsSpan(0, kept).ToArray(), left[..kept]));
        for (var k = 0; k < open.Length && kept == 1; k++)
            Fold(open[k], factors[last], ref bent[last]);
        for (var run = 0; run < bent.Length; run++)
            Keep(bent[run], factors[run]);
    }
}
