using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Geometry.Algorithms;

namespace ExactLoc.Criteria;

/// <summary>So many terms, next in rank, that share a factor.</summary>
internal readonly record struct Run<T>(int Count, T Factor);

/// <summary>Order statistics at the borders between runs, by selection: few borders take linear time.</summary>
internal static class Ranks<T>
    where T : IBinaryInteger<T>
{
    /// <summary>The sum of each term times the factor of its rank. The terms are rearranged.</summary>
    public static T Value(Span<T> terms, ReadOnlySpan<Run<T>> runs)
    {
        Partition(terms, runs);
        return Sum(terms, terms, runs);
    }

    /// <summary>
    /// The least value that terms between partitioned bounds can give: each order statistic lies between theirs.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Sum(ReadOnlySpan<T> lows, ReadOnlySpan<T> highs, ReadOnlySpan<Run<T>> runs)
    {
        var (total, rank) = (T.Zero, 0);
        foreach (var (count, factor) in runs)
        {
            foreach (var term in (T.IsNegative(factor) ? highs : lows).Slice(rank, T.IsZero(factor) ? 0 : count))
                total = unchecked(total + (factor * term));
            rank += count;
        }

        return total;
    }

    /// <summary>Rearranges the terms so that each run's stretch holds the terms of its ranks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Partition(Span<T> terms, ReadOnlySpan<Run<T>> runs)
    {
        while (runs.Length > 1)
        {
            var (half, rank) = (runs.Length / 2, 0);
            foreach (var run in runs[..half])
                rank += run.Count;
            Select(terms, rank);
            Partition(terms[..rank], runs[..half]);
            terms = terms[rank..];
            runs = runs[half..];
        }
    }

    // Moves the smallest terms, as many as the rank, to the front.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Select(Span<T> terms, int rank)
    {
        if (rank != 1 && rank != terms.Length - 1)
        {
            Selection.Partition(terms, rank);
            return;
        }

        var best = 0;
        for (var k = 1; k < terms.Length; k++)
            best = (rank == 1 ? terms[k] < terms[best] : terms[k] > terms[best]) ? k : best;
        ref var end = ref terms[rank == 1 ? 0 : terms.Length - 1];
        (end, terms[best]) = (terms[best], end);
    }
}
