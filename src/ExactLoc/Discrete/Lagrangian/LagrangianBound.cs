using System.Runtime.CompilerServices;
using ExactLoc.Execution;
using ExactLoc.Placements;

namespace ExactLoc.Discrete.Lagrangian;

/// <summary>
/// Raises the Lagrangian bound of a branch by primal-dual steps, and fixes the sites that it decides. One for each thread.
/// </summary>
/// <remarks>
/// For any multiplier u, up to its cost at the open sites, a demand costs at least u − Σ max(u − cost, 0), summed over the
/// other sites in use. Add this up over the demands, mix the layers, and let the remaining facilities take the sites that
/// save most: if that still exceeds the mixed budgets, the branch holds nothing. Floats only choose the multipliers and the
/// mix. These are whole numbers, so each verdict is exact.
/// </remarks>
internal sealed class LagrangianBound(Relaxation relaxation, int facilities, SolveRun run)
{
    // A mixed saving is below 2^30 × 2^20 columns × 2^12, and a sum of them, after the shift, below 2^30 × all costs held.
    private const int MixBits = 12;
    private const int MostWindows = 40;

    // Multipliers step by about this share of their size. Covers alone have few that are not 0, and those must travel far.
    private const double Stride = 0.5;
    private const double CoverStride = 1;
    private const double LoneCoverStride = 3;

    // The usage steps by this over the multipliers' stride. From about 1 on, the two swing apart.
    private const double Coupling = 0.4;

    private readonly int[] _ceilings = new int[relaxation.Width];
    private readonly int[] _multipliers = new int[relaxation.Width];
    private readonly int[] _counts = new int[relaxation.Width];
    private readonly int[] _zeros = new int[relaxation.Width];
    private readonly int[][] _usedRows = new int[relaxation.Costs.Length][];
    private readonly float[] _usage = new float[relaxation.Costs.Length];
    private readonly FreeSites _free = new(relaxation.Costs.Length);
    private readonly List<int> _open = [];
    private int _columns;
    private double[] _mix = [];
    private long[] _wholeMix = [];
    private double[] _excesses = [];

    /// <summary>The number of costs read so far.</summary>
    public long Work { get; private set; }

    /// <summary>A late bound of the last run less the budget, in mixed units. It is not positive.</summary>
    public long Excess { get; private set; }

    /// <summary>The same for each layer alone, at the last usage, if there are several.</summary>
    public double[] Excesses => _excesses;

    /// <summary>How many facilities the last run left to place.</summary>
    public int Remaining => facilities - _open.Count;

    private int ChosenCount => Math.Min(Remaining, _free.Count);

    /// <summary>What is left of a branch, or null if nothing in it is within the budgets or the time is up.</summary>
    /// <param name="branch">The branch.</param>
    /// <param name="window">So many steps are taken at least.</param>
    /// <param name="leastGain">As many follow while those before have closed this share of the gap.</param>
    public Branch? Run(Branch branch, int window, double leastGain)
    {
        Load(branch);
        var earlier = double.MinValue;
        for (var step = 0; Remaining > 0; step++)
        {
            // With one facility left, these multipliers give each site's true sum.
            var isLast = Remaining == 1;
            if (isLast)
                _ceilings.CopyTo(_multipliers, 0);
            var excess = Bound();
            run.Counters?.Add(Counter.BranchesPruned, excess > 0 ? 1 : 0);
            if (excess > 0 || run.ShouldStop())
                return null;

            // The bound dips while the usage adapts to a new branch, so gains count from the middle of the first window.
            if (step == window / 2)
                earlier = Excess;
            if (step <= window / 2 || excess > Excess)
                Excess = excess;
            var wereFree = _free.Count;
            _free.Fix(ChosenCount, -excess, Open);
            run.Counters?.Add(Counter.SitesFixed, wereFree - _free.Count);
            var isSettled = relaxation.OnlyCovers && !_ceilings.AsSpan().Contains(BudgetConstraint.Barred);
            if (isLast || isSettled || _free.Count == 0 || step == MostWindows * window)
                break;
            if (step > 0 && step % window == 0)
            {
                if (Excess - earlier <= leastGain * -Excess)
                    break;
                earlier = Excess;
            }

            if (Remaining > 1)
                Move();
        }

        var free = _free.Sites[..(Remaining > 0 ? _free.Count : 0)];
        return new Branch([.. _open], free, Array.ConvertAll(free, _free.UsageOf), [.. _multipliers], _mix, branch.Share);
    }

    /// <summary>The open sites, and the free ones that are used most.</summary>
    public int[] Rounded() => [.. _open, .. _free.MostUsed(ChosenCount)];

    /// <summary>The free site to branch on after a run, or -1 if some demand can no longer be served.</summary>
    public int SiteToBranchOn()
    {
        var column = HardestColumn();
        if (column >= 0 && _counts[column] == 0)
            return -1;
        if (column < 0 || _counts[column] > (relaxation.OnlyCovers ? 2 : 1))
            return _free.MostDoubtful();
        return _free.MostUsed(site => relaxation.Costs[site][column] < BudgetConstraint.Barred);
    }

