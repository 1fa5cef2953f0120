using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Execution;

namespace ExactLoc.Discrete.Lagrangian;

/// <summary>
/// Local search on the mixed costs: a facility moves to another site as long as that pays. One for each thread.
/// </summary>
/// <remarks>Knowing each demand's two nearest facilities, one pass over a site's row prices all moves to that site.</remarks>
internal sealed class InterchangeHeuristic(Relaxation relaxation, SolveRun run)
{
    public const int MostEscapes = 4000;

    private const int MixUnits = 1 << 8;
    private const int MostSweeps = 20;

    private readonly int[] _nearest = new int[relaxation.Width];
    private readonly int[] _second = new int[relaxation.Width];
    private readonly int[] _owners = new int[relaxation.Width];
    private readonly int[] _weights = new int[relaxation.Width];
    private readonly bool[] _isUsed = new bool[relaxation.Costs.Length];
    private int[] _chosen = [];
    private long[] _losses = [];
    private long[] _changes = [];

    /// <summary>
    /// Some distinct sites, with evenly spaced others added until there is one for each facility or none is left.
    /// </summary>
    public static int[] Filled(int[] chosen, int[] sites, int facilities)
    {
        var others = Array.FindAll(sites, site => Array.IndexOf(chosen, site) < 0);
        var added = new int[Math.Min(facilities - chosen.Length, others.Length)];
        for (var k = 0; k < added.Length; k++)
            added[k] = others[(long)k * others.Length / added.Length];
        return [.. chosen, .. added];
    }

    /// <summary>Moves the facilities on <paramref name="chosen"/> among <paramref name="sites"/>, in place.</summary>
    /// <param name="chosen">Distinct sites.</param>
    /// <param name="sites">Where they may go.</param>
    /// <param name="mix">The weight of each layer.</param>
    /// <param name="escapes">The most moves that do not pay, made to cover a demand. At most <see cref="MostEscapes"/>.</param>
    public void Improve(int[] chosen, int[] sites, double[] mix, int escapes)
    {
        foreach (var (l, layer) in relaxation.Layers.Index())
            _weights.AsSpan(layer.Start..layer.End).Fill(layer.Covers ? 1 : (int)(mix[l] * MixUnits) + 1);
        Array.Clear(_isUsed);
        foreach (var site in chosen)
            _isUsed[site] = true;
        (_chosen, _losses, _changes) = (chosen, new long[chosen.Length], new long[chosen.Length]);
        Assign();
        Descend(sites);
        if (escapes > 0 && Escape(sites, escapes) && !relaxation.OnlyCovers)
            Descend(sites);
    }

    /// <summary>Multipliers that suit the last placement: between each demand's two lowest costs.</summary>
    public int[] Multipliers()
    {
        var multipliers = new int[_nearest.Length];
        for (var k = 0; k < multipliers.Length; k++)
        {
            if (_nearest[k] < BudgetConstraint.Barred)
                multipliers[k] = _nearest[k] + (Math.Min(_second[k] - _nearest[k], _nearest[k]) / 4);
        }

        return multipliers;
    }

    private void Descend(int[] sites)
    {
        var mostTries = MostSweeps * sites.Length;
        for (int tried = 0, idle = 0; idle < sites.Length && tried < mostTries && !run.ShouldStop(); tried++, idle++)
        {
            var site = sites[tried % sites.Length];
            if (_isUsed[site] || BestMove(site, resting: -1, out var moved) >= 0)
                continue;
            Move(moved, site);
            idle = 0;
        }
    }

    // Covers a demand at any price, again and again. Those left uncovered weigh more each time, so they are not left for ever.
    private bool Escape(int[] sites, int escapes)
    {
        var (lastMoved, lastLeft) = (-1, -1);
        for (var escape = 0; escape < escapes && !run.ShouldStop(); escape++)
        {
            if (WeighUncovered() is not (>= 0 and var column))
                return escape > 0;
            var (least, facility, target) = (long.MaxValue, -1, -1);
            foreach (var site in sites)
            {
                if (site == lastLeft || _isUsed[site] || relaxation.Costs[site][column] == BudgetConstraint.Barred || run.ShouldStop())
                    continue;
                if (BestMove(site, lastMoved, out var moved) is var change && change < least)
                    (least, facility, target) = (change, moved, site);
            }

            (lastMoved, lastLeft) = (facility, facility < 0 ? -1 : _chosen[facility]);
            if (facility >= 0)
                Move(facility, target);
        }

        return false;
    }

    /// <summary>Adds 1 to the weight of each uncovered demand, and gives the heaviest of them, or -1.</summary>
    private int WeighUncovered()
    {
        var heaviest = -1;
        foreach (var layer in relaxation.Layers)
        {
            for (var k = layer.Start; layer.Covers && k < layer.End; k++)
            {
                if (_nearest[k] == BudgetConstraint.Barred && ++_weights[k] > (heaviest < 0 ? 0 : _weights[heaviest]))
                    heaviest = k;
            }
        }

        return heaviest;
    }

    private void Move(int facility, int site)
    {
        (_isUsed[_chosen[facility]], _isUsed[site], _chosen[facility]) = (false, true, site);
        Assign();
    }

    // A facility's loss is what its demands would pay more without it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Assign()
    {
        relaxation.Unserved.CopyTo(_nearest, 0);
        relaxation.Unserved.CopyTo(_second, 0);
        Array.Clear(_owners);
        Array.Clear(_losses);
        foreach (var layer in relaxation.Layers)
        {
            for (var facility = 0; facility < _chosen.Length; facility++)
                CostLanes.Assign(relaxation.Costs[_chosen[facility]], facility, _nearest, _second, _owners, layer);
            for (var k = layer.Start; k < layer.End; k++)
                _losses[_owners[k]] += (long)_weights[k] * (_second[k] - _nearest[k]);
        }
    }

    /// <summary>The least change in cost if a facility moves to a site, and which does. The resting one stays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long BestMove(int site, int resting, out int moved)
    {
        var (costs, changes, saved) = (relaxation.Costs[site], _changes, 0L);
        _losses.CopyTo(changes, 0);

        Debug.Assert(
            _weights.Length <= 1 << 20 && !_weights.AsSpan().ContainsAnyExceptInRange(0, 1 << 12)
                && !_second.AsSpan().ContainsAnyExceptInRange(0, BudgetConstraint.Barred),
            "Each sum must stay below 2^30 for a cost × 2^12 for a weight × 2^20 columns.");
        unchecked
        {
            foreach (var layer in relaxation.Layers)
            {
                for (var start = layer.Start; start < layer.End; start += CostLanes.Count)
                {
                    for (var lanes = CostLanes.Below(costs, _second, start); lanes != 0; lanes &= lanes - 1)
                    {
                        var k = start + BitOperations.TrailingZeroCount(lanes);
                        var kept = Math.Max(costs[k], _nearest[k]);
                        saved += (long)_weights[k] * (kept - costs[k]);
                        changes[_owners[k]] -= (long)_weights[k] * (_second[k] - kept);
                    }
                }
            }
        }

        moved = resting == 0 && changes.Length > 1 ? 1 : 0;
        for (var facility = moved + 1; facility < changes.Length; facility++)
            moved = facility != resting && changes[facility] < changes[moved] ? facility : moved;
        return changes[moved] - saved;
    }
}
