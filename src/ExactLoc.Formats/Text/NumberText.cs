using System.Globalization;
using System.Numerics;

namespace ExactLoc.Formats.Text;

/// <summary>Numbers as files spell them, within <see cref="Limits"/>.</summary>
internal static class NumberText
{
    private const long LargestPowerOfTen = 1_000_000_000_000_000_000;

    /// <summary>Reads <c>12</c>, <c>0.1</c>, <c>1e-3</c> or <c>29/3</c> exactly. What is past the limits fails at once.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Rational value)
    {
        value = default;
        return text.Length <= Limits.NumberLength && !HasHugeExponent(text) && Rational.TryParse(text, out value);
    }

    /// <summary>Reads a whole number from 0 up that is spelt with digits only.</summary>
    public static bool TryParseCount(ReadOnlySpan<char> text, out int value) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out value);

    /// <summary>Why <see cref="TryParse"/> failed, as a sentence about <paramref name="what"/>, such as "the length".</summary>
    public static string Complaint(string what, string text) => text switch
    {
        "" => $"{what} is empty. Give a number.",
        { Length: > Limits.NumberLength } =>
            $"{what} has {text.Length} characters, and the limit is {Limits.NumberLength}. Round it.",
        _ when HasHugeExponent(text) =>
            $"{what} {Phrases.Quote(text)} has an exponent beyond the limit of ±{Limits.Exponent}. Rescale it.",
        _ => $"{what} {Phrases.Quote(text)} is not a number. Write one such as 12, 0.1, 1e-3 or 29/3.",
    };

    /// <summary>The exact value: in decimals if they end, else as a fraction.</summary>
    public static string Format(Rational value)
    {
        if (value.IsInteger)
            return value.ToString();
        if (!value.TryGetSmall(out var numerator, out var denominator) || LargestPowerOfTen % denominator != 0)
            return DecimalsOf(value) is { } count ? value.ToString($"F{count}", null) : value.ToString();
        var (whole, rest) = Math.DivRem(Math.Abs(numerator), denominator);

        // The leading 1 keeps the zeros after the point.
        var decimals = (LargestPowerOfTen + (rest * (LargestPowerOfTen / denominator))).ToString(CultureInfo.InvariantCulture);
        var digits = whole.ToString(CultureInfo.InvariantCulture);
        return string.Concat(numerator < 0 ? "-" : "", digits, ".", decimals.AsSpan(1).TrimEnd('0'));
    }

    /// <summary>How many decimals the value has, or null if they run past the limit of an exponent or never end.</summary>
    public static int? DecimalsOf(Rational value)
    {
        var twos = (int)BigInteger.TrailingZeroCount(value.Denominator);
        var (rest, fives) = (value.Denominator >> twos, 0);
        for (; fives < Limits.Exponent && (rest % 5).IsZero; fives++)
            rest /= 5;
        return rest.IsOne && twos <= Limits.Exponent ? Math.Max(twos, fives) : null;
    }

    private static bool HasHugeExponent(ReadOnlySpan<char> text)
    {
        while (text.IndexOfAny('e', 'E') is >= 0 and var mark)
        {
            text = text[(mark + 1)..].TrimStart("+-");
            var digits = text.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? text[..end] : text;
            if (!digits.IsEmpty && (!TryParseCount(digits, out var size) || size > Limits.Exponent))
                return true;
        }

        return false;
    }
}
