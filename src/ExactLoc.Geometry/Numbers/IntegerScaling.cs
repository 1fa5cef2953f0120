using System.Numerics;
using System.Runtime.CompilerServices;

namespace ExactLoc.Geometry.Numbers;

/// <summary>Moves between fractions and the integers that hot loops use.</summary>
internal static class IntegerScaling
{
    /// <summary>The most digits of a <see cref="ShortMultiplier"/>.</summary>
    public const int MaxDenominatorDigits = 10_000;

    public static T From<T>(Rational whole)
        where T : IBinaryInteger<T> =>
        whole.TryGetInt64(out var small) ? T.CreateChecked(small) : T.CreateChecked(whole.Numerator);

    public static T[] From<T>(Rational[] wholes)
        where T : IBinaryInteger<T>
    {
        var converted = new T[wholes.Length];
        for (var k = 0; k < wholes.Length; k++)
            converted[k] = From<T>(wholes[k]);
        return converted;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Rational ToRational<T>(T value)
        where T : IBinaryInteger<T> =>
        typeof(T) == typeof(int) || typeof(T) == typeof(long) ? (Rational)long.CreateTruncating(value)
        : typeof(T) == typeof(Int128) ? (Rational)Int128.CreateTruncating(value)
        : (Rational)BigInteger.CreateTruncating(value);

    /// <summary>
    /// The least multiple of a whole <paramref name="factor"/> that makes all the numbers whole. For the factor 1, that is their
    /// common denominator.
    /// </summary>
    public static Rational Multiplier(Rational factor, ReadOnlySpan<Rational> numbers) =>
        Multiplier(factor, numbers, double.PositiveInfinity)!.Value;

    /// <summary>The same, or null as soon as it has more than <see cref="MaxDenominatorDigits"/>.</summary>
    public static Rational? ShortMultiplier(Rational factor, ReadOnlySpan<Rational> numbers) =>
        Multiplier(factor, numbers, MaxDenominatorDigits);

    private static Rational? Multiplier(Rational factor, ReadOnlySpan<Rational> numbers, double mostDigits)
    {
        foreach (var number in numbers)
        {
            if (number.IsInteger || number * factor is not { IsInteger: false } rest)
                continue;
            factor *= rest.Denominator;
            if (!factor.TryGetInt64(out _) && BigInteger.Log10(factor.Numerator) >= mostDigits)
                return null;
        }

        return factor;
    }
}
