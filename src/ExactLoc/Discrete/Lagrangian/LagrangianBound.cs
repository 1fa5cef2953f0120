using System.Runtime.CompilerServices;
using ExactLoc.Execution;
using ExactLoc.Placements;

namespace ExactLoc.Discrete.Lagrangian;

/// <summary>Bounds a branch by Lagrangian relaxation, and fixes sites by their reduced costs. One for each thread.</summary>
/// <remarks>
/// <para>
/// As for the p-median problem, "each demand is served once" is relaxed, with a multiplier for each column. For any multiplier
/// u up to its cost at the open sites, a demand costs at least u − Σ max(u − cost, 0), summed over the other sites in use. A
/// site's <em>saving</em> is its part of that sum over all demands, so the bound gives the remaining facilities the sites that
/// save most. Several budget constraints are added up, with positive weights, to one surrogate constraint. The <em>excess</em>
/// is the bound less the budget of that constraint: if it is positive, the branch holds no placement within the caps.
/// </para>
/// <para>
/// The multipliers move by the primal-dual hybrid gradient method on the linear relaxation, whose primal variables are the
/// usages in <see cref="FreeSites"/>.
/// </para>
/// <para>
/// Invariant: each multiplier is a whole number from 0 to its column's cost at the open sites. All such multipliers give a valid
/// bound, which is computed in integers. Floats only choose multipliers and weights, so their rounding changes no verdict.
/// </para>
/// </remarks>
internal sealed class LagrangianBound(Relaxation relaxation, int facilities, SolveRun run)
{
    // The surrogate weights are fixed-point numbers with so many bits after the point. A weighted saving is then below
    // 2^30 × 2^20 columns × 2^12, and a sum of savings, after the shift, below 2^30 × the number of costs in memory.
    private const int WeightBits = 12;
    private const int MostWindows = 40;

    // Multipliers step by about this share of their size. With covers alone, few are not 0, and those must travel far.
    private const double DualStep = 0.5;
    private const double CoverDualStep = 1;
    private const double OnlyCoversDualStep = 3;

    // The primal step times the dual step. The method converges only if this product is small; near 1 it oscillates.
    private const double StepProduct = 0.4;

    // A surrogate weight changes slowly, and never falls so low that it cannot recover.
    private const double MostWeightGrowth = 0.2;
    private const double LeastWeight = 1e-3;

    // For Work: the fixed cost of a pass over the sites, in rows, and of a pass over a row, in columns.
    private const long OverheadRows = 16;
    private const int OverheadColumns = 64;

    // By column.
    private readonly int[] _openCosts = new int[relaxation.Width];
    private readonly int[] _multipliers = new int[relaxation.Width];
    private readonly int[] _serverCounts = new int[relaxation.Width];
    private readonly int[] _zeros = new int[relaxation.Width];

    // The costs and the usages of the free sites whose usage is positive, at the front.
    private readonly int[][] _usedRows = new int[relaxation.Costs.Length][];
    private readonly float[] _usage = new float[relaxation.Costs.Length];

    private readonly FreeSites _free = new(relaxation.Costs.Length);
    private readonly List<int> _open = [];
    private int _constrainedColumns;

    // By constraint.
    private double[] _weights = [];
    private long[] _fixedPointWeights = [];
    private double[] _excesses = [];

    /// <summary>About how many costs have been read. Unlike a clock, it measures effort alike on every machine.</summary>
    public long Work { get; private set; }

    /// <summary>The last run's greatest excess since the middle of its first window, or else its latest. Not positive.</summary>
    public long Excess { get; private set; }

    /// <summary>If there are several constraints, an estimate of each one's own excess at the last usages.</summary>
    public double[] Excesses => _excesses;

    /// <summary>How many facilities the last run left to place.</summary>
    public int Remaining => facilities - _open.Count;

    private int ChosenCount => Math.Min(Remaining, _free.Count);

    // With covers alone, no bound can rule anything out once the open sites cover all demands.
    private bool IsCovered => relaxation.OnlyCovers && !_openCosts.AsSpan().Contains(BudgetConstraint.Barred);

