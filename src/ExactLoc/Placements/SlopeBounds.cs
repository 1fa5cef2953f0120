using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Dominance;
using ExactLoc.Geometry.Numbers;

namespace ExactLoc.Placements;

/// <summary>
/// Bounds the slopes of the criteria in a box, from the routes that may be shortest there. One for each thread.
/// </summary>
/// <remarks>
/// This rules out what no bound on values can: the boxes that touch an optimum, but slope toward it. Tied routes count as
/// shortest, so the slopes hold on the box's border too.
/// </remarks>
internal sealed class SlopeBounds<TDistance, TValue>(
    RowCriterion<TDistance, TValue>[] criteria, SiteRow<TDistance>[] sites, OrderRule order, int columns)
    where TDistance : IBinaryInteger<TDistance>
    where TValue : IBinaryInteger<TValue>
{
    private readonly DescentTest _descent = new(criteria.Length, order);
    private readonly bool _isAnyRanked = Array.Exists(criteria, criterion => criterion.IsRanked);
    private readonly TDistance[] _least = new TDistance[columns];
    private readonly TDistance[] _most = new TDistance[columns];
    private readonly TDistance[] _routes = new TDistance[columns];
    private readonly TDistance[] _low = new TDistance[columns];
    private readonly TDistance[] _high = new TDistance[columns];
    private TValue[] _lows = [];
    private TValue[] _highs = [];

    /// <summary>
    /// True only if a move in one direction beats every placement in the box that is strictly inside the edges.
    /// </summary>
    /// <param name="edges">The edges with facilities.</param>
    /// <param name="box">A low and a high position on each.</param>
    /// <param name="flat">The shortest flat routes.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Descend(ReadOnlySpan<int> edges, ReadOnlySpan<TDistance> box, TDistance[] flat)
    {
        if (_lows.Length < edges.Length * criteria.Length)
            (_lows, _highs) = (new TValue[edges.Length * criteria.Length], new TValue[edges.Length * criteria.Length]);
        for (var j = 0; j < edges.Length; j++)
            sites[edges[j]].Most(box[2 * j], box[(2 * j) + 1], j == 0 ? flat : _most, _most);
        for (var j = 0; j < edges.Length && _isAnyRanked; j++)
            sites[edges[j]].Least(box[2 * j], box[(2 * j) + 1], j == 0 ? flat : _least, _least);
        foreach (var criterion in criteria)
            criterion.BoundRanks(_least, _most);
        Array.Clear(_routes);
        Rows.CountWithin(flat, TDistance.Zero, _most, _routes);
        for (var j = 0; j < edges.Length; j++)
            CountRoutes(sites[edges[j]], box[2 * j], box[(2 * j) + 1], _routes, _routes);

        var binding = 0;
        for (var j = 0; j < edges.Length; j++)
        {
            Array.Clear(_low);
            Array.Clear(_high);
            CountRoutes(sites[edges[j]], box[2 * j], box[(2 * j) + 1], _high, _low);
            Rows.Slopes(_routes, _low, _high);
            int rising = 0, falling = 0, mayRise = 0, mayFall = 0;
            for (var q = 0; q < criteria.Length; q++)
            {
                var (low, high) = criteria[q].Slope(_low, _high);
                (_lows[(j * criteria.Length) + q], _highs[(j * criteria.Length) + q]) = (low, high);
                (rising, mayFall) = (rising + (low > TValue.Zero ? 1 : 0), mayFall + (low < TValue.Zero ? 1 : 0));
                (falling, mayRise) = (falling + (high < TValue.Zero ? 1 : 0), mayRise + (high > TValue.Zero ? 1 : 0));
            }

            if ((mayFall == 0 && rising >= _descent.FewestToFall) || (mayRise == 0 && falling >= _descent.FewestToFall))
                return true;
            binding += rising + falling > 0 ? 1 : 0;
        }

        // A joint move takes two facilities that each surely change something.
        return binding > 1 && _descent.Exists(ByFacility(_lows, edges.Length), ByFacility(_highs, edges.Length));
    }

    // The ends of the edge are left out, so a route that only ties there does not count. Lengths are whole numbers.
    private void CountRoutes(SiteRow<TDistance> site, TDistance low, TDistance high, TDistance[] rising, TDistance[] falling)
    {
        Rows.CountWithin(site.Rise, TDistance.Max(low, TDistance.One), _most, rising);
        Rows.CountWithin(site.Fall, TDistance.Max(site.Span - high, TDistance.One), _most, falling);
    }

    private Rational[][] ByFacility(TValue[] slopes, int facilities)
    {
        var rows = new Rational[facilities][];
        for (var j = 0; j < facilities; j++)
        {
            rows[j] = new Rational[criteria.Length];
            for (var q = 0; q < criteria.Length; q++)
                rows[j][q] = IntegerScaling.ToRational(slopes[(j * criteria.Length) + q]);
        }

        return rows;
    }
}
