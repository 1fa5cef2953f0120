using ExactLoc.Cells;
using ExactLoc.Solving;

namespace ExactLoc.Gauges;

/// <summary>The plain general path: splits a polytope along kinks until every criterion is affine, with no rounding at all.</summary>
internal static class AffineCells
{
    /// <summary>Polytopes that cover the given one, with the criteria's values as further coordinates. Fewer after a time limit.</summary>
    /// <param name="polytope">It may be of any dimension.</param>
    /// <param name="sums">Criteria that are valid on it.</param>
    /// <param name="run">The limits.</param>
    public static List<Polytope> Cut(Polytope polytope, OrderedSum[] sums, SolveRun run)
    {
        List<Polytope> done = [];
        for (var open = new Stack<(Polytope, int)>([(polytope, 0)]); open.TryPop(out var next) && !run.ShouldStop();)
        {
            var (piece, q) = next;
            if (q == sums.Length)
            {
                done.Add(piece);
            }
            else if (FindKink(sums[q], piece.Vertices, out var values) is { } heights)
            {
                var (below, above) = piece.Split(heights);
                open.Push((below!, q));
                open.Push((above!, q));
            }
            else
            {
                var lifted = new Rational[values.Length][];
                for (var k = 0; k < lifted.Length; k++)
                    lifted[k] = [.. piece.Vertices[k], values[k]];
                open.Push((piece.WithVertices(lifted), q + 1));
            }
        }

        return done;
    }

    public static Cell ToCell(Polytope lifted, int dimension) =>
        new(default, Array.ConvertAll(lifted.Vertices, vertex => new Corner(vertex[..dimension], vertex[dimension..])), []);

    // Comparing values corner by corner is comparing them at an inner point next to the first corner. The facets and ranks that
    // hold there either hold at all corners, or fail along a hyperplane through the inside, whose heights are returned.
    private static Rational[]? FindKink(OrderedSum sum, Rational[][] corners, out Rational[] values)
    {
        values = ValuesOf(sum.Form, corners);
        foreach (var group in sum.Groups)
        {
            var tables = new Table[group.Terms.Length];
            for (var k = 0; k < tables.Length; k++)
                tables[k] = new Table(group.Terms[k], corners);
            if (group.IsRanked)
                Array.Sort(tables, static (left, right) => Tuples.Comparer.Compare(left.Leading, right.Leading));
            for (int run = 0, start = 0; run < group.Counts.Length; start += group.Counts[run++])
            {
                var members = tables.AsSpan(start, group.Counts[run]);
                if (run > 0 && FindCrossing(tables.AsSpan(start - group.Counts[run - 1], group.Counts[run - 1]), members) is { } swap)
                    return swap;
                for (var k = 0; k < members.Length && !group.Factors[run].Exact.IsZero; k++)
                {
                    if (FindCrossing(members.Slice(k, 1), members.Slice(k, 1)) is { } bend)
                        return bend;
                    Vectors.Add(values, group.Factors[run].Exact, members[k].Leading);
                }
            }
        }

        return null;
    }

    // Where some facet of a lower term rises above the leading facet of an upper one.
    private static Rational[]? FindCrossing(ReadOnlySpan<Table> lower, ReadOnlySpan<Table> upper)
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

    private static Rational[] ValuesOf(Rational[] form, Rational[][] corners)
    {
        var values = new Rational[corners.Length];
        for (var k = 0; k < values.Length; k++)
            values[k] = Vectors.Dot(form.AsSpan(..^1), corners[k]) + form[^1];
        return values;
    }

    /// <summary>A term's value by each facet at each corner.</summary>
    private sealed class Table
    {
        public Table(Term term, Rational[][] corners)
        {
            Rows = new Rational[term.Facets.Length][];
            for (var k = 0; k < Rows.Length; k++)
            {
                var form = new Rational[term.Of.At.Length + 1];
                term.AddTo(form, term.Facets[k], 1);
                Rows[k] = ValuesOf(form, corners);
            }

            Leading = Rows.Max(Tuples.Comparer)!;
        }

        public Rational[][] Rows { get; }

        public Rational[] Leading { get; }
    }
}
