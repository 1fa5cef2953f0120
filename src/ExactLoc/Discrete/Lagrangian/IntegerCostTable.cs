using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Execution;
using ExactLoc.Geometry.Numbers;
using ExactLoc.Placements;

namespace ExactLoc.Discrete.Lagrangian;

/// <inheritdoc/>
internal sealed class IntegerCostTable<TDistance, TValue> : CostTable
    where TDistance : IBinaryInteger<TDistance>
    where TValue : IBinaryInteger<TValue>
{
    private readonly RowProblem _problem;
    private readonly SiteRow<TDistance>[] _sites;
    private readonly TValue[][] _weights;

    // Each column's distance from the nearest of all sites.
    private readonly TDistance[] _least;

    // By thread.
    private readonly Scratch?[] _scratch;

    public IntegerCostTable(
        RowProblem problem, RelaxableCriterion[] criteria, SiteRow<TDistance>[] sites, int[] nodes, SolveRun run)
        : base(criteria, nodes)
    {
        _problem = problem;
        _sites = sites;
        _scratch = new Scratch[run.Workers.Threads];
        _weights = Array.ConvertAll(criteria, criterion => IntegerScaling.From<TValue>(criterion.Weights));
        _least = new TDistance[problem.Columns];
        Nearest(sites, nodes, _least);

        var most = _least.AsSpan().ToArray();
        var distanceGcd = TDistance.Zero;
        for (var k = 0; k < nodes.Length && !run.ShouldStop(); k++)
        {
            Rows.Max(most, sites[nodes[k]].Flat, most);
            distanceGcd = Gcd(distanceGcd, sites[nodes[k]].Flat);
        }

        for (var q = 0; q < criteria.Length; q++)
        {
            Rational near = Value(q, _least, thread: 0), far = Value(q, most, thread: 0);
            (Bottom[q], Top[q]) = criteria[q].Repels ? (far, near) : (near, far);

            // A value is a sum of products of a distance, a factor and a weight.
            var factors = IntegerScaling.From<TValue>([criteria[q].Base, Rational.Abs(criteria[q].Extra)]);
            var factorGcd = IntegerScaling.ToRational(Gcd(TValue.Zero, factors));
            var weightGcd = IntegerScaling.ToRational(Gcd(TValue.Zero, _weights[q]));
            Grains[q] = Rational.Max(IntegerScaling.ToRational(distanceGcd) * factorGcd * weightGcd, 1);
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

    public override Rational ValueAlone(int criterion, int node) => Value(criterion, _sites[node].Flat, thread: 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ThresholdRange? Occupied(int criterion, ThresholdRange range, SolveRun run)
    {
        var weights = _weights[criterion];
        TValue low = IntegerScaling.From<TValue>(range.Low), high = IntegerScaling.From<TValue>(range.High);
        var (least, most) = (high + TValue.One, low);
        for (var site = 0; site < Nodes.Length && !run.ShouldStop(); site++)
        {
            var row = _sites[Nodes[site]].Flat.AsSpan(Criteria[criterion].First, weights.Length);
            for (var k = 0; k < row.Length; k++)
            {
                var product = weights[k] * TValue.CreateTruncating(row[k]);
                if (product >= low && product <= high)
                    (least, most) = (TValue.Min(least, product), TValue.Max(most, product));
            }
        }

        return least > high ? null : new ThresholdRange(IntegerScaling.ToRational(least), IntegerScaling.ToRational(most));
    }

    public override Rational LeastSum(int criterion, Rational threshold)
    {
        var (own, weights) = (Criteria[criterion], _weights[criterion]);
        TValue limit = IntegerScaling.From<TValue>(threshold), sum = TValue.Zero;
        TValue factor = IntegerScaling.From<TValue>(own.Base), extra = IntegerScaling.From<TValue>(own.Extra);
        for (var k = 0; k < weights.Length; k++)
            sum += Cost(weights[k] * TValue.CreateChecked(_least[own.First + k]), factor, extra, limit);
        return IntegerScaling.ToRational(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void WriteCosts(BudgetConstraint constraint, Rational budget, int node, Span<int> costs)
    {
        var (own, weights) = (Criteria[constraint.Criterion], _weights[constraint.Criterion]);
        var shift = constraint.Shift;
        TValue factor = IntegerScaling.From<TValue>(own.Base), extra = IntegerScaling.From<TValue>(own.Extra);
        TValue limit = IntegerScaling.From<TValue>(constraint.Threshold), most = IntegerScaling.From<TValue>(budget);
        var row = _sites[node].Flat.AsSpan(own.First, weights.Length);
        var least = _least.AsSpan(own.First, weights.Length);
        var isLimitHard = constraint.HasHardLimit;

        // Nothing exceeds RowProblem.ValueBound, and the shift is chosen so that the budget fits.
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

    /// <summary>The greatest common divisor of one number and some more, none negative, by Euclid's algorithm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T Gcd<T>(T divisor, T[] numbers)
        where T : IBinaryInteger<T>
    {
        foreach (var number in numbers)
        {
            for (var rest = T.IsZero(divisor) ? number : number % divisor; !T.IsZero(rest);)
                (divisor, rest) = (rest, divisor % rest);
        }

        return divisor;
    }

    private Rational Value(int criterion, TDistance[] row, int thread) =>
        IntegerScaling.ToRational(ScratchOf(thread).Criteria[criterion].Value(row));

    private Scratch ScratchOf(int thread) => _scratch[thread] ??= new Scratch(
        new TDistance[_least.Length],
        Array.ConvertAll(_problem.Criteria, criterion => new RowCriterion<TDistance, TValue>(criterion)));

    private sealed record Scratch(TDistance[] Row, RowCriterion<TDistance, TValue>[] Criteria);
}
