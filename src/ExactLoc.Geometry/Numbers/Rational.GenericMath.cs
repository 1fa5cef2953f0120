using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Numerics;

namespace ExactLoc.Geometry;

// The members that only generic code asks for.
public readonly partial struct Rational
{
    static int INumberBase<Rational>.Radix => 2;

    static Rational IAdditiveIdentity<Rational, Rational>.AdditiveIdentity => Zero;

    static Rational IMultiplicativeIdentity<Rational, Rational>.MultiplicativeIdentity => One;

    static int INumber<Rational>.Sign(Rational value) => value.Sign;

    static bool INumberBase<Rational>.IsCanonical(Rational value) => true;

    static bool INumberBase<Rational>.IsComplexNumber(Rational value) => false;

    static bool INumberBase<Rational>.IsEvenInteger(Rational value) => value.IsInteger && value.Numerator.IsEven;

    static bool INumberBase<Rational>.IsFinite(Rational value) => true;

    static bool INumberBase<Rational>.IsImaginaryNumber(Rational value) => false;

    static bool INumberBase<Rational>.IsInfinity(Rational value) => false;

    static bool INumberBase<Rational>.IsInteger(Rational value) => value.IsInteger;

    static bool INumberBase<Rational>.IsNaN(Rational value) => false;

    static bool INumberBase<Rational>.IsNegative(Rational value) => value.Sign < 0;

    static bool INumberBase<Rational>.IsNegativeInfinity(Rational value) => false;

    static bool INumberBase<Rational>.IsNormal(Rational value) => !value.IsZero;

    static bool INumberBase<Rational>.IsOddInteger(Rational value) => value.IsInteger && !value.Numerator.IsEven;

    static bool INumberBase<Rational>.IsPositive(Rational value) => value.Sign >= 0;

    static bool INumberBase<Rational>.IsPositiveInfinity(Rational value) => false;

    static bool INumberBase<Rational>.IsRealNumber(Rational value) => true;

    static bool INumberBase<Rational>.IsSubnormal(Rational value) => false;

    static bool INumberBase<Rational>.IsZero(Rational value) => value.IsZero;

    static Rational INumberBase<Rational>.MaxMagnitude(Rational x, Rational y) => ByMagnitude(x, y) < 0 ? y : x;

    static Rational INumberBase<Rational>.MaxMagnitudeNumber(Rational x, Rational y) => ByMagnitude(x, y) < 0 ? y : x;

    static Rational INumberBase<Rational>.MinMagnitude(Rational x, Rational y) => ByMagnitude(x, y) < 0 ? x : y;

    static Rational INumberBase<Rational>.MinMagnitudeNumber(Rational x, Rational y) => ByMagnitude(x, y) < 0 ? x : y;

    static Rational IParsable<Rational>.Parse(string s, IFormatProvider? provider) => Parse(s);

    static Rational ISpanParsable<Rational>.Parse(ReadOnlySpan<char> s, IFormatProvider? provider) => Parse(s);

    static Rational INumberBase<Rational>.Parse(string s, NumberStyles style, IFormatProvider? provider) =>
        Parse(InDecimal(s ?? throw new ArgumentNullException(nameof(s)), style));

    static Rational INumberBase<Rational>.Parse(ReadOnlySpan<char> s, NumberStyles style, IFormatProvider? provider) =>
        Parse(InDecimal(s, style));

    static bool IParsable<Rational>.TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, out Rational result) =>
        TryParse(s, out result);

    static bool ISpanParsable<Rational>.TryParse(ReadOnlySpan<char> s, IFormatProvider? provider, out Rational result) =>
        TryParse(s, out result);

    static bool INumberBase<Rational>.TryParse(
        [NotNullWhen(true)] string? s, NumberStyles style, IFormatProvider? provider, out Rational result) =>
        TryParse(InDecimal(s, style), out result);

    static bool INumberBase<Rational>.TryParse(
        ReadOnlySpan<char> s, NumberStyles style, IFormatProvider? provider, out Rational result) =>
        TryParse(InDecimal(s, style), out result);

    static bool INumberBase<Rational>.TryConvertFromChecked<TOther>(TOther value, out Rational result) =>
        TryFrom(value, out result);

    static bool INumberBase<Rational>.TryConvertFromSaturating<TOther>(TOther value, out Rational result) =>
        TryFrom(TOther.IsNaN(value) ? TOther.Zero : value, out result);

    static bool INumberBase<Rational>.TryConvertFromTruncating<TOther>(TOther value, out Rational result) =>
        TryFrom(TOther.IsNaN(value) ? TOther.Zero : value, out result);

    static bool INumberBase<Rational>.TryConvertToChecked<TOther>(Rational value, [MaybeNullWhen(false)] out TOther result) =>
        TryTo(value, TOther.CreateChecked, out result);

    static bool INumberBase<Rational>.TryConvertToSaturating<TOther>(Rational value, [MaybeNullWhen(false)] out TOther result) =>
        TryTo(ClampFor<TOther>(value), TOther.CreateSaturating, out result);

    static bool INumberBase<Rational>.TryConvertToTruncating<TOther>(Rational value, [MaybeNullWhen(false)] out TOther result) =>
        TryTo(ClampFor<TOther>(value), TOther.CreateTruncating, out result);

    // There is one grammar, whatever the style. Digits meant in another base would be misread in silence.
    private static ReadOnlySpan<char> InDecimal(ReadOnlySpan<char> text, NumberStyles style) =>
        (style & (NumberStyles.AllowHexSpecifier | NumberStyles.AllowBinarySpecifier)) == 0
            ? text
            : throw new ArgumentException("A Rational is read from decimal digits only.", nameof(style));

    private static int ByMagnitude(Rational x, Rational y) =>
        Abs(x).CompareTo(Abs(y)) is not 0 and var order ? order : x.CompareTo(y);

    private static Rational ClampFor<TOther>(Rational value) =>
        typeof(TOther) == typeof(decimal) ? Max(decimal.MinValue, Min(value, decimal.MaxValue)) : value;

    private static bool IsWholeType<TOther>() =>
        default(TOther) is int or long or Int128 or BigInteger or uint or ulong or UInt128
            or short or ushort or byte or sbyte or char or nint or nuint;

    private static bool TryFrom<TOther>(TOther value, out Rational result)
        where TOther : INumberBase<TOther>
    {
        Rational? converted = value switch
        {
            int small => (Rational)small,
            long small => (Rational)small,
            Int128 medium => (Rational)medium,
            decimal exact => (Rational)exact,
            double or float or Half => (Rational)double.CreateChecked(value),
            _ when IsWholeType<TOther>() => (Rational)BigInteger.CreateChecked(value),
            _ => null,
        };
        result = converted.GetValueOrDefault();
        return converted.HasValue;
    }

    private static bool TryTo<TOther>(
        Rational value, Func<BigInteger, TOther> fromWhole, [MaybeNullWhen(false)] out TOther result)
    {
        // Narrow floats are rounded from the fraction itself: going through a double would round twice.
        (var known, result) = default(TOther) switch
        {
            double => (true, (TOther)(object)(double)value),
            float => (true, (TOther)(object)(float)value),
            Half => (true, (TOther)(object)(Half)value.RoundToBinary(digits: 11, leastExponent: -24)),
            decimal => (true, (TOther)(object)(decimal)value),
            _ when IsWholeType<TOther>() => (true, fromWhole((BigInteger)value)),
            _ => (false, default!),
        };
        return known;
    }
}
