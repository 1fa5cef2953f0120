namespace ExactLoc.Criteria;

/// <summary>
/// The factors of an ordered median, in runs: the least <c>Counts[0]</c> terms have <c>Factors[0]</c>, and so on. No run is
/// empty, and neighbours have different factors. The arrays never change.
/// </summary>
internal readonly struct OrderedWeights<T>(int[] counts, T[] factors)
    where T : IEquatable<T>
{
    public int[] Counts { get; } = counts;

    public T[] Factors { get; } = factors;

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

        Array.Resize(ref newCounts, runs);
        Array.Resize(ref newFactors, runs);
        return new OrderedWeights<T>(newCounts, newFactors);
    }

    /// <summary>The same runs, under a map that keeps different factors apart.</summary>
    public OrderedWeights<TOther> Convert<TOther>(Converter<T, TOther> convert)
        where TOther : IEquatable<TOther> => new(Counts, Array.ConvertAll(Factors, convert));
}
