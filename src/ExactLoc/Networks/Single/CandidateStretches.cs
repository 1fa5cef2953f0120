using System.Buffers;
using System.Runtime.InteropServices;
using ExactLoc.Dominance;
using ExactLoc.Execution;

namespace ExactLoc.Networks.Single;

/// <summary>
/// The stretches that the front has not beaten yet, shared by all threads. Whenever they have doubled, they make the new
/// front and are thinned by it, so memory follows the size of the answer.
/// </summary>
/// <remarks>
/// When the overtime is used up, thinning throws <see cref="OutOfTimeException"/> and loses no unbeaten stretch.
/// </remarks>
internal sealed class CandidateStretches(OrderRule order, double[] margins, SolveRun run)
{
    // Points inside a stretch close most of the gap between it and the staircase of its ends. With three criteria and
    // more, most survivors are optimal anyway.
    private readonly int _parts = margins.Length == 2 ? 3 : 1;
    // Where one criterion's estimate is compared with another's, either may be the rougher one.
    private readonly double[] _margins = order.ComparesCriteria ? [.. margins.Select(_ => margins.Max())] : margins;
    private readonly Lock _lock = new();
    private List<Stretch> _stretches = [];
    private int _nextThinning;
    private volatile Front<double> _front = new(order, margins.Length, [], run.Deadline);

    /// <summary>Estimates at places that were found, raised by their margins.</summary>
    public Front<double> Front => _front;

    /// <summary>The survivors, once all threads are done.</summary>
    public List<Stretch> Stretches => _stretches;

    /// <summary>Takes over what a thread has found, and empties its list.</summary>
    public void Take(List<Stretch> found)
    {
        List<Stretch> crowded;
        lock (_lock)
        {
            _stretches.AddRange(found);
            found.Clear();
            if (_stretches.Count - run.Tuning.WaitingStretches < _nextThinning)
                return;
            (crowded, _stretches, _nextThinning) = (_stretches, [], int.MaxValue);
        }

        // The other threads go on with the old front meanwhile.
        try
        {
            Thin(crowded);
        }
        finally
        {
            lock (_lock)
            {
                _nextThinning = 2 * crowded.Count;
                crowded.AddRange(_stretches);
                _stretches = crowded;
            }
        }
    }

    /// <summary>Thins the survivors a last time, once all threads are done.</summary>
    public void Finish() => DropBeaten(_stretches);

    private void Thin(List<Stretch> stretches)
    {
        var criteria = _margins.Length;

        // Large arrays are rented, because new ones bring on full collections, which stop every thread.
        var (points, size) = (ArrayPool<double>.Shared.Rent(stretches.Count * (_parts + 1) * criteria), 0);
        foreach (var stretch in stretches)
        {
            var corners = stretch.Corners;
            bool rises = false, falls = false;
            for (var q = 0; q < criteria; q++)
                (rises, falls) = (rises | (corners[criteria + q] > corners[q]), falls | (corners[criteria + q] < corners[q]));

            // Without a trade-off along the stretch, its better end stands for all of it.
            for (var part = rises || !falls ? 0 : _parts; part <= (falls ? _parts : 0); part++)
            {
                // Along an edge, a stretch starts where the last one ended. That point is taken once.
                var isNew = size == 0;
                for (var q = 0; q < criteria; q++)
                {
                    double start = corners[q], end = corners[criteria + q];
                    points[size + q] = (part == _parts ? end : start + ((end - start) * part / _parts)) + _margins[q];
                    isNew = isNew || points[size + q] != points[size - criteria + q];
                }

                size += isNew ? criteria : 0;
            }
        }

        _front = Front<double>.Of(order, criteria, points, size / criteria, run.Deadline);
        ArrayPool<double>.Shared.Return(points);
        DropBeaten(stretches);
    }

    private void DropBeaten(List<Stretch> stretches)
    {
        var all = CollectionsMarshal.AsSpan(stretches);
        var (front, kept) = (_front, 0);
        for (var k = 0; k < all.Length; k++)
        {
            run.Deadline.CheckNowAndThen(k);
            if (!front.BeatsHull(all[k].Corners, ValueEstimator.MostHalvings))
                all[kept++] = all[k];
        }

        run.Counters?.Add(Counter.StretchesPruned, all.Length - kept);
        CollectionsMarshal.SetCount(stretches, kept);
    }
}
