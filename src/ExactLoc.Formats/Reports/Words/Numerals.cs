using System.Globalization;

namespace ExactLoc.Formats.Reports.Words;

/// <summary>Numbers for people: exact where that is short, and otherwise rounded and marked.</summary>
internal static class Numerals
{
    public const char Rounded = '≈';
    public const int UsualDigits = 6;

    private const int LongestFraction = 7, LongestWhole = 15;

    /// <summary>Such as <c>12</c>, <c>29/3</c>, <c>1046.25</c> or <c>≈0.413793</c>.</summary>
    /// <param name="number">The number.</param>
    /// <param name="digits">The significant digits of a rounded number.</param>
    public static string Short(Rational number, int digits = UsualDigits)
    {
        var exact = number.ToString();
        if (exact.Length <= (number.IsInteger ? LongestWhole : 4))
            return exact;
        if (Decimal(number, digits + 3) is var full && Rational.TryParse(full, out var same) && same == number)
            return full;
        return exact.Length <= LongestFraction ? exact : Rounded + Decimal(number, digits);
    }

    /// <summary>A number that only lies near the true one.</summary>
    public static string About(Rational number, int digits = UsualDigits) => Rounded + Decimal(number, digits);

    /// <summary>The number, correctly rounded to that many significant digits, but with all its whole digits up to 15.</summary>
    public static string Decimal(Rational number, int digits)
    {
        var whole = Rational.Truncate(Rational.Abs(number)).ToString().Length;
        var count = Math.Max(digits, whole <= LongestWhole ? whole : 0);
        return number.ToString("G" + count.ToString(CultureInfo.InvariantCulture), null);
    }

    /// <summary>Such as <c>1 piece</c> or <c>1,204 pieces</c>.</summary>
    public static string Count(int count, string one, string? many = null) =>
        $"{count.ToString("N0", CultureInfo.InvariantCulture)} {(count == 1 ? one : many ?? one + "s")}";
}
