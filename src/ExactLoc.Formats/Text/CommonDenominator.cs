using System.Numerics;
using ExactLoc.Geometry.Numbers;

namespace ExactLoc.Formats.Text;

/// <summary>Keeps the common denominator of some numbers within <see cref="Limits.DenominatorDigits"/>.</summary>
/// <remarks>Solvers scale such numbers to integers, so a few thousand unlike fractions would make each of them huge.</remarks>
/// <param name="subject">What the error calls the numbers, such as "roads.csv: the lengths".</param>
internal sealed class CommonDenominator(string subject)
{
    private BigInteger _common = BigInteger.One;

    /// <exception cref="InvalidInputException">The limit is passed.</exception>
    public void Include(Rational value)
    {
        if (!value.IsInteger)
            Include(value.Denominator);
    }

    /// <inheritdoc cref="Include(Rational)"/>
    public void Include(ImmutableArray<Rational> values)
    {
        for (var k = 0; k < values.Length; k++)
            Include(values[k]);
    }

    private void Include(BigInteger denominator)
    {
        if ((_common % denominator).IsZero)
            return;
        _common = Integers.Lcm(_common, denominator);
        if (BigInteger.Log10(_common) >= Limits.DenominatorDigits)
        {
            throw new InvalidInputException(
                $"{subject} have a common denominator past the limit of {Limits.DenominatorDigits} digits. " +
                "Round them to decimals.");
        }
    }
}
