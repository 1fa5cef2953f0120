using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Dominance;
using ExactLoc.Geometry.Numbers;

namespace ExactLoc.Networks.Single;

/// <summary>
/// The criteria along one site, as lines between breakpoints: exact in scaled integers, and estimated for pruning.
/// </summary>
internal sealed class EdgeProfile<T>(ValueEstimator estimates)
    where T : IBinaryInteger<T>
{
    private readonly int _criteria = estimates.Criteria;
    private Rational[] _ends = new Rational[16];
    private T[] _lines = new T[2 * 16 * estimates.Criteria];
    private double[] _corners = new double[17 * estimates.Criteria];
    private int _count;

    /// <summary>Where the last stretch ends.</summary>
    public Rational End => _count == 0 ? 0 : _ends[_count - 1];

    public void Clear() => _count = 0;

    /// <summary>Appends the stretch from the last end, or 0, up to <paramref name="end"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Rational end, T[] intercepts, T[] slopes)
    {
        if (_count == _ends.Length)
        {
            Array.Resize(ref _ends, 2 * _count);
            Array.Resize(ref _lines, 4 * _count * _criteria);
            Array.Resize(ref _corners, ((2 * _count) + 1) * _criteria);
        }

        var x = end.Estimate();
        for (var q = 0; q < _criteria; q++)
        {
            (_lines[2 * ((_count * _criteria) + q)], _lines[(2 * ((_count * _criteria) + q)) + 1]) = (intercepts[q], slopes[q]);
            var intercept = double.CreateTruncating(intercepts[q]);
            if (_count == 0)
                _corners[q] = estimates.Of(q, intercept);
            _corners[((_count + 1) * _criteria) + q] = estimates.Of(q, intercept + (double.CreateTruncating(slopes[q]) * x));
        }

        _ends[_count++] = end;
    }

    /// <summary>Adds the stretches that the front does not surely beat to the list.</summary>
    public void Offer(TracedSite site, Front<double> front, List<Stretch> survivors) =>
        Offer(0, _count, site, front, survivors);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(int first, int end, in TracedSite site, Front<double> front, List<Stretch> survivors)
    {
        var corners = _corners.AsSpan(first * _criteria, (end - first + 1) * _criteria);
        if (end - first > 1 && !front.BeatsIdeal(corners))
        {
            Offer(first, (first + end) / 2, site, front, survivors);
            Offer((first + end) / 2, end, site, front, survivors);
        }
        else if (end - first == 1 && !front.BeatsHull(corners, ValueEstimator.MostHalvings))
        {
            survivors.Add(StretchAt(first, site, corners.ToArray()));
        }
    }

    // Few stretches get this far, so it is not worth optimising up front with its caller.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Stretch StretchAt(int index, in TracedSite site, double[] corners)
    {
        var lines = new Rational[2 * _criteria];
        for (var k = 0; k < lines.Length; k++)
            lines[k] = IntegerScaling.ToRational(_lines[(2 * index * _criteria) + k]);
        return new Stretch(site, index == 0 ? 0 : _ends[index - 1], _ends[index], lines, corners);
    }
}
