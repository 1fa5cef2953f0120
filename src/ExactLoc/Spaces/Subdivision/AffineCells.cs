using ExactLoc.Cells;
using ExactLoc.Execution;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Subdivision;

/// <summary>Splits a polytope along kinks until every criterion is affine, with no rounding at all.</summary>
internal static class AffineCells
{
    /// <summary>Polytopes that tile the given one, with the values as further coordinates. Fewer after a time limit.</summary>
    /// <param name="polytope">It may be of any dimension.</param>
    /// <param name="sums">Criteria that are valid on it.</param>
    /// <param name="run">The limits.</param>
    /// <param name="most">If there would be more polytopes than this, none are given.</param>
    public static List<Polytope> Cut(Polytope polytope, OrderedSum[] sums, SolveRun run, int most = int.MaxValue)
    {
        List<Polytope> done = [];
        var open = new Stack<PendingRegion>([new PendingRegion(polytope, Array.ConvertAll(sums, sum => sum.Form), Summands(sums))]);
        while (open.TryPop(out var part) && !run.ShouldStop())
        {
            if (done.Count + open.Count >= most)
                return [];
            var (rest, heights) = AddAffine(part);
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

    // Adds the summands that are affine on the part to its forms, and gives a kink of the others. Each half then has only those
    // to look at. The kink is taken from the middle of the list, in case the points came sorted.
    private static (PendingRegion Remainder, Rational[]? Heights) AddAffine(PendingRegion part)
    {
        Rational[][] forms = [.. part.Forms];
        List<Summand> pending = [];
        List<Rational[]> kinks = [];
        foreach (var summand in part.Pending)
        {
            if (pending is [{ Group.IsRanked: true }, ..])
            {
                pending.Add(summand);
                continue;
            }

            var form = Vectors.Copy(forms[summand.Criterion]);
            if (FindKink(summand.Group, part.Shape.Vertices, form) is { } heights)
            {
                pending.Add(summand);
                kinks.Add(heights);
            }
            else
            {
                forms[summand.Criterion] = form;
            }
        }

        return (new PendingRegion(part.Shape, forms, pending), kinks.Count == 0 ? null : kinks[kinks.Count / 2]);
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
                    ranked.Add(new Summand(q, group));
                for (var k = 0; k < group.Terms.Length && !group.IsRanked; k++)
                    single.Add(new Summand(q, new RankedTerms([group.Terms[k]], [1], group.Factors)));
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
    private static Rational[]? FindKink(RankedTerms group, Rational[][] corners, Rational[] form)
    {
        var tables = new FacetValues[group.Terms.Length];
        for (var k = 0; k < tables.Length; k++)
            tables[k] = new FacetValues(group.Terms[k], corners);
        Array.Sort(tables, static (left, right) => VectorComparer.Comparer.Compare(left.Leading, right.Leading));
        for (int run = 0, start = 0; run < group.Counts.Length; start += group.Counts[run++])
        {
            var members = tables.AsSpan(start, group.Counts[run]);
            if (run > 0 && FindCrossing(tables.AsSpan((start - group.Counts[run - 1])..start), members) is { } swap)
                return swap;
            for (var k = 0; k < members.Length && !group.Factors[run].Exact.IsZero; k++)
            {
                if (FindCrossing(members.Slice(k, 1), members.Slice(k, 1)) is { } bend)
                    return bend;
                Vectors.Add(form, group.Factors[run].Exact, members[k].LeadingForm);
            }
        }

        return null;
    }

    // Where some facet of a lower term rises above the leading facet of an upper one.
    private static Rational[]? FindCrossing(ReadOnlySpan<FacetValues> lower, ReadOnlySpan<FacetValues> upper)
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

        public Rational[][] Rows { get; }

        public Rational[] Leading { get; }

        public Rational[] LeadingForm { get; }
    }
}
