using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ExactLoc.Placements;

/// <summary>
/// The loops over rows of costs and multipliers, all from 0 to <see cref="Layer.Barred"/>, eight columns at a time.
/// </summary>
/// <remarks>The width is the same on every processor, so that sums of floats, which steer the search, round alike.</remarks>
internal static class CostLanes
{
    public const int Count = 8;
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    public static int Padded(int columns) => (columns + Count - 1) / Count * Count;

    /// <summary>What a site saves on a layer: the sum of max(multiplier − cost, 0).</summary>
    [MethodImpl(Hot)]
    public static long Saving(int[] multipliers, int[] costs, Layer layer)
    {
        // Pairs of lanes are summed as one long, modulo 2^64. Summing the high halves apart tells the low halves too.
        Vector256<ulong> pairs = default, highs = default;
        unchecked
        {
            for (int k = layer.Start, end = layer.End; k < end; k += Count)
            {
                var saving = Vector256.Max(At(multipliers, k) - At(costs, k), Vector256<int>.Zero).AsUInt64();
                pairs += saving;
                highs += saving >>> 32;
            }

            return (long)Vector256.Sum(pairs - (highs << 32) + highs);
        }
    }

    /// <summary>Adds 1 to the count of each column whose cost is at most its limit.</summary>
    [MethodImpl(Hot)]
    public static void CountWithin(int[] costs, int[] limits, int[] counts)
    {
        for (var k = 0; k < counts.Length; k = unchecked(k + Count))
            At(counts, k) -= Vector256.LessThanOrEqual(At(costs, k), At(limits, k));
    }

    /// <summary>Takes one more facility into each column's lowest cost, its second lowest, and the owner of the lowest.</summary>
    [MethodImpl(Hot)]
    public static void Assign(int[] costs, int facility, int[] nearest, int[] second, int[] owners)
    {
        for (var k = 0; k < costs.Length; k = unchecked(k + Count))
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
    /// Turns the direction of a layer's multipliers towards the subgradient, 1 less the number of chosen sites that serve the
    /// column, as far as the multipliers can go that way.
    /// </summary>
    /// <returns>The sum of pace × direction², and whether any column is not served.</returns>
    [MethodImpl(Hot)]
    public static (float Norm, bool IsShort) Turn(
        float[] direction, float memory, int[] served, int[] multipliers, int[] ceilings, float[] paces, Layer layer)
    {
        var (norms, lacks) = (Vector256<float>.Zero, Vector256<int>.Zero);
        for (int k = layer.Start, end = layer.End; k < end; k = unchecked(k + Count))
        {
            var slope = Vector256<int>.One - At(served, k);
            var isFull = Vector256.Equals(At(multipliers, k), At(ceilings, k));
            var isEmpty = Vector256.Equals(At(multipliers, k), Vector256<int>.Zero);
            var way = Vector256.ConvertToSingle(slope) + (At(direction, k) * memory);
            var isRising = Vector256.GreaterThan(way, Vector256<float>.Zero).AsInt32();
            way = Vector256.AndNot(way, Vector256.ConditionalSelect(isRising, isFull, isEmpty).AsSingle());

            // Faint directions would fade into denormal numbers, which are slow.
            At(direction, k) = way &= Vector256.GreaterThan(Vector256.Abs(way), Vector256.Create(1e-3f));
            norms += At(paces, k) * way * way;
            lacks |= Vector256.AndNot(Vector256.GreaterThan(slope, Vector256<int>.Zero), isFull);
        }

        var norm = 0f;
        for (var lane = 0; lane < Count; lane++)
            norm += norms[lane];
        return (norm, lacks != Vector256<int>.Zero);
    }

    /// <summary>Moves the multipliers along their direction, keeping each between 0 and its ceiling.</summary>
    [MethodImpl(Hot)]
    public static void Step(int[] multipliers, float length, float[] direction, float[] paces, int[] ceilings)
    {
        var longest = Vector256.Create((float)(Layer.Barred / 2));
        for (var k = 0; k < multipliers.Length; k = unchecked(k + Count))
        {
            var wanted = At(direction, k) * At(paces, k) * length;
            var step = Vector256.ConvertToInt32Native(Vector256.ClampNative(wanted, -longest, longest));
            At(multipliers, k) = Vector256.Min(Vector256.Max(At(multipliers, k) + step, Vector256<int>.Zero), At(ceilings, k));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Vector256<T> At<T>(T[] row, int column) =>
        ref Unsafe.As<T, Vector256<T>>(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(row), column));
}