    /// <summary>What is left of a branch, or null if nothing in it is within the budgets or the time is up.</summary>
    /// <param name="branch">The branch.</param>
    /// <param name="window">The number of steps between two checks of progress.</param>
    /// <param name="leastGain">The run ends when a window gains no more than this share of the gap that remains.</param>
    public Branch? Run(Branch branch, int window, double leastGain)
    {
        Load(branch);
        var earlierExcess = double.MinValue;
        for (var step = 0; Remaining > 0; step++)
        {
            // With one facility left, the greatest multipliers give each site's true sum of costs.
            var isLastFacility = Remaining == 1;
            if (isLastFacility)
                _openCosts.CopyTo(_multipliers, 0);
            var excess = ComputeExcess();
            run.Counters?.Add(Counter.BranchesPruned, excess > 0 ? 1 : 0);
            if (excess > 0 || run.ShouldStop())
                return null;

            // The bound dips while the usages adapt to a new branch, so gains count from the middle of the first window.
            if (step == window / 2)
                earlierExcess = Excess;
            if (step <= window / 2 || excess > Excess)
                Excess = excess;
            FixSites(gap: -excess);
            if (isLastFacility || IsCovered || _free.Count == 0 || step == MostWindows * window)
                break;
            if (step > 0 && step % window == 0)
            {
                if (Excess - earlierExcess <= leastGain * -Excess)
                    break;
                earlierExcess = Excess;
            }

            if (Remaining > 1)
                TakePrimalDualStep();
        }

        return Save(branch.Share);
    }

    /// <summary>The linear relaxation, rounded: the open sites, and the free ones that are used most.</summary>
    public int[] Rounded() => [.. _open, .. _free.MostUsed(ChosenCount)];

    /// <summary>The free site to branch on after a run, or -1 if some demand can no longer be served.</summary>
    /// <remarks>If a demand has hardly any site left that may serve it, one of those. Otherwise the most fractional.</remarks>
    public int SiteToBranchOn()
    {
        var column = MostConstrainedColumn();
        if (column < 0)
            return _free.MostFractional();
        if (_serverCounts[column] == 0)
            return -1;
        var fewServers = relaxation.OnlyCovers ? 2 : 1;
        return _serverCounts[column] > fewServers
            ? _free.MostFractional()
            : _free.MostUsed(site => relaxation.Costs[site][column] < BudgetConstraint.Barred);
    }

    private void Load(Branch branch)
    {
        Excess = long.MinValue;
        _weights = [.. branch.SurrogateWeights];
        _fixedPointWeights = new long[relaxation.Constraints.Length];
        _excesses = new double[relaxation.Constraints.Length];
        _constrainedColumns = relaxation.Constraints.Sum(constraint => constraint.End - constraint.Start);
        _open.Clear();
        _free.Load(branch.Free, branch.Usage);
        relaxation.Unserved.CopyTo(_openCosts, 0);
        Rows.Min(branch.Multipliers, _openCosts, _multipliers);
        foreach (var site in branch.Open)
            Open(site);
        Work += (branch.Open.Length + OverheadRows) * relaxation.Width;
    }

    private Branch Save(double share)
    {
        var free = _free.Sites[..(Remaining > 0 ? _free.Count : 0)];
        return new Branch([.. _open], free, Array.ConvertAll(free, _free.UsageOf), [.. _multipliers], _weights, share);
    }

    private void Open(int site)
    {
        _open.Add(site);
        Rows.Min(_openCosts, relaxation.Costs[site], _openCosts);
        Rows.Min(_multipliers, _openCosts, _multipliers);
    }

    private void FixSites(long gap)
    {
        var wereFree = _free.Count;
        _free.FixByReducedCosts(ChosenCount, gap, Open);
        run.Counters?.Add(Counter.SitesFixed, wereFree - _free.Count);
    }

    // Solves the Lagrangian subproblem. Savings are rounded up and the rest down, so the excess is never overstated.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long ComputeExcess()
    {
        const long RoundingUp = (1L << WeightBits) - 1;
        var constraints = relaxation.Constraints;
        var beforeSavings = 0L;
        for (var c = 0; c < constraints.Length; c++)
        {
            _fixedPointWeights[c] = Math.Max((long)(_weights[c] * (1 << WeightBits)), 1);
            beforeSavings += _fixedPointWeights[c] * ExcessBeforeSavings(constraints[c]);
        }

        for (var k = 0; k < _free.Count; k++)
        {
            var costs = relaxation.Costs[_free.Sites[k]];
            var saving = RoundingUp;
            for (var c = 0; c < constraints.Length; c++)
                saving += _fixedPointWeights[c] * CostLanes.Saving(_multipliers, costs, constraints[c]);
            _free.Savings[k] = saving >> WeightBits;
        }

        Work += (_free.Count + OverheadRows) * (_constrainedColumns + OverheadColumns);
        return (beforeSavings >> WeightBits) - _free.ChooseBest(ChosenCount);
    }

    // The sum of the multipliers, which is what a site with no costs would save, less the budget.
    private long ExcessBeforeSavings(BudgetConstraint constraint) =>
        CostLanes.Saving(_multipliers, _zeros, constraint) - constraint.Budget;

