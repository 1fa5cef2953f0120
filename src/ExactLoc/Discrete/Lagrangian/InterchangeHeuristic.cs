using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Execution;

namespace ExactLoc.Discrete.Lagrangian;

/// <summary>
/// The interchange heuristic of Teitz and Bart on a weighted sum of the relaxation's costs: a facility moves to another site as
/// long as that pays. One for each thread.
/// </summary>
/// <remarks>
/// <para>
/// Moves are priced as in Whitaker's fast interchange: with each demand's two lowest costs at hand, one pass over a site's row
/// prices the moves of all facilities to that site. Demands that stay uncovered are then tackled by a weighting local search, as
/// for set covering. The result only suggests a placement, so no proof depends on it.
/// </para>
/// <para>Invariant: after each move, the two lowest costs, the owners and the losses are those of the chosen sites.</para>
/// </remarks>
internal sealed class InterchangeHeuristic(Relaxation relaxation, SolveRun run)
{
    /// <summary>Each such move may add 1 to a column's weight, which must not exceed <see cref="MostWeight"/>.</summary>
    public const int MostCoverMoves = 4000;

    // The sums that price a move are not checked for overflow. They rely on this.
    private const int MostWeight = 1 << 12;

    // A surrogate weight of 1 as a whole number.
    private const int WeightUnits = 1 << 8;
    private const int MostSweeps = 20;

    // By column: the lowest and the second lowest cost among the chosen sites, the facility with the lowest, and the weight.
    private readonly int[] _nearest = new int[relaxation.Width];
    private readonly int[] _second = new int[relaxation.Width];
    private readonly int[] _owners = new int[relaxation.Width];
    private readonly int[] _weights = new int[relaxation.Width];

    // By node.
    private readonly bool[] _isUsed = new bool[relaxation.Costs.Length];

    // By facility: its site, what its demands would pay more without it, and the same once the site being priced is open.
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
    /// <param name="surrogateWeights">The weight of each constraint.</param>
    /// <param name="coverMoves">
    /// The most moves that are made to cover a demand, whether they pay or not. At most <see cref="MostCoverMoves"/>.
    /// </param>
    public void Improve(int[] chosen, int[] sites, double[] surrogateWeights, int coverMoves)
    {
        foreach (var (c, constraint) in relaxation.Constraints.Index())
        {
            var weight = constraint.Covers ? 1 : (int)(surrogateWeights[c] * WeightUnits) + 1;
            _weights.AsSpan(constraint.Start..constraint.End).Fill(weight);
        }

        Array.Clear(_isUsed);
        foreach (var site in chosen)
            _isUsed[site] = true;
        _chosen = chosen;
        _losses = new long[chosen.Length];
        _changes = new long[chosen.Length];
        Assign();
        Descend(sites);
        if (coverMoves > 0 && Cover(sites, coverMoves) && !relaxation.OnlyCovers)
            Descend(sites);
    }

    /// <summary>Multipliers to start a Lagrangian bound from: a little above each demand's cost in the last placement.</summary>
    /// <remarks>If the placement solves the linear relaxation, optimal ones lie between a demand's two lowest costs.</remarks>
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

    // First improvement, round and round the sites, until a whole sweep finds no move that pays.
    private void Descend(int[] sites)
    {
        var mostTries = MostSweeps * sites.Length;
        for (int tried = 0, idle = 0; idle < sites.Length && tried < mostTries && !run.ShouldStop(); tried++, idle++)
        {
            var site = sites[tried % sites.Length];
            if (_isUsed[site] || PriceMovesTo(site, tabu: -1, out var moved) >= 0)
                continue;
            Move(moved, site);
            idle = 0;
        }
    }

