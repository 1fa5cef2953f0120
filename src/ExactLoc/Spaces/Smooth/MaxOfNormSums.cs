using ExactLoc.Geometry.Algorithms;
using ExactLoc.Geometry.Norms;
using ExactLoc.Geometry.Numbers.Intervals;
using ExactLoc.Geometry.Polyhedra;

namespace ExactLoc.Spaces.Smooth;

/// <summary>A value to minimise: the greatest of some terms. A median has one term, and a center one for each demand.</summary>
internal sealed class MaxOfNormSums(NormSum[] terms, CancellationToken cancellation)
{
    /// <summary>The precision at which numbers that still look equal are given up as undecided.</summary>
    public const int DecidingBits = 8 * ShortInterval.Bits;

    private readonly Dictionary<int, NormEvaluator> _evaluators = [];

    public NormSum[] Terms => terms;

    /// <summary>False for a repelling squared median, which is concave.</summary>
    public bool IsConvex => terms[0].Weights[0].Sign > 0;

    public int[] All { get; } = Ranges.Below(terms.Length);

    public CancellationToken Cancellation => cancellation;

    /// <summary>Evaluates some of the terms on a box, with at least so many bits.</summary>
    public Evaluation Read(Interval[] box, int[] among, int bits)
    {
        if (!_evaluators.TryGetValue(bits, out var evaluator))
        {
            evaluator = NormEvaluator.Of(terms, bits);
            _evaluators.Add(bits, evaluator);
        }

        return evaluator.Read(box, among, cancellation) ?? Read(box, among, 2 * bits);
    }

    /// <summary>
    /// All the terms that are greatest at a point, or null if a tie among them can be neither proven nor broken.
    /// </summary>
    public NormSum[]? Tops(Rational[] point)
    {
        var among = All;
        for (var bits = ShortInterval.Bits; among.Length > 1; bits *= 2)
        {
            if (bits > DecidingBits)
                return null;
            among = Read(IntervalBox.At(point), among, bits).Contenders;
            var first = terms[among[0]];
            if (among.Skip(1).All(other => RootSum.AreEqual(first, point, terms[other], point)))
                break;
        }

        return Array.ConvertAll(among, index => terms[index]);
    }

    /// <summary>The value, if it is proven rational.</summary>
    public Rational? RationalAt(Rational[] point) => Tops(point)?[0].RationalAt(point);

    /// <summary>The sign of the value at one point less that at another, or null if it is not decided.</summary>
    public int? Compare(Rational[] point, Rational[] other)
    {
        if (Tops(point) is not [var top, ..] || Tops(other) is not [var otherTop, ..])
            return null;
        if (top.RationalAt(point) is { } value && otherTop.RationalAt(other) is { } otherValue)
            return (value - otherValue).Sign;
        int[] own = [Array.IndexOf(terms, top)], theirs = [Array.IndexOf(terms, otherTop)];
        var most = DecidingBits + (8 * point.Concat(other).Max(x => x.Numerator.GetBitLength() + x.Denominator.GetBitLength()));
        for (var bits = ShortInterval.Bits; bits <= most; bits *= 2)
        {
            var (here, there) = (Read(IntervalBox.At(point), own, bits), Read(IntervalBox.At(other), theirs, bits));
            if (here.High < there.TopLow || there.High < here.TopLow)
                return here.High < there.TopLow ? -1 : 1;
            if (bits == ShortInterval.Bits && RootSum.AreEqual(top, point, otherTop, other))
                return 0;
        }

        return null;
    }
}
