namespace ExactLoc.Streets;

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
        // The sort is stable, so of two equal arcs the first in the file stays.
        var order = Comparer<Street>.Create(
            (a, b) => CompareCourses(a, b, byShape) is not 0 and var sign ? sign : a.Length.CompareTo(b.Length));
        var (waiting, pairs) = (new Queue<Street>(), 0);
        foreach (var street in streets.Order(order))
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
        var sign = Math.Min(a.From, a.To) - Math.Min(b.From, b.To);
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
