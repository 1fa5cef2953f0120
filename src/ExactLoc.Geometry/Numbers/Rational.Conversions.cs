using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Geometry.Numbers;
using PeterO.Numbers;

namespace ExactLoc.Geometry;

public readonly partial struct Rational
{
    /// <summary>The same value.</summary>
    public static implicit operator Rational(int value) => new(value, 0, null);

    /// <summary>The same value.</summary>
    public static implicit operator Rational(long value) =>
        value == long.MinValue ? OfExtremes(value, 1) : new(value, 0, null);

    /// <summary>The same value.</summary>
    public static implicit operator Rational(Int128 value) =>
        value == Int128.MinValue ? OfExtremes(value, 1) : Reduced(value, Int128.One);

    /// <summary>The same value.</summary>
    public static implicit operator Rational(BigInteger value) => Reduced(value, BigInteger.One);

    /// <summary>The same value: <c>0.1m</c> is one tenth.</summary>
    public static implicit operator Rational(decimal value)
    {
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(value, bits);
        var size = unchecked(new Int128((uint)bits[2], ((ulong)(uint)bits[1] << 32) | (uint)bits[0]));
        return TimesPowerOfTen(bits[3] < 0 ? -size : size, -value.Scale);
    }

    /// <summary>The exact value of the double. The cast is explicit because <c>0.1</c> is not one tenth.</summary>
    /// <exception cref="OverflowException">The value is infinite or NaN.</exception>
    public static explicit operator Rational(double value)
    {
        if (!double.IsFinite(value))
            throw new OverflowException("Only a finite double is a fraction.");
        if (value == 0)
            return Zero;
        var exponent = Math.ILogB(value) - 52;
        var mantissa = (long)Math.ScaleB(value, -exponent);
        var twos = BitOperations.TrailingZeroCount(mantissa);
        (mantissa, exponent) = (mantissa >> twos, exponent + twos);
        return exponent switch
        {
            <= 0 and >= -62 => Small(mantissa, 1L << -exponent),
            > 0 and <= 10 => Small(mantissa << exponent, 1),
            _ => TimesPowerOfTwo(mantissa, exponent),
        };
    }

    /// <summary>The nearest double; from halfway, the even one. Beyond the range of doubles it is infinite.</summary>
    public static explicit operator double(Rational value)
    {
        if (!value.TryGetSmall(out var numerator, out var denominator))
            return value.RoundToBinary(digits: 53, leastExponent: -1074);
        return (Math.Abs(numerator) | denominator) < 1L << 53
            ? (double)numerator / denominator
            : Quotient(numerator, denominator);
    }

    /// <summary>The nearest float; from halfway, the even one. Beyond the range of floats it is infinite.</summary>
    public static explicit operator float(Rational value) => (float)value.RoundToBinary(digits: 24, leastExponent: -149);

    /// <summary>The nearest decimal; from halfway, the even one.</summary>
    /// <exception cref="OverflowException">The value is beyond the range of decimals.</exception>
    public static explicit operator decimal(Rational value)
    {
        for (var scale = 28; scale >= 0; scale--)
        {
            var size = RoundHalfEven(BigInteger.Abs(value.Numerator) * BigInteger.Pow(10, scale), value.Denominator);
            if (size.GetBitLength() > 96)
                continue;
            for (; scale > 0 && (size % 10).IsZero; scale--)
                size /= 10;
            var bits = (UInt128)size;
            return unchecked(new decimal((int)bits, (int)(bits >> 32), (int)(bits >> 64), value.Sign < 0, (byte)scale));
        }

        throw new OverflowException("The value is beyond the range of decimal.");
    }

    /// <summary>The whole part, rounded toward 0.</summary>
    public static explicit operator BigInteger(Rational value) => Truncate(value).Numerator;

    /// <summary>The whole part, rounded toward 0.</summary>
    /// <exception cref="OverflowException">The type cannot hold it.</exception>
    public static explicit operator long(Rational value) =>
        Truncate(value).TryGetInt64(out var whole) ? whole : (long)(BigInteger)value;

    /// <summary>The whole part, rounded toward 0.</summary>
    /// <exception cref="OverflowException">The type cannot hold it.</exception>
    public static explicit operator int(Rational value) => (int)(long)value;

    /// <summary>The same value, in lowest terms.</summary>
    /// <exception cref="OverflowException">The value is infinite or NaN.</exception>
    public static Rational FromERational(ERational value)
    {
        ArgumentNullException.ThrowIfNull(value);
        return value.IsFinite
            ? new Rational(new BigInteger(value.Numerator.ToBytes(true)), new BigInteger(value.Denominator.ToBytes(true)))
            : throw new OverflowException("Only a finite number is a fraction.");
    }

    /// <inheritdoc cref="FromERational"/>
    public static Rational FromEDecimal(EDecimal value) => FromERational(ERational.FromEDecimal(value));

    /// <inheritdoc cref="FromERational"/>
    public static Rational FromEFloat(EFloat value) => FromERational(ERational.FromEFloat(value));

    /// <summary>The same value. Its own methods lead on to <see cref="EDecimal"/> and <see cref="EFloat"/>.</summary>
    public ERational ToERational() =>
        ERational.Create(EInteger.FromBytes(Numerator.ToByteArray(), true), EInteger.FromBytes(Denominator.ToByteArray(), true));

    /// <summary>
    /// A quick double for filters. If it is normal, it is within 2^-50 of the value, relatively: each term is converted with
    /// at most two roundings of 2^-53, and the division adds one. Otherwise the value is 0 or lies outside the normal range.
    /// </summary>
    internal double Estimate() => _wide is null ? (double)_numerator / SmallDenominator : _numerator * _wide.Estimate;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Rational TimesPowerOfTwo(long odd, int exponent) => exponent switch
    {
        < -126 => Reduced(odd, BigInteger.One << -exponent),
        < 0 => Reduced(odd, Int128.One << -exponent),
        _ => (BigInteger)odd << exponent,
    };

    // The quotient gets 62 or 63 bits, and its last is set if any more follow, so converting it is the only rounding.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double Quotient(long numerator, long denominator)
    {
        var shift = 62 + Integers.Bits(denominator) - Integers.Bits(numerator);
        var (quotient, remainder) = Int128.DivRem((Int128)Math.Abs(numerator) << shift, denominator);
        return Math.Sign(numerator) * Math.ScaleB((long)quotient | (remainder == 0 ? 0L : 1L), -shift);
    }

    private double RoundToBinary(int digits, int leastExponent)
    {
        if (IsZero)
            return 0;
        BigInteger size = BigInteger.Abs(Numerator), denominator = Denominator;
        var log = (int)(size.GetBitLength() - denominator.GetBitLength());
        if (log >= 0 ? size < denominator << log : size << -log < denominator)
            log--;
        var exponent = Math.Max(log - digits + 1, leastExponent);
        var mantissa = exponent >= 0
            ? RoundHalfEven(size, denominator << exponent)
            : RoundHalfEven(size << -exponent, denominator);
        return Sign * Math.ScaleB((long)mantissa, exponent);
    }
}
