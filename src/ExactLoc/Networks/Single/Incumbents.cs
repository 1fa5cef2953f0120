using System.Runtime.CompilerServices;
using ExactLoc.Execution;

namespace ExactLoc.Networks.Single;

/// <summary>
/// An immutable summary of values that were found, as estimates raised by their margins. It only ever says that a place
/// is beaten when that is sure and strict, so no tie is lost; the exact step decides the rest.
/// </summary>
/// <remarks>A limit at an open end serves too: what it beats strictly, places near it beat as well.</remarks>
internal abstract class Incumbents(int criteria)
{
    private const int MostHalvings = 5;

    /// <summary>Summarises points, whose estimates follow each other, for an order. It overwrites them.</summary>
    public static Incumbents Of(Span<double> points, Order order, double[] margins, Overtime overtime)
    {
        var criteria = margins.Length;

        // This order compares one criterion's estimate with another's, so either may be the rougher one.
        if (order == Order.Max)
            margins = [.. margins.Select(_ => margins.Max())];
        for (var k = 0; k < points.Length; k += criteria)
        {
            for (var q = 0; q < criteria; q++)
                points[k + q] += margins[q];
        }

        return order is Order.Pareto or Order.WeakPareto && criteria > 1
            ? criteria == 2 ? new Staircase(points) : new PointCloud(points, criteria, overtime)
            : new Threshold(points, criteria, order);
    }

    /// <summary>Whether all of the hull of some points is beaten, judged by its best corner.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool BeatAll(ReadOnlySpan<double> points)
    {
        Span<double> best = stackalloc double[criteria];
        for (var q = 0; q < criteria; q++)
        {
            var least = points[q];
            for (var k = criteria + q; k < points.Length; k += criteria)
                least = double.MinNative(least, points[k]);
            best[q] = least;
        }

        return Beat(best);
    }

    /// <summary>Whether all of the segment between two points is beaten, perhaps each part by another incumbent.</summary>
    public bool BeatSegment(ReadOnlySpan<double> ends) =>
        BeatAll(ends) || (Beat(ends[..criteria]) && Beat(ends[criteria..]) && BeatHalves(ends, MostHalvings));

    protected abstract bool Beat(ReadOnlySpan<double> point);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool BeatHalves(ReadOnlySpan<double> ends, int halvings)
    {
        Span<double> three = stackalloc double[3 * criteria];
        for (var q = 0; q < criteria; q++)
            (three[q], three[criteria + q], three[(2 * criteria) + q]) = (
                ends[q],
                (ends[q] + ends[criteria + q]) / 2,
                ends[criteria + q]);
        Span<double> first = three[..(2 * criteria)],
            second = three[criteria..];
        return halvings > 0
            && Beat(first[criteria..])
            && (BeatAll(first) || BeatHalves(first, halvings - 1))
            && (BeatAll(second) || BeatHalves(second, halvings - 1));
    }

    // The orders that rank locations in a line need only the best values so far.
    private sealed class Threshold : Incumbents
    {
        private readonly double[] _limits;
        private readonly Order _order;

        public Threshold(ReadOnlySpan<double> points, int criteria, Order order)
            : base(criteria)
        {
            (_limits, _order) = (new double[criteria], order);
            for (var q = 0; q < criteria; q++)
                _limits[q] = double.PositiveInfinity;
            for (var k = 0; k < points.Length; k += criteria)
            {
                var largest = double.NegativeInfinity;
                for (var q = 0; q < criteria; q++)
                    largest = Math.Max(largest, points[k + q]);
                for (var q = 0; q < criteria; q++)
                    _limits[q] = Math.Min(_limits[q], order == Order.Max ? largest : points[k + q]);
            }
        }

        protected override bool Beat(ReadOnlySpan<double> point)
        {
            var worse = 0;
            for (var q = 0; q < point.Length; q++)
                worse += point[q] > _limits[q] ? 1 : 0;
            return _order switch
            {
                Order.Lex => point[0] > _limits[0],
                Order.Max => worse > 0,
                _ => worse == point.Length,
            };
        }
    }
}
