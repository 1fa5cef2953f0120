using System.Diagnostics;
using System.Numerics;
using ExactLoc.Cells;
using ExactLoc.Criteria;
using ExactLoc.Execution;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Numbers;
using ExactLoc.Networks.Graph;
using ExactLoc.Networks.Graph.Distances;
using ExactLoc.Pipeline;

namespace ExactLoc.Networks.Single;

/// <summary>
/// Cuts the cells of one facility on any network: batch by batch on all threads, keeping only what may be optimal.
/// </summary>
/// <remarks>If the overtime is used up too, the cells are a sample of those found.</remarks>
internal readonly struct TracingCutter : IIntegerAlgorithm
{
    // Below this many pairs of a batch and a demand, starting a thread costs more than it saves.
    private const long LeastWorkForAThread = 2000;

    private readonly NetworkInstance _instance;
    private readonly ScaledLengths _lengths;
    private readonly IntegerCriterion[] _criteria;
    private readonly ValueEstimator _estimator;

    public TracingCutter(NetworkInstance instance)
    {
        (_instance, _lengths) = (instance, new ScaledLengths(instance));
        _criteria = new IntegerCriterion[instance.Criteria.Length];
        var bounds = new Rational[_criteria.Length];
        for (var q = 0; q < _criteria.Length; q++)
        {
            var isHalved = instance.Trips[q] == Trip.Round && instance.Travelled(q) != Trip.Round;
            _criteria[q] = IntegerCriterion.Of(instance.Criteria[q], _lengths.Scale / (isHalved ? 2 : 1));
            // A distance's line on an edge stays within ±2 far on all of the edge, a change of factor doubles a term, and a
            // difference of two lines doubles it again.
            bounds[q] = 8 * _criteria[q].Gain * _lengths.Far;
        }

        (ValueBound, _estimator) = (Vectors.Size(bounds), new ValueEstimator(_criteria, bounds));
    }

    public IntegerWidth Width => IntegerWidths.Narrowest(_lengths.DistanceBound, ValueBound);

    /// <summary>No scaled value, slope, intercept or difference of two of them is larger in size.</summary>
    public Rational ValueBound { get; }

    public IReadOnlyList<Cell> Cut<TDistance, TValue>(SolveRun run)
        where TDistance : IBinaryInteger<TDistance>
        where TValue : IBinaryInteger<TValue>
    {
        var overtime = run.WithOvertime();
        var candidates = new CandidateStretches(_instance.Order, _estimator.Margins, overtime);
        try
        {
            Trace<TDistance, TValue>(candidates, run);
            candidates.Finish();
            return ToCells(candidates.Stretches, overtime);
        }
        catch (OutOfTimeException)
        {
            var sample = Sampling.Of(candidates.Stretches, _criteria.Length, (stretch, q) => stretch.EstimateOfLeast(q));
            return ToCells(sample, run.WithoutTimeLimit());
        }
    }

    // Steps of about the golden ratio visit every batch once and spread the first ones evenly, so a good front comes early.
    private static long Stride(int count)
    {
        var stride = (long)(count * 0.618);
        while (Integers.Gcd(stride, count) != 1)
            stride++;
        return stride;
    }

    private void Trace<TDistance, TValue>(CandidateStretches candidates, SolveRun run)
        where TDistance : IBinaryInteger<TDistance>
        where TValue : IBinaryInteger<TValue>
    {
        var paths = new ShortestPaths<TDistance>(_instance, _lengths);
        var batches = Batching.Cover(_instance, Math.Min(Lanes<TDistance>.Count, run.Tuning.NodesPerBatch), withEdges: true);
        var search = LaneSearch<TDistance>.Create(paths, batches, run);
        var criteria = new TracedCriterion<TDistance, TValue>[_criteria.Length];
        for (var q = 0; q < criteria.Length; q++)
            criteria[q] = new(_criteria[q], _instance.Travelled(q), paths, search.RowOf, run.Cancellation);
        var estimator = _estimator;
        var pruner = new LipschitzPruner<TDistance>(paths, search, batches, estimator);
        var (stride, started) = (Stride(batches.Count), run.ShareDone);
        var threads = (int)Math.Min(batches.Count, (long)batches.Count * search.RowCount / LeastWorkForAThread);
        run.WithoutTimeLimit().Workers.TryForEach(batches.Count, threads, _ =>
        {
            var tracer = new BatchTracer<TDistance, TValue>(paths, search, criteria, estimator, run);
            List<Stretch> found = [];
            return turn =>
            {
                // The first batch is taken whatever the time, so that its nodes are there to be returned.
                if (turn > 0 && run.ShouldStop())
                    return;
                var batch = (int)(turn * stride % batches.Count);
                var isNeeded = pruner.Claim(batch);
                run.Counters?.Add(isNeeded ? Counter.BatchesTraced : Counter.BatchesPruned);
                if (!isNeeded)
                    return;
                tracer.Trace(batches[batch], candidates.Front, found);
                candidates.Take(found);
                tracer.Settle(pruner, candidates.Front);
                run.Report(started + ((1 - started) * turn / batches.Count));
            };
        });
    }

    private Cell[] ToCells(List<Stretch> stretches, SolveRun run)
    {
        var (cells, cutter) = (new Cell[stretches.Count], this);
        run.Workers.InBatches(cells.Length, 256, () => k =>
        {
            cells[k] = stretches[k].ToCell(cutter._instance, cutter._lengths, cutter._criteria);
            Debug.Assert(
                cutter._estimator.AreWithinMargins(cells[k], stretches[k]), "An estimate is off by more than its margin.");
        });
        return cells;
    }
}
