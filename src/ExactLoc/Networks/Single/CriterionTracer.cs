using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Criteria;
using ExactLoc.Execution;
using ExactLoc.Networks.Graph.Distances;

namespace ExactLoc.Networks.Single;

/// <summary>
/// Follows one criterion over one batch. Its value is a constant, a pooled weighted sum, and a ranked sum of the few
/// loose demands whose factor or facility may change within the batch.
/// </summary>
/// <remarks>Sums are within <see cref="TracingCutter.ValueBound"/>, which <typeparamref name="TValue"/> holds.</remarks>
internal sealed class CriterionTracer<TDistance, TValue>
    where TDistance : IBinaryInteger<TDistance>
    where TValue : IBinaryInteger<TValue>
{
    private readonly TracedCriterion<TDistance, TValue> _goal;
    private readonly int _index;
    private readonly DemandGroups<TDistance, TValue>? _out;
    private readonly DemandGroups<TDistance, TValue>? _in;
    private readonly TValue[] _outSums = new TValue[Lanes<TDistance>.Count];
    private readonly TValue[] _inSums = new TValue[Lanes<TDistance>.Count];

    // The demand that decides the value at each lane's node.
    private readonly int[] _witnesses = new int[Lanes<TDistance>.Count];
    private readonly TValue[] _pooledWeights;
    private readonly (TDistance Near, TDistance Far)[] _ranges;
    private readonly int[] _loose;
    private readonly EdgeDistance<TValue>[] _terms;
    private readonly TValue[] _products;
    private readonly RankFilter<TValue> _filter;
    private readonly RankTracer<TValue> _ranks;
    private OrderedWeights<TValue> _looseFactors;
    private int _looseCount;
    private TValue _constant = TValue.Zero;
    private TValue _pooledWeight = TValue.Zero;
    private TValue _repulsion = TValue.Zero;

    public CriterionTracer(
        TracedCriterion<TDistance, TValue> goal,
        int index,
        DemandGroups<TDistance, TValue>?[] legs,
        Breakpoints<TValue> kinks,
        SolveRun run)
    {
        (_goal, _index) = (goal, index);
        (_out, _in) = (goal.Travels(Trip.Out) ? legs[(int)Trip.Out] : null, goal.Travels(Trip.In) ? legs[(int)Trip.In] : null);
        var room = goal.IsPlainSum ? 0 : goal.Rows.Length;
        (_ranges, _loose, _terms, _products) = (
            new (TDistance, TDistance)[room],
            new int[room],
            new EdgeDistance<TValue>[room],
            new TValue[room]);
        _filter = new RankFilter<TValue>();
        _ranks = new RankTracer<TValue>(_filter, kinks, index, run);
        _pooledWeights = new TValue[goal.Rows.Length];
        for (var k = 0; k < _pooledWeights.Length && goal.IsPlainSum; k++)
            _pooledWeight += _pooledWeights[k] = goal.Factors.Factors[0] * goal.Weights[k];
    }

    public bool HasWitnesses => !TValue.IsZero(_goal.WitnessFactor);

    /// <summary>
    /// Takes in a batch whose rows are filled and pooled, and whose edges are no longer than <paramref name="longest"/>.
    /// </summary>
    public void StartBatch(TDistance longest)
    {
        if (!_goal.IsPlainSum)
            SortOut(longest);
        if (!_goal.UsesPools)
            return;
        _repulsion = _out is null ? TValue.Zero : _out.Weigh(_index, _goal.Rows, _pooledWeights, _outSums);
        _repulsion += _in is null ? TValue.Zero : _in.Weigh(_index, _goal.Rows, _pooledWeights, _inSums);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TValue AtNode(int lane)
    {
        for (var k = 0; k < _looseCount; k++)
        {
            var (demand, distance) = (_loose[k], Distance(_out, _loose[k], lane) + Distance(_in, _loose[k], lane));
            _products[k] = unchecked(
                _goal.Weights[demand] * TValue.CreateTruncating(TDistance.Min(distance, _goal.Caps[demand])));
        }

        if (HasWitnesses && _looseCount > 0)
            _witnesses[lane] = _loose[DecidingProduct()];
        return _constant + _outSums[lane] + _inSums[lane] + RankProducts();
    }

    /// <summary>A lower bound along an edge from just two demands: those that decide the value at its ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TValue WitnessBound(BatchEdge edge, TDistance length, bool isOneWay)
    {
        return TValue.Max(BoundBy(_witnesses[edge.TailLane]), BoundBy(_witnesses[edge.HeadLane]));

        TValue BoundBy(int demand)
        {
            var term = TermOf(demand, edge, length, isOneWay);
            var (near, far) = term.Range(TValue.Zero, TValue.CreateTruncating(length));
            return TValue.Min(_goal.WitnessFactor * term.Weight * near, _goal.WitnessFactor * term.Weight * far);
        }
    }

    /// <summary>Takes in an edge, and gives a lower bound on the criterion along it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TValue StartEdge(BatchEdge edge, TDistance length, bool isOneWay)
    {
        var (start, end) = PooledEnds(edge, length, isOneWay);

        // Each distance is concave and rises at most half the length above its chord.
        var bound = TValue.Min(start, end) - (isOneWay ? TValue.Zero : _repulsion * TValue.CreateTruncating(length >> 1));
        if (_looseCount == 0)
            return bound;
        for (var k = 0; k < _looseCount; k++)
            _terms[k] = TermOf(_loose[k], edge, length, isOneWay);
        return bound + _ranks.Bound(_terms.AsSpan(0, _looseCount), _looseFactors, TValue.Zero, TValue.CreateTruncating(length));
    }

    /// <summary>Adds the loose demands' kinks on the edge in hand, and gives the criterion's limits at its ends.</summary>
    public (TValue Start, TValue End) TraceEdge(BatchEdge edge, TDistance length, bool isOneWay)
    {
        var (start, end) = PooledEnds(edge, length, isOneWay);
        if (_looseCount == 0)
            return (start, end);
        if (!TDistance.IsZero(length))
            _ranks.Trace(_terms.AsSpan(0, _looseCount), TValue.Zero, TValue.CreateTruncating(length), isWholeEdge: true);
        return (start + LooseAt(TValue.Zero), end + LooseAt(TValue.CreateTruncating(length)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortOut(TDistance longest)
    {
        unchecked
        {
            var (weights, caps, factors) = (_goal.Weights, _goal.Caps, _goal.Factors.Factors);
            _filter.Start(weights.Length);
            _out?.PrepareRanges();
            _in?.PrepareRanges();
            for (var k = 0; k < weights.Length; k++)
            {
                var ((outNear, outFar), (inNear, inFar)) = (Range(_out, k, longest), Range(_in, k, longest));
                var (near, far) = _ranges[k] = (outNear + inNear, outFar + inFar);
                _filter.Bound(
                    k,
                    weights[k],
                    TValue.CreateTruncating(TDistance.Min(near, caps[k])),
                    TValue.CreateTruncating(TDistance.Min(far, caps[k])));
            }

            _filter.Rank(_goal.Factors.Counts);
            (_looseCount, _constant, _pooledWeight) = (0, TValue.Zero, TValue.Zero);
            _pooledWeights.AsSpan().Clear();
            for (var k = 0; k < weights.Length; k++)
            {
                var run = _filter.SureRun(k);
                var isConstant = run >= 0 && (TValue.IsZero(factors[run]) || caps[k] <= _ranges[k].Near);
                if (!isConstant && !(run >= 0 && _goal.UsesPools && caps[k] >= _ranges[k].Far))
                {
                    _loose[_looseCount++] = k;
                    continue;
                }

                _filter.Settle(run);
                if (isConstant)
                    _constant += factors[run] * weights[k] * TValue.CreateTruncating(caps[k]);
                else
                    _pooledWeight += _pooledWeights[k] = factors[run] * weights[k];
            }

            _looseFactors = _filter.Unsettled(_goal.Factors);
        }
    }

    // On a one-way edge the way out leaves by the head, and the way in arrives by the tail.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (TValue Start, TValue End) PooledEnds(BatchEdge edge, TDistance length, bool isOneWay)
    {
        var (tail, head) = (edge.TailLane, edge.HeadLane);
        if (!isOneWay)
            return (_constant + _outSums[tail] + _inSums[tail], _constant + _outSums[head] + _inSums[head]);
        var (shared, along) = (_constant + _outSums[head] + _inSums[tail], _pooledWeight * TValue.CreateTruncating(length));
        return (_out is null ? shared : shared + along, _in is null ? shared : shared + along);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private EdgeDistance<TValue> TermOf(int demand, BatchEdge edge, TDistance length, bool isOneWay)
    {
        unchecked
        {
            TDistance outTail = Distance(_out, demand, edge.TailLane), outHead = Distance(_out, demand, edge.HeadLane);
            TDistance inTail = Distance(_in, demand, edge.TailLane), inHead = Distance(_in, demand, edge.HeadLane);
            if (isOneWay)
                (outTail, inHead) = (_out is null ? outTail : outHead + length, _in is null ? inHead : inTail + length);

            // The trapezoid rises until the first of its legs reaches its bottleneck. All lengths are even.
            var halvings = _out is null || _in is null ? 0 : 1;
            var outRise = _out is null ? length : (outHead + length - outTail) >> 1;
            var inRise = _in is null ? length : (inHead + length - inTail) >> 1;
            var (start, end) = (outTail + inTail, outHead + inHead);
            var top = TDistance.Min(start + (TDistance.Min(outRise, inRise) << halvings), _goal.Caps[demand]);
            return new EdgeDistance<TValue>(
                _goal.Weights[demand],
                TValue.One << halvings,
                TValue.CreateTruncating(top),
                TValue.CreateTruncating(TDistance.Max(top - start, TDistance.Zero) >> halvings),
                TValue.CreateTruncating(length - (TDistance.Max(top - end, TDistance.Zero) >> halvings)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TValue LooseAt(TValue x)
    {
        for (var k = 0; k < _looseCount; k++)
            _products[k] = unchecked(_terms[k].Weight * _terms[k].DistanceAt(x));
        return RankProducts();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DecidingProduct()
    {
        var (best, wantsLeast) = (0, TValue.IsNegative(_goal.WitnessFactor));
        for (var k = 1; k < _looseCount; k++)
            best = (_products[k] < _products[best]) == wantsLeast ? k : best;
        return best;
    }

    private TValue RankProducts() =>
        _looseCount == 0 ? TValue.Zero : _looseFactors.Value(_products.AsSpan(0, _looseCount));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TDistance Distance(DemandGroups<TDistance, TValue>? leg, int demand, int lane) =>
        leg is null ? TDistance.Zero : leg.Rows.AsSpan()[(_goal.Rows[demand] * Lanes<TDistance>.Count) + lane];

    // No place inside an edge is nearer than both its ends, or farther than one end plus the edge.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (TDistance Near, TDistance Far) Range(DemandGroups<TDistance, TValue>? leg, int demand, TDistance longest)
    {
        if (leg is null)
            return (TDistance.Zero, TDistance.Zero);
        var (least, most) = leg.Range(_goal.Rows[demand]);
        return (least, unchecked(most + longest));
    }
}