    private void Load(Branch branch)
    {
        var layers = relaxation.Layers.Length;
        (Excess, _mix, _wholeMix, _excesses) = (long.MinValue, [.. branch.Mix], new long[layers], new double[layers]);
        _columns = relaxation.Layers.Sum(layer => layer.End - layer.Start);
        _open.Clear();
        _free.Load(branch.Free, branch.Usage);
        relaxation.Unserved.CopyTo(_ceilings, 0);
        Rows.Min(branch.Multipliers, _ceilings, _multipliers);
        foreach (var site in branch.Open)
            Open(site);
        Work += (long)(branch.Open.Length + 16) * relaxation.Width;
    }

    private void Open(int site)
    {
        _open.Add(site);
        Rows.Min(_ceilings, relaxation.Costs[site], _ceilings);
        Rows.Min(_multipliers, _ceilings, _multipliers);
    }

    // Savings are rounded up and the rest down.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Bound()
    {
        var (layers, total) = (relaxation.Layers, 0L);
        for (var l = 0; l < layers.Length; l++)
        {
            _wholeMix[l] = Math.Max((long)(_mix[l] * (1 << MixBits)), 1);
            total += _wholeMix[l] * Overspent(layers[l]);
        }

        for (var k = 0; k < _free.Count; k++)
        {
            var (costs, saving) = (relaxation.Costs[_free.Sites[k]], (1L << MixBits) - 1);
            for (var l = 0; l < layers.Length; l++)
                saving += _wholeMix[l] * CostLanes.Saving(_multipliers, costs, layers[l]);
            _free.Savings[k] = saving >> MixBits;
        }

        Work += (_free.Count + 16L) * (_columns + 64);
        return (total >> MixBits) - _free.Choose(ChosenCount);
    }

    private long Overspent(BudgetConstraint layer) => CostLanes.Saving(_multipliers, _zeros, layer) - layer.Budget;

    // A step of the primal-dual hybrid gradient method on the linear relaxation: first the usage, then the multipliers.
    // The size is that of the multipliers that one facility serves.
    private void Move()
    {
        var (layers, size, used) = (relaxation.Layers, 0.0, 0);
        for (var l = 0; l < layers.Length; l++)
            size += relaxation.OnlyCovers || !layers[l].Covers ? _mix[l] * layers[l].Size / facilities : 0;
        if (size == 0)
            return;

        // Covers alone have no natural unit. A fixed price makes it the relaxation of the fewest facilities that cover all.
        var length = Coupling / (relaxation.OnlyCovers ? LoneCoverStride : Stride) / size;
        _free.Reweigh((float)length, relaxation.OnlyCovers ? (float)size : null, Remaining);
        foreach (var site in _free.Sites.AsSpan(0, _free.Count))
        {
            if (_free.UsageOf(site) > 0)
                (_usedRows[used], _usage[used++]) = (relaxation.Costs[site], _free.UsageOf(site));
        }

        foreach (var layer in layers)
        {
            var stride = (float)((relaxation.OnlyCovers ? LoneCoverStride : layer.Covers ? CoverStride : Stride) * layer.Size);
            CostLanes.Step(_multipliers, layer, _usedRows, _usage.AsSpan(0, used), stride, relaxation.Paces, _ceilings);
        }

        Work += 3L * used * _columns;
        if (layers.Length > 1 && !relaxation.OnlyCovers)
            Remix(used);
    }

    // Weight goes to the layers that the usage overspends most. That of a cover is in its multipliers.
    private void Remix(int used)
    {
        var (layers, mean, sum) = (relaxation.Layers, 0.0, 0.0);
        for (var l = 0; l < layers.Length; l++)
        {
            _excesses[l] = layers[l].Covers ? 0 : Overspent(layers[l]);
            for (var k = 0; k < used && !layers[l].Covers; k++)
                _excesses[l] -= (double)_usage[k] * CostLanes.Saving(_multipliers, _usedRows[k], layers[l]);
            mean += _mix[l] * _excesses[l];
        }

        for (var l = 0; l < layers.Length; l++)
        {
            var growth = Math.Clamp((_excesses[l] - mean) / layers[l].Size, -0.2, 0.2);
            if (!layers[l].Covers)
                sum += _mix[l] = Math.Max(_mix[l] + (growth * Math.Sqrt(_mix[l])), 1e-3);
        }

        for (var l = 0; l < layers.Length; l++)
            _mix[l] /= layers[l].Covers ? 1 : sum;
    }

    // Of the demands that no open site may serve, one with the fewest free sites that may; their numbers are in the counts.
    private int HardestColumn()
    {
        var hardest = -1;
        foreach (var layer in relaxation.Layers)
        {
            if (!layer.HasHardLimit || !_ceilings.AsSpan(layer.Start..layer.End).Contains(BudgetConstraint.Barred))
                continue;
            _counts.AsSpan(layer.Start..layer.End).Clear();
            foreach (var site in _free.Sites.AsSpan(0, _free.Count))
                CostLanes.CountServed(relaxation.Costs[site], _counts, layer);
            for (var column = layer.Start; column < layer.End; column++)
            {
                if (_ceilings[column] == BudgetConstraint.Barred && (hardest < 0 || _counts[column] < _counts[hardest]))
                    hardest = column;
            }
        }

        return hardest;
    }
}
