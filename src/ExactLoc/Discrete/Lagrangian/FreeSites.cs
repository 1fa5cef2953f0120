using System.Runtime.CompilerServices;
using ExactLoc.Geometry.Algorithms;

namespace ExactLoc.Discrete.Lagrangian;

/// <summary>
/// The free sites of a branch during an <see cref="LagrangianBound"/>: what each saves, and how much of a facility the linear
/// relaxation puts there.
/// </summary>
/// <param name="nodes">A number above all sites.</param>
internal sealed class FreeSites(int nodes)
{
    private const int MostPriceTrials = 30;

    // By node, as the sites change places.
    private readonly float[] _usage = new float[nodes];
    private readonly float[] _lastSavings = new float[nodes];
    private readonly float[] _wishes = new float[nodes];
    private bool _hasLastSavings;

    public int Count { get; private set; }

    public int[] Sites { get; } = new int[nodes];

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
    public long Choose(int chosen)
    {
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

    /// <summary>
    /// Moves each site's usage, within 0 and 1, by how far its saving will be above a price if its trend holds.
    /// </summary>
    /// <param name="length">The step for a unit of saving.</param>
    /// <param name="price">The price; if null, that at which the usages add up to the number of facilities.</param>
    /// <param name="facilities">The number of facilities.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reweigh(float length, float? price, int facilities)
    {
        for (var k = 0; k < Count; k++)
        {
            var (site, saving) = (Sites[k], (float)Savings[k]);
            _wishes[k] = _usage[site] + (length * (_hasLastSavings ? (2 * saving) - _lastSavings[site] : saving));
            _lastSavings[site] = saving;
        }

        _hasLastSavings = true;
        var level = price * length ?? Level(facilities);
        for (var k = 0; k < Count; k++)
            _usage[Sites[k]] = Math.Clamp(_wishes[k] - level, 0, 1);
    }

    /// <summary>
    /// Opens each chosen site whose loss, and drops each other site whose use, would raise the bound by more than the room.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fix(int chosen, long room, Action<int> open)
    {
        var (sites, savings, weakest, strongest, kept) = (Sites, Savings, long.MaxValue, 0L, 0);
        for (var k = 0; k < chosen; k++)
            weakest = Math.Min(weakest, savings[k]);
        for (var k = chosen; k < Count; k++)
            strongest = Math.Max(strongest, savings[k]);
        for (var k = 0; k < Count; k++)
        {
            if (k < chosen && savings[k] - strongest > room)
                open(sites[k]);
            else if (k < chosen || weakest - savings[k] <= room)
                (sites[kept], savings[kept++]) = (sites[k], savings[k]);
        }

        Count = kept;
    }

    /// <summary>The site whose usage is closest to a half.</summary>
    public int MostDoubtful()
    {
        var (best, least) = (Sites[0], double.MaxValue);
        foreach (var site in Sites.AsSpan(0, Count))
        {
            if (Math.Abs(_usage[site] - 0.5) is var gap && gap < least)
                (best, least) = (site, gap);
        }

        return best;
    }

    /// <summary>Of the sites that pass a test, of which there is one, that which is used most.</summary>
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

    /// <summary>So many of the sites that are used most.</summary>
    public int[] MostUsed(int count)
    {
        for (var k = 0; k < Count; k++)
            Savings[k] = (long)(_usage[Sites[k]] * int.MaxValue);
        Choose(count);
        return Sites[..count];
    }

    // What to take off the wishes so that, kept within 0 and 1, they have this sum: Newton's method inside a bracket.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Level(int sum)
    {
        var wishes = _wishes.AsSpan(0, Count);
        var (low, high) = (float.MaxValue, float.MinValue);
        foreach (var wish in wishes)
            (low, high) = (float.MinNative(low, wish - 1), float.MaxNative(high, wish));
        if (Count <= sum)
            return low;
        var level = float.MaxNative(high - 1, low);
        for (var trial = 0; trial < MostPriceTrials; trial++)
        {
            var (surplus, slope) = ((float)-sum, 0);
            foreach (var wish in wishes)
            {
                if (wish > level)
                    (surplus, slope) = (surplus + float.MinNative(wish - level, 1), slope + (wish - level <= 1 ? 1 : 0));
            }

            if (Math.Abs(surplus) < 1e-3f)
                break;
            (low, high) = surplus > 0 ? (level, high) : (low, level);
            level = slope > 0 && level + (surplus / slope) is var next && next > low && next < high ? next : (low + high) / 2;
        }

        return level;
    }
}
