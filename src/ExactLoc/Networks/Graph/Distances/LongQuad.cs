using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ExactLoc.Networks.Graph.Distances;

/// <summary>
/// Four 128-bit numbers, none negative, as a vector of low words and one of high words, so that no carry changes lanes.
/// AVX2 compares signed words only, so the low ones have their top bit flipped.
/// </summary>
internal readonly struct LongQuad
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly Vector256<long> _low;
    private readonly Vector256<long> _high;

    [MethodImpl(Inline)]
    private LongQuad(Vector256<long> low, Vector256<long> high) => (_low, _high) = (low, high);

    private static Vector256<long> TopBit { [MethodImpl(Inline)] get => Vector256.Create(long.MinValue); }

    [MethodImpl(Inline)]
    public static LongQuad Repeat(in Int128 number)
    {
        ref var words = ref Unsafe.As<Int128, long>(ref Unsafe.AsRef(in number));
        return new(Vector256.Create(words) ^ TopBit, Vector256.Create(Unsafe.Add(ref words, 1)));
    }

    [MethodImpl(Inline)]
    public static LongQuad Load(ref Int128 four) => new(LowWords(ref four) ^ TopBit, HighWords(ref four));

    // The sign of a - b is that of the high words' difference, less the low words' borrow.
    [MethodImpl(Inline)]
    public static LongQuad Min(LongQuad a, LongQuad b)
    {
        var sign = (a._high - b._high + Vector256.LessThan(a._low, b._low)).AsDouble();
        return new(
            Avx.BlendVariable(b._low.AsDouble(), a._low.AsDouble(), sign).AsInt64(),
            Avx.BlendVariable(b._high.AsDouble(), a._high.AsDouble(), sign).AsInt64());
    }

    // A low word that wrapped gives all ones, which is -1, to its high word. High words never wrap.
    [MethodImpl(Inline)]
    public LongQuad Plus(ref Int128 four)
    {
        var low = _low + LowWords(ref four);
        return new(low, _high + HighWords(ref four) - Vector256.LessThan(low, _low));
    }

    [MethodImpl(Inline)]
    public void Store(ref Int128 four)
    {
        Pair(ref four, 0) = Avx2.UnpackLow(_low ^ TopBit, _high);
        Pair(ref four, 1) = Avx2.UnpackHigh(_low ^ TopBit, _high);
    }

    [MethodImpl(Inline)]
    private static Vector256<long> LowWords(ref Int128 four) => Avx2.UnpackLow(Pair(ref four, 0), Pair(ref four, 1));

    [MethodImpl(Inline)]
    private static Vector256<long> HighWords(ref Int128 four) => Avx2.UnpackHigh(Pair(ref four, 0), Pair(ref four, 1));

    [MethodImpl(Inline)]
    private static ref Vector256<long> Pair(ref Int128 four, int index) =>
        ref Unsafe.Add(ref Unsafe.As<Int128, Vector256<long>>(ref four), index);
}
