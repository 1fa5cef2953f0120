using System.Runtime.CompilerServices;
using ExactLoc.Geometry.Algorithms;

namespace ExactLoc.Discrete.Lagrangian;

/// <summary>
/// The sites of a branch that are neither open nor closed, while a <see cref="LagrangianBound"/> works on it. Each has a saving
/// under the current multipliers, and a <em>usage</em> from 0 to 1: how much of a facility the linear relaxation puts there.
/// </summary>
/// <remarks>
/// The savings are exact, and serve the Lagrangian subproblem and reduced-cost fixing. The usages are the primal half of the
/// primal-dual method, and only steer. Invariant: the free sites are the first <see cref="Count"/> of <see cref="Sites"/>, and
/// whatever reorders them moves their <see cref="Savings"/> along.
/// </remarks>
/// <param name="nodes">A number above all sites.</param>
internal sealed class FreeSites(int nodes)
{
    // The usages only steer, so their sum need not be exact.
    private const int MostProjectionSteps = 30;
    private const float ProjectionTolerance = 1e-3f;

    // By node, since the sites change places.
    private readonly float[] _usage = new float[nodes];
    private readonly float[] _lastSavings = new float[nodes];

    // In the order of Sites: the usages after a gradient step, before they are projected.
    private readonly float[] _unprojected = new float[nodes];
    private bool _hasLastSavings;

    public int Count { get; private set; }

    public int[] Sites { get; } = new int[nodes];

    /// <summary>In the order of <see cref="Sites"/>. The bound writes them.</summary>
    public long[] Savings { get; } = new long[nodes];

    public void Load(int[] sites, float[] usage)
    {
        sites.CopyTo(Sites, 0);
        (Count, _hasLastSavings) = (sites.Length, false);
        for (var k = 0; k < sites.Length; k++)
            _usage[sites[k]] = usage[k];
    }

    public float UsageOf(int site) => _usage[site];

    /// <summary>Brings the sites that save most to the front, by quickselect, and gives the sum of their savings.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long ChooseBest(int chosen)
    {
        // The selection puts the least first.
        var savings = Savings.AsSpan(0, Count);
        foreach (ref var saving in savings)
            saving = -saving;
        Selection.Partition(savings, chosen, Sites.AsSpan(0, Count));
        foreach (ref var saving in savings)
            saving = -saving;

        var sum = 0L;
        foreach (var saving in savings[..chosen])
            sum += saving;
        return sum;
    }

    /// <summary>The primal step: moves each usage, within 0 and 1, by how far the site's saving is above a price.</summary>
    /// <remarks>The saving is extrapolated from its last two values, which keeps the method from circling.</remarks>
    /// <param name="length">The step for a unit of saving.</param>
    /// <param name="price">The price; if null, that at which the usages add up to the number of facilities.</param>
    /// <param name="facilities">The number of facilities.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void UpdateUsage(float length, float? price, int facilities)
    {
        for (var k = 0; k < Count; k++)
        {
            var site = Sites[k];
            var saving = (float)Savings[k];
            var extrapolated = _hasLastSavings ? (2 * saving) - _lastSavings[site] : saving;
            _unprojected[k] = _usage[site] + (length * extrapolated);
            _lastSavings[site] = saving;
        }

        _hasLastSavings = true;
        var shift = (price * length) ?? ProjectionShift(facilities);
        for (var k = 0; k < Count; k++)
            _usage[Sites[k]] = Math.Clamp(_unprojected[k] - shift, 0, 1);
    }

    /// <summary>
    /// Opens each chosen site whose loss, and closes each other site whose use, would raise the bound by more than the gap.
    /// </summary>
    /// <param name="chosen">How many sites <see cref="ChooseBest"/> has brought to the front.</param>
    /// <param name="gap">How far the bound is below the budget.</param>
    /// <param name="open">Takes each site that is opened.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FixByReducedCosts(int chosen, long gap, Action<int> open)
    {
        var (sites, savings) = (Sites, Savings);
        long worstChosen = long.MaxValue, bestOther = 0;
        for (var k = 0; k < chosen; k++)
            worstChosen = Math.Min(worstChosen, savings[k]);
        for (var k = chosen; k < Count; k++)
            bestOther = Math.Max(bestOther, savings[k]);

        var kept = 0;
        for (var k = 0; k < Count; k++)
        {
            if (k < chosen && savings[k] - bestOther > gap)
            {
                open(sites[k]);
            }
            else if (k < chosen || worstChosen - savings[k] <= gap)
            {
                sites[kept] = sites[k];
                savings[kept++] = savings[k];
            }
        }

        Count = kept;
    }

    /// <summary>The site whose usage is closest to a half.</summary>
    public int MostFractional()
    {
        var (best, least) = (Sites[0], double.MaxValue);
        foreach (var site in Sites.AsSpan(0, Count))
        {
            var fromHalf = Math.Abs(_usage[site] - 0.5);
            if (fromHalf < least)
                (best, least) = (site, fromHalf);
        }

        return best;
    }

    /// <summary>The most used of the sites that pass a test, or -1 if none does.</summary>
    public int MostUsed(Predicate<int> test)
    {
        var best = -1;
        foreach (var site in Sites.AsSpan(0, Count))
        {
            if ((best < 0 || _usage[site] > _usage[best]) && test(site))
                best = site;
        }

        return best;
    }

    /// <summary>So many of the sites that are used most. It overwrites the savings.</summary>
    public int[] MostUsed(int count)
    {
        for (var k = 0; k < Count; k++)
            Savings[k] = (long)(_usage[Sites[k]] * int.MaxValue);
        ChooseBest(count);
        return Sites[..count];
    }

    // The projection onto a capped simplex: what to take off all unprojected usages so that, clamped to 0 and 1, they have this
    // sum. That sum is piecewise linear in the shift. Newton's method solves for it, and bisection keeps it inside a bracket.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float ProjectionShift(int sum)
    {
        var usages = _unprojected.AsSpan(0, Count);
        var (low, high) = (float.MaxValue, float.MinValue);
        foreach (var usage in usages)
            (low, high) = (float.MinNative(low, usage - 1), float.MaxNative(high, usage));
        if (Count <= sum)
            return low;
        var shift = float.MaxNative(high - 1, low);
        for (var step = 0; step < MostProjectionSteps; step++)
        {
            var surplus = (float)-sum;
            var slope = 0;
            foreach (var usage in usages)
            {
                if (usage > shift)
                {
                    surplus += float.MinNative(usage - shift, 1);
                    slope += usage - shift <= 1 ? 1 : 0;
                }
            }

            if (Math.Abs(surplus) < ProjectionTolerance)
                break;
            (low, high) = surplus > 0 ? (shift, high) : (low, shift);
            var newton = slope > 0 ? shift + (surplus / slope) : low;
            shift = newton > low && newton < high ? newton : (low + high) / 2;
        }

        return shift;
    }
}
