using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Dominance;
using ExactLoc.Execution;
using ExactLoc.Networks.Graph.Distances;

namespace ExactLoc.Networks.Single;

/// <summary>
/// One thread's work: finds a batch's distances to the demands, evaluates the criteria on its nodes, and traces them along the
/// edges that a lower bound does not rule out.
/// </summary>
/// <remarks>
/// A batch is a few nearby nodes, one for each vector lane, with edges that have both ends among them. So it needs no other
/// batch's distances. Invariant, until the time runs out: every place of the batch's own nodes and of its edges either lies in a
/// stretch that is handed on, or is strictly beaten by the front.
/// </remarks>
internal sealed class BatchTracer<TDistance, TValue>
    where TDistance : IBinaryInteger<TDistance>
    where TValue : IBinaryInteger<TValue>
{
    private readonly ShortestPaths<TDistance> _paths;
    private readonly FillRows<TDistance> _fill;
    private readonly ValueEstimator _estimator;
    private readonly SolveRun _run;
    private readonly CriterionTracer<TDistance, TValue>[] _tracers;
    private readonly Breakpoints<TValue> _breakpoints;
    private readonly EdgeProfile<TValue> _profile;

    // By leg, out and in: its distances if any criterion travels it, and whether any sums them in groups.
    private readonly DemandGroups<TDistance, TValue>?[] _legs = new DemandGroups<TDistance, TValue>?[2];
    private readonly bool[] _isGrouped = new bool[2];

    // The criteria's values at each lane's node, and their limits at the ends of the edge in hand.
    private readonly TValue[][] _atNodes = new TValue[Lanes<TDistance>.Count][];
    private readonly TValue[] _atStart;
    private readonly TValue[] _atEnd;
    private readonly TValue[] _zeroSlopes;
    private readonly double[] _bounds;

    public BatchTracer(
        ShortestPaths<TDistance> paths,
        LaneSearch<TDistance> search,
        TracedCriterion<TDistance, TValue>[] criteria,
        ValueEstimator estimator,
        SolveRun run)
    {
        var count = criteria.Length;
        _paths = paths;
        _fill = search.NewSearcher();
        _estimator = estimator;
        _run = run;
        _breakpoints = new Breakpoints<TValue>(count);
        _profile = new EdgeProfile<TValue>(estimator);
        _atStart = new TValue[count];
        _atEnd = new TValue[count];
        _zeroSlopes = new TValue[count];
        _bounds = new double[count];
        for (var lane = 0; lane < _atNodes.Length; lane++)
            _atNodes[lane] = new TValue[count];

        var demandRows = (int[])paths.Instance.DemandNodes.Clone();
        foreach (ref var demand in demandRows.AsSpan())
            demand = search.RowOf[demand];
        Array.Sort(demandRows);
        foreach (var leg in paths.Instance.Legs)
        {
            _legs[(int)leg] = new DemandGroups<TDistance, TValue>(search.RowCount, demandRows, count);
            foreach (var criterion in criteria)
                _isGrouped[(int)leg] |= criterion.UsesGroups && criterion.Travels(leg);
        }

        _tracers = new CriterionTracer<TDistance, TValue>[count];
        for (var q = 0; q < count; q++)
            _tracers[q] = new CriterionTracer<TDistance, TValue>(criteria[q], q, _legs, _breakpoints, run);
    }

    /// <summary>Adds the batch's stretches that the front does not surely beat to the list.</summary>
    public void Trace(Batch batch, Front<double> front, List<Stretch> survivors)
    {
        StartBatch(batch);
        TraceNodes(batch, front, survivors);
        foreach (var edge in batch.Edges)
            TraceEdge(edge, front, survivors);
    }

    /// <summary>Rules out what the batch that was just traced shows to be beaten.</summary>
    public void Settle(LipschitzPruner<TDistance> pruner, Front<double> front)
    {
        for (var q = 0; q < _tracers.Length; q++)
            _bounds[q] = _estimator.Of(q, double.CreateTruncating(_atNodes[0][q]));
        pruner.Settle(_bounds, front, _legs[(int)Trip.Out]?.Rows ?? [], _legs[(int)Trip.In]?.Rows ?? []);
    }

    private void StartBatch(Batch batch)
    {
        foreach (var leg in _paths.Instance.Legs)
        {
            var distances = _legs[(int)leg]!;
            _fill(batch.Nodes, leg, distances.Rows);
            if (_isGrouped[(int)leg])
                distances.Regroup(_run.Counters);
        }

        var longest = batch.Longest(_paths.Lengths);
        foreach (var tracer in _tracers)
            tracer.StartBatch(longest);
    }

    // A node may lie in several batches. All need its values for their edges, and only its owner offers it.
    private void TraceNodes(Batch batch, Front<double> front, List<Stretch> survivors)
    {
        for (var lane = 0; lane < batch.Nodes.Length; lane++)
        {
            for (var q = 0; q < _tracers.Length; q++)
                _atNodes[lane][q] = _tracers[q].AtNode(lane);
            if (!batch.Owns(lane))
                continue;
            _profile.Clear();
            _profile.Add(0, _atNodes[lane], _zeroSlopes);
            _profile.Offer(new TracedSite(batch.Nodes[lane]), front, survivors);
        }
    }

    // Starts every criterion on the edge, unless a bound shows the edge to be beaten. Bounds from two witnesses come first,
    // because they are quicker than those from all ranked demands.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryStartEdge(BatchEdge edge, TDistance length, bool isOneWay, Front<double> front)
    {
        for (var q = 0; q < _tracers.Length; q++)
        {
            var tracer = _tracers[q];
            var bound = tracer.HasWitnesses
                ? tracer.WitnessBound(edge, length, isOneWay)
                : tracer.StartEdge(edge, length, isOneWay);
            _bounds[q] = _estimator.Of(q, double.CreateTruncating(bound));
        }

        var isBeaten = front.Beats(_bounds);
        for (var q = 0; q < _tracers.Length && !isBeaten; q++)
        {
            if (!_tracers[q].HasWitnesses)
                continue;
            _bounds[q] = _estimator.Of(q, double.CreateTruncating(_tracers[q].StartEdge(edge, length, isOneWay)));
            isBeaten = front.Beats(_bounds);
        }

        _run.Counters?.Add(Counter.EdgesPruned, isBeaten ? 1 : 0);
        return !isBeaten;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TraceEdge(BatchEdge edge, Front<double> front, List<Stretch> survivors)
    {
        var length = _paths.Lengths[edge.Edge];
        var isOneWay = _paths.Instance.Network.Edges.ItemRef(edge.Edge).IsOneWay;
        if (!TryStartEdge(edge, length, isOneWay, front) || _run.ShouldStop())
            return;

        _breakpoints.Start(TValue.CreateTruncating(length));
        for (var leg = 0; leg < _legs.Length; leg++)
        {
            if (_isGrouped[leg] && !isOneWay)
                _legs[leg]!.AddBottlenecks(edge, length, _breakpoints);
        }

        // On a one-way edge, the limit at an end may differ from the value at the node.
        bool jumpsAtStart = false, jumpsAtEnd = false;
        for (var q = 0; q < _tracers.Length; q++)
        {
            (_atStart[q], _atEnd[q]) = _tracers[q].TraceEdge(edge, length, isOneWay);
            jumpsAtStart |= _atStart[q] != _atNodes[edge.TailLane][q];
            jumpsAtEnd |= _atEnd[q] != _atNodes[edge.HeadLane][q];
        }

        // The time may have run out in the middle of a long trace. Then no later edge is started.
        if (!_run.IsComplete)
            return;
        _profile.Clear();
        if (TDistance.IsZero(length))
            _profile.Add(0, _atStart, _zeroSlopes);
        else
            _breakpoints.WriteProfile(_atStart, _atEnd, _profile);
        _profile.Offer(new TracedSite(_paths.Instance.EdgeCode(edge.Edge), jumpsAtStart, jumpsAtEnd), front, survivors);
    }
}
