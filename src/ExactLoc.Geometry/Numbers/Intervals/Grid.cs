using System.Numerics;

namespace ExactLoc.Geometry.Numbers.Intervals;

/// <summary>Directed rounding of fractions to the multiples of a step.</summary>
internal static class Grid
{
    public static Rational PowerOfTwo(int exponent) =>
        exponent >= 0 ? BigInteger.One << exponent : Rational.Reduced(BigInteger.One, BigInteger.One << -exponent);

    /// <summary>The binary logarithm of the size, give or take 1.</summary>
    public static int Order(Rational value) =>
        (int)(BigInteger.Abs(value.Numerator).GetBitLength() - value.Denominator.GetBitLength());

    /// <summary>The greatest power of ten that is above neither 1 nor <paramref name="most"/>.</summary>
    public static Rational DecimalStep(Rational most)
    {
        var step = Rational.Pow(10, Math.Min((Order(most) * 3 / 10) + 1, 0));
        while (step > most)
            step /= 10;
        return step;
    }

    public static Rational Down(Rational value, Rational step)
    {
        var (steps, rest) = BigInteger.DivRem(value.Numerator * step.Denominator, value.Denominator * step.Numerator);
        return (steps + Math.Min(rest.Sign, 0)) * step;
    }

    public static Rational Up(Rational value, Rational step) => -Down(-value, step);

    public static Rational Nearest(Rational value, Rational step) => Down(value + (step / 2), step);

    /// <summary>Bounds on the grid that hold the given ones. A single number stays as it is.</summary>
    public static Interval Outward(Interval bounds, Rational step) =>
        bounds.Low == bounds.High ? bounds : new Interval(Down(bounds.Low, step), Up(bounds.High, step));

    /// <summary>The fraction with the least denominator within the bounds.</summary>
    public static Rational Simplest(Interval bounds)
    {
        // The continued fraction that the two ends share, as its last two convergents.
        var (low, high) = bounds;
        (Rational Top, Rational Bottom) last = (1, 0), before = (0, 1);
        while (Rational.Ceiling(low) > high)
        {
            var whole = Rational.Floor(low);
            (last, before) = (((whole * last.Top) + before.Top, (whole * last.Bottom) + before.Bottom), last);
            (low, high) = (1 / (high - whole), 1 / (low - whole));
        }

        var end = Rational.Ceiling(low);
        return ((end * last.Top) + before.Top) / ((end * last.Bottom) + before.Bottom);
    }
}
