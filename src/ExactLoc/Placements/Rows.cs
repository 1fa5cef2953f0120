using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ExactLoc.Placements;

/// <summary>
/// Column by column arithmetic on rows of equal length: whole vectors where the type has them, then a plain loop.
/// </summary>
/// <remarks>Lanes do not check for overflow. <see cref="ScaledCriteria"/> has the bounds by which the types are chosen.</remarks>
internal static class Rows
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    /// <summary>target = min(first, second). The target may be one of the two.</summary>
    [MethodImpl(Hot)]
    public static void Min<T>(T[] first, T[] second, T[] target)
        where T : IBinaryInteger<T>
    {
        var k = 0;
        if (HasLanes<T>())
        {
            for (; k <= unchecked(target.Length - Vector<T>.Count); k = unchecked(k + Vector<T>.Count))
                Lane(target, k) = Vector.Min(Lane(first, k), Lane(second, k));
        }

        for (; k < target.Length; k++)
            target[k] = T.Min(first[k], second[k]);
    }

    /// <summary>target = max(first, second). The target may be one of the two.</summary>
    [MethodImpl(Hot)]
    public static void Max<T>(T[] first, T[] second, T[] target)
        where T : IBinaryInteger<T>
    {
        var k = 0;
        if (HasLanes<T>())
        {
            for (; k <= unchecked(target.Length - Vector<T>.Count); k = unchecked(k + Vector<T>.Count))
                Lane(target, k) = Vector.Max(Lane(first, k), Lane(second, k));
        }

        for (; k < target.Length; k++)
            target[k] = T.Max(first[k], second[k]);
    }

    /// <summary>target = min(first + firstStep, second + secondStep, cap). The target may be the cap.</summary>
    [MethodImpl(Hot)]
    public static void Shorter<T>(T[] first, T firstStep, T[] second, T secondStep, T[] cap, T[] target)
        where T : IBinaryInteger<T>
    {
        var k = 0;
        if (HasLanes<T>())
        {
            Vector<T> a = new(firstStep), b = new(secondStep);
            for (; k <= unchecked(target.Length - Vector<T>.Count); k = unchecked(k + Vector<T>.Count))
                Lane(target, k) = Vector.Min(Vector.Min(Lane(first, k) + a, Lane(second, k) + b), Lane(cap, k));
        }

        for (; k < target.Length; k++)
            target[k] = T.Min(T.Min(first[k] + firstStep, second[k] + secondStep), cap[k]);
    }

    /// <summary>Adds 1 to the count of each column where row + step ≤ limit.</summary>
    [MethodImpl(Hot)]
    public static void CountWithin<T>(T[] row, T step, T[] limit, T[] counts)
        where T : IBinaryInteger<T>
    {
        var k = 0;
        if (HasLanes<T>())
        {
            // A comparison gives -1 where it holds.
            for (; k <= unchecked(counts.Length - Vector<T>.Count); k = unchecked(k + Vector<T>.Count))
                Lane(counts, k) -= Vector.LessThanOrEqual(Lane(row, k) + new Vector<T>(step), Lane(limit, k));
        }

        for (; k < counts.Length; k++)
            counts[k] += row[k] + step <= limit[k] ? T.One : T.Zero;
    }

    /// <summary>Finds the range of each distance's slope as one facility moves: each end is -1, 0 or 1.</summary>
    /// <param name="routes">How many routes may be shortest.</param>
    /// <param name="low">Before, 1 if the facility's falling route is one of them, else 0. After, the least slope.</param>
    /// <param name="high">The same for its rising route and the greatest slope.</param>
    [MethodImpl(Hot)]
    public static void Slopes<T>(T[] routes, T[] low, T[] high)
        where T : IBinaryInteger<T>
    {
        var k = 0;
        if (HasLanes<T>())
        {
            for (; k <= unchecked(routes.Length - Vector<T>.Count); k = unchecked(k + Vector<T>.Count))
            {
                Vector<T> falls = Lane(low, k), rises = Lane(high, k), isSure = Vector.Equals(Lane(routes, k), Vector<T>.One);
                Lane(low, k) = (rises & isSure) - falls;
                Lane(high, k) = rises - (falls & isSure);
            }
        }

        for (; k < routes.Length; k++)
            (low[k], high[k]) = routes[k] == T.One ? (high[k] - low[k], high[k] - low[k]) : (-low[k], high[k]);
    }

    /// <summary>The sum of each weight times its column, counted from <paramref name="first"/>.</summary>
    [MethodImpl(Hot)]
    public static TSum Dot<T, TSum>(T[] weights, T[] row, int first)
        where T : IBinaryInteger<T>
        where TSum : IBinaryInteger<TSum>
    {
        var (sum, k) = (TSum.Zero, 0);
        unchecked
        {
            if (typeof(T) == typeof(int) && Avx2.IsSupported)
            {
                // The widening multiplication reads every other lane, so the odd lanes are shifted down for a second one.
                Vector256<long> even = default, odd = default;
                for (; k <= weights.Length - Vector256<int>.Count; k += Vector256<int>.Count)
                {
                    var a = Vector256.LoadUnsafe(ref Entry(weights, k)).AsInt32();
                    var b = Vector256.LoadUnsafe(ref Entry(row, first + k)).AsInt32();
                    even += Avx2.Multiply(a, b);
                    odd += Avx2.Multiply((a.AsInt64() >>> 32).AsInt32(), (b.AsInt64() >>> 32).AsInt32());
                }

                sum = TSum.CreateTruncating(Vector256.Sum(even + odd));
            }
            else if (typeof(T) == typeof(TSum) && HasLanes<T>())
            {
                var sums = Vector<T>.Zero;
                for (; k <= weights.Length - Vector<T>.Count; k += Vector<T>.Count)
                    sums += Lane(weights, k) * Lane(row, first + k);
                sum = TSum.CreateTruncating(Vector.Sum(sums));
            }

            for (; k < weights.Length; k++)
                sum += TSum.CreateTruncating(weights[k]) * TSum.CreateTruncating(row[first + k]);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasLanes<T>() => Vector.IsHardwareAccelerated && Vector<T>.IsSupported;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref T Entry<T>(T[] row, int column) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(row), column);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Vector<T> Lane<T>(T[] row, int column) => ref Unsafe.As<T, Vector<T>>(ref Entry(row, column));
}
