using System.Numerics;
using ExactLoc.Geometry.Numbers;

namespace ExactLoc.Geometry;

public readonly partial struct Rational
{
    /// <summary>The value itself.</summary>
    public static Rational operator +(Rational value) => value;

    /// <summary>The negated value.</summary>
    public static Rational operator -(Rational value) =>
        new(unchecked(-value._numerator), value._denominatorLessOne, value._wide);

    /// <summary>The exact sum.</summary>
    public static Rational operator +(Rational left, Rational right) => AreSmall(left, right)
        ? AddSmall(left._numerator, left.SmallDenominator, right._numerator, right.SmallDenominator)
        : AddWide(left, right);

    /// <summary>The exact difference.</summary>
    public static Rational operator -(Rational left, Rational right) => AreSmall(left, right)
        ? AddSmall(left._numerator, left.SmallDenominator, unchecked(-right._numerator), right.SmallDenominator)
        : AddWide(left, -right);

    /// <summary>The exact product.</summary>
    public static Rational operator *(Rational left, Rational right) => AreSmall(left, right)
        ? MultiplySmall(left._numerator, left.SmallDenominator, right._numerator, right.SmallDenominator)
        : MultiplyWide(left, right, inverts: false);

    /// <summary>The exact quotient.</summary>
    /// <exception cref="DivideByZeroException"><paramref name="right"/> is 0.</exception>
    public static Rational operator /(Rational left, Rational right)
    {
        if (right.IsZero)
            throw new DivideByZeroException();
        if (right._numerator < 0)
            (left, right) = (-left, -right);
        return AreSmall(left, right)
            ? MultiplySmall(left._numerator, left.SmallDenominator, right.SmallDenominator, right._numerator)
            : MultiplyWide(left, right, inverts: true);
    }

    /// <summary>The remainder of the division that rounds toward 0. It has the sign of <paramref name="left"/>.</summary>
    /// <exception cref="DivideByZeroException"><paramref name="right"/> is 0.</exception>
    public static Rational operator %(Rational left, Rational right) => left - (right * Truncate(left / right));

    /// <summary>The value plus 1.</summary>
    public static Rational operator ++(Rational value) => value + One;

    /// <summary>The value less 1.</summary>
    public static Rational operator --(Rational value) => value - One;

    /// <summary>The size of the value.</summary>
    public static Rational Abs(Rational value) => value.Sign < 0 ? -value : value;

    /// <summary>The value raised to a whole power. Any value to the power 0 is 1.</summary>
    /// <exception cref="DivideByZeroException">The value is 0 and the exponent negative.</exception>
    public static Rational Pow(Rational value, int exponent) => exponent < 0
        ? Pow(One / value, -(exponent + 1)) / value
        : Reduced(BigInteger.Pow(value.Numerator, exponent), BigInteger.Pow(value.Denominator, exponent));

    // Only a divisor of gcd(b, d) can be left in a/b + c/d (Knuth, TAOCP 4.5.1), so no gcd sees two products.
    private static Rational AddSmall(long a, long b, long c, long d)
    {
        unchecked
        {
            if ((b | d) == 1)
            {
                var whole = a + c;
                if (((a ^ whole) & (c ^ whole)) >= 0 && whole != long.MinValue)
                    return Small(whole, 1);
            }

            var shared = b == d ? b : Integers.Gcd(b, d);
            if (shared != 1)
                (b, d) = (b / shared, d / shared);
            if (!Integers.ProductFits(a, d) || !Integers.ProductFits(c, b) || !Integers.ProductFits(b, d * shared))
                return AddPastLong(a, b, c, d, shared);
            var sum = (a * d) + (c * b);
            if (shared != 1 && Integers.Gcd(sum, shared) is > 1 and var divisor)
                (sum, shared) = (sum / divisor, shared / divisor);
            return Small(sum, b * d * shared);
        }
    }

    private static Rational MultiplySmall(long a, long b, long c, long d)
    {
        if (d != 1 && Integers.Gcd(a, d) is > 1 and var first)
            (a, d) = (a / first, d / first);
        if (b != 1 && Integers.Gcd(c, b) is > 1 and var second)
            (c, b) = (c / second, b / second);
        return Integers.ProductFits(a, c) && Integers.ProductFits(b, d)
            ? unchecked(Small(a * c, b * d))
            : MultiplyPastLong(a, b, c, d);
    }
}