    // Covers the heaviest uncovered demand at any price, again and again. Those left uncovered weigh more each time, so they are
    // not left for ever. A move may not be undone at once. True if it made moves and then found all demands covered.
    private bool Cover(int[] sites, int mostMoves)
    {
        int lastMoved = -1, lastLeft = -1;
        for (var move = 0; move < mostMoves && !run.ShouldStop(); move++)
        {
            var column = WeighUncovered();
            if (column < 0)
                return move > 0;
            var facility = CheapestMoveToCover(column, sites, tabuFacility: lastMoved, tabuSite: lastLeft, out var target);
            lastMoved = facility;
            lastLeft = facility < 0 ? -1 : _chosen[facility];
            if (facility >= 0)
                Move(facility, target);
        }

        return false;
    }

    // The facility that moves and its target, or -1 if no site is left that covers the column.
    private int CheapestMoveToCover(int column, int[] sites, int tabuFacility, int tabuSite, out int target)
    {
        var (facility, least) = (-1, long.MaxValue);
        target = -1;
        foreach (var site in sites)
        {
            var isAvailable = site != tabuSite && !_isUsed[site];
            if (!isAvailable || relaxation.Costs[site][column] == BudgetConstraint.Barred || run.ShouldStop())
                continue;
            var change = PriceMovesTo(site, tabuFacility, out var moved);
            if (change >= least)
                continue;
            least = change;
            facility = moved;
            target = site;
        }

        return facility;
    }

    /// <summary>Adds 1 to the weight of each uncovered demand, and gives the heaviest of them, or -1.</summary>
    private int WeighUncovered()
    {
        var heaviest = -1;
        foreach (var constraint in relaxation.Constraints)
        {
            for (var k = constraint.Start; constraint.Covers && k < constraint.End; k++)
            {
                if (_nearest[k] != BudgetConstraint.Barred)
                    continue;
                _weights[k]++;
                if (heaviest < 0 || _weights[k] > _weights[heaviest])
                    heaviest = k;
            }
        }

        return heaviest;
    }

    private void Move(int facility, int site)
    {
        _isUsed[_chosen[facility]] = false;
        _isUsed[site] = true;
        _chosen[facility] = site;
        Assign();
    }

    // Restores the invariant from scratch.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Assign()
    {
        relaxation.Unserved.CopyTo(_nearest, 0);
        relaxation.Unserved.CopyTo(_second, 0);
        Array.Clear(_owners);
        Array.Clear(_losses);
        foreach (var constraint in relaxation.Constraints)
        {
            for (var facility = 0; facility < _chosen.Length; facility++)
                CostLanes.Assign(relaxation.Costs[_chosen[facility]], facility, _nearest, _second, _owners, constraint);
            for (var k = constraint.Start; k < constraint.End; k++)
                _losses[_owners[k]] += (long)_weights[k] * (_second[k] - _nearest[k]);
        }
    }

    /// <summary>The least change in cost if one facility moves to a site.</summary>
    /// <param name="site">The site.</param>
    /// <param name="tabu">A facility that stays, unless it is the only one; or -1.</param>
    /// <param name="moved">The facility that moves.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long PriceMovesTo(int site, int tabu, out int moved)
    {
        var (costs, changes) = (relaxation.Costs[site], _changes);
        var saved = 0L;
        _losses.CopyTo(changes, 0);

        Debug.Assert(
            _weights.Length <= 1 << 20 && !_weights.AsSpan().ContainsAnyExceptInRange(0, MostWeight)
                && !_second.AsSpan().ContainsAnyExceptInRange(0, BudgetConstraint.Barred),
            "Each sum must stay below 2^30 for a cost × 2^12 for a weight × 2^20 columns.");

        // Only the columns where the site is below the second lowest cost change anything.
        unchecked
        {
            foreach (var constraint in relaxation.Constraints)
            {
                for (var start = constraint.Start; start < constraint.End; start += CostLanes.Count)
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

        moved = tabu == 0 && changes.Length > 1 ? 1 : 0;
        for (var facility = moved + 1; facility < changes.Length; facility++)
            moved = facility != tabu && changes[facility] < changes[moved] ? facility : moved;
        return changes[moved] - saved;
    }
}
