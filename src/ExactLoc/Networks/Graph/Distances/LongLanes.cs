using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Pair = System.Runtime.Intrinsics.Vector256<ulong>;

namespace ExactLoc.Networks.Graph.Distances;

/// <summary>
/// <see cref="Lanes{T}"/> for 128-bit distances, which no processor has vectors of. A vector holds a pair of them, each as
/// its low word and then its high one, and carries are moved between the words by hand. The sweep does enough with each
/// number to repay regrouping them as <see cref="LongQuad"/>.
/// </summary>
internal static class LongLanes
{
    public const int Count = 2 * Pairs;

    private const int Pairs = 8;
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public static bool IsSupported { [MethodImpl(Inline)] get => Avx2.IsSupported; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sweep(ReadOnlySpan<SweepStep<Int128>> steps, ref Int128 rows, Int128 far)
    {
        var fresh = LongQuad.Repeat(far);
        foreach (ref readonly var step in steps)
        {
            var (a, b, starts) = (LongQuad.Repeat(step.FirstLength), LongQuad.Repeat(step.SecondLength), step.Floor == far);
            ref var first = ref Unsafe.Add(ref rows, unchecked((nint)step.First * Count));
            ref var second = ref Unsafe.Add(ref rows, unchecked((nint)step.Second * Count));
            ref var target = ref Unsafe.Add(ref rows, unchecked((nint)step.Target * Count));
            for (nint k = 0; k < Count; k += 4)
            {
                var offer = LongQuad.Min(a.Plus(ref Unsafe.Add(ref first, k)), b.Plus(ref Unsafe.Add(ref second, k)));
                if (starts)
                    LongQuad.Min(offer, fresh).Store(ref Unsafe.Add(ref target, k));
                else
                    LongQuad.Min(offer, LongQuad.Load(ref Unsafe.Add(ref target, k))).Store(ref Unsafe.Add(ref target, k));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Relax(ref Int128 target, ref Int128 source, Int128 length)
    {
        var (step, changes) = (Twice(length), Pair.Zero);
        for (nint k = 0; k < Pairs; k++)
        {
            var old = Part(ref target, k);
            changes |= old ^ (Part(ref target, k) = Min(old, Add(Part(ref source, k), step)));
        }

        return changes != Pair.Zero;
    }

    // Crosswise sums need no subtraction.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool AreParallel(ref Int128 first, ref Int128 second)
    {
        var (firstStart, secondStart, changes) = (Twice(first), Twice(second), Pair.Zero);
        for (nint k = 0; k < Pairs; k++)
            changes |= Add(Part(ref first, k), secondStart) ^ Add(Part(ref second, k), firstStart);
        return changes == Pair.Zero;
    }

    // Only the low words count: their differences wrap, and so need no carry.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static uint HashOfShape(ref Int128 row)
    {
        unchecked
        {
            const ulong Odd = 0x9E3779B97F4A7C15;
            ref var words = ref Unsafe.As<Int128, ulong>(ref row);
            ulong even = 0, odd = 0;
            for (var k = 0; k < 2 * Count; k += 4)
                (even, odd) = (
                    (even + Unsafe.Add(ref words, k) - words) * Odd,
                    (odd + Unsafe.Add(ref words, k + 2) - words) * Odd);
            return (uint)(((even ^ (odd >> 29)) + odd) * Odd >> 32);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Range(ref Int128 row, out Int128 least, out Int128 most)
    {
        Pair low = Part(ref row, 0), high = low;
        for (nint k = 1; k < Pairs; k++)
            (low, high) = (Min(low, Part(ref row, k)), Max(high, Part(ref row, k)));
        var halves = Vector256.Create(2UL, 3, 0, 1);
        (low, high) = (Min(low, Vector256.Shuffle(low, halves)), Max(high, Vector256.Shuffle(high, halves)));
        (least, most) = (new Int128(low[1], low[0]), new Int128(high[1], high[0]));
    }

    [MethodImpl(Inline)]
    private static ref Pair Part(ref Int128 row, nint index) => ref Unsafe.Add(ref Unsafe.As<Int128, Pair>(ref row), index);

    [MethodImpl(Inline)]
    private static Pair Twice(in Int128 number) =>
        Vector256.Create(Unsafe.As<Int128, Vector128<ulong>>(ref Unsafe.AsRef(in number)));

    // A low word that wrapped gives all ones, which is -1, to its high word. High words never wrap.
    [MethodImpl(Inline)]
    private static Pair Add(Pair a, Pair b) =>
        a + b - Vector256.Shuffle(Vector256.LessThan(a + b, b), Vector256.Create(1UL, 0, 3, 2));

    [MethodImpl(Inline)]
    private static Pair Min(Pair a, Pair b) => Vector256.ConditionalSelect(IsLess(a, b), a, b);

    [MethodImpl(Inline)]
    private static Pair Max(Pair a, Pair b) => Vector256.ConditionalSelect(IsLess(a, b), b, a);

    // The sign of a - b: the high words' difference, less the low words' borrow.
    [MethodImpl(Inline)]
    private static Pair IsLess(Pair a, Pair b)
    {
        var high = a - b + Vector256.Shuffle(Vector256.LessThan(a, b), Vector256.Create(0UL, 0, 2, 2));
        return (Vector256.Shuffle(high, Vector256.Create(1UL, 1, 3, 3)).AsInt64() >> 63).AsUInt64();
    }
}
