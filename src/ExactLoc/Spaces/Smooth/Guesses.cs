using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Norms;
using ExactLoc.Geometry.Numbers.Intervals;
using ExactLoc.Geometry.Polyhedra;

namespace ExactLoc.Spaces.Smooth;

/// <summary>Rational points that may be the minimum which a box encloses.</summary>
internal static class Guesses
{
    // Each guess costs a pass over all sites, so those of a kind wait until the box holds few.
    private const int Few = 3;

    /// <summary>Some of the guesses lie outside the box or the part.</summary>
    /// <param name="box">The enclosure.</param>
    /// <param name="part">The polytope on which the objective is minimised.</param>
    /// <param name="recent">The terms that were greatest near the box.</param>
    public static IEnumerable<Rational[]> For(Interval[] box, Polytope part, NormSum[] recent) =>
        IfFew(part.Vertices, box)
            .Concat(IfFew(recent.SelectMany(term => term.Sites), box))
            .Concat(Simple(box))
            .Concat(Balances(Array.FindAll(recent, term => term.Sites.Length == 1)))
            .Concat(Circumcentre(recent, part));

    private static List<Rational[]> IfFew(IEnumerable<Rational[]> points, Interval[] box) =>
        points.Where(box.Holds).Distinct(VectorComparer.Comparer).Take(Few + 1).ToList() is { Count: <= Few } few ? few : [];

    // A box of width w holds fractions with denominators near 1/√w by chance. A much smaller one is no chance.
    private static Rational[][] Simple(Interval[] box)
    {
        var point = Array.ConvertAll(box, Grid.Simplest);
        return point.Zip(box).All(pair => 64 * pair.Second.Width() * pair.First.Denominator * pair.First.Denominator <= 1)
            ? [point]
            : [];
    }

    // For each two sites, the point between them where their weighted distances are equal.
    private static IEnumerable<Rational[]> Balances(NormSum[] singles)
    {
        for (var k = 0; k < singles.Length; k++)
        {
            foreach (var other in singles[..k])
            {
                var ratio = other.Weights[0] / singles[k].Weights[0];
                if ((other.IsQuadric ? RootSum.RationalRoot(ratio, 2) : ratio) is not { } odds)
                    continue;
                var point = Vectors.Times(singles[k].Sites[0], 1 / (1 + odds));
                Vectors.Add(point, odds / (1 + odds), other.Sites[0]);
                yield return point;
            }
        }
    }

    private static IEnumerable<Rational[]> Circumcentre(NormSum[] recent, Polytope part)
    {
        var first = recent[0];
        var alike = Array.FindAll(recent, term =>
            term.Sites.Length == 1 && term.P == 2 && term.IsQuadric == first.IsQuadric && term.Weights[0] == first.Weights[0]);
        if (alike.Length > 0)
            yield return Quadrics.Minimax(part, Array.ConvertAll(alike, AsUnitQuadric));

        static NormSum AsUnitQuadric(NormSum term) => NormSum.Quadric(term.Sites[0], 1, term.Constant / term.Weights[0]);
    }
}
