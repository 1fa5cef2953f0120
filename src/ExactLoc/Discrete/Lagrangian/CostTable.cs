using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Execution;
using ExactLoc.Geometry.Numbers;
using ExactLoc.Placements;

namespace ExactLoc.Discrete.Lagrangian;

/// <summary>All that the Lagrangian search does with exact distances. The rest of it is the same at every width.</summary>
internal abstract class CostTable(RelaxableCriterion[] criteria, int[] nodes)
{
    public RelaxableCriterion[] Criteria => criteria;

    /// <summary>The sites, ascending.</summary>
    public int[] Nodes => nodes;

    /// <summary>No value of a criterion is less.</summary>
    public Rational[] Bottom { get; } = new Rational[criteria.Length];

    /// <summary>No value of a criterion is greater.</summary>
    public Rational[] Top { get; } = new Rational[criteria.Length];

    /// <summary>Each value of a criterion is a multiple of its grain, and so are its bottom and its top.</summary>
    public Rational[] Grains { get; } = new Rational[criteria.Length];

    /// <summary>Writes each column's distance from the nearest of some nodes.</summary>
    public static void Nearest<T>(SiteRow<T>[] sites, int[] nodes, T[] row)
        where T : IBinaryInteger<T>
    {
        sites[nodes[0]].Flat.CopyTo(row, 0);
        for (var k = 1; k < nodes.Length; k++)
            Rows.Min(row, sites[nodes[k]].Flat, row);
    }

    /// <summary>The placement on these nodes. The array is sorted and kept.</summary>
    public abstract Placement Evaluate(int[] nodes, int thread);

    /// <summary>A criterion's value with facilities on one node only.</summary>
    public abstract Rational ValueAlone(int criterion, int node);

    /// <summary>The narrowest band around the weighted distances that lie in a band, or null if none does.</summary>
    public abstract ThresholdRange? Occupied(int criterion, ThresholdRange band, SolveRun run);

    /// <summary>The sum of a layer's costs, each at the nearest of all sites.</summary>
    public abstract Rational LeastSum(int criterion, Rational threshold);

    /// <summary>Writes a layer's costs at one site, above those of <see cref="LeastSum"/> and rounded down to its unit.</summary>
    /// <param name="layer">The layer.</param>
    /// <param name="room">A greater cost is written as <see cref="BudgetConstraint.Barred"/>.</param>
    /// <param name="node">The site.</param>
    /// <param name="costs">One for each demand.</param>
    public abstract void WriteCosts(BudgetConstraint layer, Rational room, int node, Span<int> costs);
}

