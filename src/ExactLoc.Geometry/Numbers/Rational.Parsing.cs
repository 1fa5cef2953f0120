using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace ExactLoc.Geometry;

public readonly partial struct Rational
{
    /// <summary>The largest exponent that text may have. Without a cap, a few characters could ask for gigabytes.</summary>
    internal const int MaxExponent = 10_000;

    /// <summary>Reads <c>12</c>, <c>-0.1</c>, <c>1e-3</c> or <c>29/3</c> as exactly what is typed.</summary>
    /// <exception cref="FormatException">The text is no such number, or its exponent is beyond ±10,000.</exception>
    public static Rational Parse(string s) => Parse((s ?? throw new ArgumentNullException(nameof(s))).AsSpan());

    /// <inheritdoc cref="Parse(string)"/>
    public static Rational Parse(ReadOnlySpan<char> s) => TryParse(s, out var value)
        ? value
        : throw new FormatException(
            $"'{s}' is not a number such as 12, 0.1, 1e-3 or 29/3, with an exponent within ±{MaxExponent}.");

    /// <summary>Like <see cref="Parse(string)"/>, but answers whether the text is a number.</summary>
    public static bool TryParse([NotNullWhen(true)] string? s, out Rational result) => TryParse(s.AsSpan(), out result);

    /// <inheritdoc cref="TryParse(string, out Rational)"/>
    public static bool TryParse(ReadOnlySpan<char> s, out Rational result)
    {
        s = s.Trim();
        result = default;
        if (!TryTakeDecimal(ref s, out var value))
            return false;
        if (s.StartsWith('/'))
        {
            s = s[1..];
            if (!TryTakeDecimal(ref s, out var below) || below.Sign <= 0)
                return false;
            value /= below;
        }

        result = s.IsEmpty ? value : default;
        return s.IsEmpty;
    }

    // Reads a number without a slash from the start of the text, and leaves the rest.
    private static bool TryTakeDecimal(ref ReadOnlySpan<char> text, out Rational value)
    {
        value = default;
        var negative = TakeSign(ref text);
        long digits = 0;
        var whole = TakeDigits(ref text, ref digits);
        ReadOnlySpan<char> decimals = [];
        if (text.StartsWith('.'))
        {
            text = text[1..];
            decimals = TakeDigits(ref text, ref digits);
        }

        var (count, exponent) = (whole.Length + decimals.Length, 0);
        if (count == 0 || (text is ['e' or 'E', ..] && !TryTakeExponent(ref text, out exponent)))
            return false;
        var size = TimesPowerOfTen(count <= DigitsInLong ? digits : ReadManyDigits(whole, decimals), exponent - decimals.Length);
        value = negative ? -size : size;
        return true;
    }

    private static bool TryTakeExponent(ref ReadOnlySpan<char> text, out int exponent)
    {
        text = text[1..];
        var negative = TakeSign(ref text);
        long size = 0;
        var digits = TakeDigits(ref text, ref size);
        var isValid = !digits.IsEmpty && digits.TrimStart('0').Length <= DigitsInLong && size <= MaxExponent;
        exponent = isValid ? (int)(negative ? -size : size) : 0;
        return isValid;
    }

    // Answers whether it is a minus.
    private static bool TakeSign(ref ReadOnlySpan<char> text)
    {
        var negative = text.StartsWith('-');
        if (negative || text.StartsWith('+'))
            text = text[1..];
        return negative;
    }

    // Appends the digits to the value, which wraps around past DigitsInLong of them: callers count them.
    private static ReadOnlySpan<char> TakeDigits(scoped ref ReadOnlySpan<char> text, scoped ref long value)
    {
        var all = text;
        var (sum, count) = (value, 0);
        for (; count < all.Length && char.IsAsciiDigit(all[count]); count++)
            sum = unchecked((sum * 10) + (all[count] - '0'));
        text = all[count..];
        value = sum;
        return all[..count];
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Rational ReadManyDigits(ReadOnlySpan<char> whole, ReadOnlySpan<char> decimals)
    {
        if (whole.Length + decimals.Length > DigitsInInt128)
            return BigInteger.Parse(string.Concat(whole, decimals), NumberStyles.None, CultureInfo.InvariantCulture);
        return Append(Append(0, whole), decimals);

        static Int128 Append(Int128 value, ReadOnlySpan<char> digits)
        {
            while (!digits.IsEmpty)
            {
                var part = digits[..Math.Min(digits.Length, DigitsInLong)];
                long number = 0;
                var count = TakeDigits(ref part, ref number).Length;
                value = unchecked((value * PowersOfTen[count]) + number);
                digits = digits[count..];
            }

            return value;
        }
    }
}
