using System.Numerics;
using ExactLoc.Geometry.Algorithms;
using ExactLoc.Geometry.Linear;

namespace ExactLoc.Criteria;

/// <summary>The sum of each term times the factor of its rank.</summary>
/// <remarks>
/// Only the borders between runs matter, so terms are selected and not sorted: few runs take linear time. Sums are unchecked,
/// and each caller has a bound that its type holds.
/// </remarks>
internal static class OrderedMedian
{
    /// <summary>The value. The terms are rearranged.</summary>
    public static T Value<T>(this OrderedWeights<T> weights, Span<T> terms)
        where T : INumber<T>
    {
        Partition(terms, weights.Counts);
        return weights.LowerBound<T>(terms, terms);
    }

    /// <summary>The least value for terms between bounds: the term of each rank lies between the bounds of that rank.</summary>
    /// <param name="weights">The factors.</param>
    /// <param name="lows">The lower bounds after <see cref="Partition"/>. They are read for positive factors only.</param>
    /// <param name="highs">The upper ones, read for negative factors only.</param>
    public static T LowerBound<T>(this OrderedWeights<T> weights, ReadOnlySpan<T> lows, ReadOnlySpan<T> highs)
        where T : INumber<T>
    {
        var total = T.Zero;
        for (int run = 0, rank = 0; run < weights.Counts.Length; rank += weights.Counts[run++])
        {
            var (factor, sum) = (weights.Factors[run], T.Zero);
            if (T.IsZero(factor))
                continue;
            foreach (var term in (T.IsNegative(factor) ? highs : lows).Slice(rank, weights.Counts[run]))
                sum = unchecked(sum + term);
            total = unchecked(total + (factor * sum));
        }

        return total;
    }

    /// <summary>Rearranges the terms so that each run's stretch holds the terms of its ranks.</summary>
    public static void Partition<T>(Span<T> terms, ReadOnlySpan<int> counts)
        where T : IComparable<T>
    {
        while (counts.Length > 1)
        {
            var (half, rank) = (counts.Length / 2, 0);
            foreach (var count in counts[..half])
                rank += count;
            if (rank == 1)
                SwapLeastToFront(terms);
            else if (rank == terms.Length - 1)
                SwapGreatestToBack(terms);
            else
                Selection.Partition(terms, rank);
            if (half > 1)
                Partition(terms[..rank], counts[..half]);
            terms = terms[rank..];
            counts = counts[half..];
        }
    }

    /// <summary>The factors that give the same value for the negated terms, whose ranks are the reverse.</summary>
    public static OrderedWeights<Rational> Mirrored(this OrderedWeights<Rational> weights)
    {
        var (counts, factors) = (new int[weights.Runs], new Rational[weights.Runs]);
        for (var run = 0; run < counts.Length; run++)
            (counts[run], factors[run]) = (weights.Counts[^(run + 1)], -weights.Factors[^(run + 1)]);
        return new OrderedWeights<Rational>(counts, factors);
    }

    /// <summary>The most that the value changes if no term changes by more than the size of its entry.</summary>
    /// <remarks>Sorting brings two lists no farther apart, neither in their largest gap nor in the sum of their gaps.</remarks>
    public static Rational MostChange(this OrderedWeights<Rational> weights, ReadOnlySpan<Rational> changes)
    {
        var factorSum = Rational.Zero;
        for (var run = 0; run < weights.Runs; run++)
            factorSum += weights.Counts[run] * Rational.Abs(weights.Factors[run]);
        return Rational.Min(Vectors.SumOfSizes(changes) * Vectors.Size(weights.Factors), Vectors.Size(changes) * factorSum);
    }

    private static void SwapLeastToFront<T>(Span<T> terms)
        where T : IComparable<T>
    {
        var (place, least) = (0, terms[0]);
        for (var k = 1; k < terms.Length; k++)
        {
            if (terms[k].CompareTo(least) < 0)
                (place, least) = (k, terms[k]);
        }

        (terms[place], terms[0]) = (terms[0], least);
    }

    private static void SwapGreatestToBack<T>(Span<T> terms)
        where T : IComparable<T>
    {
        var (place, greatest) = (0, terms[0]);
        for (var k = 1; k < terms.Length; k++)
        {
            if (terms[k].CompareTo(greatest) > 0)
                (place, greatest) = (k, terms[k]);
        }

        (terms[place], terms[^1]) = (terms[^1], greatest);
    }
}
