using System.Runtime.CompilerServices;

namespace ExactLoc.Placements;

/// <summary>The free sites of a branch during an <see cref="Ascent"/>: what each saves, and how often it was chosen.</summary>
/// <param name="nodes">A number above all sites.</param>
internal sealed class Candidates(int nodes)
{
    private const double Aim = 0.6;

    private readonly int[] _credits = new int[nodes];
    private int _fullCredit;

    public int Count { get; private set; }

    public int[] Sites { get; } = new int[nodes];

    public long[] Savings { get; } = new long[nodes];

    public void Load(int[] sites)
    {
        sites.CopyTo(Sites, 0);
        (Count, _fullCredit) = (sites.Length, 0);
        foreach (var site in sites)
            _credits[site] = 0;
    }

    public int[] First(int count) => Sites[..count];

    /// <summary>Brings the sites that save most to the front, by quickselect, and gives the sum of their savings.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Choose(int chosen)
    {
        var (sites, savings) = (Sites, Savings);
        for (int low = 0, high = Count - 1; low < chosen && chosen <= high;)
        {
            var (pivot, left, right) = (savings[chosen - 1], low, high);
            while (left <= right)
            {
                while (savings[left] > pivot)
                    left++;
                while (savings[right] < pivot)
                    right--;
                if (left > right)
                    break;
                (sites[left], sites[right]) = (sites[right], sites[left]);
                (savings[left], savings[right]) = (savings[right], savings[left]);
                (left, right) = (left + 1, right - 1);
            }

            (low, high) = chosen <= right ? (low, right) : (left, high);
        }

        var sum = 0L;
        foreach (var saving in savings.AsSpan(0, chosen))
            sum += saving;
        return sum;
    }

    /// <summary>Notes that the sites at the front were chosen.</summary>
    public void Credit(int chosen, int weight)
    {
        _fullCredit += weight;
        for (var k = 0; k < chosen; k++)
            _credits[Sites[k]] += weight;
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
                sites[kept++] = sites[k];
        }

        Count = kept;
    }

    /// <summary>The site that was chosen closest to half the time, or else always.</summary>
    public int MostDoubtful()
    {
        var (best, least) = (Sites[0], double.MaxValue);
        foreach (var site in Sites.AsSpan(0, Count))
        {
            if (Math.Abs(_credits[site] - (Aim * _fullCredit)) is var gap && gap < least)
                (best, least) = (site, gap);
        }

        return best;
    }

    /// <summary>Of the sites that pass a test, of which there is one, that which was chosen most.</summary>
    public int MostChosen(Predicate<int> test)
    {
        var best = -1;
        foreach (var site in Sites.AsSpan(0, Count))
        {
            if ((best < 0 || _credits[site] > _credits[best]) && test(site))
                best = site;
        }

        return best;
    }
}
