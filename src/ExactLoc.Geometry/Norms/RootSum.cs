using System.Numerics;
using ExactLoc.Geometry.Linear;

namespace ExactLoc.Geometry.Norms;

/// <summary>A sum of rational multiples of roots and norms, kept as symbols so that it can be proven to be 0.</summary>
/// <remarks>
/// Real roots of which no two have a rational ratio are linearly independent, so for one whole p the test misses nothing
/// within its size limit. For other p, only norms of vectors that are alike up to scale, order and signs cancel.
/// </remarks>
internal sealed class RootSum
{
    // Roots are compared in pairs.
    private const int MostRoots = 600;

    private readonly Dictionary<(int Degree, Rational Radicand), Rational> _roots = [];
    private readonly Dictionary<string, Rational> _norms = [];
    private Rational _rational;

    /// <summary>Whether the two values are proven equal.</summary>
    public static bool AreEqual(NormSum term, Rational[] point, NormSum other, Rational[] otherPoint)
    {
        var difference = new RootSum();
        difference.Add(1, term, point);
        difference.Add(-1, other, otherPoint);
        return difference.IsProvenZero();
    }

    /// <summary>The l_p norm, if it is proven rational.</summary>
    public static Rational? RationalNorm(Rational[] way, Rational p) =>
        way.Count(entry => !entry.IsZero) <= 1 ? Vectors.Size(way)
        : p.IsInteger ? RationalRoot(SumOfPowers(way, (int)p.Numerator), (int)p.Numerator)
        : null;

    /// <summary>The root of a positive number, if it is rational.</summary>
    public static Rational? RationalRoot(Rational radicand, int degree) =>
        WholeRoot(radicand.Numerator, degree) is { } top && WholeRoot(radicand.Denominator, degree) is { } bottom
            ? Rational.Reduced(top, bottom)
            : null;

    public void Add(Rational number) => _rational += number;

    public void AddRoot(Rational factor, Rational radicand, int degree)
    {
        if (RationalRoot(radicand, degree) is { } root)
            Add(factor * root);
        else
            _roots[(degree, radicand)] = _roots.GetValueOrDefault((degree, radicand)) + factor;
    }

    public bool IsProvenZero()
    {
        var roots = _roots.Where(root => !root.Value.IsZero).ToList();
        if (!_rational.IsZero || _norms.Values.Any(factor => !factor.IsZero) || roots.Count > MostRoots)
            return false;
        while (roots is [var ((degree, radicand), _), ..])
        {
            var ratios = roots.ConvertAll(
                root => root.Key.Degree == degree ? RationalRoot(root.Key.Radicand / radicand, degree) : null);
            if (!roots.Zip(ratios).Aggregate(Rational.Zero, (sum, pair) => sum + (pair.First.Value * (pair.Second ?? 0))).IsZero)
                return false;
            roots = [.. roots.Where((_, k) => ratios[k] is null)];
        }

        return true;
    }

    private static Rational SumOfPowers(Rational[] way, int p) =>
        way.Aggregate(Rational.Zero, (sum, entry) => sum + Rational.Pow(Rational.Abs(entry), p));

    // Newton's method falls from above to the floor of the root.
    private static BigInteger? WholeRoot(BigInteger number, int degree)
    {
        var root = BigInteger.One << (int)((number.GetBitLength() / degree) + 1);
        while ((((degree - 1) * root) + (number / BigInteger.Pow(root, degree - 1))) / degree is var next && next < root)
            root = next;
        return BigInteger.Pow(root, degree) == number ? root : null;
    }

    private void Add(Rational sign, NormSum term, Rational[] point)
    {
        if (term.IsQuadric)
        {
            Add(sign * term.RationalAt(point)!.Value);
            return;
        }

        for (var k = 0; k < term.Sites.Length; k++)
            AddNorm(sign * term.Weights[k], Vectors.Difference(point, term.Sites[k]), term.P);
    }

    private void AddNorm(Rational factor, Rational[] way, Rational p)
    {
        var size = Vectors.Size(way);
        Rational[] shape = [.. way.Where(entry => !entry.IsZero).Select(entry => Rational.Abs(entry) / size).Order()];
        if (shape.Length <= 1)
        {
            Add(factor * size);
        }
        else if (p.IsInteger)
        {
            AddRoot(factor * size, SumOfPowers(shape, (int)p.Numerator), (int)p.Numerator);
        }
        else
        {
            var symbol = $"{p}: {string.Join(' ', shape)}";
            _norms[symbol] = _norms.GetValueOrDefault(symbol) + (factor * size);
        }
    }
}
