using System.Numerics;
using System.Runtime.CompilerServices;

namespace ExactLoc.Networks.Graph;

/// <summary>Moves between fractions and the integers that hot loops use.</summary>
internal static class IntegerScaling
{
    /// <summary>The most digits that the common denominator of the lengths, or of a criterion's weights, may have.</summary>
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

    /// <summary>The least positive multiplier that makes all the numbers whole.</summary>
    /// <param name="numbers">The numbers.</param>
    /// <param name="what">What the error calls them if the multiplier is too long.</param>
    public static Rational Multiplier(ReadOnlySpan<Rational> numbers, string what)
    {
        var multiplier = Rational.One;
        foreach (var number in numbers)
        {
            if (number.IsInteger || number * multiplier is not { IsInteger: false } rest)
                continue;
            multiplier *= rest.Denominator;
            if (BigInteger.Log10(multiplier.Numerator) >= MaxDenominatorDigits)
            {
                throw new InvalidInputException(
                    $"The common denominator of {what} has more than {MaxDenominatorDigits} digits. Round them to decimals.");
            }
        }

        return multiplier;
    }
}
