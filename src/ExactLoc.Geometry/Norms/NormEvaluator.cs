using ExactLoc.Geometry.Numbers.Intervals;

namespace ExactLoc.Geometry.Norms;

/// <summary>What is proven about the greatest of some terms, at every point of a box.</summary>
/// <param name="Top">The term that seems greatest.</param>
/// <param name="TopLow">A lower bound on it, and so on the greatest.</param>
/// <param name="High">An upper bound on the greatest.</param>
/// <param name="Gradient">Bounds that hold each subgradient of the top term.</param>
/// <param name="Contenders">The terms that are not proven less than the top one, and that one.</param>
internal sealed record Evaluation(int Top, Rational TopLow, Rational High, Interval[] Gradient, int[] Contenders)
{
    public Interval Value => new(TopLow, High);
}

/// <summary>Evaluates terms at one precision.</summary>
internal abstract class NormEvaluator
{
    // Generic code is compiled ahead of time only in the assembly of its type arguments, so the choice is made here.
    public static NormEvaluator Of(NormSum[] terms, int bits) => bits == ShortInterval.Bits
        ? new IntervalEvaluator<ShortInterval>(terms, bits)
        : new IntervalEvaluator<LongInterval>(terms, bits);

    /// <summary>Null if the numbers are beyond the range of this precision.</summary>
    public abstract Evaluation? Read(Interval[] box, int[] among, CancellationToken cancellation);
}

/// <summary>Evaluates terms in one kind of interval.</summary>
internal sealed class IntervalEvaluator<T>(NormSum[] terms, int bits) : NormEvaluator
    where T : struct, IInterval<T>
{
    private readonly T _zero = T.Of(0, bits);
    private readonly T _one = T.Of(1, bits);

    // For each term, once it is needed: its constant, and then each site's weight and coordinates.
    private readonly T[]?[] _numbers = new T[terms.Length][];
    private Norm? _norm;

    public override Evaluation? Read(Interval[] box, int[] among, CancellationToken cancellation)
    {
        var point = Array.ConvertAll(box, bounds => bounds.Low == bounds.High
            ? T.Of(bounds.Low, bits)
            : T.Of(bounds.Middle(), bits).Widened(T.Of(bounds.Width() / 2, bits)));
        T[] values = new T[among.Length], gradient = new T[box.Length], topGradient = new T[box.Length];
        var top = 0;
        for (var k = 0; k < among.Length; k++)
        {
            values[k] = Evaluate(among[k], point, gradient, cancellation);
            if (!values[k].IsFinite)
                return null;
            if (k == 0 || (values[k] - values[top]).Middle.Sign > 0)
                (top, topGradient, gradient) = (k, gradient, topGradient);
        }

        if (!Array.TrueForAll(topGradient, slope => slope.IsFinite))
            return null;
        List<int> contenders = [];
        var lead = int.MinValue;
        for (var k = 0; k < among.Length; k++)
        {
            var gap = values[k] - values[top];
            if (!gap.IsFinite)
                return null;
            if (gap.Sign < 0)
                continue;
            contenders.Add(among[k]);
            lead = k == top ? lead : Math.Max(lead, gap.Order);
        }

        var (low, high) = values[top].ToRationals();
        high += contenders.Count > 1 ? Grid.PowerOfTwo(lead) : 0;
        var slopes = Array.ConvertAll(topGradient, slope => slope.ToRationals());
        return new Evaluation(among[top], low, high, slopes, [.. contenders]);
    }

    private T Evaluate(int index, T[] point, T[] gradient, CancellationToken cancellation)
    {
        var (term, dimension) = (terms[index], point.Length);
        var numbers = _numbers[index] ??= Convert(term);
        if (_norm?.P != term.P)
            _norm = new Norm(term.P, dimension, bits);
        var (sum, way) = (numbers[0], _norm.Way);
        Array.Fill(gradient, _zero);
        for (var at = 1; at < numbers.Length; at += dimension + 1)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var k = 0; k < dimension; k++)
                way[k] = point[k] - numbers[at + 1 + k];
            var (distance, factor) = term.IsQuadric ? (_norm.Square(), _one + _one) : _norm.Length();
            sum += numbers[at] * distance;
            factor *= numbers[at];
            for (var k = 0; k < dimension; k++)
                gradient[k] += factor * way[k];
        }

        return sum;
    }

    private T[] Convert(NormSum term)
    {
        var numbers = new T[1 + (term.Sites.Length * (term.Sites[0].Length + 1))];
        var next = 0;
        numbers[next++] = T.Of(term.Constant, bits);
        for (var site = 0; site < term.Sites.Length; site++)
        {
            numbers[next++] = T.Of(term.Weights[site], bits);
            foreach (var coordinate in term.Sites[site])
                numbers[next++] = T.Of(coordinate, bits);
        }

        return numbers;
    }

    /// <summary>Measures <see cref="Way"/>, and leaves a multiple of the gradient in it.</summary>
    private sealed class Norm(Rational p, int dimension, int bits)
    {
        private readonly T _zero = T.Of(0, bits);
        private readonly T _one = T.Of(1, bits);
        private readonly bool _isEuclidean = p == 2;
        private readonly Power<T> _slope = new(p - 1, bits);
        private readonly Power<T> _root = new(1 / p, bits);

        public Rational P => p;

        public T[] Way { get; } = new T[dimension];

        public T Square()
        {
            var sum = Way[0] * Way[0];
            for (var k = 1; k < Way.Length; k++)
                sum += Way[k] * Way[k];
            return sum;
        }

        /// <summary>The length, and the factor that turns what is left in <see cref="Way"/> into the gradient.</summary>
        public (T Length, T Factor) Length()
        {
            if (_isEuclidean)
            {
                var length = _root.Of(Square());
                return length.Sign > 0 ? (length, _one / length) : WithAnySlope(length);
            }

            // Dividing by the largest entry keeps the powers in range, and spares one of them.
            var longest = 0;
            for (var k = 1; k < Way.Length; k++)
                longest = Way[k].Order > Way[longest].Order ? k : longest;
            var (scale, sum) = (Way[longest], _one);
            if (scale.Sign == 0)
                return WithAnySlope(Way.Aggregate(_zero, (bound, entry) => bound.Widened(entry)));
            for (var k = 0; k < Way.Length; k++)
            {
                if (k == longest)
                    continue;
                var share = Way[k] / scale;
                Way[k] = _slope.Of(share);
                sum += Way[k] * share;
            }

            Way[longest] = _one;
            var root = scale.Sign > 0 ? _root.Of(sum) : _zero - _root.Of(sum);
            return sum.Sign > 0 ? (scale * root, root / sum) : WithAnySlope(scale * root);
        }

        // No entry of a norm's subgradient is larger than 1.
        private (T Length, T Factor) WithAnySlope(T length)
        {
            Array.Fill(Way, _zero.Widened(_one));
            return (length, _one);
        }
    }
}
