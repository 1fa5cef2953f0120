using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ExactLoc.Discrete.Lagrangian;

/// <summary>
/// The loops over rows of costs and multipliers, all from 0 to <see cref="BudgetConstraint.Barred"/>, eight columns at a time.
/// </summary>
/// <remarks>The width is the same on every processor, so that sums of floats, which steer the search, round alike.</remarks>
internal static class CostLanes
{
    public const int Count = 8;
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    public static int Padded(int columns) => (columns + Count - 1) / Count * Count;

    /// <summary>What a site saves under one constraint: the sum of max(multiplier − cost, 0).</summary>
    [MethodImpl(Hot)]
    public static long Saving(int[] multipliers, int[] costs, BudgetConstraint constraint)
    {
        // Pairs of lanes are summed as one long, modulo 2^64. Summing the high halves apart tells the low halves too.
        Vector256<ulong> pairs = default, highs = default;
        unchecked
        {
            for (int k = constraint.Start, end = constraint.End; k < end; k += Count)
            {
                var saving = Vector256.Max(At(multipliers, k) - At(costs, k), Vector256<int>.Zero).AsUInt64();
                pairs += saving;
                highs += saving >>> 32;
            }

            return (long)Vector256.Sum(pairs - (highs << 32) + highs);
        }
    }

    /// <summary>Adds 1 to the count of each column whose cost is not barred.</summary>
    [MethodImpl(Hot)]
    public static void CountServed(int[] costs, int[] counts, BudgetConstraint constraint)
    {
        for (int k = constraint.Start, end = constraint.End; k < end; k = unchecked(k + Count))
            At(counts, k) -= Vector256.LessThan(At(costs, k), Vector256.Create(BudgetConstraint.Barred));
    }

    /// <summary>Takes one more facility into each column's two lowest costs and the owner of the lowest.</summary>
    [MethodImpl(Hot)]
    public static void Assign(int[] costs, int facility, int[] nearest, int[] second, int[] owners, BudgetConstraint constraint)
    {
        for (int k = constraint.Start, end = constraint.End; k < end; k = unchecked(k + Count))
        {
            Vector256<int> cost = At(costs, k), lowest = At(nearest, k);
            var isLower = Vector256.LessThan(cost, lowest);
            At(owners, k) = Vector256.ConditionalSelect(isLower, Vector256.Create(facility), At(owners, k));
            At(second, k) = Vector256.Min(At(second, k), Vector256.Max(cost, lowest));
            At(nearest, k) = Vector256.Min(cost, lowest);
        }
    }

    /// <summary>A bit for each of the eight columns from <paramref name="start"/> on whose cost is below its limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Below(int[] costs, int[] limits, int start) =>
        Vector256.LessThan(At(costs, start), At(limits, start)).ExtractMostSignificantBits();

    /// <summary>
    /// Raises the multiplier of each demand that the sites within it serve less than once, and lowers it if they serve it more
    /// than once. It stops at the next cost of a site in use, where that slope changes, and at its ceiling.
    /// </summary>
    /// <param name="multipliers">The multipliers.</param>
    /// <param name="constraint">The constraint whose columns move.</param>
    /// <param name="rows">The costs of the sites in use.</param>
    /// <param name="usage">How much each of those is used.</param>
    /// <param name="length">The step for a slope and a scale of 1.</param>
    /// <param name="scales">Each column's step scale, from <see cref="Relaxation.StepScales"/>.</param>
    /// <param name="ceilings">Each column's cost at the open sites.</param>
    [MethodImpl(Hot)]
    public static void Step(
        int[] multipliers, BudgetConstraint constraint, int[][] rows, ReadOnlySpan<float> usage,
        float length, float[] scales, int[] ceilings)
    {
        var longest = Vector256.Create((float)(BudgetConstraint.Barred / 2));
        unchecked
        {
            for (int k = constraint.Start, end = constraint.End; k < end; k += Count)
            {
                Vector256<int> own = At(multipliers, k), down = default, servers = default;
                Vector256<float> upTo = default, under = default;
                var up = At(ceilings, k).AsUInt32();
                for (var site = 0; site < usage.Length; site++)
                {
                    var (cost, use) = (At(rows[site], k), Vector256.Create(usage[site]));
                    Vector256<int> isUpTo = Vector256.LessThanOrEqual(cost, own), isUnder = Vector256.LessThan(cost, own);
                    upTo += use & isUpTo.AsSingle();
                    under += use & isUnder.AsSingle();
                    servers -= isUpTo;
                    up = Vector256.Min(up, (cost | isUpTo).AsUInt32());
                    down = Vector256.Max(down, cost & isUnder);
                }

                var one = Vector256<float>.One;
                var slope = Vector256.MaxNative(one - upTo, default) - Vector256.MaxNative(under - one, default);
                var wanted = slope * At(scales, k) * length / Vector256.MaxNative(Vector256.ConvertToSingle(servers), one);
                var step = Vector256.ConvertToInt32Native(Vector256.ClampNative(wanted, -longest, longest));
                At(multipliers, k) = Vector256.Min(Vector256.Max(own + step, down), up.AsInt32());
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Vector256<T> At<T>(T[] row, int column) =>
        ref Unsafe.As<T, Vector256<T>>(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(row), column));
}
