using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Criteria;
using ExactLoc.Geometry.Numbers;

namespace ExactLoc.Placements;

/// <summary>
/// Takes a criterion's value and bounds from rows of distances. It has scratch space, so each thread needs its own.
/// </summary>
internal sealed class RowCriterion<TDistance, TValue>
    where TDistance : IBinaryInteger<TDistance>
    where TValue : IBinaryInteger<TValue>
{
    private readonly int _first;
    private readonly TDistance[]? _pull;
    private readonly TDistance[]? _push;
    private readonly TValue[] _weights = [];
    private readonly TValue[] _lows = [];
    private readonly TValue[] _highs = [];
    private readonly OrderedWeights<TValue> _factors;
    private readonly bool _hasPositiveFactor;
    private readonly bool _hasNegativeFactor;
    private readonly RankFilter<TValue> _filter = new();

    // For each column, its weight times each of the factors that it may have.
    private TValue[]? _rates;

    public RowCriterion(IntegerCriterion criterion)
    {
        (_first, _factors) = (criterion.First, criterion.FactorsAs<TValue>());
        if (!IsRanked)
        {
            (_pull, _push) = (Part(1), Part(-1));
            return;
        }

        _weights = IntegerScaling.From<TValue>(criterion.Weights);
        (_lows, _highs) = (new TValue[_weights.Length], new TValue[_weights.Length]);
        _hasPositiveFactor = Array.Exists(criterion.Factors.Factors, factor => factor.Sign > 0);
        _hasNegativeFactor = Array.Exists(criterion.Factors.Factors, factor => factor.Sign < 0);

        TDistance[]? Part(int sign)
        {
            var factor = criterion.Factors.Factors[0];
            var part = Array.ConvertAll(criterion.Weights, weight => weight.Sign * factor.Sign == sign ? weight * factor : 0);
            return Array.TrueForAll(part, weight => weight.IsZero) ? null : IntegerScaling.From<TDistance>(part);
        }
    }

    /// <summary>Whether the factors depend on rank. If not, the value is <see cref="Pull"/> plus <see cref="Push"/>.</summary>
    public bool IsRanked => _factors.IsRanked;

    public bool Pushes => _push is not null;

    /// <summary>The part of a median that has positive weights.</summary>
    public TValue Pull(TDistance[] row) => _pull is null ? TValue.Zero : Rows.Dot<TDistance, TValue>(_pull, row, _first);

    /// <summary>The part of a median that has negative weights.</summary>
    public TValue Push(TDistance[] row) => _push is null ? TValue.Zero : Rows.Dot<TDistance, TValue>(_push, row, _first);

    public TValue Value(TDistance[] row) => Least(row, row);

    /// <summary>A lower bound for distances between two rows. The upper row is not read if the criterion attracts.</summary>
    public TValue Least(TDistance[] least, TDistance[] most)
    {
        if (!IsRanked)
            return Pull(least) + Push(most);
        // Nothing exceeds RowProblem.ValueBound.
        if (_hasPositiveFactor)
            RankProducts(least, most, _lows);
        if (_hasNegativeFactor)
            RankProducts(most, least, _highs);
        return _factors.LowerBound<TValue>(_lows, _highs);
    }

    /// <summary>Prepares <see cref="Slope"/> for distances between two rows. The criterion must have at most two runs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void BoundRanks(TDistance[] least, TDistance[] most)
    {
        if (!IsRanked)
            return;
        var (weights, factors, filter) = (_weights, _factors.Factors, _filter);
        filter.Start(weights.Length);
        for (var k = 0; k < weights.Length; k++)
            filter.Bound(k, weights[k], TValue.CreateTruncating(least[_first + k]), TValue.CreateTruncating(most[_first + k]));
        filter.Rank(_factors.Counts);
        var rates = _rates ??= new TValue[2 * weights.Length];
        for (var k = 0; k < weights.Length; k++)
        {
            rates[2 * k] = weights[k] * factors[filter.FirstRun(k)];
            rates[(2 * k) + 1] = weights[k] * factors[filter.MayPass(k, 0) ? 1 : 0];
        }
    }

    /// <summary>A range for the criterion's slope, from that of each distance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (TValue Low, TValue High) Slope(TDistance[] lows, TDistance[] highs)
    {
        if (!IsRanked)
            return (Least(lows, highs), Least(highs, lows));
        TValue low = TValue.Zero, high = TValue.Zero;
        for (var k = 0; k < _weights.Length; k++)
        {
            TValue one = _rates![2 * k], other = _rates[(2 * k) + 1];
            if (TValue.IsZero(one | other))
                continue;
            TValue down = TValue.CreateTruncating(lows[_first + k]), up = TValue.CreateTruncating(highs[_first + k]);
            low += TValue.Min(TValue.Min(one * down, one * up), TValue.Min(other * down, other * up));
            high += TValue.Max(TValue.Max(one * down, one * up), TValue.Max(other * down, other * up));
        }

        return (low, high);
    }

    // Puts each weighted distance into its run, taking the distance from one row or the other by the sign of its weight.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RankProducts(TDistance[] forPositive, TDistance[] forNegative, TValue[] products)
    {
        var (weights, first) = (_weights, _first);
        for (var k = 0; k < products.Length; k++)
        {
            var row = TValue.IsNegative(weights[k]) ? forNegative : forPositive;
            products[k] = unchecked(weights[k] * TValue.CreateTruncating(row[first + k]));
        }

        OrderedMedian.Partition<TValue>(products, _factors.Counts);
    }
}
