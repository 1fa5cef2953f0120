namespace ExactLoc.Geometry.Numbers.Filters;

/// <summary>
/// Doubles for filters. A test on them must say "certainly", so that NaN leaves the matter to exact arithmetic.
/// </summary>
internal static class DoubleFilter
{
    /// <summary>2^-47: eight times the relative error of an estimate, which leaves room for a few roundings.</summary>
    public const double Margin = 1.0 / (1L << 47);

    /// <summary>Within 2^-50 of the value, relatively; or NaN, where products of two could leave the normal range.</summary>
    public static double Of(Rational value)
    {
        var estimate = value.Estimate();
        return Math.Abs(estimate) is > 1e-120 and < 1e120 || value.IsZero ? estimate : double.NaN;
    }

    public static double[] Of(Rational[] values)
    {
        var estimates = new double[values.Length];
        for (var k = 0; k < estimates.Length; k++)
            estimates[k] = Of(values[k]);
        return estimates;
    }

    /// <summary>A number that is not above the estimated value.</summary>
    public static double Below(double estimate) =>
        double.IsNaN(estimate) ? double.NegativeInfinity : estimate - (Math.Abs(estimate) * Margin);

    /// <summary>A number that is not below the estimated value.</summary>
    public static double Above(double estimate) => -Below(-estimate);
}
