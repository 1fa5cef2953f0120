using System.Runtime.CompilerServices;

namespace ExactLoc.Geometry.Numbers.Intervals;

/// <summary>A centre of about 100 bits, kept as the sum of two doubles, and a radius that is rounded up.</summary>
/// <remarks>
/// With u = 2^-53, the tail is at most u times the head. A sum of centres is off by at most 3u² times the sum of their sizes,
/// and a product by 8u² times its size; the radius takes 32u² for either. The radius is itself computed in under 16 roundings,
/// which the factor 1 + 32u makes up for, and 2^-900 covers all underflow.
/// </remarks>
internal readonly struct ShortInterval(double head, double tail, double radius) : IInterval<ShortInterval>
{
    public const int Bits = 100;

    private const double Unit = 1.0 / (1L << 53);
    private const double CentreError = 32 * Unit * Unit;
    private const double Upward = 1 + (32 * Unit);
    private const double Underflow = 1.1830521861667747e-271;

    private readonly double _head = head;
    private readonly double _tail = tail;
    private readonly double _radius = radius;

    public int Sign => _head > 2 * _radius ? 1 : _head < -2 * _radius ? -1 : 0;

    public bool IsZero => _head == 0 && _radius == 0;

    public bool IsFinite => double.IsFinite(Size);

    public int Order => IsFinite ? Math.ILogB(Size) + 1 : 0;

    public ShortInterval Middle => new(_head, _tail, 0);

    public (double Fraction, int Exponent) Estimate => (Math.ScaleB(_head, -Math.ILogB(_head)), Math.ILogB(_head));

    private double Size => ((Math.Abs(_head) + _radius) * Upward) + Underflow;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ShortInterval operator +(ShortInterval left, ShortInterval right)
    {
        var (sum, lost) = TwoSum(left._head, right._head);
        var error = (Math.Abs(left._head) + Math.Abs(right._head)) * CentreError;
        return Rounded(sum, lost + (left._tail + right._tail), left._radius + right._radius + error);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ShortInterval operator -(ShortInterval left, ShortInterval right) =>
        left + new ShortInterval(-right._head, -right._tail, right._radius);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ShortInterval operator *(ShortInterval left, ShortInterval right)
    {
        var product = left._head * right._head;
        var lost = Math.FusedMultiplyAdd(left._head, right._head, -product);
        var inherited = ((Math.Abs(left._head) + left._radius) * right._radius) + (Math.Abs(right._head) * left._radius);
        var tails = (left._head * right._tail) + (left._tail * right._head);
        return Rounded(product, lost + tails, inherited + (Math.Abs(product) * CentreError));
    }

    public static ShortInterval operator /(ShortInterval left, ShortInterval right)
    {
        // The quotient is first + rest / right, and rest / right − second = (rest − second × right) / right.
        var first = left._head / right._head;
        var rest = left - (new ShortInterval(first, 0, 0) * right);
        var second = rest._head / right._head;
        var divisorError = right._radius + (4 * Unit * Math.Abs(right._head));
        var error = rest._radius + Math.Abs(rest._tail) + ((Math.Abs(second) + Underflow) * divisorError);
        return Rounded(first, second, right.Sign == 0 ? double.NaN : error / (Math.Abs(right._head) - divisorError));
    }

    public static ShortInterval Of(Rational value, int bits)
    {
        if (value.TryGetSmall(out var top, out var bottom) && Math.Max(Math.Abs(top), bottom) < 1L << 53)
            return bottom == 1 ? new(top, 0, 0) : new ShortInterval(top, 0, 0) / new ShortInterval(bottom, 0, 0);

        // An estimate is within 8u of its value, or below the normal range.
        var head = value.Estimate();
        var tail = double.IsFinite(head) ? (value - (Rational)head).Estimate() : double.NaN;
        return Rounded(head, tail, Math.Abs(tail) * (16 * Unit));
    }

    public static ShortInterval Scaled(double fraction, int exponent, int bits) =>
        new(Math.ScaleB(fraction, Math.Max(exponent, -900)), 0, 0);

    public ShortInterval Widened(ShortInterval margin) => new(_head, _tail, (_radius + margin.Size) * Upward);

    public Interval ToRationals()
    {
        // A radius far below the centre's last bit would only make the fractions long.
        var step = Math.ScaleB(1, Math.Max(Order - (Bits + 10), -900));
        var centre = (Rational)_head + (Rational)(Math.Floor(_tail / step) * step);
        var reach = (Rational)((Math.Ceiling(_radius / step * Upward) + 2) * step);
        return new Interval(centre - reach, centre + reach);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ShortInterval Rounded(double large, double small, double error)
    {
        var (head, tail) = TwoSum(large, small);
        return new ShortInterval(head, tail, (error * Upward) + Underflow);
    }

    // Knuth's sum without error: the two results add up to exactly a + b.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Sum, double Lost) TwoSum(double a, double b)
    {
        var sum = a + b;
        var share = sum - a;
        return (sum, a - (sum - share) + (b - share));
    }
}
