using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Numerics;

namespace ExactLoc.Geometry;

public readonly partial struct Rational
{
    /// <summary>The largest exponent that text may have. Without a cap, a few characters could ask for gigabytes.</summary>
    internal const int MaxExponent = 10_000;

    private const int DigitsInLong = 18;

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
        var slash = s.IndexOf('/');
        if (slash < 0)
            return TryParseDecimal(s, out result);
        result = default;
        if (!TryParseDecimal(s[..slash], out var above) || !TryParseDecimal(s[(slash + 1)..], out var below) || below.Sign <= 0)
            return false;
        result = above / below;
        return true;
    }

    /// <summary>The exact value in lowest terms, such as <c>-29/3</c> or <c>12</c>.</summary>
    public override string ToString() => _wide is not null
        ? _wide.Denominator.IsOne ? Digits(_wide.Numerator) : $"{Digits(_wide.Numerator)}/{Digits(_wide.Denominator)}"
        : _denominatorLessOne == 0
            ? _numerator.ToString(CultureInfo.InvariantCulture)
            : string.Create(CultureInfo.InvariantCulture, $"{_numerator}/{SmallDenominator}");

    /// <summary>The value as text, correctly rounded where the format asks for decimals.</summary>
    /// <param name="format">
    /// Nothing, <c>G</c> or <c>R</c> for the exact fraction; <c>F3</c> for 3 decimals; <c>G6</c> for 6 significant digits.
    /// </param>
    /// <param name="formatProvider">Not used.</param>
    /// <exception cref="FormatException">The format is none of these.</exception>
    public string ToString(string? format, IFormatProvider? formatProvider)
    {
        if (format is null or "" or "G" or "g" or "R" or "r")
            return ToString();
        var hasCount = int.TryParse(format.AsSpan(1), NumberStyles.None, CultureInfo.InvariantCulture, out var count);
        return format[0] switch
        {
            'F' or 'f' when hasCount && count <= MaxExponent => ToFixed(count),
            'G' or 'g' when hasCount && count is > 0 and <= MaxExponent => ToSignificant(count),
            _ => throw new FormatException($"'{format}' is not a format of Rational. Use G, or one such as F3 or G6."),
        };
    }

    /// <inheritdoc/>
    public bool TryFormat(Span<char> destination, out int charsWritten, ReadOnlySpan<char> format, IFormatProvider? provider)
    {
        var text = ToString(format.ToString(), provider);
        var fits = text.TryCopyTo(destination);
        charsWritten = fits ? text.Length : 0;
        return fits;
    }

    private static string Digits(BigInteger value) => value.ToString(CultureInfo.InvariantCulture);

    private static bool TryParseDecimal(ReadOnlySpan<char> text, out Rational result)
    {
        result = default;
        var exponent = 0;
        if (text.IndexOfAny('e', 'E') is >= 0 and var mark)
        {
            if (!int.TryParse(text[(mark + 1)..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent)
                || exponent is > MaxExponent or < -MaxExponent || !char.IsAsciiDigit(text[^1]))
                return false;
            text = text[..mark];
        }

        var negative = text.StartsWith('-');
        if (negative || text.StartsWith('+'))
            text = text[1..];
        var point = text.IndexOf('.');
        var whole = point < 0 ? text : text[..point];
        var decimals = point < 0 ? [] : text[(point + 1)..];
        if (whole.Length + decimals.Length == 0 || !AllDigits(whole) || !AllDigits(decimals))
            return false;

        Rational digits = whole.Length + decimals.Length <= DigitsInLong
            ? Append(Append(0, whole), decimals)
            : (Rational)BigInteger.Parse(string.Concat(whole, decimals), NumberStyles.None, CultureInfo.InvariantCulture);
        exponent -= decimals.Length;
        var size = exponent == 0 ? digits : exponent > 0 ? digits * PowerOfTen(exponent) : digits / PowerOfTen(-exponent);
        result = negative ? -size : size;
        return true;
    }

    private static bool AllDigits(ReadOnlySpan<char> text)
    {
        foreach (var character in text)
        {
            if (!char.IsAsciiDigit(character))
                return false;
        }

        return true;
    }

    private static long Append(long value, ReadOnlySpan<char> digits)
    {
        foreach (var digit in digits)
            value = (value * 10) + (digit - '0');
        return value;
    }

    private static Rational PowerOfTen(int exponent) =>
        exponent <= DigitsInLong ? Append(1, "000000000000000000".AsSpan(0, exponent)) : (Rational)BigInteger.Pow(10, exponent);

    private string ToFixed(int decimals)
    {
        var scaled = RoundHalfEven(Numerator * BigInteger.Pow(10, decimals), Denominator);
        var digits = Digits(BigInteger.Abs(scaled)).PadLeft(decimals + 1, '0');
        return (scaled.Sign < 0 ? "-" : "") + (decimals == 0 ? digits : digits.Insert(digits.Length - decimals, "."));
    }

    private string ToSignificant(int count)
    {
        if (IsZero)
            return "0";
        var rounded = Round(this, count - 1 - Log10(this));
        var log = Log10(rounded);
        var plain = log >= -5 && log < Math.Max(count, 15);
        var text = plain ? rounded.ToFixed(Math.Max(count - 1 - log, 0)) : (rounded / Pow(10, log)).ToFixed(count - 1);
        if (text.Contains('.', StringComparison.Ordinal))
            text = text.TrimEnd('0').TrimEnd('.');
        return plain ? text : string.Create(CultureInfo.InvariantCulture, $"{text}e{log}");
    }

    private static int Log10(Rational value)
    {
        var log = Digits(BigInteger.Abs(value.Numerator)).Length - Digits(value.Denominator).Length;
        return Abs(value) < Pow(10, log) ? log - 1 : log;
    }
}
