using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Geometry.Numbers;

namespace ExactLoc.Geometry;

public readonly partial struct Rational
{
    // Every number of so many digits fits.
    private const int DigitsInLong = 18, DigitsInInt128 = 38;

    private static ReadOnlySpan<long> PowersOfTen =>
    [
        1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000, 10_000_000_000,
        100_000_000_000, 1_000_000_000_000, 10_000_000_000_000, 100_000_000_000_000, 1_000_000_000_000_000,
        10_000_000_000_000_000, 100_000_000_000_000_000, 1_000_000_000_000_000_000,
    ];

    /// <summary>The nearest whole number in the direction of 0.</summary>
    public static Rational Truncate(Rational value) =>
        value.IsInteger ? value : value._wide is null ? Small(value._numerator / value.SmallDenominator, 1) : TruncateWide(value);

    /// <summary>The greatest whole number that is not above the value.</summary>
    public static Rational Floor(Rational value) => value.Sign < 0 && !value.IsInteger ? Truncate(value) - One : Truncate(value);

    /// <summary>The least whole number that is not below the value.</summary>
    public static Rational Ceiling(Rational value) => -Floor(-value);

    /// <summary>The nearest multiple of 10^−<paramref name="decimals"/>; from halfway, the even one.</summary>
    public static Rational Round(Rational value, int decimals = 0) => TimesPowerOfTen(RoundScaled(value, decimals), -decimals);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Rational TruncateWide(Rational value) => value.TryGetMedium(out var numerator, out var denominator)
        ? numerator / denominator
        : (Rational)(value.Numerator / value.Denominator);

    private static Rational TimesPowerOfTen(Rational value, int exponent)
    {
        if (exponent == 0)
            return value;
        if (exponent is < 0 and >= -DigitsInLong && value.TryGetInt64(out var digits))
            return OverPowerOfTen(digits, -exponent);
        return exponent > 0 ? value * PowerOfTen(exponent) : value / PowerOfTen(-exponent);
    }

    private static Rational PowerOfTen(int exponent) => exponent switch
    {
        <= DigitsInLong => PowersOfTen[exponent],
        <= DigitsInInt128 => PowersOfTen[DigitsInLong] * PowerOfTen(exponent - DigitsInLong),
        _ => Pow(10, exponent),
    };

    // Only twos and fives can cancel, and counting them is quicker than a gcd.
    private static Rational OverPowerOfTen(long digits, int exponent)
    {
        var twos = Math.Min(BitOperations.TrailingZeroCount(digits), exponent);
        var fivesLeft = exponent;
        for (; fivesLeft > 0 && digits % 5 == 0; fivesLeft--)
            digits /= 5;
        return Small(digits >> twos, PowersOfTen[fivesLeft] >> fivesLeft << (exponent - twos));
    }

    // The whole number nearest to the value times 10^decimals.
    private static Rational RoundScaled(Rational value, int decimals)
    {
        if (decimals is < 0 or > DigitsInLong)
            (value, decimals) = (TimesPowerOfTen(value, decimals), 0);
        var scale = PowersOfTen[decimals];
        return value.TryGetSmall(out var above, out var below) && Integers.ProductFits(above, scale)
            ? RoundHalfEven(above * scale, below)
            : RoundWide(value, scale);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Rational RoundWide(Rational value, long scale) =>
        value.TryGetMedium(out var above, out var below) && Integers.Bits(above) + Integers.Bits(scale) <= 127
            ? RoundHalfEven(unchecked(above * scale), below)
            : (Rational)RoundHalfEven(value.Numerator * scale, value.Denominator);

    private static T RoundHalfEven<T>(T numerator, T denominator)
        where T : IBinaryInteger<T>
    {
        var (quotient, remainder) = T.DivRem(numerator, denominator);
        var size = T.Abs(remainder);
        var half = size.CompareTo(denominator - size);
        if (half < 0 || (half == 0 && T.IsEvenInteger(quotient)))
            return quotient;
        return T.IsNegative(numerator) ? quotient - T.One : quotient + T.One;
    }
}
