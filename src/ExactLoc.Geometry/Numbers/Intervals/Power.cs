namespace ExactLoc.Geometry.Numbers.Intervals;

/// <summary>Raises intervals to one positive rational power, as odd functions: x ↦ sign(x) × |x|^power.</summary>
internal sealed class Power<T>(Rational power, int bits)
    where T : struct, IInterval<T>
{
    private const double Ln2 = 0.6931471805599453;

    private readonly int _top = (int)power.Numerator;
    private readonly int _degree = (int)power.Denominator;
    private readonly T _one = T.Of(1, bits);
    private readonly T _zero = T.Of(0, bits);
    private readonly T _share = T.Of(new Rational(1, power.Denominator), bits);

    public T Of(T x)
    {
        if (!x.IsFinite || x.IsZero || (_top == 1 && _degree == 1))
            return x;
        if (x.Sign < 0)
            return _zero - Of(_zero - x);
        if (x.Sign > 0 && Root(x) is { } root)
            return Whole(root, _top);

        // The division rounds toward 0, so adding 1 gives an upper bound.
        return _zero.Widened(T.Scaled(1, (int)((long)x.Order * _top / _degree) + 1, bits));
    }

    private static T Whole(T x, int exponent)
    {
        var result = x;
        for (var bit = int.Log2(exponent) - 1; bit >= 0; bit--)
        {
            result *= result;
            if (((exponent >> bit) & 1) == 1)
                result *= x;
        }

        return result;
    }

    // Newton's method. If x = guess^n × (1 + d) with |d| ≤ 1/2, then by Taylor's theorem the root is guess × (1 + d/n ± d²).
    private T? Root(T x)
    {
        if (_degree == 1)
            return x;
        var (fraction, exponent) = x.Estimate;
        var guess = T.Scaled(RoughRoot(fraction, exponent % _degree), exponent / _degree, bits);
        while (true)
        {
            var excess = (x / Whole(guess, _degree)) - _one;
            if (!excess.IsFinite || excess.Order > -1)
                return null;
            var factor = _one + (excess * _share);
            if (excess.Sign == 0 || 2 * excess.Order <= 8 - bits)
                return guess * factor.Widened(excess * excess);
            guess = (guess * factor).Middle;
        }
    }

    // By series, because the last bit of Math.Pow differs between platforms, and with it the printed digits would.
    private double RoughRoot(double fraction, int exponent)
    {
        if (_degree == 2)
            return Math.Sqrt(Math.ScaleB(fraction, exponent));
        var ratio = (fraction - 1) / (fraction + 1);
        var series = 0.0;
        for (var k = 31; k > 0; k -= 2)
            series = (series * (ratio * ratio)) + (1.0 / k);
        var logarithm = ((2 * ratio * series) + (exponent * Ln2)) / _degree;
        var root = 1.0;
        for (var k = 17; k > 0; k--)
            root = 1 + (root * (logarithm / k));
        return root;
    }
}
