using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Networks;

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

    public RowCriterion(ScaledCriterion criterion)
    {
        _first = criterion.First;
        if (criterion.Runs is [var (_, factor)])
        {
            (_pull, _push) = (Part(1), Part(-1));
            return;
        }

        (_weights, _products) = (Whole.From<TValue>(criterion.Weights), new TValue[criterion.Weights.Length]);
        _runs = Array.ConvertAll(criterion.Runs, run => (run.Count, Whole.From<TValue>(run.Factor)));

        TLength[]? Part(int sign)
        {
            var part = Array.ConvertAll(criterion.Weights, weight => weight.Sign * factor.Sign == sign ? weight * factor : 0);
            return Array.TrueForAll(part, weight => weight.IsZero) ? null : Whole.From<TLength>(part);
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
            var (weights, products) = (_weights, _products);
            for (var k = 0; k < products.Length; k++)
            {
                var row = TValue.IsNegative(weights[k]) ? forNegative : forPositive;
                products[k] = weights[k] * TValue.CreateTruncating(row[_first + k]);
            }

            Rank(products);
            var (total, rank) = (TValue.Zero, 0);
            foreach (var (count, factor) in _runs)
            {
                var sum = TValue.Zero;
                foreach (var product in products.AsSpan(rank, TValue.Sign(factor) == sign ? count : 0))
                    sum += product;
                (total, rank) = (total + (factor * sum), rank + count);
            }

            return total;
        }
    }

    // Puts each product into its run. If only the least or the greatest stands apart, that takes no sorting.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rank(TValue[] products)
    {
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
