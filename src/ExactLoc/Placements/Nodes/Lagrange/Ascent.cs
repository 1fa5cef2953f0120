using System.Runtime.CompilerServices;
using ExactLoc.Solving;

namespace ExactLoc.Placements;

/// <summary>
/// The sets of nodes that hold all open sites and otherwise only free ones, with the multipliers to start from.
/// </summary>
/// <param name="Open">The sites that have a facility.</param>
/// <param name="Free">The sites that may have one.</param>
/// <param name="Multipliers">One for each column of costs.</param>
/// <param name="Mix">The weight of each layer, at most 1.</param>
/// <param name="Share">An estimate of its part in the whole search.</param>
internal sealed record Branch(int[] Open, int[] Free, int[] Multipliers, double[] Mix, double Share);

/// <summary>
/// Raises the Lagrangian bound of a branch by subgradient steps, and fixes the sites that it decides. One for each thread.
/// </summary>
/// <remarks>
/// For any multiplier u, up to its cost at the open sites, a demand costs at least u − Σ max(u − cost, 0), summed over the
/// other sites in use. Add this up over the demands, mix the layers, and let the remaining facilities take the sites that
/// save most: if that still exceeds the mixed budgets, the branch holds nothing. Floats only choose the multipliers and the
/// mix. These are whole numbers, so each verdict is exact.
/// </remarks>
internal sealed class Ascent(Relaxation relaxation, int facilities, SolveRun run)
{
    // A mixed saving is below 2^30 × 2^20 columns × 2^12, and a sum of them, after the shift, below 2^30 × all costs held.
    private const int MixBits = 12;
    private const float Memory = 0.6f;
    private const float Margin = 0.002f;
    private const float MixPace = 0.1f;

    private readonly int[] _ceilings = new int[relaxation.Width];
    private readonly int[] _multipliers = new int[relaxation.Width];
    private readonly int[] _best = new int[relaxation.Width];
    private readonly int[] _counts = new int[relaxation.Width];
    private readonly int[] _zeros = new int[relaxation.Width];
    private readonly float[] _direction = new float[relaxation.Width];
    private readonly Candidates _free = new(relaxation.Costs.Length);
    private readonly List<int> _open = [];
    private double[] _mix = [];
    private long[] _wholeMix = [];
    private long[] _excesses = [];

    /// <summary>The number of costs read so far.</summary>
    public long Work { get; private set; }

    /// <summary>The best bound of the last run less the budget, in mixed units. It is not positive.</summary>
    public long Excess { get; private set; }

    /// <summary>The same for each layer alone, at the sites chosen last.</summary>
    public long[] Excesses => _excesses;

    /// <summary>How many facilities the last run left to place.</summary>
    public int Remaining => facilities - _open.Count;

    private int ChosenCount => Math.Min(Remaining, _free.Count);

    /// <summary>What is left of a branch, or null if nothing in it is within the budgets or the time is up.</summary>
    /// <param name="branch">The branch.</param>
    /// <param name="steps">The most steps.</param>
    /// <param name="boldness">The first steps' length, as a share of what would close the gap if the bound were linear.</param>
    /// <param name="patience">The steps are halved after so many without a gain.</param>
    public Branch? Run(Branch branch, int steps, double boldness, int patience)
    {
        Load(branch);
        for (int step = 0, idle = 0; step < steps && Remaining > 0; step++)
        {
            // With one facility left, these multipliers give each site's true sum.
            if (Remaining == 1)
                _ceilings.CopyTo(_multipliers, 0);
            var excess = Bound();
            if (excess > 0 || run.ShouldStop())
                return null;
            if (excess > Excess)
            {
                (Excess, idle) = (excess, 0);
                _multipliers.CopyTo(_best, 0);
            }
            else if (++idle == patience)
            {
                (boldness, idle) = (boldness / 2, 0);
            }

            var wasLast = Remaining == 1;
            _free.Credit(ChosenCount, step + 1);
            _free.Fix(ChosenCount, -excess, Open);
            if (wasLast || _free.Count == 0 || boldness < 0.01 || (Remaining > 1 && !Move(excess, boldness)))
                break;
        }

        var free = _free.First(Remaining > 0 ? _free.Count : 0);
        return branch with { Open = [.. _open], Free = free, Multipliers = [.. _best], Mix = _mix };
    }

    /// <summary>The open sites, and the free ones that the last bound chose.</summary>
    public int[] Chosen() => [.. _open, .. _free.First(ChosenCount)];

