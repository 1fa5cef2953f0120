using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace ExactLoc.Geometry;

public readonly partial struct Rational
{
    // A sign, a slash, and two terms below 2^127.
    private const int LongestMediumText = 2 + (2 * (DigitsInInt128 + 1));

    /// <summary>The exact value in lowest terms, such as <c>-29/3</c> or <c>12</c>.</summary>
    public override string ToString()
    {
        if (_denominatorLessOne == 0)
            return _numerator.ToString(CultureInfo.InvariantCulture);
        Span<char> buffer = stackalloc char[LongestMediumText];
        return TryWriteFraction(buffer, out var length) ? new string(buffer[..length]) : LargeText();
    }

    /// <summary>The value as text, correctly rounded where the format asks for decimals.</summary>
    /// <param name="format">
    /// Nothing, <c>G</c> or <c>R</c> for the exact fraction; <c>F3</c> for 3 decimals; <c>G6</c> for 6 significant digits.
    /// </param>
    /// <param name="formatProvider">Not used.</param>
    /// <exception cref="FormatException">The format is none of these.</exception>
    public string ToString(string? format, IFormatProvider? formatProvider = null)
    {
        if (format is null or "" or "G" or "g" or "R" or "r")
            return ToString();
        var hasCount = int.TryParse(format.AsSpan(1), NumberStyles.None, CultureInfo.InvariantCulture, out var count);
        return format[0] switch
        {
            'F' or 'f' when hasCount && count <= MaxExponent => WithPoint(RoundScaled(this, count), count),
            'G' or 'g' when hasCount && count is > 0 and <= MaxExponent => ToSignificant(count),
            _ => throw new FormatException($"'{format}' is not a format of Rational. Use G, or one such as F3 or G6."),
        };
    }

    /// <inheritdoc/>
    public bool TryFormat(Span<char> destination, out int charsWritten, ReadOnlySpan<char> format, IFormatProvider? provider)
    {
        if (format.IsEmpty && destination.Length >= LongestMediumText && TryWriteFraction(destination, out charsWritten))
            return true;
        var text = ToString(format.ToString(), provider);
        var fits = text.TryCopyTo(destination);
        charsWritten = fits ? text.Length : 0;
        return fits;
    }

    // The framework's own method counts leading zeros, which would keep its callers from being precompiled.
    private static int WriteTerm(Span<char> text, long term)
    {
        var length = 1;
        while (length < PowersOfTen.Length && term >= PowersOfTen[length])
            length++;
        for (var at = length - 1; at >= 0; at--, term /= 10)
            text[at] = unchecked((char)('0' + (term % 10)));
        return length;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int WriteTerm(Span<char> text, Medium size, bool isNumerator)
    {
        (isNumerator ? size.Above : size.Below).TryFormat(text, out var length, default, CultureInfo.InvariantCulture);
        return length;
    }

    // The exponent of the greatest power of ten that is not above the size, which may not be 0.
    private static int Log10(Rational value)
    {
        // The logarithm is off by far less than 1, so the guess is never too low.
        var size = Abs(value);
        var log = 1 + (int)Math.Floor(double.IsNormal(size.Estimate()) ? Math.Log10(size.Estimate()) : FarLog10(size));
        while (size < TimesPowerOfTen(One, log))
            log--;
        return log;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double FarLog10(Rational size) => BigInteger.Log10(size.Numerator) - BigInteger.Log10(size.Denominator);

    // The text must have room for LongestMediumText. It fails for a large value.
    private bool TryWriteFraction(Span<char> text, out int length)
    {
        length = 0;
        if (_wide is not (null or Medium))
            return false;
        if (_numerator < 0)
            text[length++] = '-';
        var medium = _wide as Medium;
        length += medium is null ? WriteTerm(text[length..], Math.Abs(_numerator)) : WriteTerm(text[length..], medium, true);
        if (IsInteger)
            return true;
        text[length++] = '/';
        length += medium is null ? WriteTerm(text[length..], SmallDenominator) : WriteTerm(text[length..], medium, false);
        return true;
    }

    private string LargeText() => IsInteger
        ? Numerator.ToString(CultureInfo.InvariantCulture)
        : $"{Numerator.ToString(CultureInfo.InvariantCulture)}/{Denominator.ToString(CultureInfo.InvariantCulture)}";

    private static string WithPoint(Rational scaled, int decimals)
    {
        var digits = Abs(scaled).ToString().PadLeft(decimals + 1, '0');
        var point = digits.Length - decimals;
        return string.Concat(scaled.Sign < 0 ? "-" : "", digits.AsSpan(0, point), decimals == 0 ? "" : ".", digits.AsSpan(point));
    }

    private string ToSignificant(int count)
    {
        if (IsZero)
            return "0";
        var log = Log10(this);
        var digits = RoundScaled(this, count - 1 - log);
        if (Abs(digits) == TimesPowerOfTen(One, count))
            (digits, log) = (digits / 10, log + 1);
        var isPlain = log >= -5 && log < Math.Max(count, 15);
        var decimals = isPlain ? count - 1 - log : count - 1;
        var text = decimals > 0
            ? WithPoint(digits, decimals).TrimEnd('0').TrimEnd('.')
            : TimesPowerOfTen(digits, -decimals).ToString();
        return isPlain ? text : $"{text}e{log.ToString(CultureInfo.InvariantCulture)}";
    }
}
