using ExactLoc.Geometry.Numbers;

namespace ExactLoc.Formats.Text;

/// <summary>Keeps the common denominator of some numbers within <see cref="Limits.DenominatorDigits"/>.</summary>
/// <remarks>Solvers scale such numbers to integers, so a few thousand unlike fractions would make each of them huge.</remarks>
/// <param name="subject">What the error calls the numbers, such as "roads.csv: the lengths".</param>
internal sealed class CommonDenominator(string subject)
{
    private Rational _common = Rational.One;

    /// <exception cref="InvalidInputException">The limit is passed.</exception>
    public void Include(Rational value) => Include(new ReadOnlySpan<Rational>(in value));

    /// <inheritdoc cref="Include(Rational)"/>
    public void Include(ImmutableArray<Rational> values) => Include(values.AsSpan());

    private void Include(ReadOnlySpan<Rational> values) =>
        _common = IntegerScaling.ShortMultiplier(_common, values) ?? throw new InvalidInputException(
            $"{subject} have a common denominator past the limit of {Limits.DenominatorDigits} digits. Round them to decimals.");
}
