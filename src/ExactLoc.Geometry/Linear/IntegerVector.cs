using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Geometry.Numbers;

namespace ExactLoc.Geometry.Linear;

/// <summary>
/// A direction, as whole numbers without a common divisor. It knows its entries' length in bits, so each operation runs at the
/// narrowest width that provably holds the result.
/// </summary>
internal readonly struct IntegerVector : IComparable<IntegerVector>
{
    // Either _small is set, whenever it can be, or the other two are. Every entry is below 2^_bits in size.
    private readonly long[]? _small;
    private readonly BigInteger[]? _wide;
    private readonly double[]? _estimates;
    private readonly int _bits;

    private IntegerVector(long[] entries)
    {
        long divisor = 0, all = 0;
        for (var k = 0; k < entries.Length && divisor != 1; k++)
            divisor = Integers.Gcd(divisor, entries[k]);
        foreach (ref var entry in entries.AsSpan())
        {
            if (divisor > 1)
                entry /= divisor;
            all |= Math.Abs(entry);
        }

        _small = entries;
        _bits = BitLength(all);
    }

    private IntegerVector(BigInteger[] entries)
    {
        DivideByGcd(entries);
        foreach (var entry in entries)
            _bits = Math.Max(_bits, (int)BigInteger.Abs(entry).GetBitLength());
        if (_bits <= 63)
            _small = Array.ConvertAll(entries, entry => (long)entry);
        else
            (_wide, _estimates) = (entries, Array.ConvertAll(entries, entry => (double)entry));
    }

    public int Length => _small?.Length ?? _wide!.Length;

    public Rational this[int index] => _small is not null ? (Rational)_small[index] : (Rational)_wide![index];

    /// <summary>The direction of (<paramref name="first"/>, <paramref name="rest"/>).</summary>
    public static IntegerVector Of(Rational first, ReadOnlySpan<Rational> rest)
    {
        var small = new long[rest.Length + 1];
        var isWhole = first.TryGetInt64(out small[0]);
        for (var k = 0; k < rest.Length && isWhole; k++)
            isWhole = rest[k].TryGetInt64(out small[k + 1]);
        if (isWhole)
            return new IntegerVector(small);

        Rational[] entries = [first, .. rest];
        var scale = IntegerScaling.Multiplier(1, entries);
        return new IntegerVector(Array.ConvertAll(entries, entry => (entry * scale).Numerator));
    }

    public static IntegerVector Of(AffineForm form) => Of(form.Constant, form.Coefficients.AsSpan());

    public static IntegerVector Unit(int length, int axis)
    {
        var entries = new long[length];
        entries[axis] = 1;
        return new IntegerVector(entries);
    }

    /// <summary>The direction of a·x − b·y, for whole numbers a and b that are not both 0.</summary>
    public static IntegerVector Combine(Rational a, IntegerVector x, Rational b, IntegerVector y)
    {
        if (x._small is { } left && y._small is { } right && a.TryGetInt64(out var p) && b.TryGetInt64(out var q))
        {
            if (Integers.Gcd(p, q) is > 1 and var shared)
                (p, q) = (p / shared, q / shared);

            // Each product is below 2^62, so their difference is below 2^63.
            if (BitLength(Math.Abs(p)) + x._bits <= 62 && BitLength(Math.Abs(q)) + y._bits <= 62)
            {
                var small = new long[left.Length];
                for (var k = 0; k < small.Length; k++)
                    small[k] = unchecked((p * left[k]) - (q * right[k]));
                return new IntegerVector(small);
            }

            return CombineInTwoWords(p, left, q, right);
        }

        BigInteger first = a.Numerator, second = b.Numerator;
        var wide = new BigInteger[x.Length];
        for (var k = 0; k < wide.Length; k++)
            wide[k] = (first * x.Wide(k)) - (second * y.Wide(k));
        return new IntegerVector(wide);
    }

    public IntegerVector Negated() => Combine(Rational.Zero, this, Rational.One, this);

    /// <summary>The scalar product, a whole number.</summary>
    public Rational Dot(IntegerVector other)
    {
        if (_small is { } left && other._small is { } right)
        {
            // The sum of the products' sizes is below 2^bits.
            var bits = _bits + other._bits + BitLength(left.Length);
            if (bits <= 63)
            {
                long sum = 0;
                for (var k = 0; k < left.Length; k++)
                    sum = unchecked(sum + (left[k] * right[k]));
                return sum;
            }

            if (bits <= 127)
                return DotInTwoWords(left, right);
        }

        var total = BigInteger.Zero;
        for (var k = 0; k < Length; k++)
            total += Wide(k) * other.Wide(k);
        return total;
    }

    public int SignOfDot(IntegerVector other)
    {
        if (_bits + other._bits > 120)
        {
            double sum = 0, size = 0;
            for (var k = 0; k < Length; k++)
            {
                var product = Estimate(k) * other.Estimate(k);
                (sum, size) = (sum + product, size + Math.Abs(product));
            }

            // Two conversions of relative error 2^-52, a product and n - 1 additions of 2^-53 each put the sum within
            // (n + 4) · 2^-53 · size of the truth, to first order. Twice that covers the rest. Infinity and NaN fail the test.
            if (Math.Abs(sum) > size * (Length + 4) / (1L << 52))
                return sum < 0 ? -1 : 1;
        }

        return Dot(other).Sign;
    }

    public int CompareTo(IntegerVector other)
    {
        if (_small is not null && other._small is not null)
            return _small.AsSpan().SequenceCompareTo(other._small);
        for (var k = 0; k < Length; k++)
        {
            if (Wide(k).CompareTo(other.Wide(k)) is not 0 and var order)
                return order;
        }

        return 0;
    }

    /// <summary>The entries after the first: divided by the first, unless that is 0.</summary>
    public Rational[] ToCoordinates()
    {
        var scale = this[0].IsZero ? Rational.One : this[0];
        var coordinates = new Rational[Length - 1];
        for (var k = 0; k < coordinates.Length; k++)
            coordinates[k] = this[k + 1] / scale;
        return coordinates;
    }

    public AffineForm ToForm()
    {
        var coefficients = new Rational[Length - 1];
        for (var k = 0; k < coefficients.Length; k++)
            coefficients[k] = this[k + 1];
        return new AffineForm(this[0], coefficients);
    }

    private static int BitLength(long size) => size == 0 ? 0 : Integers.Bits(size);

    // The divisor of the first entries is mostly that of all. So each later one is simply divided, and if that leaves a rest,
    // the divisor shrinks and the earlier quotients grow.
    private static void DivideByGcd(BigInteger[] entries)
    {
        var divisor = BigInteger.Zero;
        for (var k = 0; k < entries.Length && !divisor.IsOne; k++)
        {
            var (quotient, rest) = divisor.IsZero ? (BigInteger.Zero, entries[k]) : BigInteger.DivRem(entries[k], divisor);
            if (!rest.IsZero)
            {
                var smaller = Integers.Gcd(divisor, rest);
                var ratio = divisor / smaller;
                for (var earlier = 0; earlier < k; earlier++)
                    entries[earlier] *= ratio;
                (quotient, divisor) = ((quotient * ratio) + (rest / smaller), smaller);
            }

            entries[k] = quotient;
        }
    }

    // Each product is below 2^126, so their difference is below 2^127.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static IntegerVector CombineInTwoWords(long p, long[] left, long q, long[] right)
    {
        var entries = left.Length <= 64 ? stackalloc Int128[left.Length] : new Int128[left.Length];
        Int128 divisor = 0;
        for (var k = 0; k < entries.Length; k++)
        {
            entries[k] = Math.BigMul(p, left[k]) - Math.BigMul(q, right[k]);
            divisor = Integers.Gcd(divisor, entries[k]);
        }

        var small = new long[entries.Length];
        for (var k = 0; k < small.Length && divisor != 0; k++)
        {
            var entry = entries[k] / divisor;
            if (!Integers.IsSmall(entry))
                return new IntegerVector(Array.ConvertAll(entries.ToArray(), each => (BigInteger)(each / divisor)));
            small[k] = (long)entry;
        }

        return new IntegerVector(small);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Rational DotInTwoWords(long[] left, long[] right)
    {
        Int128 sum = 0;
        for (var k = 0; k < left.Length; k++)
            sum = unchecked(sum + Math.BigMul(left[k], right[k]));
        return sum;
    }

    private BigInteger Wide(int index) => _small is not null ? _small[index] : _wide![index];

    private double Estimate(int index) => _small is not null ? _small[index] : _estimates![index];
}
