using System.Numerics;
using System.Runtime.CompilerServices;

namespace ExactLoc.Geometry.Numbers;

/// <summary>Integer routines that the exact types share.</summary>
/// <remarks>
/// A method that uses Int128 or counts leading zeros cannot be precompiled, and starts slowly. So the paths for small numbers
/// do neither, and what they call for wider ones is kept from being inlined.
/// </remarks>
internal static class Integers
{
    /// <summary>The greatest common divisor of the sizes. Neither argument may be <see cref="long.MinValue"/>.</summary>
    public static long Gcd(long x, long y)
    {
        unchecked
        {
            long a = Math.Abs(x), b = Math.Abs(y);
            if (a < b)
                (a, b) = (b, a);
            if (b <= 1)
                return b == 0 ? a : 1;

            // One division evens out the sizes, which the binary method would take many rounds to do.
            a %= b;
            if (a == 0)
                return b;
            var twos = BitOperations.TrailingZeroCount(a | b);
            a >>= BitOperations.TrailingZeroCount(a);
            b >>= BitOperations.TrailingZeroCount(b);
            while (a != b)
            {
                var gap = a - b;
                var sign = gap >> 63;
                b += gap & sign;
                a = ((gap ^ sign) - sign) >> BitOperations.TrailingZeroCount(gap);
            }

            return a << twos;
        }
    }

    /// <summary>The greatest common divisor of the sizes. Neither argument may be <see cref="Int128.MinValue"/>.</summary>
    public static Int128 Gcd(Int128 x, Int128 y)
    {
        unchecked
        {
            Int128 a = Size(x), b = Size(y);
            if (IsSmall(a | b))
                return Gcd((long)a, (long)b);
            if (a < b)
                (a, b) = (b, a);
            if (IsSmall(b))
                return b <= 1 ? (b == 0 ? a : 1) : Gcd((long)((UInt128)a % (ulong)b), (long)b);
            return OddGcd(a >>> TrailingZeros(a), b >>> TrailingZeros(b)) << TrailingZeros(a | b);
        }
    }

    /// <summary>The greatest common divisor of the sizes, in machine words as soon as the lesser fits in two.</summary>
    public static BigInteger Gcd(BigInteger x, BigInteger y)
    {
        BigInteger a = BigInteger.Abs(x), b = BigInteger.Abs(y);
        if (a < b)
            (a, b) = (b, a);
        if (b.IsOne || b.IsZero)
            return b.IsOne ? b : a;
        if (b <= long.MaxValue)
            return Gcd((long)(a <= long.MaxValue ? a : a % b), (long)b);
        return IsMedium(b) ? MediumGcd(IsMedium(a) ? a : a % b, b) : BigInteger.GreatestCommonDivisor(a, b);
    }

    /// <summary>The least common multiple of two positive numbers.</summary>
    public static BigInteger Lcm(BigInteger x, BigInteger y) => x / Gcd(x, y) * y;

    /// <summary>The sign of a·b − c·d.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CompareProducts(long a, long b, long c, long d)
    {
        var leftHigh = Math.BigMul(a, b, out var leftLow);
        var rightHigh = Math.BigMul(c, d, out var rightLow);
        return leftHigh != rightHigh
            ? (leftHigh < rightHigh ? -1 : 1)
            : unchecked((ulong)leftLow).CompareTo(unchecked((ulong)rightLow));
    }

    /// <summary>The sign of a·b − c·d.</summary>
    public static int CompareProducts(UInt128 a, UInt128 b, UInt128 c, UInt128 d)
    {
        var leftHigh = UInt128.BigMul(a, b, out var leftLow);
        var rightHigh = UInt128.BigMul(c, d, out var rightLow);
        return leftHigh != rightHigh ? leftHigh.CompareTo(rightHigh) : leftLow.CompareTo(rightLow);
    }

    /// <summary>True only if a·b is below 2^62 in size, and for nearly all such products.</summary>
    /// <remarks>2^62 is above 4.61e18, and three roundings change the product by less than 2^-51 of itself.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool ProductFits(long a, long b) => Math.Abs((double)a * b) < 4.61e18;

    /// <summary>Whether the size is below 2^63.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSmall(Int128 value)
    {
        var low = unchecked((long)value);
        return low == value && low != long.MinValue;
    }

    /// <summary>Whether the size is below 2^127.</summary>
    public static bool IsMedium(BigInteger value) => BigInteger.Abs(value).GetBitLength() <= 127;

    /// <summary>The number of binary digits of the size, which is 1 for 0. It may not be <see cref="long.MinValue"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Bits(long value) => unchecked(BitOperations.Log2((ulong)((value ^ (value >> 63)) - (value >> 63))) + 1);

    /// <summary>The number of binary digits of the size, which is 1 for 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Bits(Int128 value)
    {
        unchecked
        {
            var size = Size(value);
            var high = (ulong)(size >>> 64);
            return high == 0 ? BitOperations.Log2((ulong)size) + 1 : BitOperations.Log2(high) + 65;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static BigInteger MediumGcd(BigInteger a, BigInteger b) => Gcd((Int128)a, (Int128)b);

    // The binary method, until one number fits in a long. It is written out in halves, which keeps it free of branches.
    private static Int128 OddGcd(Int128 a, Int128 b)
    {
        unchecked
        {
            ulong aHigh = (ulong)(a >>> 64), aLow = (ulong)a, bHigh = (ulong)(b >>> 64), bLow = (ulong)b;
            while ((aHigh | (aLow >> 63)) != 0 && (bHigh | (bLow >> 63)) != 0)
            {
                if (aLow == bLow)
                    return Gcd(new Int128(bHigh, bLow), (long)(aHigh - bHigh));
                ulong gapLow = aLow - bLow, gapHigh = aHigh - bHigh - (uint)(aLow < bLow ? 1 : 0);
                var sign = (ulong)((long)gapHigh >> 63);
                var twos = BitOperations.TrailingZeroCount(gapLow);
                bHigh ^= (aHigh ^ bHigh) & sign;
                bLow ^= (aLow ^ bLow) & sign;

                // The low half is not 0, so negating carries nothing into the high one.
                aLow = (((gapLow ^ sign) - sign) >> twos) | ((gapHigh ^ sign) << (64 - twos));
                aHigh = (gapHigh ^ sign) >> twos;
            }

            return Gcd(new Int128(aHigh, aLow), new Int128(bHigh, bLow));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Int128 Size(Int128 value) => unchecked((value ^ (value >> 127)) - (value >> 127));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int TrailingZeros(Int128 value) => unchecked((int)Int128.TrailingZeroCount(value));
}