    private void TakePrimalDualStep()
    {
        var size = MultipliersPerFacility();
        if (size == 0)
            return;

        // Covers alone have no natural unit. With a fixed price for a facility, the relaxation is that of set covering.
        float? price = relaxation.OnlyCovers ? (float)size : null;
        var primalStep = StepProduct / (relaxation.OnlyCovers ? OnlyCoversDualStep : DualStep) / size;
        _free.UpdateUsage((float)primalStep, price, Remaining);
        var used = GatherUsedSites();
        UpdateMultipliers(used);
        if (relaxation.Constraints.Length > 1 && !relaxation.OnlyCovers)
            UpdateWeights(meanExcess: EstimateExcesses(used));
    }

    // About the weighted sum of the multipliers of the demands that one facility serves. It is the scale of the savings.
    private double MultipliersPerFacility()
    {
        var constraints = relaxation.Constraints;
        var size = 0.0;
        for (var c = 0; c < constraints.Length; c++)
        {
            if (relaxation.OnlyCovers || !constraints[c].Covers)
                size += _weights[c] * constraints[c].Size / facilities;
        }

        return size;
    }

    private int GatherUsedSites()
    {
        var used = 0;
        foreach (var site in _free.Sites.AsSpan(0, _free.Count))
        {
            if (_free.UsageOf(site) > 0)
            {
                _usedRows[used] = relaxation.Costs[site];
                _usage[used++] = _free.UsageOf(site);
            }
        }

        return used;
    }

    private void UpdateMultipliers(int used)
    {
        // A step does more with each cost than a saving does.
        const long WorkPerCost = 3;
        var usage = _usage.AsSpan(0, used);
        foreach (var constraint in relaxation.Constraints)
        {
            var share = relaxation.OnlyCovers ? OnlyCoversDualStep : constraint.Covers ? CoverDualStep : DualStep;
            var length = (float)(share * constraint.Size);
            CostLanes.Step(_multipliers, constraint, _usedRows, usage, length, relaxation.StepScales, _openCosts);
        }

        Work += WorkPerCost * used * _constrainedColumns;
    }

    // Sets each constraint's excess at the fractional usages, 0 for a cover, and gives their weighted mean.
    private double EstimateExcesses(int used)
    {
        var constraints = relaxation.Constraints;
        var mean = 0.0;
        for (var c = 0; c < constraints.Length; c++)
        {
            _excesses[c] = constraints[c].Covers ? 0 : ExcessBeforeSavings(constraints[c]);
            for (var k = 0; k < used && !constraints[c].Covers; k++)
                _excesses[c] -= (double)_usage[k] * CostLanes.Saving(_multipliers, _usedRows[k], constraints[c]);
            mean += _weights[c] * _excesses[c];
        }

        return mean;
    }

    // Weight goes to the constraints that are violated most. A cover keeps weight 1: its budget is 0, so scaling its
    // multipliers does the same. The other weights add up to 1.
    private void UpdateWeights(double meanExcess)
    {
        var constraints = relaxation.Constraints;
        var sum = 0.0;
        for (var c = 0; c < constraints.Length; c++)
        {
            if (constraints[c].Covers)
                continue;
            var growth = Math.Clamp((_excesses[c] - meanExcess) / constraints[c].Size, -MostWeightGrowth, MostWeightGrowth);
            _weights[c] = Math.Max(_weights[c] + (growth * Math.Sqrt(_weights[c])), LeastWeight);
            sum += _weights[c];
        }

        for (var c = 0; c < constraints.Length; c++)
            _weights[c] /= constraints[c].Covers ? 1 : sum;
    }

    // Of the demands under a hard limit that no open site may serve, one with the fewest free sites that may, or -1.
    // Those numbers of sites are left in _serverCounts.
    private int MostConstrainedColumn()
    {
        var best = -1;
        foreach (var constraint in relaxation.Constraints)
        {
            var columns = constraint.Start..constraint.End;
            if (!constraint.HasHardLimit || !_openCosts.AsSpan(columns).Contains(BudgetConstraint.Barred))
                continue;
            _serverCounts.AsSpan(columns).Clear();
            foreach (var site in _free.Sites.AsSpan(0, _free.Count))
                CostLanes.CountServed(relaxation.Costs[site], _serverCounts, constraint);
            for (var column = constraint.Start; column < constraint.End; column++)
            {
                if (_openCosts[column] == BudgetConstraint.Barred && (best < 0 || _serverCounts[column] < _serverCounts[best]))
                    best = column;
            }
        }

        return best;
    }
}
