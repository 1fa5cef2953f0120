using System.Collections.Immutable;
using System.Numerics;
using ExactLoc.Geometry.Algorithms;
using FsCheck;
using FsCheck.Fluent;

namespace ExactLoc.Geometry.Tests.Polyhedra;

/// <summary>Small inputs full of ties, and answers by brute force.</summary>
internal static class Samples
{
    /// <summary>
    /// Checks a property of up to <paramref name="most"/> rows of 2 to <paramref name="widest"/> numbers from -2 to 2.
    /// </summary>
    public static void ForRows(int cases, int widest, int most, Action<Rational[][], Random> property)
    {
        var inputs = from width in Gen.Choose(2, widest)
                     from count in Gen.Choose(1, most)
                     from low in Gen.Choose(-2, 0)
                     from high in Gen.Choose(1, 2)
                     from rows in Gen.Choose(low, high).ArrayOf(width).ArrayOf(count)
                     from seed in Gen.Choose(0, 1_000_000)
                     select (Rows: rows, Seed: seed);
        Prop.ForAll(inputs.ToArbitrary(), input => property([.. input.Rows.Select(ToRationals)], new Random(input.Seed)))
            .Check(Config.QuickThrowOnFailure.WithMaxTest(cases).WithReplay(20, 27).WithQuietOnSuccess(true));

        static Rational[] ToRationals(int[] row) => Array.ConvertAll(row, entry => (Rational)entry);
    }

    public static AffineForm Form(Rational[] row) => new(row[0], row.AsSpan(1));

    public static AffineForm RandomForm(int dimension, Random random) =>
        Form([.. Enumerable.Range(0, dimension + 1).Select(_ => new Rational(random.Next(-2, 3), random.Next(1, 3)))]);

    public static Polyhedron Hull(IReadOnlyList<Rational[]> points) =>
        Polyhedron.Hull(points[0].Length, points.Select(point => point.ToImmutableArray()));

    /// <summary>The points, then about one row in five as a ray and one in ten as a line.</summary>
    public static Polyhedron Swept(Rational[][] rows, Random random)
    {
        var kinds = rows.Index().ToLookup(row => row.Index == 0 ? 0 : random.Next(10), row => row.Item.ToImmutableArray());
        return Polyhedron.Hull(
            rows[0].Length, Enumerable.Range(0, 7).SelectMany(kind => kinds[kind]), [.. kinds[7], .. kinds[8]], kinds[9]);
    }

    /// <summary>
    /// A one-to-one map whose huge entries differ by little, so that only exact arithmetic tells its images apart.
    /// </summary>
    public static AffineForm[] NearlySingularMap(int dimension, Random random)
    {
        Rational huge = BigInteger.Pow(2, random.GetItems([14, 29, 31, 60, 62, 90, 600], 1)[0]) + random.Next(-1, 2);
        return [.. Enumerable.Range(0, dimension).Select(row =>
            new AffineForm(huge / 3, [.. Enumerable.Range(0, dimension).Select(column => row == column ? huge + 1 : huge)]))];
    }

    /// <summary>The feasible points that are the one solution of some of the rows as equations, sorted.</summary>
    public static List<Rational[]> VerticesByBruteForce(AffineForm[] forms)
    {
        var found = new SortedSet<Rational[]>(LexicographicComparer<Rational>.Order);
        Choose(0, []);
        return [.. found];

        void Choose(int next, AffineForm[] chosen)
        {
            if (chosen.Length < forms[0].Coefficients.Length)
            {
                for (var k = next; k < forms.Length; k++)
                    Choose(k + 1, [.. chosen, forms[k]]);
            }
            else if (Solve(chosen) is { } point && Array.TrueForAll(forms, form => form.ValueAt(point).Sign >= 0))
            {
                found.Add(point);
            }
        }
    }

    private static Rational[]? Solve(AffineForm[] forms)
    {
        var rows = Array.ConvertAll(forms, Rational[] (form) => [.. form.Coefficients, -form.Constant]);
        for (var k = 0; k < rows.Length; k++)
        {
            var pivot = Array.FindIndex(rows, k, row => !row[k].IsZero);
            if (pivot < 0)
                return null;
            (rows[k], rows[pivot]) = (rows[pivot], rows[k]);
            var unit = Array.ConvertAll(rows[k], entry => entry / rows[k][k]);
            rows = [.. rows.Select((row, i) => i == k ? unit : [.. row.Zip(unit, (entry, step) => entry - (row[k] * step))])];
        }

        return Array.ConvertAll(rows, row => row[^1]);
    }
}
