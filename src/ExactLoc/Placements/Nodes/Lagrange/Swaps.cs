using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Solving;

namespace ExactLoc.Placements;

/// <summary>
/// Local search on the mixed costs: a facility moves to another site as long as that pays. One for each thread.
/// </summary>
/// <remarks>Knowing each demand's two nearest facilities, one pass over a site's row prices all moves to that site.</remarks>
internal sealed class Swaps(Relaxation relaxation, SolveRun run)
{
    private const int MixUnits = 1 << 8;
    private const int MostSweeps = 20;

    private readonly int[] _nearest = new int[relaxation.Width];
    private readonly int[] _second = new int[relaxation.Width];
    private readonly int[] _owners = new int[relaxation.Width];
    private readonly int[] _weights = new int[relaxation.Width];
    private readonly bool[] _isUsed = new bool[relaxation.Costs.Length];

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
    public void Improve(int[] chosen, int[] sites, double[] mix)
    {
        for (var l = 0; l < mix.Length; l++)
            _weights.AsSpan(relaxation.Layers[l].Start..relaxation.Layers[l].End).Fill((int)(mix[l] * MixUnits) + 1);
        Array.Clear(_isUsed);
        foreach (var site in chosen)
            _isUsed[site] = true;
        var (losses, changes) = (new long[chosen.Length], new long[chosen.Length]);
        Assign(chosen, losses);
        var mostTries = MostSweeps * sites.Length;
        for (int tried = 0, idle = 0; idle < sites.Length && tried < mostTries && !run.ShouldStop(); tried++, idle++)
        {
            var site = sites[tried % sites.Length];
            if (_isUsed[site] || BestMove(relaxation.Costs[site], losses, changes) is not (>= 0 and var moved))
                continue;
            (_isUsed[chosen[moved]], _isUsed[site], chosen[moved], idle) = (false, true, site, 0);
            Assign(chosen, losses);
        }
    }

    /// <summary>Multipliers that suit the last placement: between each demand's two lowest costs.</summary>
    public int[] Multipliers()
    {
        var multipliers = new int[_nearest.Length];
        for (var k = 0; k < multipliers.Length; k++)
        {
            if (_nearest[k] < Layer.Barred)
                multipliers[k] = _nearest[k] + (Math.Min(_second[k] - _nearest[k], _nearest[k]) / 4);
        }

        return multipliers;
    }

    // A facility's loss is what its demands would pay more without it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Assign(int[] chosen, long[] losses)
    {
        relaxation.Unserved.CopyTo(_nearest, 0);
        relaxation.Unserved.CopyTo(_second, 0);
        Array.Clear(_owners);
        for (var facility = 0; facility < chosen.Length; facility++)
            CostLanes.Assign(relaxation.Costs[chosen[facility]], facility, _nearest, _second, _owners);
        Array.Clear(losses);
        for (var k = 0; k < _owners.Length; k++)
            losses[_owners[k]] += (long)_weights[k] * (_second[k] - _nearest[k]);
    }

    /// <summary>The facility whose move to a site saves most, or -1 if none saves anything.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestMove(int[] costs, long[] losses, long[] changes)
    {
        losses.CopyTo(changes, 0);
        var (saved, best) = (0L, 0);

        // Each sum is below 2^30 × 2^9 × 2^20 columns.
        unchecked
        {
            for (var start = 0; start < costs.Length; start += CostLanes.Count)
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

        for (var facility = 1; facility < changes.Length; facility++)
            best = changes[facility] < changes[best] ? facility : best;
        return changes[best] < saved ? best : -1;
    }
}
