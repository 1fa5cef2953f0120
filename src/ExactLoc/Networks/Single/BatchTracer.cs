using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Execution;
using ExactLoc.Networks.Graph.Distances;

namespace ExactLoc.Networks.Single;

/// <summary>
/// One thread's work: searches a batch, and traces the criteria on its nodes and along the edges that a bound leaves.
/// </summary>
internal sealed class BatchTracer<TDistance, TValue>
    where TDistance : IBinaryInteger<TDistance>
    where TValue : IBinaryInteger<TValue>
{
    private readonly ShortestPaths<TDistance> _paths;
    private readonly FillRows<TDistance> _fill;
    private readonly ValueEstimator _estimates;
    private readonly SolveRun _run;
    private readonly DemandGroups<TDistance, TValue>?[] _legs = new DemandGroups<TDistance, TValue>?[2];
    private readonly bool[] _isPooled = new bool[2];
    private readonly CriterionTracer<TDistance, TValue>[] _goals;
    private readonly Breakpoints<TValue> _kinks;
    private readonly EdgeProfile<TValue> _profile;
    private readonly TValue[][] _atNodes = new TValue[Lanes<TDistance>.Count][];
    private readonly TValue[] _atStart;
    private readonly TValue[] _atEnd;
    private readonly TValue[] _flat;
    private readonly double[] _bounds;

    public BatchTracer(
        ShortestPaths<TDistance> paths,
        LaneSearch<TDistance> search,
        TracedCriterion<TDistance, TValue>[] goals,
        ValueEstimator estimates,
        SolveRun run)
    {
        (_paths, _fill, _estimates, _run) = (paths, search.NewSearcher(), estimates, run);
        var criteria = goals.Length;
        (_kinks, _profile, _bounds) = (new Breakpoints<TValue>(criteria), new EdgeProfile<TValue>(estimates), new double[criteria]);
        (_atStart, _atEnd, _flat) = (new TValue[criteria], new TValue[criteria], new TValue[criteria]);
        for (var lane = 0; lane < _atNodes.Length; lane++)
            _atNodes[lane] = new TValue[criteria];

        var demandRows = (int[])paths.Instance.DemandNodes.Clone();
        foreach (ref var demand in demandRows.AsSpan())
            demand = search.RowOf[demand];
        Array.Sort(demandRows);
        foreach (var leg in paths.Instance.Legs)
        {
            _legs[(int)leg] = new DemandGroups<TDistance, TValue>(search.RowCount, demandRows, criteria);
            foreach (var goal in goals)
                _isPooled[(int)leg] |= goal.UsesPools && goal.Travels(leg);
        }

        _goals = new CriterionTracer<TDistance, TValue>[criteria];
        for (var q = 0; q < criteria; q++)
            _goals[q] = new CriterionTracer<TDistance, TValue>(goals[q], q, _legs, _kinks, run);
    }

    /// <summary>Adds the batch's stretches that the incumbents do not surely beat to the list.</summary>
    public void Trace(Batch batch, Incumbents incumbents, List<Stretch> survivors)
    {
        foreach (var leg in _paths.Instance.Legs)
        {
            _fill(batch.Nodes, leg, _legs[(int)leg]!.Rows);
            if (_isPooled[(int)leg])
                _legs[(int)leg]!.Gather(_run.Counters);
        }

        var longest = batch.Longest(_paths.Lengths);
        foreach (var goal in _goals)
            goal.StartBatch(longest);
        for (var lane = 0; lane < batch.Nodes.Length; lane++)
        {
            for (var q = 0; q < _goals.Length; q++)
                _atNodes[lane][q] = _goals[q].AtNode(lane);
            if (!batch.Owns(lane))
                continue;
            _profile.Clear();
            _profile.Add(0, _atNodes[lane], _flat);
            _profile.Offer(new TracedSite(batch.Nodes[lane]), incumbents, survivors);
        }

        foreach (var edge in batch.Edges)
            Trace(edge, incumbents, survivors);
    }

    /// <summary>Rules out what the batch that was just traced shows to be beaten.</summary>
    public void Settle(LipschitzPruner<TDistance> surroundings, Incumbents incumbents)
    {
        for (var q = 0; q < _goals.Length; q++)
            _bounds[q] = _estimates.Of(q, double.CreateTruncating(_atNodes[0][q]));
        surroundings.Settle(_bounds, incumbents, _legs[(int)Trip.Out]?.Rows ?? [], _legs[(int)Trip.In]?.Rows ?? []);
    }

    // Starts every goal on the edge, unless a bound shows it to be beaten. Two witnesses are quicker than all loose demands.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Start(BatchEdge edge, TDistance length, bool isOneWay, Incumbents incumbents)
    {
        for (var q = 0; q < _goals.Length; q++)
        {
            var goal = _goals[q];
            var bound = goal.HasWitnesses ? goal.WitnessBound(edge, length, isOneWay) : goal.StartEdge(edge, length, isOneWay);
            _bounds[q] = _estimates.Of(q, double.CreateTruncating(bound));
        }

        var isBeaten = incumbents.BeatAll(_bounds);
        for (var q = 0; q < _goals.Length && !isBeaten; q++)
        {
            if (!_goals[q].HasWitnesses)
                continue;
            _bounds[q] = _estimates.Of(q, double.CreateTruncating(_goals[q].StartEdge(edge, length, isOneWay)));
            isBeaten = incumbents.BeatAll(_bounds);
        }

        _run.Counters?.Add(Counter.EdgesPruned, isBeaten ? 1 : 0);
        return !isBeaten;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Trace(BatchEdge edge, Incumbents incumbents, List<Stretch> survivors)
    {
        var (length, isOneWay) = (_paths.Lengths[edge.Edge], _paths.Instance.Network.Edges.ItemRef(edge.Edge).IsOneWay);
        if (!Start(edge, length, isOneWay, incumbents) || _run.ShouldStop())
            return;

        _kinks.Start(TValue.CreateTruncating(length));
        for (var leg = 0; leg < _legs.Length; leg++)
        {
            if (_isPooled[leg] && !isOneWay)
                _legs[leg]!.AddBottlenecks(edge, length, _kinks);
        }

        bool jumpsAtStart = false, jumpsAtEnd = false;
        for (var q = 0; q < _goals.Length; q++)
        {
            (_atStart[q], _atEnd[q]) = _goals[q].TraceEdge(edge, length, isOneWay);
            jumpsAtStart |= _atStart[q] != _atNodes[edge.TailLane][q];
            jumpsAtEnd |= _atEnd[q] != _atNodes[edge.HeadLane][q];
        }

        // The time may have run out in the middle of a long trace. Then no later edge is started.
        if (!_run.IsComplete)
            return;
        _profile.Clear();
        if (TDistance.IsZero(length))
            _profile.Add(0, _atStart, _flat);
        else
            _kinks.Trace(_atStart, _atEnd, _profile);
        _profile.Offer(new TracedSite(_paths.Instance.EdgeCode(edge.Edge), jumpsAtStart, jumpsAtEnd), incumbents, survivors);
    }
}
