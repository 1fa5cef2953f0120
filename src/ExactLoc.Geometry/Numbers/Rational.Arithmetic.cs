using System.Numerics;

namespace ExactLoc.Geometry;

// Products of two small terms are below 2^126 and sums of two such products below 2^127, so Int128 holds them all.
public readonly partial struct Rational
{
    /// <summary>The value itself.</summary>
    public static Rational operator +(Rational value) => value;

    /// <summary>The negated value.</summary>
    public static Rational operator -(Rational value) => new(
        -value._numerator,
        value._denominatorLessOne,
        value._wide is { } wide ? new Wide(-wide.Numerator, wide.Denominator) : null);

    /// <summary>The exact sum.</summary>
    public static Rational operator +(Rational left, Rational right) => left._wide is null && right._wide is null
        ? AddSmall(left._numerator, left.SmallDenominator, right._numerator, right.SmallDenominator)
        : AddWide(left.Numerator, left.Denominator, right.Numerator, right.Denominator);

    /// <summary>The exact difference.</summary>
    public static Rational operator -(Rational left, Rational right) => left._wide is null && right._wide is null
        ? AddSmall(left._numerator, left.SmallDenominator, -right._numerator, right.SmallDenominator)
        : AddWide(left.Numerator, left.Denominator, -right.Numerator, right.Denominator);

    /// <summary>The exact product.</summary>
    public static Rational operator *(Rational left, Rational right) => left._wide is null && right._wide is null
        ? MultiplySmall(left._numerator, left.SmallDenominator, right._numerator, right.SmallDenominator)
        : MultiplyWide(left.Numerator, left.Denominator, right.Numerator, right.Denominator);

    /// <summary>The exact quotient.</summary>
    /// <exception cref="DivideByZeroException"><paramref name="right"/> is 0.</exception>
    public static Rational operator /(Rational left, Rational right)
    {
        var sign = right.Sign;
        if (sign == 0)
            throw new DivideByZeroException();
        return left._wide is null && right._wide is null
            ? MultiplySmall(left._numerator, left.SmallDenominator, sign * right.SmallDenominator, sign * right._numerator)
            : MultiplyWide(left.Numerator, left.Denominator, sign * right.Denominator, BigInteger.Abs(right.Numerator));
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

    /// <summary>The nearest whole number in the direction of 0.</summary>
    public static Rational Truncate(Rational value) => value._wide is null
        ? value._numerator / value.SmallDenominator
        : (Rational)(value.Numerator / value.Denominator);

    /// <summary>The greatest whole number that is not above the value.</summary>
    public static Rational Floor(Rational value) => value.Sign < 0 && !value.IsInteger ? Truncate(value) - One : Truncate(value);

    /// <summary>The least whole number that is not below the value.</summary>
    public static Rational Ceiling(Rational value) => -Floor(-value);

    /// <summary>The nearest multiple of 10^−<paramref name="decimals"/>; from halfway, the even one.</summary>
    public static Rational Round(Rational value, int decimals = 0)
    {
        var scale = Pow(10, decimals);
        var scaled = value * scale;
        return RoundHalfEven(scaled.Numerator, scaled.Denominator) / scale;
    }

    private static BigInteger RoundHalfEven(BigInteger numerator, BigInteger denominator)
    {
        var quotient = BigInteger.DivRem(numerator, denominator, out var remainder);
        var half = (BigInteger.Abs(remainder) << 1).CompareTo(denominator);
        return half > 0 || (half == 0 && !quotient.IsEven) ? quotient + numerator.Sign : quotient;
    }

    // Only a divisor of gcd(b, d) can be left in a/b + c/d (Knuth, TAOCP 4.5.1), so no gcd sees a product.
    private static Rational AddSmall(long a, long b, long c, long d)
    {
        unchecked
        {
            if ((b | d) == 1)
            {
                var whole = a + c;
                if (((a ^ whole) & (c ^ whole)) >= 0 && whole != long.MinValue)
                    return new Rational(whole, 0, null);
            }

            var shared = b == d ? b : Integers.Gcd(b, d);
            if (shared == 1)
                return Reduced(Math.BigMul(a, d) + Math.BigMul(c, b), Math.BigMul(b, d));
            var restOfB = b / shared;
            var sum = Math.BigMul(a, d / shared) + Math.BigMul(c, restOfB);
            if (Integers.IsSmall(sum))
            {
                var divisor = Integers.Gcd((long)sum, shared);
                return Reduced((Int128)((long)sum / divisor), Math.BigMul(restOfB, d / divisor));
            }

            var common = Integers.Gcd((long)(sum % shared), shared);
            return Reduced(common == 1 ? sum : sum / common, Math.BigMul(restOfB, d / common));
        }
    }

    private static Rational AddWide(BigInteger a, BigInteger b, BigInteger c, BigInteger d)
    {
        if (b.IsOne && d.IsOne)
            return Reduced(a + c, b);
        var shared = BigInteger.GreatestCommonDivisor(b, d);
        if (shared.IsOne)
            return Reduced((a * d) + (c * b), b * d);
        var restOfB = b / shared;
        var sum = (a * (d / shared)) + (c * restOfB);
        var divisor = BigInteger.GreatestCommonDivisor(sum, shared);
        return Reduced(sum / divisor, restOfB * (d / divisor));
    }

    private static Rational MultiplySmall(long a, long b, long c, long d)
    {
        if (d != 1 && Integers.Gcd(a, d) is > 1 and var first)
            (a, d) = (a / first, d / first);
        if (b != 1 && Integers.Gcd(c, b) is > 1 and var second)
            (c, b) = (c / second, b / second);
        return Reduced(Math.BigMul(a, c), Math.BigMul(b, d));
    }

    private static Rational MultiplyWide(BigInteger a, BigInteger b, BigInteger c, BigInteger d)
    {
        if (!d.IsOne && BigInteger.GreatestCommonDivisor(a, d) is { IsOne: false } first)
            (a, d) = (a / first, d / first);
        if (!b.IsOne && BigInteger.GreatestCommonDivisor(c, b) is { IsOne: false } second)
            (c, b) = (c / second, b / second);
        return Reduced(a * c, b * d);
    }
}
