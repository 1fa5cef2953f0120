using System.Numerics;

namespace ExactLoc.Placements;

/// <summary>A host that may hold an optimum, with the boxes of positions outside which all is beaten.</summary>
internal sealed class CandidateHost<T>
    where T : IBinaryInteger<T>
{
    private T[] _boxes;

    private CandidateHost(int[] codes, T[] box)
    {
        Codes = codes;
        Moving = box.Length / 2;
        _boxes = box;
    }

    /// <summary>The sites, ascending, so that edges come last.</summary>
    public int[] Codes { get; }

    /// <summary>How many of the sites are edges.</summary>
    public int Moving { get; }

    public int BoxCount { get; private set; } = 1;

    /// <summary>All placements on the sites. The array is sorted and kept.</summary>
    public static CandidateHost<T> Whole(int[] codes, SiteRow<T>[] sites)
    {
        Array.Sort(codes);
        var moving = 0;
        foreach (var code in codes)
            moving += T.IsZero(sites[code].Span) ? 0 : 1;
        var box = new T[2 * moving];
        for (var j = 0; j < moving; j++)
            (box[2 * j], box[(2 * j) + 1]) = (T.Zero, sites[codes[codes.Length - moving + j]].Span);
        return new CandidateHost<T>(codes, box);
    }

    /// <summary>The low and the high position of each facility on an edge.</summary>
    public ReadOnlySpan<T> Box(int index) => _boxes.AsSpan(2 * Moving * index, 2 * Moving);

    /// <summary>The box around all boxes.</summary>
    public T[] Bounds()
    {
        var bounds = Box(0).ToArray();
        for (var k = 0; k < _boxes.Length; k++)
        {
            ref var bound = ref bounds[k % bounds.Length];
            bound = k % 2 == 0 ? T.Min(bound, _boxes[k]) : T.Max(bound, _boxes[k]);
        }

        return bounds;
    }

    /// <summary>
    /// Keeps the boxes that pass a test, after halving each across its longest side if <paramref name="halve"/> is set.
    /// </summary>
    public void FilterBoxes(bool halve, Func<int[], ReadOnlySpan<T>, bool> test)
    {
        List<T> kept = [];
        var (box, count) = (new T[2 * Moving], 0);
        for (var index = 0; index < BoxCount; index++)
        {
            Box(index).CopyTo(box);
            if (halve && Moving > 0)
            {
                var side = LongestSide(box);
                T low = box[side], high = box[side + 1];
                var evenMiddle = ((low + high) >> 2) << 1;
                if (evenMiddle > low)
                {
                    box[side + 1] = evenMiddle;
                    Offer();
                    (box[side], box[side + 1]) = (evenMiddle, high);
                }
            }

            Offer();
        }

        (_boxes, BoxCount) = ([.. kept], count);

        void Offer()
        {
            if (!HasOrderedPlacement(box) || !test(Codes, box))
                return;
            kept.AddRange(box);
            count++;
        }
    }

    // The index of that side's low position.
    private static int LongestSide(T[] box)
    {
        var side = 0;
        for (var k = 2; k < box.Length; k += 2)
            side = box[k + 1] - box[k] > box[side + 1] - box[side] ? k : side;
        return side;
    }

    // Whether facilities that share an edge can stand in strictly ascending order. Other boxes cover the limits of that.
    private bool HasOrderedPlacement(T[] box)
    {
        var edges = Codes.AsSpan(Codes.Length - Moving);
        var reached = T.Zero;
        for (var j = 0; j < edges.Length; j++)
        {
            reached = j > 0 && edges[j] == edges[j - 1] ? T.Max(reached, box[2 * j]) : box[2 * j];
            if (reached >= box[(2 * j) + 1])
                return false;
        }

        return true;
    }
}
