using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Geometry.Numbers;

namespace ExactLoc.Geometry;

/// <summary>An exact fraction of any size, always in lowest terms. The default value is 0.</summary>
/// <remarks>No operation overflows or rounds unless its documentation says so. Text never depends on the culture.</remarks>
public readonly partial struct Rational : INumber<Rational>, ISignedNumber<Rational>
{
    // A value has one form only. If both terms are below 2^63 in size it lives in the two longs, with _wide null;
    // long.MinValue is left out so that negation is safe. Otherwise its size lives in _wide, _numerator is its sign, and
    // _denominatorLessOne is one of these two.
    private const long WideInteger = -1, WideFraction = -2;

    private readonly long _numerator;
    private readonly long _denominatorLessOne;
    private readonly Wide? _wide;

    /// <summary>Makes <paramref name="numerator"/> / <paramref name="denominator"/>.</summary>
    /// <exception cref="DivideByZeroException">The denominator is 0.</exception>
    public Rational(long numerator, long denominator)
    {
        if (denominator == 0 || numerator == long.MinValue || denominator == long.MinValue)
        {
            this = OfExtremes(numerator, denominator);
            return;
        }

        var divisor = denominator == 1 ? 1 : Integers.Gcd(numerator, denominator) * Math.Sign(denominator);
        this = divisor == 1 ? Small(numerator, denominator) : Small(numerator / divisor, denominator / divisor);
    }

    /// <inheritdoc cref="Rational(long, long)"/>
    public Rational(Int128 numerator, Int128 denominator)
    {
        if (denominator == 0 || numerator == Int128.MinValue || denominator == Int128.MinValue)
        {
            this = OfExtremes(numerator, denominator);
            return;
        }

        var divisor = Integers.Gcd(numerator, denominator);
        if (denominator < 0)
            (numerator, denominator) = (-numerator, -denominator);
        this = divisor == 1 ? Reduced(numerator, denominator) : Reduced(numerator / divisor, denominator / divisor);
    }

    /// <inheritdoc cref="Rational(long, long)"/>
    public Rational(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
            throw new DivideByZeroException("A fraction's denominator cannot be 0.");
        var divisor = Integers.Gcd(numerator, denominator);
        if (denominator.Sign < 0)
            (numerator, denominator) = (-numerator, -denominator);
        this = divisor.IsOne ? Reduced(numerator, denominator) : Reduced(numerator / divisor, denominator / divisor);
    }

    private Rational(long numerator, long denominatorLessOne, Wide? wide)
    {
        _numerator = numerator;
        _denominatorLessOne = denominatorLessOne;
        _wide = wide;
    }

    /// <summary>The value 0.</summary>
    public static Rational Zero => default;

    /// <summary>The value 1.</summary>
    public static Rational One => new(1, 0, null);

    /// <summary>The value -1.</summary>
    public static Rational NegativeOne => new(-1, 0, null);

    /// <summary>The numerator in lowest terms. It carries the sign.</summary>
    public BigInteger Numerator => _wide is null ? _numerator : _numerator < 0 ? -_wide.Size : _wide.Size;

    /// <summary>The denominator in lowest terms. It is at least 1.</summary>
    public BigInteger Denominator => _wide is null ? SmallDenominator : _wide.Denominator;

    /// <summary>-1, 0 or 1.</summary>
    public int Sign => Math.Sign(_numerator);

    /// <summary>Whether the value is 0.</summary>
    public bool IsZero => _numerator == 0;

    /// <summary>Whether the value is a whole number.</summary>
    public bool IsInteger => _denominatorLessOne is 0 or WideInteger;

    private long SmallDenominator => unchecked(_denominatorLessOne + 1);

    /// <summary>Whether the values are equal.</summary>
    public static bool operator ==(Rational left, Rational right) => left.Equals(right);

    /// <summary>Whether the values differ.</summary>
    public static bool operator !=(Rational left, Rational right) => !left.Equals(right);

    /// <summary>Whether <paramref name="left"/> is less.</summary>
    public static bool operator <(Rational left, Rational right) => left.CompareTo(right) < 0;

    /// <summary>Whether <paramref name="left"/> is less or equal.</summary>
    public static bool operator <=(Rational left, Rational right) => left.CompareTo(right) <= 0;

    /// <summary>Whether <paramref name="left"/> is greater.</summary>
    public static bool operator >(Rational left, Rational right) => left.CompareTo(right) > 0;

    /// <summary>Whether <paramref name="left"/> is greater or equal.</summary>
    public static bool operator >=(Rational left, Rational right) => left.CompareTo(right) >= 0;

    /// <summary>The lesser value.</summary>
    public static Rational Min(Rational x, Rational y) => y < x ? y : x;

    /// <summary>The greater value.</summary>
    public static Rational Max(Rational x, Rational y) => y > x ? y : x;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CompareTo(Rational other)
    {
        if (!AreSmall(this, other))
            return CompareWide(this, other);
        return _denominatorLessOne == other._denominatorLessOne
            ? _numerator.CompareTo(other._numerator)
            : Integers.CompareProducts(_numerator, other.SmallDenominator, other._numerator, SmallDenominator);
    }

    int IComparable.CompareTo(object? obj) => obj switch
    {
        null => 1,
        Rational other => CompareTo(other),
        _ => throw new ArgumentException("A Rational compares only with a Rational.", nameof(obj)),
    };

    /// <inheritdoc/>
    public bool Equals(Rational other) =>
        _numerator == other._numerator && _denominatorLessOne == other._denominatorLessOne
        && (_wide is null || _wide.Equals(other._wide));

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => Hash(_numerator, _wide?.GetHashCode() ?? _denominatorLessOne);

    /// <summary>Gives the terms if both are below 2^63 in size.</summary>
    internal bool TryGetSmall(out long numerator, out long denominator)
    {
        numerator = _numerator;
        denominator = SmallDenominator;
        return _wide is null;
    }

    /// <summary>Gives the value if it is a whole number below 2^63 in size.</summary>
    internal bool TryGetInt64(out long value)
    {
        value = _numerator;
        return _denominatorLessOne == 0;
    }

    private static Rational Small(long numerator, long denominator) => new(numerator, unchecked(denominator - 1), null);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreSmall(in Rational x, in Rational y) => (x._denominatorLessOne | y._denominatorLessOne) >= 0;

    // The high half of a product with a large odd number depends on every bit.
    private static int Hash(long first, long second) =>
        unchecked((int)(((first * 0x2545F4914F6CDD1D) ^ (second * 0x5851F42D4C957F2D)) >> 32));
}