    /// <summary>The free site to branch on after a run, or -1 if some demand can no longer be served.</summary>
    public int SiteToBranchOn()
    {
        var column = HardestColumn();
        if (column >= 0 && _counts[column] == 0)
            return -1;
        if (column < 0 || (_counts[column] > 1 && !Array.TrueForAll(relaxation.Layers, layer => layer.Covers)))
            return _free.MostDoubtful();
        return _free.MostChosen(site => relaxation.Costs[site][column] < Layer.Barred);
    }

    private void Load(Branch branch)
    {
        var layers = relaxation.Layers.Length;
        (Excess, _mix, _wholeMix, _excesses) = (long.MinValue, [.. branch.Mix], new long[layers], new long[layers]);
        _open.Clear();
        _free.Load(branch.Free);
        relaxation.Unserved.CopyTo(_ceilings, 0);
        Rows.Min(branch.Multipliers, _ceilings, _multipliers);
        foreach (var site in branch.Open)
            Open(site);
        Array.Clear(_direction);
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
            _excesses[l] = CostLanes.Saving(_multipliers, _zeros, layers[l]) - layers[l].Budget;
            total += _wholeMix[l] * _excesses[l];
        }

        for (var k = 0; k < _free.Count; k++)
        {
            var (costs, saving) = (relaxation.Costs[_free.Sites[k]], (1L << MixBits) - 1);
            for (var l = 0; l < layers.Length; l++)
                saving += _wholeMix[l] * CostLanes.Saving(_multipliers, costs, layers[l]);
            _free.Savings[k] = saving >> MixBits;
        }

        Work += (_free.Count + 16L) * (relaxation.Width + 64);
        return (total >> MixBits) - _free.Choose(ChosenCount);
    }

    /// <summary>Takes a step. False if no step can help.</summary>
    private bool Move(long excess, double boldness)
    {
        Array.Clear(_counts);
        for (var k = 0; k < ChosenCount; k++)
            CostLanes.CountWithin(relaxation.Costs[_free.Sites[k]], _multipliers, _counts);
        var (layers, norm, canRise) = (relaxation.Layers, 0.0, false);
        for (var l = 0; l < layers.Length; l++)
        {
            var (own, isShort) =
                CostLanes.Turn(_direction, Memory, _counts, _multipliers, _ceilings, relaxation.Paces, layers[l]);
            (norm, canRise) = (norm + (_mix[l] * own), canRise || isShort || !layers[l].Covers);
        }

        var hasRemixed = layers.Length > 1 && Remix(boldness);
        if (norm > 0)
        {
            var gap = (Margin * (1 << Layer.BudgetBits)) - excess;
            CostLanes.Step(_multipliers, (float)Math.Min(boldness * gap / norm, 1e18), _direction, relaxation.Paces, _ceilings);
        }

        return canRise && (norm > 0 || hasRemixed);
    }

    // Weight goes to the layers that the chosen sites overspend most. That of a cover is in its multipliers.
    private bool Remix(double boldness)
    {
        var (layers, mean, spread, sum) = (relaxation.Layers, 0.0, 0.0, 0.0);
        for (var l = 0; l < layers.Length; l++)
        {
            for (var k = 0; k < ChosenCount && !layers[l].Covers; k++)
                _excesses[l] -= CostLanes.Saving(_multipliers, relaxation.Costs[_free.Sites[k]], layers[l]);
            mean += layers[l].Covers ? 0 : _mix[l] * _excesses[l];
        }

        for (var l = 0; l < layers.Length; l++)
            spread = Math.Max(spread, layers[l].Covers ? 0 : Math.Abs(_excesses[l] - mean));
        if (spread < 1)
            return false;
        for (var l = 0; l < layers.Length; l++)
        {
            if (!layers[l].Covers)
                sum += _mix[l] = Math.Max(_mix[l] * (1 + (MixPace * boldness * (_excesses[l] - mean) / spread)), 1e-3);
        }

        for (var l = 0; l < layers.Length; l++)
            _mix[l] /= layers[l].Covers ? 1 : sum;
        return true;
    }

    // Of the demands that no open site may serve, one with the fewest free sites that may; their numbers are in the counts.
    private int HardestColumn()
    {
        if (!Array.Exists(relaxation.Layers, layer => layer.HasHardLimit) || !_ceilings.AsSpan().Contains(Layer.Barred))
            return -1;
        Array.Clear(_counts);
        Array.Fill(_multipliers, Layer.Barred - 1);
        for (var k = 0; k < _free.Count; k++)
            CostLanes.CountWithin(relaxation.Costs[_free.Sites[k]], _multipliers, _counts);
        var hardest = -1;
        for (var column = 0; column < _counts.Length; column++)
        {
            if (_ceilings[column] == Layer.Barred && (hardest < 0 || _counts[column] < _counts[hardest]))
                hardest = column;
        }

        return hardest;
    }
}
