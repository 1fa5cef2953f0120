using System.Diagnostics;
using System.Numerics;
using ExactLoc.Cells;
using ExactLoc.Execution;
using ExactLoc.Geometry.Numbers;
using ExactLoc.Networks.Graph;
using ExactLoc.Networks.Graph.Distances;

namespace ExactLoc.Networks.Single;

/// <summary>
/// Cuts the cells of one facility on any network: batch by batch on all threads, keeping only what may be optimal.
/// </summary>
internal sealed class TracingCutter
{
    // Below this many pairs of a batch and a demand, starting a thread costs more than it saves.
    private const long LeastWorkForAThread = 2000;

    private readonly NetworkInstance _instance;
    private readonly ScaledLengths _lengths;
    private readonly ScaledCriterion[] _criteria;

    public TracingCutter(NetworkInstance instance)
    {
        (_instance, _lengths, _criteria) = (instance, new ScaledLengths(instance), new ScaledCriterion[instance.Criteria.Length]);
        var bound = Rational.Zero;
        for (var q = 0; q < _criteria.Length; q++)
            bound = Rational.Max(bound, (_criteria[q] = new ScaledCriterion(instance, q, _lengths)).Bound);
        Width = _lengths.Fits(int.MaxValue) && bound <= long.MaxValue ? IntegerWidth.Bits32And64
            : _lengths.Fits(long.MaxValue) && bound <= Int128.MaxValue ? IntegerWidth.Bits64And128
            : bound <= Int128.MaxValue ? IntegerWidth.Bits128
            : IntegerWidth.Unbounded;
    }

    /// <summary>The narrowest width that is safe. Any wider one gives the same answer.</summary>
    public IntegerWidth Width { get; }

    /// <summary>If the overtime is used up too, the cells are a sample of those found.</summary>
    public Cell[] Cut(SolveRun run)
    {
        var overtime = new Overtime(run);
        var estimates = new ValueEstimator(_criteria);
        var survivors = new CandidateStretches(_instance.Problem.Order, estimates.Margins, run.Tuning.WaitingStretches, overtime);
        try
        {
            Action<SolveRun, ValueEstimator, CandidateStretches> trace = (IntegerWidth)Math.Max((int)Width, (int)run.Tuning.LeastWidth) switch
            {
                IntegerWidth.Bits32And64 => Trace<int, long>,
                IntegerWidth.Bits64 or IntegerWidth.Bits64And128 => Trace<long, Int128>,
                IntegerWidth.Bits128 => Trace<Int128, Int128>,
                _ => Trace<BigInteger, BigInteger>,
            };
            trace(run, estimates, survivors);
            survivors.Finish();
            return ToCells(survivors.Stretches, overtime);
        }
        catch (TimeoutException)
        {
            var sample = Overtime.Sample(survivors.Stretches, _criteria.Length, (stretch, q) => stretch.EstimateOfLeast(q));
            return ToCells(sample, new Overtime(run, isUnlimited: true));
        }
    }

    private Cell[] ToCells(List<Stretch> stretches, Overtime overtime)
    {
        var cells = new Cell[stretches.Count];
        overtime.ForEach(cells.Length, 256, () => k => cells[k] = stretches[k].ToCell(_instance, _lengths, _criteria));
        Debug.Assert(
            cells.Zip(stretches, new ValueEstimator(_criteria).AreWithinMargins).All(holds => holds),
            "An estimate is farther from its value than the margins allow for.");
        return cells;
    }

    private void Trace<TDistance, TValue>(SolveRun run, ValueEstimator estimates, CandidateStretches survivors)
        where TDistance : IBinaryInteger<TDistance>
        where TValue : IBinaryInteger<TValue>
    {
        var paths = new ShortestPaths<TDistance>(_instance, _lengths);
        var batches = Batching.Cover(_instance, Math.Min(Lanes<TDistance>.Count, run.Tuning.NodesPerBatch), withEdges: true);
        if (LaneSearch<TDistance>.Create(paths, batches, run) is not { } search)
            return;
        var goals = new TracedCriterion<TDistance, TValue>[_criteria.Length];
        for (var q = 0; q < goals.Length; q++)
            goals[q] = new TracedCriterion<TDistance, TValue>(_criteria[q], paths, search.RowOf, run.Cancellation);

        var surroundings = new LipschitzPruner<TDistance>(paths, search, batches, estimates);
        var (stride, next, started) = (Stride(batches.Count), -1, run.ShareDone);
        run.OnThreads((int)Math.Min(batches.Count, (long)batches.Count * search.RowCount / LeastWorkForAThread), _ =>
        {
            var tracer = new BatchTracer<TDistance, TValue>(paths, search, goals, estimates, run);
            List<Stretch> found = [];

            // The first batch is taken whatever the time, so that its nodes are there to be returned.
            for (int turn; (turn = Interlocked.Increment(ref next)) < batches.Count && (turn == 0 || !run.ShouldStop());)
            {
                var batch = (int)(turn * stride % batches.Count);
                var isNeeded = surroundings.Claim(batch);
                run.Counters?.Add(isNeeded ? Counter.BatchesTraced : Counter.BatchesPruned);
                if (!isNeeded)
                    continue;
                tracer.Trace(batches[batch], survivors.Incumbents, found);
                survivors.Take(found);
                tracer.Settle(surroundings, survivors.Incumbents);
                run.Report(started + ((1 - started) * turn / batches.Count));
            }
        });
    }

    // Steps of about the golden ratio visit every batch once and spread the first ones evenly, so good incumbents come early.
    private static long Stride(int count)
    {
        var stride = (long)(count * 0.618);
        while (Integers.Gcd(stride, count) != 1)
            stride++;
        return stride;
    }
}
