using ExactLoc.Geometry.Numbers;

namespace ExactLoc.Criteria;

/// <summary>Refuses numbers whose common denominator would make every scaled one huge.</summary>
internal static class CommonDenominators
{
    /// <param name="numbers">The numbers.</param>
    /// <param name="what">What the error calls them.</param>
    public static Rational Of(ReadOnlySpan<Rational> numbers, string what) =>
        IntegerScaling.ShortMultiplier(1, numbers) ?? throw new InvalidInputException(
            $"The common denominator of {what} has more than {IntegerScaling.MaxDenominatorDigits} digits. " +
            "Round them to decimals.");
}
