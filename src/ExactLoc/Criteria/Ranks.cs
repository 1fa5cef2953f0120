using System.Numerics;
using System.Runtime.CompilerServices;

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

    // Moves the smallest terms, as many as the rank, to the front. Bad pivots use up the tries, and a sort takes over.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Select(Span<T> terms, int rank)
    {
        for (var tries = 64; rank > 0 && rank < terms.Length; tries--)
        {
            if (rank == 1 || rank == terms.Length - 1)
            {
                var best = 0;
                for (var k = 1; k < terms.Length; k++)
                    best = (rank == 1 ? terms[k] < terms[best] : terms[k] > terms[best]) ? k : best;
                ref var end = ref terms[rank == 1 ? 0 : terms.Length - 1];
                (end, terms[best]) = (terms[best], end);
                return;
            }

            if (tries == 0)
            {
                terms.Sort();
                return;
            }

            var (left, right) = (0, terms.Length - 1);
            var pivot = T.Max(T.Min(terms[0], terms[^1]), T.Min(T.Max(terms[0], terms[^1]), terms[terms.Length / 2]));
            while (left <= right)
            {
                while (terms[left] < pivot)
                    left++;
                while (terms[right] > pivot)
                    right--;
                if (left <= right)
                    (terms[left], terms[right], left, right) = (terms[right], terms[left], left + 1, right - 1);
            }

            if (rank <= right)
            {
                terms = terms[..(right + 1)];
                continue;
            }

            terms = terms[left..];
            rank -= left;
        }
    }
}
