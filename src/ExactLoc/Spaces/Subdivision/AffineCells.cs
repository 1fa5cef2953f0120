using ExactLoc.Cells;
using ExactLoc.Execution;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Subdivision;

/// <summary>Splits a polytope into cells on which every criterion is affine, with no rounding at all.</summary>
/// <remarks>
/// It is a binary space partition along bends: hyperplanes on which a gauge changes its facet, or two terms swap ranks of
/// different factors. A part is split only by a bend through its inside, so the whole arrangement is not built.
/// Invariant: the finished and the open parts cover the polytope and overlap only in borders, and on an open part each criterion
/// is its affine form plus its pending summands.
/// </remarks>
internal static class AffineCells
{
    /// <summary>Polytopes that cover the given one, with the values as further coordinates. Fewer after a time limit.</summary>
    /// <param name="polytope">It may be of any dimension.</param>
    /// <param name="sums">Criteria that are valid on it.</param>
    /// <param name="run">The limits.</param>
    /// <param name="most">If there would be more polytopes than this, none are given.</param>
    public static List<Polytope> Cut(Polytope polytope, OrderedSum[] sums, SolveRun run, int most = int.MaxValue)
    {
        List<Polytope> done = [];
        var whole = new PendingRegion(polytope, Array.ConvertAll(sums, sum => sum.Form), Summands(sums));
        var open = new Stack<PendingRegion>([whole]);
        while (open.TryPop(out var part) && !run.ShouldStop())
        {
            if (done.Count + open.Count >= most)
                return [];
            var (rest, heights) = FoldAffineSummands(part);
            if (heights is null)
            {
                done.Add(Lifted(rest));
                continue;
            }

            var (below, above) = part.Shape.Split(heights);
            open.Push(rest with { Shape = below! });
            open.Push(rest with { Shape = above! });
        }

        return done;
    }

    /// <summary>A result of <see cref="Cut"/> as a cell, given the dimension of the space.</summary>
    public static Cell ToCell(Polytope lifted, int dimension)
    {
        var corners = new Corner[lifted.Vertices.Length];
        for (var k = 0; k < corners.Length; k++)
        {
            var vertex = lifted.Vertices[k];
            corners[k] = new Corner(vertex.AsSpan(..dimension).ToArray(), vertex.AsSpan(dimension..).ToArray());
        }

        return new Cell(default, corners, [], lifted);
    }

    // Adds the summands that are affine on the part to its forms, so that each half has only the others to look at. Gives one of
    // their bends, as its heights at the vertices. It is taken from the middle of the list, in case the points came sorted.
    private static (PendingRegion Remainder, Rational[]? Heights) FoldAffineSummands(PendingRegion part)
    {
        Rational[][] forms = [.. part.Forms];
        List<Summand> pending = [];
        List<Rational[]> bends = [];
        foreach (var summand in part.Pending)
        {
            // A ranking's bend is taken at once, and the rest waits for the halves.
            if (pending is [{ Group.IsRanked: true }, ..])
            {
                pending.Add(summand);
                continue;
            }

            var form = Vectors.Copy(forms[summand.Criterion]);
            if (FindBend(summand.Group, part.Shape.Vertices, form) is { } heights)
            {
                pending.Add(summand);
                bends.Add(heights);
            }
            else
            {
                forms[summand.Criterion] = form;
            }
        }

        return (new PendingRegion(part.Shape, forms, pending), bends.Count == 0 ? null : bends[bends.Count / 2]);
    }

    // Rankings come first, because they cost most to look at, and there are few parts yet.
    private static List<Summand> Summands(OrderedSum[] sums)
    {
        List<Summand> ranked = [], single = [];
        for (var q = 0; q < sums.Length; q++)
        {
            foreach (var group in sums[q].Groups)
            {
                if (group.IsRanked)
                {
                    ranked.Add(new Summand(q, group));
                    continue;
                }

                foreach (var term in group.Terms)
                    single.Add(new Summand(q, new RankedTerms([term], group.Factors[0])));
            }
        }

        return [.. ranked, .. single];
    }

