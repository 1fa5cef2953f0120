using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Criteria;
using ExactLoc.Execution;
using ExactLoc.Networks.Graph.Distances;

namespace ExactLoc.Networks.Single;

/// <summary>Evaluates one ordered median on the nodes of a batch, and bounds and traces it along the batch's edges.</summary>
/// <remarks>
/// <para>
/// Bounds on each distance over the batch divide the demands into three classes. A <em>constant</em> demand keeps one factor,
/// and that is 0 or an existing facility always serves it. A <em>linear</em> demand keeps one factor and is always served by the
/// new facility, so it can be summed in <see cref="DemandGroups{TDistance, TValue}"/>, where those pay. The rest, mostly few,
/// are <em>ranked</em>: they are followed one by one.
/// </para>
/// <para>
/// Invariant, after <see cref="StartBatch"/>: at every place of the batch, the criterion is the constant, plus the weighted sum
/// of the linear demands, plus the ordered median of the ranked ones under the factors that are left. Sums are within
/// <see cref="TracingCutter.ValueBound"/>, which <typeparamref name="TValue"/> holds.
/// </para>
/// </remarks>
internal sealed class CriterionTracer<TDistance, TValue>
    where TDistance : IBinaryInteger<TDistance>
    where TValue : IBinaryInteger<TValue>
{
    private readonly TracedCriterion<TDistance, TValue> _criterion;
    private readonly int _index;
    private readonly RankFilter<TValue> _filter;
    private readonly RankTracer<TValue> _rankTracer;

    // The two legs of a trip; null for one that the criterion does not travel.
    private readonly DemandGroups<TDistance, TValue>? _out;
    private readonly DemandGroups<TDistance, TValue>? _in;

    // Bounds on each demand's trip over the batch, before its cap.
    private readonly (TDistance Near, TDistance Far)[] _ranges;

    // The linear demands: factor × weight (0 for the other demands), and for each leg their weighted sum by lane.
    private readonly TValue[] _linearWeights;
    private readonly TValue[] _outSums = new TValue[Lanes<TDistance>.Count];
    private readonly TValue[] _inSums = new TValue[Lanes<TDistance>.Count];

    // The ranked demands, with their distances along the edge in hand and their weight × distance at the place in hand.
    private readonly int[] _ranked;
    private readonly EdgeDistance<TValue>[] _edgeDistances;
    private readonly TValue[] _products;

    // The demand that decides the value at each lane's node.
    private readonly int[] _witnesses = new int[Lanes<TDistance>.Count];

    private OrderedWeights<TValue> _rankedFactors;
    private int _rankedCount;
    private TValue _constant = TValue.Zero;
    private TValue _totalLinearWeight = TValue.Zero;

    // The total size of the negative group weights. Only those can take the linear part below its chord.
    private TValue _repulsion = TValue.Zero;

    public CriterionTracer(
        TracedCriterion<TDistance, TValue> criterion,
        int index,
        DemandGroups<TDistance, TValue>?[] legs,
        Breakpoints<TValue> breakpoints,
        SolveRun run)
    {
        (_criterion, _index) = (criterion, index);
        _filter = new RankFilter<TValue>();
        _rankTracer = new RankTracer<TValue>(_filter, breakpoints, index, run);
        _out = criterion.Travels(Trip.Out) ? legs[(int)Trip.Out] : null;
        _in = criterion.Travels(Trip.In) ? legs[(int)Trip.In] : null;

        var mostRanked = criterion.IsPlainSum ? 0 : criterion.Rows.Length;
        _ranges = new (TDistance, TDistance)[mostRanked];
        _ranked = new int[mostRanked];
        _edgeDistances = new EdgeDistance<TValue>[mostRanked];
        _products = new TValue[mostRanked];
        _linearWeights = new TValue[criterion.Rows.Length];

        // In a plain sum, all demands are linear in every batch.
        if (!criterion.IsPlainSum)
            return;
        for (var k = 0; k < _linearWeights.Length; k++)
        {
            _linearWeights[k] = criterion.Factors.Factors[0] * criterion.Weights[k];
            _totalLinearWeight += _linearWeights[k];
        }
    }

    /// <summary>Whether <see cref="WitnessBound"/> applies.</summary>
    public bool HasWitnesses => !TValue.IsZero(_criterion.WitnessFactor);

    /// <summary>
    /// Takes in a batch whose rows are filled and grouped, and whose edges are no longer than <paramref name="longest"/>.
    /// </summary>
    public void StartBatch(TDistance longest)
    {
        if (!_criterion.IsPlainSum)
        {
            BoundDemands(longest);
            ClassifyDemands();
        }

        if (!_criterion.UsesGroups)
            return;
        _repulsion = _out is null ? TValue.Zero : _out.Weigh(_index, _criterion.Rows, _linearWeights, _outSums);
        _repulsion += _in is null ? TValue.Zero : _in.Weigh(_index, _criterion.Rows, _linearWeights, _inSums);
    }

    /// <summary>The value at a lane's node. It also notes the node's witness, so nodes must come before edges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TValue AtNode(int lane)
    {
        for (var k = 0; k < _rankedCount; k++)
        {
            var demand = _ranked[k];
            var trip = TDistance.Min(Distance(_out, demand, lane) + Distance(_in, demand, lane), _criterion.Caps[demand]);
            _products[k] = unchecked(_criterion.Weights[demand] * TValue.CreateTruncating(trip));
        }

        if (HasWitnesses && _rankedCount > 0)
            _witnesses[lane] = _ranked[DecidingProduct()];
        return _constant + _outSums[lane] + _inSums[lane] + OrderedSumOfProducts();
    }

    /// <summary>A lower bound along an edge from just two demands: those that decide the value at its ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TValue WitnessBound(BatchEdge edge, TDistance length, bool isOneWay)
    {
        return TValue.Max(BoundBy(_witnesses[edge.TailLane]), BoundBy(_witnesses[edge.HeadLane]));

        TValue BoundBy(int demand)
        {
            var term = DistanceAlong(demand, edge, length, isOneWay);
            var (near, far) = term.Range(TValue.Zero, TValue.CreateTruncating(length));
            return TValue.Min(_criterion.WitnessFactor * term.Weight * near, _criterion.WitnessFactor * term.Weight * far);
        }
    }

    /// <summary>Takes in an edge, and gives a lower bound on the criterion along it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TValue StartEdge(BatchEdge edge, TDistance length, bool isOneWay)
    {
        var (start, end) = LinearPartAtEnds(edge, length, isOneWay);

        // Each distance is concave and rises at most half the length above its chord.
        var bound = TValue.Min(start, end) - (isOneWay ? TValue.Zero : _repulsion * TValue.CreateTruncating(length >> 1));
        if (_rankedCount == 0)
            return bound;
        for (var k = 0; k < _rankedCount; k++)
            _edgeDistances[k] = DistanceAlong(_ranked[k], edge, length, isOneWay);
        var distances = _edgeDistances.AsSpan(0, _rankedCount);
        return bound + _rankTracer.Bound(distances, _rankedFactors, TValue.Zero, TValue.CreateTruncating(length));
    }

    /// <summary>
    /// Adds the ranked demands' breakpoints on the edge of the last <see cref="StartEdge"/>, and gives the criterion's limits at
    /// its ends.
    /// </summary>
    public (TValue Start, TValue End) TraceEdge(BatchEdge edge, TDistance length, bool isOneWay)
    {
        var (start, end) = LinearPartAtEnds(edge, length, isOneWay);
        if (_rankedCount == 0)
            return (start, end);
        var edgeEnd = TValue.CreateTruncating(length);
        if (!TDistance.IsZero(length))
            _rankTracer.Trace(_edgeDistances.AsSpan(0, _rankedCount), TValue.Zero, edgeEnd, isWholeEdge: true);
        return (start + RankedPartAt(TValue.Zero), end + RankedPartAt(edgeEnd));
    }

    // Tells the filter between which values each weighted distance stays over the batch.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BoundDemands(TDistance longest)
    {
        unchecked
        {
            var (weights, caps) = (_criterion.Weights, _criterion.Caps);
            _filter.Start(weights.Length);
            _out?.PrepareRanges();
            _in?.PrepareRanges();
            for (var k = 0; k < weights.Length; k++)
            {
                var (outNear, outFar) = Range(_out, k, longest);
                var (inNear, inFar) = Range(_in, k, longest);
                TDistance near = outNear + inNear, far = outFar + inFar;
                _ranges[k] = (near, far);
                _filter.Bound(
                    k,
                    weights[k],
                    TValue.CreateTruncating(TDistance.Min(near, caps[k])),
                    TValue.CreateTruncating(TDistance.Min(far, caps[k])));
            }

            _filter.Rank(_criterion.Factors.Counts);
        }
    }

    // A run is a range of ranks that share a factor. A constant or linear demand takes one rank of its run with it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ClassifyDemands()
    {
        unchecked
        {
            var (weights, caps) = (_criterion.Weights, _criterion.Caps);
            var factors = _criterion.Factors.Factors;
            _rankedCount = 0;
            _constant = _totalLinearWeight = TValue.Zero;
            _linearWeights.AsSpan().Clear();
            for (var k = 0; k < weights.Length; k++)
            {
                var run = _filter.SureRun(k);
                var keepsFactor = run >= 0;
                if (keepsFactor && (TValue.IsZero(factors[run]) || caps[k] <= _ranges[k].Near))
                {
                    _filter.Settle(run);
                    _constant += factors[run] * weights[k] * TValue.CreateTruncating(caps[k]);
                }
                else if (keepsFactor && _criterion.UsesGroups && caps[k] >= _ranges[k].Far)
                {
                    _filter.Settle(run);
                    _totalLinearWeight += _linearWeights[k] = factors[run] * weights[k];
                }
                else
                {
                    _ranked[_rankedCount++] = k;
                }
            }

            _rankedFactors = _filter.Unsettled(_criterion.Factors);
        }
    }

    // It includes the constant. On a one-way edge the way out leaves by the head, and the way in arrives by the tail.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (TValue Start, TValue End) LinearPartAtEnds(BatchEdge edge, TDistance length, bool isOneWay)
    {
        var (tail, head) = (edge.TailLane, edge.HeadLane);
        if (!isOneWay)
            return (_constant + _outSums[tail] + _inSums[tail], _constant + _outSums[head] + _inSums[head]);
        var offEdge = _constant + _outSums[head] + _inSums[tail];
        var alongEdge = _totalLinearWeight * TValue.CreateTruncating(length);
        return (_out is null ? offEdge : offEdge + alongEdge, _in is null ? offEdge : offEdge + alongEdge);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private EdgeDistance<TValue> DistanceAlong(int demand, BatchEdge edge, TDistance length, bool isOneWay)
    {
        unchecked
        {
            TDistance outTail = Distance(_out, demand, edge.TailLane), outHead = Distance(_out, demand, edge.HeadLane);
            TDistance inTail = Distance(_in, demand, edge.TailLane), inHead = Distance(_in, demand, edge.HeadLane);
            if (isOneWay)
            {
                outTail = _out is null ? outTail : outHead + length;
                inHead = _in is null ? inHead : inTail + length;
            }

            // The trapezoid rises until the first of its legs reaches its bottleneck. All lengths are even, so the
            // halves are whole. Its pace is the number of legs, 1 or 2, so a shift multiplies or divides by it.
            var paceShift = _out is null || _in is null ? 0 : 1;
            var outRise = _out is null ? length : (outHead + length - outTail) >> 1;
            var inRise = _in is null ? length : (inHead + length - inTail) >> 1;
            var (start, end) = (outTail + inTail, outHead + inHead);
            var top = TDistance.Min(start + (TDistance.Min(outRise, inRise) << paceShift), _criterion.Caps[demand]);
            return new EdgeDistance<TValue>(
                _criterion.Weights[demand],
                TValue.One << paceShift,
                TValue.CreateTruncating(top),
                TValue.CreateTruncating(TDistance.Max(top - start, TDistance.Zero) >> paceShift),
                TValue.CreateTruncating(length - (TDistance.Max(top - end, TDistance.Zero) >> paceShift)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TValue RankedPartAt(TValue x)
    {
        for (var k = 0; k < _rankedCount; k++)
            _products[k] = unchecked(_edgeDistances[k].Weight * _edgeDistances[k].DistanceAt(x));
        return OrderedSumOfProducts();
    }

    // The greatest product under a positive witness factor, and the least under a negative one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DecidingProduct()
    {
        var (best, wantsLeast) = (0, TValue.IsNegative(_criterion.WitnessFactor));
        for (var k = 1; k < _rankedCount; k++)
            best = (_products[k] < _products[best]) == wantsLeast ? k : best;
        return best;
    }

    private TValue OrderedSumOfProducts() =>
        _rankedCount == 0 ? TValue.Zero : _rankedFactors.Value(_products.AsSpan(0, _rankedCount));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TDistance Distance(DemandGroups<TDistance, TValue>? leg, int demand, int lane) =>
        leg is null ? TDistance.Zero : leg.Rows.AsSpan()[(_criterion.Rows[demand] * Lanes<TDistance>.Count) + lane];

    // No place inside an edge is nearer than both its ends, or farther than one end plus the edge.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (TDistance Near, TDistance Far) Range(DemandGroups<TDistance, TValue>? leg, int demand, TDistance longest)
    {
        if (leg is null)
            return (TDistance.Zero, TDistance.Zero);
        var (least, most) = leg.Range(_criterion.Rows[demand]);
        return (least, unchecked(most + longest));
    }
}
