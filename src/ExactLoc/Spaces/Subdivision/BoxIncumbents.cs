using System.Runtime.InteropServices;
using ExactLoc.Geometry.Linear;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Subdivision;

/// <summary>Bounds from above on the values at some feasible points, kept to rule out boxes.</summary>
internal sealed class BoxIncumbents
{
    private readonly Order _order;
    private readonly Front[] _fronts;

    public BoxIncumbents(Order order, int criteria)
    {
        (_order, _fronts) = (order, new Front[order == Order.LexAll ? criteria : 1]);
        for (var k = 0; k < _fronts.Length; k++)
            _fronts[k] = new Front();
    }

    /// <summary>Up to <paramref name="most"/> of the boxes whose middles were added, spread over each front.</summary>
    public IEnumerable<FrameBox> Sample(int most) => _fronts.SelectMany(front => front.Sample(most));

    /// <summary>True only if every location whose values are above <paramref name="lows"/> is beaten.</summary>
    public bool Beat(double[] lows)
    {
        for (var k = 0; k < _fronts.Length; k++)
        {
            if (!_fronts[k].Covers(Keys(lows, k)))
                return false;
        }

        return true;
    }

    /// <summary>True only if every location of the patch is beaten.</summary>
    /// <remarks>
    /// Where criteria conflict, the patch's values lie along a diagonal that no single point beats. So its parts are tried too.
    /// </remarks>
    public bool Beat(SearchBox patch)
    {
        var (center, radius) = (DoubleVectors.Copy(patch.Box.Center), DoubleVectors.Copy(patch.Box.Radius));
        double[] lows = new double[patch.Estimates.Length], none = new double[center.Length];
        return BeatPart(lows.Length == 2 ? 8 : 4);

        bool BeatPart(int halvings)
        {
            if (BeatAround(radius))
                return true;
            if (halvings == 0 || !BeatAround(none))
                return false;
            var (axis, isBeaten) = (halvings % center.Length, true);
            var middle = center[axis];
            radius[axis] /= 2;
            for (var side = -1; side <= 1 && isBeaten; side += 2)
            {
                center[axis] = middle + (side * radius[axis]);
                isBeaten = BeatPart(halvings - 1);
            }

            (center[axis], radius[axis]) = (middle, 2 * radius[axis]);
            return isBeaten;
        }

        bool BeatAround(double[] reach)
        {
            for (var q = 0; q < lows.Length; q++)
                lows[q] = patch.Estimates[q].Low(center, reach);
            return Beat(lows);
        }
    }

    /// <summary>Adds a feasible point whose values are below <paramref name="highs"/>, and the box whose middle it is.</summary>
    public void Add(double[] highs, FrameBox? box)
    {
        for (var k = 0; k < _fronts.Length; k++)
            _fronts[k].Add(Keys(highs, k), box);
    }

    private double[] Keys(double[] values, int front) => _order switch
    {
        Order.Pareto or Order.WeakPareto => values,
        Order.Max => [values.Max()],
        _ => [values[front]],
    };

    private sealed record Entry(double[] Keys, FrameBox? Box);

    /// <summary>Entries in the order of their first keys, none as good as another in all keys.</summary>
    /// <remarks>With two keys, the second falls as the first rises, so only neighbours need to be compared.</remarks>
    private sealed class Front
    {
        private readonly List<double> _firsts = [];
        private readonly List<Entry> _entries = [];

        public IEnumerable<FrameBox> Sample(int most) =>
            _entries.Select(entry => entry.Box).OfType<FrameBox>().Where((_, k) => k % ((_entries.Count / most) + 1) == 0);

        public bool Covers(double[] keys)
        {
            var count = DoubleVectors.CountBelow(CollectionsMarshal.AsSpan(_firsts), Math.BitIncrement(keys[0]));
            for (var k = count - 1; k >= (keys.Length > 2 ? 0 : Math.Max(count - 1, 0)); k--)
            {
                if (IsAtMost(_entries[k].Keys, keys))
                    return true;
            }

            return false;
        }

        public void Add(double[] keys, FrameBox? box)
        {
            if (Covers(keys))
                return;
            var place = DoubleVectors.CountBelow(CollectionsMarshal.AsSpan(_firsts), keys[0]);
            int kept = place, next = place;
            for (; next < _entries.Count; next++)
            {
                if (IsAtMost(keys, _entries[next].Keys))
                    continue;
                if (keys.Length <= 2)
                    break;
                (_firsts[kept], _entries[kept]) = (_firsts[next], _entries[next]);
                kept++;
            }

            _firsts.RemoveRange(kept, next - kept);
            _entries.RemoveRange(kept, next - kept);
            _firsts.Insert(place, keys[0]);
            _entries.Insert(place, new Entry(keys, box));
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
    }
}