    private static Polytope Lifted(PendingRegion part) => part.Shape.WithVertices(Array.ConvertAll(part.Shape.Vertices, vertex =>
    {
        var lifted = Vectors.Join(vertex, new Rational[part.Forms.Length]);
        for (var q = 0; q < part.Forms.Length; q++)
            lifted[vertex.Length + q] = Vectors.ValueAt(part.Forms[q], vertex);
        return lifted;
    }));

    // Comparing values corner by corner is comparing them at an inner point next to the first corner. The facets and ranks that
    // hold there either hold at all corners, and are added to the form; or they fail along a hyperplane through the inside,
    // whose heights are returned.
    private static Rational[]? FindBend(RankedTerms group, Rational[][] corners, Rational[] form)
    {
        var tables = new FacetValues[group.Terms.Length];
        for (var k = 0; k < tables.Length; k++)
            tables[k] = new FacetValues(group.Terms[k], corners);
        Array.Sort(tables, static (left, right) => VectorComparer.Comparer.Compare(left.Leading, right.Leading));
        for (int run = 0, start = 0; run < group.Counts.Length; start += group.Counts[run++])
        {
            // A run is a range of ranks with one factor, so swaps within it do not matter.
            var members = tables.AsSpan(start, group.Counts[run]);
            var runBelow = run == 0 ? [] : tables.AsSpan((start - group.Counts[run - 1])..start);
            if (run > 0 && FindOvertaking(runBelow, members) is { } rankSwap)
                return rankSwap;
            var factor = group.Factors[run].Exact;
            if (factor.IsZero)
                continue;
            for (var k = 0; k < members.Length; k++)
            {
                var term = members.Slice(k, 1);
                if (FindOvertaking(term, term) is { } facetChange)
                    return facetChange;
                Vectors.Add(form, factor, members[k].LeadingForm);
            }
        }

        return null;
    }

    // If some facet of a lower term rises above the leading facet of an upper one, their difference at each corner.
    private static Rational[]? FindOvertaking(ReadOnlySpan<FacetValues> lower, ReadOnlySpan<FacetValues> upper)
    {
        for (var corner = 0; corner < upper[0].Leading.Length; corner++)
        {
            Rational[] greatest = lower[0].Leading, least = upper[0].Leading;
            foreach (var table in lower)
            {
                foreach (var row in table.Rows)
                    greatest = row[corner] > greatest[corner] ? row : greatest;
            }

            foreach (var table in upper)
                least = table.Leading[corner] < least[corner] ? table.Leading : least;
            if (greatest[corner] > least[corner])
                return Vectors.Difference(greatest, least);
        }

        return null;
    }

    /// <summary>A ranking or a single term of a criterion.</summary>
    private sealed record Summand(int Criterion, RankedTerms Group);

    /// <summary>A polytope, on which each criterion is its form plus its pending summands.</summary>
    private sealed record PendingRegion(Polytope Shape, Rational[][] Forms, List<Summand> Pending);

    /// <summary>A term's value by each facet at each corner.</summary>
    private sealed class FacetValues
    {
        public FacetValues(ActiveFacets term, Rational[][] corners)
        {
            Rows = new Rational[term.Facets.Length][];
            var leading = 0;
            for (var k = 0; k < Rows.Length; k++)
            {
                var form = term.Of.FormOf(term.Facets[k]);
                Rows[k] = new Rational[corners.Length];
                for (var corner = 0; corner < corners.Length; corner++)
                    Rows[k][corner] = Vectors.ValueAt(form, corners[corner]);
                leading = k > 0 && VectorComparer.Comparer.Compare(Rows[k], Rows[leading]) > 0 ? k : leading;
            }

            (Leading, LeadingForm) = (Rows[leading], term.Of.FormOf(term.Facets[leading]));
        }

        /// <summary>A row for each facet, with an entry for each corner.</summary>
        public Rational[][] Rows { get; }

        /// <summary>The lexicographically greatest row. Its facet gives the term's value next to the first corner.</summary>
        public Rational[] Leading { get; }

        public Rational[] LeadingForm { get; }
    }
}
