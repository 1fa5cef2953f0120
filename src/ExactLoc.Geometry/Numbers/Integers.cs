using System.Numerics;
using System.Runtime.CompilerServices;

namespace ExactLoc.Geometry;

/// <summary>Integer routines that the exact types share.</summary>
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

    /// <summary>The least common multiple of two positive numbers.</summary>
    public static BigInteger Lcm(BigInteger x, BigInteger y) => x / BigInteger.GreatestCommonDivisor(x, y) * y;

    /// <summary>The least positive number that makes every value whole.</summary>
    public static BigInteger CommonDenominator(IEnumerable<Rational> values)
    {
        var common = BigInteger.One;
        foreach (var value in values)
        {
            if (!value.IsInteger && !(common % value.Denominator).IsZero)
                common = Lcm(common, value.Denominator);
        }

        return common;
    }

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

    /// <summary>Whether the size is below 2^63.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSmall(Int128 value)
    {
        var low = unchecked((long)value);
        return low == value && low != long.MinValue;
    }
}
