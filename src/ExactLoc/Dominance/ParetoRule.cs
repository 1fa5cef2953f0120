using ExactLoc.Cells;
using ExactLoc.Dominance.TwoCriteria;
using ExactLoc.Execution;

namespace ExactLoc.Dominance;

/// <summary>A location is beaten by one that is as good in all criteria and better in one; if weak, better in all.</summary>
internal sealed class ParetoRule : OrderRule
{
    private const int MostMeetingsPerCell = 100;

    public ParetoRule(bool isWeak)
        : base(OrderKind.Pareto) => IsWeak = isWeak;

    public override ValueBound[][] WaysToBeat(Rational[] values)
    {
        var inEach = values.Select((value, q) => ValueBound.AtMost(values.Length, q, value, strict: IsWeak));
        var inSum =
            new ValueBound([.. values.Select(_ => Rational.NegativeOne)], values.Aggregate((a, b) => a + b), IsStrict: true);
        return [IsWeak ? [.. inEach] : [.. inEach, inSum]];
    }

    // On streets the index takes half the envelope's time. Where long segments overlap it would meet all pairs, and gives way.
    protected override IReadOnlyList<Cell> Optima(IReadOnlyList<Cell> cells, SolveRun run)
    {
        Cell[] all = [.. cells];
        var isPlanar = all[0].Criteria == 2;
        if (!Array.TrueForAll(all, cell => cell.Corners.Length <= 2))
            return isPlanar ? EnvelopeFilter.Keep(all, IsWeak, run) : IndexedFilter.Keep(all, IsWeak, run);
        var mostMeetings = isPlanar ? (long)MostMeetingsPerCell * all.Length : long.MaxValue;
        return IndexedFilter.KeepOfSegments(all, IsWeak, mostMeetings, run) ?? EnvelopeFilter.Keep(all, IsWeak, run);
    }
}
