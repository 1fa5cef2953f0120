using System.Runtime.CompilerServices;

namespace ExactLoc.Geometry.Algorithms;

/// <summary>Hoare's quickselect, in linear time on average. The same input is always rearranged in the same way.</summary>
internal static class Selection
{
    // After so many rounds the input has defeated the pivots, and a sort bounds the time.
    private const int MostRounds = 64;

    /// <summary>Moves the <paramref name="count"/> least keys to the front. None may be NaN.</summary>
    /// <param name="keys">The keys.</param>
    /// <param name="count">From 0 to their number.</param>
    /// <param name="items">None, or one for each key, which moves with it.</param>
    public static void Partition<T>(Span<T> keys, int count, Span<int> items = default)
        where T : IComparable<T>
    {
        // All keys before low are among the least, and none after high is.
        for (int low = 0, high = keys.Length - 1, round = 0; low < count && count <= high; round++)
        {
            if (round == MostRounds)
            {
                Sort(keys, items);
                return;
            }

            var (pivot, left, right) = (keys[count - 1], low, high);
            for (; left <= right; left++, right--)
            {
                // The pivot, or a key that was swapped, stops each scan within the span.
                while (IsLess(keys[left], pivot))
                    left = unchecked(left + 1);
                while (IsLess(pivot, keys[right]))
                    right = unchecked(right - 1);
                if (left > right)
                    break;
                (keys[left], keys[right]) = (keys[right], keys[left]);
                if (!items.IsEmpty)
                    (items[left], items[right]) = (items[right], items[left]);
            }

            if (count <= right)
                high = right;
            else
                low = left;
        }
    }

    // A double's CompareTo also orders NaN, which costs several branches.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsLess<T>(T first, T second)
        where T : IComparable<T> =>
        typeof(T) == typeof(double) ? (double)(object)first < (double)(object)second : first.CompareTo(second) < 0;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Sort<T>(Span<T> keys, Span<int> items)
    {
        if (items.IsEmpty)
            keys.Sort();
        else
            keys.Sort(items);
    }
}
