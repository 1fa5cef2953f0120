namespace ExactLoc.Gauges;

/// <summary>Bounds from above on the values at some feasible points, kept to rule out boxes.</summary>
internal sealed class Incumbents(Order order, int criteria)
{
    // Each list ascends by its first key, and none of its entries is as good as another in all keys.
    private readonly List<Entry>[] _fronts = [.. Enumerable.Range(0, order == Order.LexAll ? criteria : 1).Select(_ => new List<Entry>())];

    /// <summary>Up to <paramref name="most"/> of the boxes whose middles were added, spread over each front.</summary>
    public IEnumerable<Box> Sample(int most) => _fronts.SelectMany(
        front => front.Select(entry => entry.Box).OfType<Box>().Where((_, k) => k % ((front.Count / most) + 1) == 0));

    /// <summary>True only if every location whose values are above <paramref name="lows"/> is beaten.</summary>
    public bool Beat(double[] lows)
    {
        for (var k = 0; k < _fronts.Length; k++)
        {
            if (!Covers(_fronts[k], Keys(lows, k)))
                return false;
        }

        return true;
    }

    /// <summary>Adds a feasible point whose values are below <paramref name="highs"/>: the middle of a box, or some other.</summary>
    public void Add(double[] highs, Box? box)
    {
        for (var k = 0; k < _fronts.Length; k++)
        {
            var (front, keys) = (_fronts[k], Keys(highs, k));
            if (Covers(front, keys))
                continue;
            front.RemoveAll(entry => IsAtMost(keys, entry.Keys));
            front.Insert(CountUpTo(front, keys[0]), new Entry(keys, box));
        }
    }

    private static bool Covers(List<Entry> front, double[] keys)
    {
        // With two keys, the last entry that is good enough in the first is the best in the second.
        var count = CountUpTo(front, keys[0]);
        for (var k = count - 1; k >= (keys.Length > 2 ? 0 : Math.Max(count - 1, 0)); k--)
        {
            if (IsAtMost(front[k].Keys, keys))
                return true;
        }

        return false;
    }

    private static int CountUpTo(List<Entry> front, double limit)
    {
        int low = 0, high = front.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = front[middle].Keys[0] <= limit ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private static bool IsAtMost(double[] left, double[] right)
    {
        for (var q = 0; q < left.Length; q++)
        {
            if (left[q] > right[q])
                return false;
        }

        return true;
    }

    private double[] Keys(double[] values, int front) => order switch
    {
        Order.Pareto or Order.WeakPareto => values,
        Order.Max => [values.Max()],
        _ => [values[front]],
    };

    private sealed record Entry(double[] Keys, Box? Box);
}
