using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Geometry.Numbers;

namespace ExactLoc.Geometry;

// Values with a term of 2^63 or more. Each step is tried in Int128 before BigInteger. The methods for a wider type are kept
// from being inlined, so that a process that never needs the type never loads or compiles anything for it.
public readonly partial struct Rational
{
    /// <summary>Trusts that the terms are coprime and the denominator positive.</summary>
    internal static Rational Reduced(BigInteger numerator, BigInteger denominator) =>
        numerator > long.MinValue && numerator <= long.MaxValue && denominator <= long.MaxValue
            ? Small((long)numerator, (long)denominator)
            : Integers.IsMedium(numerator) && Integers.IsMedium(denominator)
                ? ReducedMedium(numerator, denominator)
                : OfWide(numerator.Sign, denominator.IsOne, new Large(BigInteger.Abs(numerator), denominator));

    /// <summary>Gives the terms if both are below 2^127 in size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool TryGetMedium(out Int128 numerator, out Int128 denominator)
    {
        if (_wide is Medium medium)
        {
            (numerator, denominator) = (_numerator < 0 ? unchecked(-medium.Above) : medium.Above, medium.Below);
            return true;
        }

        (numerator, denominator) = (_numerator, SmallDenominator);
        return _wide is null;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Rational ReducedMedium(BigInteger numerator, BigInteger denominator) =>
        Reduced((Int128)numerator, (Int128)denominator);

    // The numerator may not be Int128.MinValue either.
    private static Rational Reduced(Int128 numerator, Int128 denominator) =>
        Integers.IsSmall(numerator) && Integers.IsSmall(denominator)
            ? Small(unchecked((long)numerator), unchecked((long)denominator))
            : OfWide(numerator < 0 ? -1 : 1, denominator == 1, new Medium(Int128.Abs(numerator), denominator));

    private static Rational OfWide(int sign, bool isInteger, Wide size) =>
        new(sign, isInteger ? WideInteger : WideFraction, size);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Rational OfExtremes(long numerator, long denominator) => new((Int128)numerator, denominator);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Rational OfExtremes(Int128 numerator, Int128 denominator) => new((BigInteger)numerator, denominator);

    private static int CompareWide(Rational x, Rational y)
    {
        if (x.Sign != y.Sign)
            return x.Sign.CompareTo(y.Sign);

        // Each estimate is within 2^-50 of its value, relatively, so a gap of 2^-48 cannot come from rounding.
        double a = x.Estimate(), b = y.Estimate();
        if (double.IsNormal(a) && double.IsNormal(b) && Math.Abs(a - b) > Math.Max(Math.Abs(a), Math.Abs(b)) / (1L << 48))
            return a < b ? -1 : 1;
        return x == y ? 0 : CompareClose(x, y);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int CompareClose(Rational x, Rational y) =>
        x.TryGetMedium(out var p, out var q) && y.TryGetMedium(out var r, out var s)
            ? x.Sign * Integers.CompareProducts((UInt128)Int128.Abs(p), (UInt128)s, (UInt128)Int128.Abs(r), (UInt128)q)
            : CompareLarge(x, y);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int CompareLarge(Rational x, Rational y) =>
        Math.Sign((x.Numerator * y.Denominator).CompareTo(y.Numerator * x.Denominator));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Rational AddWide(Rational x, Rational y)
    {
        if (x.IsZero || y.IsZero)
            return x.IsZero ? y : x;
        if (!x.TryGetMedium(out var a, out var b) || !y.TryGetMedium(out var c, out var d))
            return AddLarge(x, y);
        if (b == d)
            return AddOver(a, 1, c, 1, b);
        var shared = Integers.Gcd(b, d);
        return shared == 1 ? AddOver(a, b, c, d, shared) : AddOver(a, b / shared, c, d / shared, shared);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Rational AddLarge(Rational x, Rational y)
    {
        BigInteger b = x.Denominator, d = y.Denominator;
        if (b == d)
            return new Rational(x.Numerator + y.Numerator, b);
        var shared = Integers.Gcd(b, d);
        return shared.IsOne
            ? AddOver(x.Numerator, b, y.Numerator, d, shared)
            : AddOver(x.Numerator, b / shared, y.Numerator, d / shared, shared);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Rational AddPastLong(long a, long b, long c, long d, long shared) => AddOver((Int128)a, b, c, d, shared);

    // a / (b·shared) + c / (d·shared), for fractions in lowest terms with b and d coprime.
    private static Rational AddOver(Int128 a, Int128 b, Int128 c, Int128 d, Int128 shared)
    {
        unchecked
        {
            if (Integers.Bits(a) + Integers.Bits(d) > 126 || Integers.Bits(c) + Integers.Bits(b) > 126)
                return AddPastInt128(a, b, c, d, shared);
            var sum = (a * d) + (c * b);
            if (shared != 1 && Integers.Gcd(sum, shared) is var divisor && divisor != 1)
                (sum, shared) = (sum / divisor, shared / divisor);
            return MultiplyCoprime(sum, b, 1, d * shared);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Rational AddPastInt128(Int128 a, Int128 b, Int128 c, Int128 d, Int128 shared) =>
        AddOver((BigInteger)a, b, c, d, shared);

    private static Rational AddOver(BigInteger a, BigInteger b, BigInteger c, BigInteger d, BigInteger shared)
    {
        var sum = (a * d) + (c * b);
        if (shared.IsOne)
            return Reduced(sum, b * d);
        if (Integers.Gcd(sum, shared) is { IsOne: false } divisor)
            (sum, shared) = (sum / divisor, shared / divisor);
        return Reduced(sum, b * d * shared);
    }

    // If it inverts y, that must be positive.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Rational MultiplyWide(Rational x, Rational y, bool inverts)
    {
        if (!x.TryGetMedium(out var a, out var b) || !y.TryGetMedium(out var c, out var d))
            return MultiplyLarge(x, y, inverts);
        if (inverts)
            (c, d) = (d, c);
        if (d != 1 && Integers.Gcd(a, d) is var first && first != 1)
            (a, d) = (a / first, d / first);
        if (b != 1 && Integers.Gcd(c, b) is var second && second != 1)
            (c, b) = (c / second, b / second);
        return MultiplyCoprime(a, b, c, d);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Rational MultiplyLarge(Rational x, Rational y, bool inverts)
    {
        var (a, b) = (x.Numerator, x.Denominator);
        var (c, d) = inverts ? (y.Denominator, y.Numerator) : (y.Numerator, y.Denominator);
        if (Integers.Gcd(a, d) is { IsOne: false } first)
            (a, d) = (a / first, d / first);
        if (Integers.Gcd(c, b) is { IsOne: false } second)
            (c, b) = (c / second, b / second);
        return Reduced(a * c, b * d);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Rational MultiplyPastLong(long a, long b, long c, long d) => Reduced(Math.BigMul(a, c), Math.BigMul(b, d));

    // a/b · c/d, where nothing is left to cancel.
    private static Rational MultiplyCoprime(Int128 a, Int128 b, Int128 c, Int128 d) =>
        Integers.Bits(a) + Integers.Bits(c) <= 127 && Integers.Bits(b) + Integers.Bits(d) <= 127
            ? unchecked(Reduced(a * c, b * d))
            : MultiplyPastInt128(a, b, c, d);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Rational MultiplyPastInt128(Int128 a, Int128 b, Int128 c, Int128 d) =>
        Reduced((BigInteger)a * c, (BigInteger)b * d);

    /// <summary>The size of a value. A value and its negation share one.</summary>
    private abstract class Wide
    {
        private double _estimate;

        public abstract BigInteger Size { get; }

        public abstract BigInteger Denominator { get; }

        /// <summary>Found on first use, since most values are never compared. Threads that race store the same.</summary>
        public double Estimate
        {
            get
            {
                var estimate = Volatile.Read(ref _estimate);
                if (estimate == 0)
                    Volatile.Write(ref _estimate, estimate = Divide());
                return estimate;
            }
        }

        protected abstract double Divide();
    }

    /// <summary>Both terms are below 2^127.</summary>
    private sealed class Medium(Int128 above, Int128 below) : Wide
    {
        public readonly Int128 Above = above, Below = below;

        public override BigInteger Size => Above;

        public override BigInteger Denominator => Below;

        public override bool Equals(object? obj) => obj is Medium other && Above == other.Above && Below == other.Below;

        public override int GetHashCode() => Hash(Fold(Above), Fold(Below));

        protected override double Divide() => ToDouble(Above) / ToDouble(Below);

        private static long Fold(Int128 term) => unchecked((long)term + (31 * (long)(term >> 64)));

        private static double ToDouble(Int128 term) => unchecked(((long)(term >> 64) * 18446744073709551616.0) + (ulong)term);
    }

    /// <summary>A term is 2^127 or more.</summary>
    private sealed class Large(BigInteger size, BigInteger denominator) : Wide
    {
        public override BigInteger Size { get; } = size;

        public override BigInteger Denominator { get; } = denominator;

        public override bool Equals(object? obj) => obj is Large other && Size == other.Size && Denominator == other.Denominator;

        public override int GetHashCode() => Hash(Size.GetHashCode(), Denominator.GetHashCode());

        // Cutting a term to 62 bits changes it by less than one rounding does.
        protected override double Divide()
        {
            var above = (int)Math.Max(Size.GetBitLength() - 62, 0);
            var below = (int)Math.Max(Denominator.GetBitLength() - 62, 0);
            return Math.ScaleB((double)(long)(Size >> above) / (long)(Denominator >> below), above - below);
        }
    }
}