/// <inheritdoc/>
internal sealed class IntegerCostTable<TLength, TValue> : CostTable
    where TLength : IBinaryInteger<TLength>
    where TValue : IBinaryInteger<TValue>
{
    private readonly ScaledCriteria _scaled;
    private readonly SiteRow<TLength>[] _sites;
    private readonly TLength[] _least;
    private readonly TValue[][] _weights;
    private readonly Scratch?[] _scratch;

    public IntegerCostTable(ScaledCriteria scaled, RelaxableCriterion[] criteria, SiteRow<TLength>[] sites, int[] nodes, SolveRun run)
        : base(criteria, nodes)
    {
        (_scaled, _sites, _scratch) = (scaled, sites, new Scratch[run.Threads]);
        _weights = Array.ConvertAll(criteria, criterion => IntegerScaling.From<TValue>(criterion.Weights));
        Nearest(sites, nodes, _least = new TLength[scaled.Columns.Length]);
        var (most, grain) = (_least.AsSpan().ToArray(), TLength.Zero);
        for (var k = 0; k < nodes.Length && !run.ShouldStop(); k++)
        {
            Rows.Max(most, sites[nodes[k]].Flat, most);
            grain = Divisor(grain, sites[nodes[k]].Flat);
        }

        for (var q = 0; q < criteria.Length; q++)
        {
            Rational near = Value(q, _least, 0), far = Value(q, most, 0);
            (Bottom[q], Top[q]) = criteria[q].Repels ? (far, near) : (near, far);
            var factors = Divisor(TValue.Zero, IntegerScaling.From<TValue>([criteria[q].Base, Rational.Abs(criteria[q].Extra)]));
            var weights = Divisor(TValue.Zero, _weights[q]);
            Grains[q] = Rational.Max(IntegerScaling.ToRational(grain) * IntegerScaling.ToRational(factors) * IntegerScaling.ToRational(weights), 1);
        }
    }

    public override Placement Evaluate(int[] nodes, int thread)
    {
        Array.Sort(nodes);
        var row = ScratchOf(thread).Row;
        Nearest(_sites, nodes, row);
        var values = new Rational[Criteria.Length];
        for (var q = 0; q < values.Length; q++)
            values[q] = Value(q, row, thread);
        return new Placement(nodes, values);
    }

    public override Rational ValueAlone(int criterion, int node) => Value(criterion, _sites[node].Flat, 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ThresholdRange? Occupied(int criterion, ThresholdRange band, SolveRun run)
    {
        var (weights, low, high) = (_weights[criterion], IntegerScaling.From<TValue>(band.Low), IntegerScaling.From<TValue>(band.High));
        var (least, most) = (high + TValue.One, low);
        for (var site = 0; site < Nodes.Length && !run.ShouldStop(); site++)
        {
            var row = _sites[Nodes[site]].Flat.AsSpan(Criteria[criterion].First, weights.Length);
            for (var k = 0; k < row.Length; k++)
            {
                if (weights[k] * TValue.CreateTruncating(row[k]) is var product && product >= low && product <= high)
                    (least, most) = (TValue.Min(least, product), TValue.Max(most, product));
            }
        }

        return least > high ? null : new ThresholdRange(IntegerScaling.ToRational(least), IntegerScaling.ToRational(most));
    }

    public override Rational LeastSum(int criterion, Rational threshold)
    {
        var (own, weights, limit, sum) = (Criteria[criterion], _weights[criterion], IntegerScaling.From<TValue>(threshold), TValue.Zero);
        TValue factor = IntegerScaling.From<TValue>(own.Base), extra = IntegerScaling.From<TValue>(own.Extra);
        for (var k = 0; k < weights.Length; k++)
            sum += Cost(weights[k] * TValue.CreateChecked(_least[own.First + k]), factor, extra, limit);
        return IntegerScaling.ToRational(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void WriteCosts(BudgetConstraint layer, Rational room, int node, Span<int> costs)
    {
        var (own, weights, shift) = (Criteria[layer.Criterion], _weights[layer.Criterion], layer.Shift);
        TValue factor = IntegerScaling.From<TValue>(own.Base), extra = IntegerScaling.From<TValue>(own.Extra);
        TValue limit = IntegerScaling.From<TValue>(layer.Threshold), most = IntegerScaling.From<TValue>(room);
        var row = _sites[node].Flat.AsSpan(own.First, weights.Length);
        var least = _least.AsSpan(own.First, weights.Length);
        var isLimitHard = layer.HasHardLimit;

        // Nothing exceeds ScaledCriteria.ValueBound, and the shift is chosen so that the room fits.
        unchecked
        {
            for (var k = 0; k < weights.Length; k++)
            {
                var product = weights[k] * TValue.CreateTruncating(row[k]);
                var leastProduct = weights[k] * TValue.CreateTruncating(least[k]);
                var cost = Cost(product, factor, extra, limit) - Cost(leastProduct, factor, extra, limit);
                costs[k] = cost > most || (isLimitHard && product > limit) ? BudgetConstraint.Barred
                    : shift > 0 ? int.CreateTruncating(cost >> shift) : int.CreateTruncating(cost) << -shift;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TValue Cost(TValue product, TValue factor, TValue extra, TValue threshold) =>
        (factor * product) + (extra * TValue.Max(product - threshold, TValue.Zero));

    /// <summary>The greatest common divisor of numbers that are not negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T Divisor<T>(T divisor, T[] numbers)
        where T : IBinaryInteger<T>
    {
        foreach (var number in numbers)
        {
            for (var rest = T.IsZero(divisor) ? number : number % divisor; !T.IsZero(rest);)
                (divisor, rest) = (rest, divisor % rest);
        }

        return divisor;
    }

    private Rational Value(int criterion, TLength[] row, int thread) =>
        IntegerScaling.ToRational(ScratchOf(thread).Criteria[criterion].Value(row));

    private Scratch ScratchOf(int thread) => _scratch[thread] ??= new Scratch(
        new TLength[_least.Length],
        Array.ConvertAll(_scaled.Criteria, criterion => new RowCriterion<TLength, TValue>(criterion)));

    private sealed record Scratch(TLength[] Row, RowCriterion<TLength, TValue>[] Criteria);
}
