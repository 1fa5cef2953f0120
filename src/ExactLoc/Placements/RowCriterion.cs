using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Geometry.Numbers;

namespace ExactLoc.Placements;

/// <summary>
/// Takes a criterion's value and bounds from rows of distances. It has scratch space, so each thread needs its own.
/// </summary>
internal sealed class RowCriterion<TLength, TValue>
    where TLength : IBinaryInteger<TLength>
    where TValue : IBinaryInteger<TValue>
{
    private readonly int _first;
    private readonly TLength[]? _pull;
    private readonly TLength[]? _push;
    private readonly TValue[] _weights = [];
    private readonly TValue[] _products = [];
    private readonly (int Count, TValue Factor)[] _runs = [];

    // For each column, its weight times each of the factors that it may have.
    private TValue[]? _rates;

    public RowCriterion(ScaledCriterion criterion)
    {
        _first = criterion.First;
        if (criterion.Runs is [var (_, factor)])
        {
            (_pull, _push) = (Part(1), Part(-1));
            return;
        }

        (_weights, _products) = (IntegerScaling.From<TValue>(criterion.Weights), new TValue[criterion.Weights.Length]);
        _runs = Array.ConvertAll(criterion.Runs, run => (run.Count, IntegerScaling.From<TValue>(run.Factor)));

        TLength[]? Part(int sign)
        {
            var part = Array.ConvertAll(criterion.Weights, weight => weight.Sign * factor.Sign == sign ? weight * factor : 0);
            return Array.TrueForAll(part, weight => weight.IsZero) ? null : IntegerScaling.From<TLength>(part);
        }
    }

    /// <summary>Whether the factors depend on rank. If not, the value is <see cref="Pull"/> plus <see cref="Push"/>.</summary>
    public bool IsRanked => _runs.Length > 0;

    public bool Pushes => _push is not null;

    /// <summary>The part of a median that has positive weights.</summary>
    public TValue Pull(TLength[] row) => _pull is null ? TValue.Zero : Rows.Dot<TLength, TValue>(_pull, row, _first);

    /// <summary>The part of a median that has negative weights.</summary>
    public TValue Push(TLength[] row) => _push is null ? TValue.Zero : Rows.Dot<TLength, TValue>(_push, row, _first);

    public TValue Value(TLength[] row) => Least(row, row);

    /// <summary>A lower bound for distances between two rows. The upper row is not read if the criterion attracts.</summary>
    public TValue Least(TLength[] least, TLength[] most) =>
        IsRanked ? RankedPart(1, least, most) + RankedPart(-1, most, least) : Pull(least) + Push(most);

    /// <summary>Prepares <see cref="Slope"/> for distances between two rows. The criterion must have at most two runs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void BoundRanks(TLength[] least, TLength[] most)
    {
        if (!IsRanked)
            return;
        var ((count, first), (_, second)) = (_runs[0], _runs[1]);
        RankProducts(most, least);
        var highestOfFirst = _products[0];
        foreach (var product in _products.AsSpan(0, count))
            highestOfFirst = TValue.Max(highestOfFirst, product);
        RankProducts(least, most);
        var lowestOfSecond = _products[count];
        foreach (var product in _products.AsSpan(count))
            lowestOfSecond = TValue.Min(lowestOfSecond, product);

        _rates ??= new TValue[2 * _weights.Length];
        for (var k = 0; k < _weights.Length; k++)
        {
            _rates[2 * k] = _weights[k] * (Product(k, least, most) <= highestOfFirst ? first : second);
            _rates[(2 * k) + 1] = _weights[k] * (Product(k, most, least) >= lowestOfSecond ? second : first);
        }
    }

    /// <summary>A range for the criterion's slope, from that of each distance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (TValue Low, TValue High) Slope(TLength[] lows, TLength[] highs)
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

    // The runs whose factors have this sign. The product of each rank grows with every product, so bounds on these bound it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TValue RankedPart(int sign, TLength[] forPositive, TLength[] forNegative)
    {
        var isUsed = false;
        foreach (var (_, factor) in _runs)
            isUsed |= TValue.Sign(factor) == sign;
        if (!isUsed)
            return TValue.Zero;

        // Nothing exceeds ScaledCriteria.ValueBound.
        unchecked
        {
            RankProducts(forPositive, forNegative);
            var (total, rank) = (TValue.Zero, 0);
            foreach (var (count, factor) in _runs)
            {
                var sum = TValue.Zero;
                foreach (var product in _products.AsSpan(rank, TValue.Sign(factor) == sign ? count : 0))
                    sum += product;
                (total, rank) = (total + (factor * sum), rank + count);
            }

            return total;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TValue Product(int k, TLength[] forPositive, TLength[] forNegative)
    {
        var row = TValue.IsNegative(_weights[k]) ? forNegative : forPositive;
        return unchecked(_weights[k] * TValue.CreateTruncating(row[_first + k]));
    }

    // Puts each product into its run. If only the least or the greatest stands apart, that takes no sorting.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RankProducts(TLength[] forPositive, TLength[] forNegative)
    {
        var products = _products;
        for (var k = 0; k < products.Length; k++)
            products[k] = Product(k, forPositive, forNegative);
        if (_runs is not ([(1, _), _] or [_, (1, _)]))
        {
            products.AsSpan().Sort();
            return;
        }

        var isLeast = _runs[0].Count == 1;
        var (found, extreme) = (0, products[0]);
        for (var k = 1; k < products.Length; k++)
        {
            if (isLeast ? products[k] < extreme : products[k] > extreme)
                (found, extreme) = (k, products[k]);
        }

        ref var place = ref products[isLeast ? 0 : products.Length - 1];
        (products[found], place) = (place, extreme);
    }
}
