namespace ExactLoc.Geometry.Numbers.Intervals;

/// <summary>An interval of reals. Each operation rounds outward, so its result holds every result of numbers within.</summary>
/// <remarks>Only correctly rounded machine operations are used, so all processors give the same bounds.</remarks>
internal interface IInterval<T>
    where T : struct, IInterval<T>
{
    /// <summary>The sign that all its numbers have, or 0 if that is in doubt.</summary>
    int Sign { get; }

    /// <summary>Whether it holds 0 alone.</summary>
    bool IsZero { get; }

    /// <summary>False after an overflow. Then nothing is known, nor of any result that it goes into.</summary>
    bool IsFinite { get; }

    /// <summary>The size of each of its numbers is below 2 to this power.</summary>
    int Order { get; }

    /// <summary>A single number near its middle.</summary>
    T Middle { get; }

    /// <summary>A positive interval is about Fraction × 2^Exponent, with the fraction in [1, 2].</summary>
    (double Fraction, int Exponent) Estimate { get; }

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    /// <summary>The divisor's <see cref="Sign"/> must not be 0.</summary>
    static abstract T operator /(T left, T right);

    static abstract T Of(Rational value, int bits);

    /// <summary>About <paramref name="fraction"/> × 2^<paramref name="exponent"/>, for a fraction in [1/4, 4].</summary>
    /// <remarks>The result is a single number, and with the fraction 1 it is not less than asked for.</remarks>
    static abstract T Scaled(double fraction, int exponent, int bits);

    /// <summary>Wider on both sides by the size of <paramref name="margin"/>.</summary>
    T Widened(T margin);

    Interval ToRationals();
}
