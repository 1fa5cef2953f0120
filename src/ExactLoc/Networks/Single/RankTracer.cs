using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Criteria;
using ExactLoc.Execution;

namespace ExactLoc.Networks.Single;

/// <summary>Finds the breakpoints of a sum of terms whose factors go by rank, along one edge.</summary>
/// <remarks>
/// Halving the edge settles most terms in a run. The rest are kept sorted while a point moves along it: only neighbours
/// in rank can cross next.
/// </remarks>
internal sealed class RankTracer<T>(RankFilter<T> filter, Breakpoints<T> breakpoints, int criterion, SolveRun solve)
    where T : IBinaryInteger<T>
{
    private const int FewTerms = 12;

    private OrderedWeights<T> _bounded;

    /// <summary>Bounds the terms between two places, and gives a lower bound on their sum there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Bound(ReadOnlySpan<EdgeDistance<T>> terms, OrderedWeights<T> factors, T from, T to)
    {
        filter.Start(terms.Length);
        for (var k = 0; k < terms.Length; k++)
        {
            var (near, far) = terms[k].Range(from, to);
            filter.Bound(k, terms[k].Weight, near, far);
        }

        _bounded = factors;
        filter.Rank(factors.Counts);
        return factors.LowerBound(filter.RankedLows, filter.RankedHighs);
    }

    /// <summary>
    /// Adds the breakpoints between two places. <see cref="Bound"/> must have been the last call. The terms are rearranged.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Trace(Span<EdgeDistance<T>> terms, T from, T to, bool isWholeEdge)
    {
        var open = 0;
        for (var k = 0; k < terms.Length; k++)
        {
            var run = filter.SureRun(k);
            if (run < 0)
            {
                (terms[k], terms[open]) = (terms[open], terms[k]);
                open++;
                continue;
            }

            filter.Settle(run);
            AddSettled(terms[k], _bounded.Factors[run], from, to);
        }

        solve.Counters?.Add(Counter.RanksSettled, terms.Length - open);
        var factors = filter.Unsettled(_bounded);
        var isShrinking = isWholeEdge || 4L * open <= 3L * terms.Length;
        terms = terms[..open];
        if (!factors.IsRanked)
        {
            foreach (var term in terms)
                AddSettled(term, factors.Factors[0], from, to);
        }
        else if (open > FewTerms && open > 4L * factors.Runs && isShrinking && to - from > T.One)
        {
            var middle = (from + to) >> 1;
            Bound(terms, factors, from, middle);
            Trace(terms, from, middle, isWholeEdge: false);
            Bound(terms, factors, middle, to);
            Trace(terms, middle, to, isWholeEdge: false);
        }
        else
        {
            new KineticOrder<T>(terms.ToArray(), factors, breakpoints, criterion).Run(from, to, solve);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSettled(in EdgeDistance<T> term, T factor, T from, T to)
    {
        if (T.IsZero(factor))
            return;
        var turn = -(factor * term.Weight * term.Pace);
        breakpoints.AddSlopeChange(from, criterion, factor * term.SlopeAfter(from));
        if (term.RiseEnd > from && term.RiseEnd < to)
            breakpoints.AddSlopeChange(term.RiseEnd, criterion, turn);
        if (term.FallStart > from && term.FallStart < to)
            breakpoints.AddSlopeChange(term.FallStart, criterion, turn);
        breakpoints.AddSlopeChange(to, criterion, -(factor * term.SlopeAfter(to - T.One)));
    }
}
