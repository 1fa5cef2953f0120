namespace ExactLoc.Criteria;

/// <summary>
/// The factors of an ordered median, in runs: the least <c>Counts[0]</c> terms have <c>Factors[0]</c>, and so on. No run is
/// empty, and neighbours have different factors. The arrays never change.
/// </summary>
internal readonly struct OrderedWeights<T>(int[] counts, T[] factors)
    where T : IEquatable<T>
{
    public readonly int[] Counts = counts;
    public readonly T[] Factors = factors;

    public int Runs => Counts.Length;

    /// <summary>Whether the factor of a term depends on its rank.</summary>
    public bool IsRanked => Counts.Length > 1;

    /// <summary>The same factors with other counts, which may be 0. Runs that then meet with one factor are joined.</summary>
    public OrderedWeights<T> WithCounts(ReadOnlySpan<int> counts)
    {
        var (newCounts, newFactors, runs) = (new int[counts.Length], new T[counts.Length], 0);
        for (var run = 0; run < counts.Length; run++)
        {
            if (counts[run] == 0)
                continue;
            if (runs == 0 || !newFactors[runs - 1].Equals(Factors[run]))
                newFactors[runs++] = Factors[run];
            newCounts[runs - 1] += counts[run];
        }

        return runs == counts.Length
            ? new(newCounts, newFactors)
            : new(newCounts.AsSpan(0, runs).ToArray(), newFactors.AsSpan(0, runs).ToArray());
    }

    /// <summary>The same runs, under a map that keeps different factors apart.</summary>
    public OrderedWeights<TOther> Convert<TOther>(Converter<T, TOther> convert)
        where TOther : IEquatable<TOther>
    {
        var converted = new TOther[Runs];
        for (var run = 0; run < converted.Length; run++)
            converted[run] = convert(Factors[run]);
        return new OrderedWeights<TOther>(Counts, converted);
    }
}
