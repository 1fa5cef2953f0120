using System.Numerics;

namespace ExactLoc.Testing.Generation;

/// <summary>Simpler neighbours of numbers and lists. Each is strictly simpler, so shrinking ends.</summary>
internal static class Shrinking
{
    public static IEnumerable<Rational> Number(Rational number)
    {
        var (top, bottom) = (number.Numerator, number.Denominator);
        Rational[] candidates =
        [
            0, 1, -number, Rational.Truncate(number), top, .. Smaller(top).Select(smaller => new Rational(smaller, bottom)),
            .. Smaller(bottom).Where(smaller => !smaller.IsZero).Select(smaller => new Rational(top, smaller)),
        ];
        return candidates.Distinct().Where(candidate => Size(candidate) < Size(number));

        static BigInteger Size(Rational x) => (2 * (BigInteger.Abs(x.Numerator) + x.Denominator)) + (x.Sign < 0 ? 1 : 0);

        // Steps of one only for small numbers: a large one would take too many.
        static BigInteger[] Smaller(BigInteger x) => BigInteger.Abs(x) < 100 ? [x / 2, x - x.Sign] : [x / 65536, x / 2];
    }

    /// <summary>The list with one item left out, and then with one item simpler.</summary>
    public static IEnumerable<ImmutableArray<T>> List<T>(ImmutableArray<T> items, Func<T, IEnumerable<T>> simpler) =>
        items.Select((_, k) => items.RemoveAt(k)).Concat(Items(items, simpler));

    /// <summary>The list with one item simpler.</summary>
    public static IEnumerable<ImmutableArray<T>> Items<T>(ImmutableArray<T> items, Func<T, IEnumerable<T>> simpler) =>
        items.SelectMany((item, k) => simpler(item).Select(other => items.SetItem(k, other)));

    public static IEnumerable<ImmutableArray<Rational>> Coordinates(ImmutableArray<Rational> at) => Items(at, Number);

    public static IEnumerable<Point2> Point(Point2 point) =>
        Coordinates([point.X, point.Y]).Select(at => new Point2(at[0], at[1]));

    public static IEnumerable<Segment2> Segment(Segment2 segment) =>
        Items([segment.From, segment.To], Point).Select(ends => new Segment2(ends[0], ends[1]));
}
