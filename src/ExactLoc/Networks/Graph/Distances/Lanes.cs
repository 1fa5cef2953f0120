using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ExactLoc.Networks.Graph.Distances;

/// <summary>
/// Lowers the target row by way of two others. The floor is far in a row's first step, which starts the row at far, and 0
/// in its later ones, which follow directly.
/// </summary>
internal readonly record struct SweepStep<T>(int Target, int First, int Second, T FirstLength, T SecondLength, T Floor);

/// <summary>
/// Operations on a row: one node's distances from <see cref="Count"/> sources, side by side. They take four vectors
/// where the processor has vectors of the type, <see cref="LongLanes"/> for 128 bits, and a plain loop elsewhere.
/// </summary>
/// <remarks>Entries and lengths lie in [0, far], and 2 · far fits the type, so nothing here overflows.</remarks>
internal static class Lanes<T>
    where T : IBinaryInteger<T>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public static int Count { [MethodImpl(Inline)] get => Vectorized ? 4 * Vector<T>.Count : LongLanes.Count; }

    private static bool Vectorized { [MethodImpl(Inline)] get => Vector.IsHardwareAccelerated && Vector<T>.IsSupported; }

    private static bool Paired { [MethodImpl(Inline)] get => typeof(T) == typeof(Int128) && LongLanes.IsSupported; }

    /// <summary>Room for rows, starting on a cache line.</summary>
    public static unsafe ArraySegment<T> Allocate(int rows)
    {
        if (!Vectorized && !Paired)
            return new T[rows * Count];
        var array = GC.AllocateUninitializedArray<T>((rows + 1) * Count, pinned: true);
        var gap = (int)(-(long)Unsafe.AsPointer(ref array[0]) & 63);
        return new ArraySegment<T>(array, gap / Unsafe.SizeOf<T>(), rows * Count);
    }

    /// <summary>The start of a row. The index is not checked.</summary>
    [MethodImpl(Inline)]
    public static ref T Row(ref T rows, int index) => ref Unsafe.Add(ref rows, unchecked((nint)index * Count));

    /// <summary>Carries out steps on the rows. The first must start its row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sweep(ReadOnlySpan<SweepStep<T>> steps, ref T rows, T far)
    {
        if (Paired)
        {
            LongLanes.Sweep(
                Unsafe.BitCast<ReadOnlySpan<SweepStep<T>>, ReadOnlySpan<SweepStep<Int128>>>(steps),
                ref Long(ref rows),
                Long(ref far));
            return;
        }

        if (Vectorized)
        {
            // The row so far stays in registers. It is at most far, so raising it to the floor starts it afresh or keeps it.
            Vector<T> part0 = default, part1 = default, part2 = default, part3 = default;
            foreach (ref readonly var step in steps)
            {
                Vector<T> floor = new(step.Floor), a = new(step.FirstLength), b = new(step.SecondLength);
                ref var first = ref Row(ref rows, step.First);
                ref var second = ref Row(ref rows, step.Second);
                ref var target = ref Row(ref rows, step.Target);
                Part(ref target, 0) = part0 = Least(Vector.Max(part0, floor), Part(ref first, 0) + a, Part(ref second, 0) + b);
                Part(ref target, 1) = part1 = Least(Vector.Max(part1, floor), Part(ref first, 1) + a, Part(ref second, 1) + b);
                Part(ref target, 2) = part2 = Least(Vector.Max(part2, floor), Part(ref first, 2) + a, Part(ref second, 2) + b);
                Part(ref target, 3) = part3 = Least(Vector.Max(part3, floor), Part(ref first, 3) + a, Part(ref second, 3) + b);
            }

            return;
        }

        foreach (ref readonly var step in steps)
        {
            ref var target = ref Row(ref rows, step.Target);
            if (step.Floor == far)
                MemoryMarshal.CreateSpan(ref target, Count).Fill(far);
            Relax(ref target, ref Row(ref rows, step.First), step.FirstLength);
            Relax(ref target, ref Row(ref rows, step.Second), step.SecondLength);
        }
    }

    /// <summary>Lowers the target to source + length where that is less, and tells whether it was anywhere.</summary>
    [MethodImpl(Inline)]
    public static bool Relax(ref T target, ref T source, T length)
    {
        if (Paired)
            return LongLanes.Relax(ref Long(ref target), ref Long(ref source), Long(ref length));
        if (Vectorized)
        {
            var step = new Vector<T>(length);
            return (Lower(ref Part(ref target, 0), Part(ref source, 0) + step)
                    | Lower(ref Part(ref target, 1), Part(ref source, 1) + step)
                    | Lower(ref Part(ref target, 2), Part(ref source, 2) + step)
                    | Lower(ref Part(ref target, 3), Part(ref source, 3) + step)) != Vector<T>.Zero;
        }

        var lowered = false;
        for (var k = 0; k < Count; k++)
        {
            var through = Unsafe.Add(ref source, k) + length;
            if (through < Unsafe.Add(ref target, k))
                (Unsafe.Add(ref target, k), lowered) = (through, true);
        }

        return lowered;
    }

    [MethodImpl(Inline)]
    public static void Copy(ref T target, ref T source)
    {
        if (Vectorized)
        {
            (Part(ref target, 0), Part(ref target, 1)) = (Part(ref source, 0), Part(ref source, 1));
            (Part(ref target, 2), Part(ref target, 3)) = (Part(ref source, 2), Part(ref source, 3));
            return;
        }

        MemoryMarshal.CreateSpan(ref source, Count).CopyTo(MemoryMarshal.CreateSpan(ref target, Count));
    }

    /// <summary>Adds the row times a weight to a sum for each lane. The caller bounds the sums.</summary>
    [MethodImpl(Inline)]
    public static void AddMultiple<TSum>(Span<TSum> sums, ref T row, TSum weight)
        where TSum : IBinaryInteger<TSum>
    {
        if (Avx2.IsSupported
            && typeof(T) == typeof(int)
            && typeof(TSum) == typeof(long)
            && long.CreateTruncating(weight) is var small
            && small == unchecked((int)small))
        {
            var factor = Vector256.Create(small).AsInt32();
            for (var k = 0; k < Count; k += 4)
            {
                var four = Avx2.ConvertToVector256Int64(Unsafe.As<T, Vector128<int>>(ref Unsafe.Add(ref row, k)));
                Unsafe.As<TSum, Vector256<long>>(ref sums[k]) += Avx2.Multiply(four.AsInt32(), factor);
            }

            return;
        }

        for (var k = 0; k < sums.Length; k++)
            sums[k] = unchecked(sums[k] + (weight * TSum.CreateTruncating(Unsafe.Add(ref row, k))));
    }

    /// <summary>Whether two rows differ by the same amount in every lane.</summary>
    [MethodImpl(Inline)]
    public static bool AreParallel(ref T first, ref T second)
    {
        if (Paired)
            return LongLanes.AreParallel(ref Long(ref first), ref Long(ref second));
        var gap = unchecked(first - second);
        if (Vectorized)
        {
            var shift = new Vector<T>(gap);
            return (((Part(ref second, 0) + shift) ^ Part(ref first, 0))
                    | ((Part(ref second, 1) + shift) ^ Part(ref first, 1))
                    | ((Part(ref second, 2) + shift) ^ Part(ref first, 2))
                    | ((Part(ref second, 3) + shift) ^ Part(ref first, 3))) == Vector<T>.Zero;
        }

        for (var k = 1; k < Count; k++)
        {
            if (Unsafe.Add(ref first, k) - Unsafe.Add(ref second, k) != gap)
                return false;
        }

        return true;
    }

    /// <summary>A hash that parallel rows share. Its high bits are the good ones.</summary>
    [MethodImpl(Inline)]
    public static uint HashOfShape(ref T row)
    {
        const uint Odd = 0x9E3779B1;
        if (Paired)
            return LongLanes.HashOfShape(ref Long(ref row));
        unchecked
        {
            if (Vectorized)
            {
                var origin = new Vector<T>(row);
                var mixed =
                    ((Part(ref row, 0) - origin).As<T, uint>() * Odd)
                    + (Part(ref row, 1) - origin).As<T, uint>()
                    + ((Part(ref row, 2) - origin).As<T, uint>() * 0x85EBCA6B)
                    + ((Part(ref row, 3) - origin).As<T, uint>() * 0xC2B2AE35);
                var seeds = (Vector<uint>.Indices + Vector<uint>.One) * Odd;
                return Vector.Sum(mixed * ((seeds ^ (seeds >> 15)) | Vector<uint>.One));
            }

            var hash = 0u;
            for (var k = 1; k < Count; k++)
                hash = (hash + (uint)(Unsafe.Add(ref row, k) - row).GetHashCode()) * Odd;
            return hash;
        }
    }

    /// <summary>The least and the greatest entry.</summary>
    [MethodImpl(Inline)]
    public static (T Least, T Most) Range(ref T row)
    {
        T least = row, most = row;
        if (Paired)
        {
            LongLanes.Range(ref Long(ref row), out Long(ref least), out Long(ref most));
            return (least, most);
        }

        if (Vectorized)
        {
            var low = Vector.Min(Vector.Min(Part(ref row, 0), Part(ref row, 1)), Vector.Min(Part(ref row, 2), Part(ref row, 3)));
            var high = Vector.Max(Vector.Max(Part(ref row, 0), Part(ref row, 1)), Vector.Max(Part(ref row, 2), Part(ref row, 3)));
            for (var k = 0; k < Vector<T>.Count; k++)
                (least, most) = (Lesser(least, low[k]), Greater(most, high[k]));
            return (least, most);
        }

        for (var k = 1; k < Count; k++)
            (least, most) = (T.Min(least, Unsafe.Add(ref row, k)), T.Max(most, Unsafe.Add(ref row, k)));
        return (least, most);
    }

    // Inside a loop the compiler would branch, and the branch would be a coin toss.
    [MethodImpl(Inline)]
    private static T Lesser(T a, T b) => unchecked(b + ((a - b) & ((a - b) >> ((8 * Unsafe.SizeOf<T>()) - 1))));

    [MethodImpl(Inline)]
    private static T Greater(T a, T b) => unchecked(a - ((a - b) & ((a - b) >> ((8 * Unsafe.SizeOf<T>()) - 1))));

    [MethodImpl(Inline)]
    private static ref Int128 Long(ref T number) => ref Unsafe.As<T, Int128>(ref number);

    [MethodImpl(Inline)]
    private static ref Vector<T> Part(ref T row, int index) => ref Unsafe.Add(ref Unsafe.As<T, Vector<T>>(ref row), index);

    [MethodImpl(Inline)]
    private static Vector<T> Least(Vector<T> a, Vector<T> b, Vector<T> c) => Vector.Min(a, Vector.Min(b, c));

    [MethodImpl(Inline)]
    private static Vector<T> Lower(ref Vector<T> target, Vector<T> offer)
    {
        var old = target;
        return (target = Vector.Min(old, offer)) ^ old;
    }
}
