using System.Runtime.CompilerServices;

namespace ExactLoc.Geometry.Numbers.Filters;

/// <summary>A double and a bound on its distance from an exact value: the filter in front of exact predicates.</summary>
/// <remarks>
/// Each operation adds to the inherited error 2^-52 of its result, which is twice what rounding can do, and products
/// and quotients add 2^-960 for underflow. The bound is itself rounded, by a factor within 1 + 2^-49 an operation;
/// asking for twice the bound before deciding covers that. Overflow gives an infinite or NaN bound, which decides nothing.
/// </remarks>
internal readonly struct ErrorBall(double center, double radius)
{
    private const double Rounding = 1.0 / (1L << 52);
    private const double Underflow = 1.0261342003245941e-289;

    public double Center { get; } = center;

    public double Radius { get; } = radius;

    /// <summary>Not above the exact value, or NaN.</summary>
    /// <remarks>A radius is 0 or at least 2^-52 of the center, so the second one covers the rounding of this step.</remarks>
    public double Low => Center - (2 * Radius);

    /// <summary>Not below the exact value, or NaN.</summary>
    public double High => Center + (2 * Radius);

    /// <summary>The sign of the exact value, or 0 if it is in doubt.</summary>
    public int CertainSign
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Center > 2 * Radius ? 1 : Center < -2 * Radius ? -1 : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ErrorBall operator +(ErrorBall a, ErrorBall b) => Rounded(a.Center + b.Center, a.Radius + b.Radius);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ErrorBall operator -(ErrorBall a, ErrorBall b) => Rounded(a.Center - b.Center, a.Radius + b.Radius);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ErrorBall operator *(ErrorBall a, ErrorBall b) =>
        Rounded(a.Center * b.Center, ((Math.Abs(a.Center) + a.Radius) * b.Radius) + (Math.Abs(b.Center) * a.Radius) + Underflow);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ErrorBall operator /(ErrorBall a, ErrorBall b)
    {
        // |a'/b' − a/b| ≤ (|a' − a| + |a/b|·|b' − b|) / |b'|, and |b'| is above the least size taken here.
        var quotient = a.Center / b.Center;
        var least = Math.Abs(b.Center) - (2 * b.Radius);
        var inherited = (a.Radius + ((Math.Abs(quotient) + Underflow) * b.Radius) + Underflow) / least;
        return least > b.Radius ? Rounded(quotient, inherited + Underflow) : new ErrorBall(0, double.PositiveInfinity);
    }

    /// <summary><see cref="Rational.Estimate"/> is within 2^-50 of the value, or below the normal range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ErrorBall Of(Rational value)
    {
        var estimate = value.Estimate();
        return value.IsZero ? default : new ErrorBall(estimate, (Math.Abs(estimate) * (8 * Rounding)) + Underflow);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ErrorBall Rounded(double center, double inherited) => new(center, inherited + (Math.Abs(center) * Rounding));
}
