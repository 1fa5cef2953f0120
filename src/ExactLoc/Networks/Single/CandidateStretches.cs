using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ExactLoc.Execution;

namespace ExactLoc.Networks.Single;

/// <summary>
/// The stretches that no incumbent has beaten yet, shared by all threads. Whenever they have doubled, they become the new
/// incumbents and are thinned by them, so memory follows the size of the answer.
/// </summary>
/// <remarks>When the overtime is used up, thinning throws <see cref="TimeoutException"/> and loses no unbeaten stretch.</remarks>
internal sealed class CandidateStretches(Order order, double[] margins, int fewestToThin, Overtime overtime)
{
    // Points inside a stretch close most of the gap between it and the staircase of its ends. With three criteria and
    // more, most survivors are optimal anyway.
    private readonly int _parts = margins.Length == 2 ? 3 : 1;
    private readonly Lock _lock = new();
    private List<Stretch> _stretches = [];
    private int _nextThinning;
    private volatile Incumbents _incumbents = Incumbents.Of([], order, margins, overtime);

    public Incumbents Incumbents => _incumbents;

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
            if (_stretches.Count - fewestToThin < _nextThinning)
                return;
            (crowded, _stretches, _nextThinning) = (_stretches, [], int.MaxValue);
        }

        // The other threads go on with the old incumbents meanwhile.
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Thin(List<Stretch> stretches)
    {
        var criteria = margins.Length;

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
                for (var q = 0; q < criteria; q++)
                    points[size++] = corners[q] + ((corners[criteria + q] - corners[q]) * part / _parts);
            }
        }

        _incumbents = Incumbents.Of(points.AsSpan(0, size), order, margins, overtime);
        ArrayPool<double>.Shared.Return(points);
        DropBeaten(stretches);
    }

    private void DropBeaten(List<Stretch> stretches)
    {
        var all = CollectionsMarshal.AsSpan(stretches);
        var (incumbents, kept) = (_incumbents, 0);
        for (var k = 0; k < all.Length; k++)
        {
            overtime.CheckNowAndThen(k);
            if (!incumbents.BeatSegment(all[k].Corners))
                all[kept++] = all[k];
        }

        overtime.Counters?.Add(Counter.StretchesPruned, all.Length - kept);
        CollectionsMarshal.SetCount(stretches, kept);
    }
}
