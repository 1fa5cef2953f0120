namespace ExactLoc.Networks.Graph.Streets;

/// <summary>Finds the opposite arcs that are the two directions of one street, and makes each pair one two-way edge.</summary>
internal static class Twins
{
    /// <summary>Sums of the same doubles in two orders agree to more digits than this has.</summary>
    private const long NoiseRatio = 1_000_000_000_000;

    /// <summary>Merges opposite arcs of the same shape and exactly the same length.</summary>
    /// <returns>The number of pairs.</returns>
    public static int Merge(List<Street> streets) => Pair(streets, byShape: true, (shorter, longer) => shorter == longer);

    /// <summary>
    /// Merges opposite arcs of the same shape whose lengths round alike or differ by noise, then rounds all lengths.
    /// </summary>
    /// <returns>The number of pairs.</returns>
    public static int MergeAndRound(List<Street> streets, int decimals)
    {
        // Noise can straddle a rounding step, so rounding alone would leave a few twins apart.
        var pairs = Pair(streets, byShape: true, (shorter, longer) =>
            shorter == longer
            || Rational.Round(shorter, decimals) == Rational.Round(longer, decimals)
            || (longer - shorter) * NoiseRatio <= longer);
        foreach (var street in streets)
            street.Length = Rational.Round(street.Length, decimals);
        return pairs;
    }

    /// <summary>Makes every street two-way. Of two opposite one-way arcs the shorter stays.</summary>
    /// <returns>The number of pairs.</returns>
    public static int Undirect(List<Street> streets)
    {
        var pairs = Pair(
            streets.FindAll(street => street is { IsOneWay: true, MergedInto: null } && street.From != street.To),
            byShape: false,
            (_, _) => true);
        foreach (var street in streets)
            street.IsOneWay = false;
        return pairs;
    }

    private static int Pair(List<Street> streets, bool byShape, Func<Rational, Rational, bool> lengthsMatch)
    {
        var (waiting, pairs) = (new Queue<Street>(), 0);
        foreach (var street in ByCourse(streets, byShape))
        {
            while (waiting.TryPeek(out var first)
                && (CompareCourses(first, street, byShape) != 0 || !lengthsMatch(first.Length, street.Length)))
                waiting.Dequeue();
            if (waiting.TryPeek(out var twin) && AreOpposite(twin, street))
            {
                street.MergedInto = waiting.Dequeue();
                twin.IsOneWay = false;
                pairs++;
            }
            else
            {
                waiting.Enqueue(street);
            }
        }

        return pairs;
    }

    /// <summary>
    /// The streets by course, then by length, and else as in the file, so that of two equal arcs the first stays.
    /// </summary>
    private static Street[] ByCourse(List<Street> streets, bool byShape)
    {
        // Counting them into place by their lesser end leaves only a few to compare.
        var next = new int[streets.Count == 0 ? 1 : streets.Max(LesserEnd) + 2];
        foreach (var street in streets)
            next[LesserEnd(street) + 1]++;
        for (var node = 1; node < next.Length; node++)
            next[node] += next[node - 1];
        var order = new int[streets.Count];
        for (var k = 0; k < order.Length; k++)
            order[next[LesserEnd(streets[k])]++] = k;
        Comparison<int> compare = (a, b) => CompareCourses(streets[a], streets[b], byShape) is not 0 and var sign ? sign
            : streets[a].Length != streets[b].Length ? streets[a].Length.CompareTo(streets[b].Length)
            : a - b;
        for (var node = 0; node < next.Length - 1; node++)
            order.AsSpan((node == 0 ? 0 : next[node - 1])..next[node]).Sort(compare);
        return Array.ConvertAll(order, k => streets[k]);
    }

    private static int LesserEnd(Street street) => Math.Min(street.From, street.To);

    /// <summary>A loop without a shape has no direction to tell by: two such one-way loops count as opposite.</summary>
    private static bool AreOpposite(Street first, Street second) =>
        Direction(first) == 0 ? first.IsOneWay : Direction(first) == -Direction(second);

    /// <summary>A sign that reversing the street flips; 0 for a loop that looks the same both ways.</summary>
    private static int Direction(Street street)
    {
        var sign = street.To.CompareTo(street.From);
        for (var k = 0; sign == 0 && k < street.Bends.Length / 2; k++)
            sign = street.Bends[^(k + 1)].CompareTo(street.Bends[k]);
        return Math.Sign(sign);
    }

    /// <summary>An order in which streets tie if they join the same ends by the same course, in either direction.</summary>
    private static int CompareCourses(Street a, Street b, bool byShape)
    {
        var sign = LesserEnd(a) - LesserEnd(b);
        sign = sign != 0 ? sign : Math.Max(a.From, a.To) - Math.Max(b.From, b.To);
        if (sign != 0 || !byShape)
            return sign;
        sign = a.IsOneWay != b.IsOneWay ? (a.IsOneWay ? 1 : -1) : a.Bends.Length - b.Bends.Length;
        var (aForward, bForward) = (Direction(a) >= 0, Direction(b) >= 0);
        for (var k = 0; sign == 0 && k < a.Bends.Length; k++)
            sign = a.Bends[aForward ? k : ^(k + 1)].CompareTo(b.Bends[bForward ? k : ^(k + 1)]);
        return sign;
    }
}
