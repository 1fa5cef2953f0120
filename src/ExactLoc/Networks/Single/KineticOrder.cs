using System.Numerics;
using ExactLoc.Criteria;
using ExactLoc.Execution;
using ExactLoc.Geometry.Numbers;

namespace ExactLoc.Networks.Single;

/// <summary>Keeps terms sorted while a point moves along an edge, and reports each change of their ranked sum's slope.</summary>
internal sealed class KineticOrder<T>(
    EdgeDistance<T>[] terms, OrderedWeights<T> factors, Breakpoints<T> breakpoints, int criterion)
    where T : IBinaryInteger<T>
{
    // The version of an event that is a term's own bend, not a crossing.
    private const int Bend = -1;

    private readonly (T Intercept, T Slope, int Term)[] _lines = new (T, T, int)[terms.Length];
    private readonly T[] _factors = new T[terms.Length];
    private readonly int[] _rankOf = new int[terms.Length];

    // A crossing of the ranks r and r + 1 counts only if _versions[r] is still what it was when it was found.
    private readonly int[] _versions = new int[terms.Length];
    private readonly PriorityQueue<(int Index, int Version), Rational> _events = new();
    private T _to = T.Zero;

    /// <summary>Moves between two places. If the time runs out, the breakpoints are left incomplete.</summary>
    public void Run(T from, T to, SolveRun solve)
    {
        solve.Counters?.Add(Counter.KineticSweeps);
        _to = to;
        Sort(from);
        breakpoints.AddSlopeChange(from, criterion, Slope());
        for (var handled = 1; _events.TryDequeue(out var next, out var at); handled = (handled + 1) % 4096)
        {
            if (handled == 0 && solve.ShouldStop())
                return;
            if (next.Version == Bend)
                Turn(_rankOf[next.Index], IntegerScaling.From<T>(at));
            else if (next.Version == _versions[next.Index])
                Swap(next.Index, at);
        }

        breakpoints.AddSlopeChange(to, criterion, -Slope());
    }

    private void Sort(T from)
    {
        for (var k = 0; k < terms.Length; k++)
        {
            var term = terms[k];
            _lines[k] = (term.Weight * term.DistanceAt(from), term.SlopeAfter(from), k);
            if (term.RiseEnd > from && term.RiseEnd < _to)
                _events.Enqueue((k, Bend), IntegerScaling.ToRational(term.RiseEnd));
            if (term.FallStart > from && term.FallStart < _to)
                _events.Enqueue((k, Bend), IntegerScaling.ToRational(term.FallStart));
        }

        Array.Sort(_lines);
        var rank = 0;
        for (var run = 0; run < factors.Runs; run++)
        {
            for (var end = rank + factors.Counts[run]; rank < end; rank++)
            {
                _lines[rank].Intercept -= _lines[rank].Slope * from;
                (_factors[rank], _rankOf[_lines[rank].Term]) = (factors.Factors[run], rank);
            }
        }

        for (rank = 0; rank < terms.Length; rank++)
            Watch(rank);
    }

    private T Slope()
    {
        var slope = T.Zero;
        for (var rank = 0; rank < _lines.Length; rank++)
            slope += _factors[rank] * _lines[rank].Slope;
        return slope;
    }

    private void Turn(int rank, T x)
    {
        ref var line = ref _lines[rank];
        var turn = -(terms[line.Term].Weight * terms[line.Term].Pace);
        (line.Intercept, line.Slope) = (line.Intercept - (turn * x), line.Slope + turn);
        breakpoints.AddSlopeChange(x, criterion, _factors[rank] * turn);
        Watch(rank - 1);
        Watch(rank);
    }

    private void Swap(int rank, Rational at)
    {
        var (rising, falling) = (_lines[rank], _lines[rank + 1]);
        var gain = _factors[rank + 1] - _factors[rank];
        if (!T.IsZero(gain))
        {
            breakpoints.AddCrossing(
                at, criterion, gain * (rising.Intercept - falling.Intercept), gain * (rising.Slope - falling.Slope));
        }

        (_lines[rank], _lines[rank + 1]) = (falling, rising);
        (_rankOf[falling.Term], _rankOf[rising.Term]) = (rank, rank + 1);
        Watch(rank - 1);
        Watch(rank);
        Watch(rank + 1);
    }

    private void Watch(int rank)
    {
        if (rank < 0 || rank + 1 >= _lines.Length)
            return;
        _versions[rank]++;
        var (gap, closing) = (_lines[rank + 1].Intercept - _lines[rank].Intercept, _lines[rank].Slope - _lines[rank + 1].Slope);
        if (closing > T.Zero && gap < closing * _to)
            _events.Enqueue((rank, _versions[rank]), IntegerScaling.ToRational(gap) / IntegerScaling.ToRational(closing));
    }
}
