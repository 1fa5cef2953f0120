namespace ExactLoc.Geometry.Numbers.Intervals;

/// <summary>A closed interval with rational ends.</summary>
internal readonly record struct Interval(Rational Low, Rational High)
{
    public Rational Width() => High - Low;

    public Rational Middle() => (Low + High) / 2;

    /// <summary>The greatest distance from a number of the interval to <paramref name="value"/>.</summary>
    public Rational Reach(Rational value) => Rational.Max(High - value, value - Low);

    public Rational Clamp(Rational value) => Rational.Min(Rational.Max(value, Low), High);
}
