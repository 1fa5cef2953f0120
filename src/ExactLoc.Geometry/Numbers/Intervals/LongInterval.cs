using System.Numerics;

namespace ExactLoc.Geometry.Numbers.Intervals;

/// <summary>
/// Two whole numbers of any chosen length, times one power of two. The low one is rounded down, the high one up.
/// </summary>
internal readonly struct LongInterval : IInterval<LongInterval>
{
    private readonly BigInteger _low;
    private readonly BigInteger _high;
    private readonly int _exponent;
    private readonly int _bits;

    private LongInterval(BigInteger low, BigInteger high, int exponent, int bits)
    {
        var excess = Math.Max(Length(low, high) - bits, 0);
        (_low, _high, _exponent, _bits) = (low >> excess, -(-high >> excess), exponent + excess, bits);
    }

    public int Sign => _low.Sign == _high.Sign ? _low.Sign : 0;

    public bool IsZero => _low.IsZero && _high.IsZero;

    public bool IsFinite => true;

    public int Order => IsZero ? -16 * _bits : _exponent + Length(_low, _high) + 1;

    public LongInterval Middle => new((_low + _high) >> 1, (_low + _high) >> 1, _exponent, _bits);

    public (double Fraction, int Exponent) Estimate
    {
        get
        {
            var length = (int)_high.GetBitLength();
            return (Math.ScaleB((long)(_high << (53 - length)), -52), _exponent + length - 1);
        }
    }

    public static LongInterval operator +(LongInterval left, LongInterval right)
    {
        if (left.IsZero || right.IsZero)
            return left.IsZero ? right : left;
        var exponent = Math.Max(left.Order, right.Order) - left._bits - 2;
        var (leftShift, rightShift) = (left._exponent - exponent, right._exponent - exponent);

        // A negative shift rounds down.
        return new LongInterval(
            (left._low << leftShift) + (right._low << rightShift),
            -((-left._high << leftShift) + (-right._high << rightShift)),
            exponent,
            left._bits);
    }

    public static LongInterval operator -(LongInterval left, LongInterval right) => left + right.Negated();

    public static LongInterval operator *(LongInterval left, LongInterval right)
    {
        var exponent = left._exponent + right._exponent;
        if (left._low.Sign >= 0 && right._low.Sign >= 0)
            return new LongInterval(left._low * right._low, left._high * right._high, exponent, left._bits);
        BigInteger a = left._low * right._low, b = left._low * right._high;
        BigInteger c = left._high * right._low, d = left._high * right._high;
        return new LongInterval(
            BigInteger.Min(BigInteger.Min(a, b), BigInteger.Min(c, d)),
            BigInteger.Max(BigInteger.Max(a, b), BigInteger.Max(c, d)),
            exponent,
            left._bits);
    }

    public static LongInterval operator /(LongInterval left, LongInterval right)
    {
        if (right.Sign == 0)
            throw new DivideByZeroException();
        if (right.Sign < 0)
            return left.Negated() / right.Negated();
        var shift = Length(right._low, right._high) + left._bits;
        var one = BigInteger.One << shift;
        return left * new LongInterval(one / right._high, (one / right._low) + 1, -shift - right._exponent, left._bits);
    }

    public static LongInterval Of(Rational value, int bits)
    {
        var shift = value.IsInteger ? 0 : bits + (int)value.Denominator.GetBitLength();
        var (whole, rest) = BigInteger.DivRem(value.Numerator << shift, value.Denominator);
        return new LongInterval(whole + Math.Min(rest.Sign, 0), whole + Math.Max(rest.Sign, 0), -shift, bits);
    }

    public static LongInterval Scaled(double fraction, int exponent, int bits)
    {
        var whole = (long)Math.ScaleB(fraction, 56);
        return new LongInterval(whole, whole, exponent - 56, bits);
    }

    public LongInterval Widened(LongInterval margin)
    {
        var size = BigInteger.Max(-margin._low, margin._high);
        return this + new LongInterval(-size, size, margin._exponent, _bits);
    }

    public Interval ToRationals() =>
        IsZero ? default : new Interval(_low * Grid.PowerOfTwo(_exponent), _high * Grid.PowerOfTwo(_exponent));

    private static int Length(BigInteger low, BigInteger high) => (int)Math.Max(low.GetBitLength(), high.GetBitLength());

    private LongInterval Negated() => new(-_high, -_low, _exponent, _bits);
}
