namespace ExactLoc.Geometry.Algorithms;

/// <summary>Binary search by a condition.</summary>
internal static class BinarySearch
{
    /// <summary>The first index below the count from which on the condition holds, or the count if it never does.</summary>
    public static int First(int count, Func<int, bool> holds)
    {
        var low = 0;
        while (low < count)
        {
            var middle = low + ((count - low) / 2);
            (low, count) = holds(middle) ? (low, middle) : (middle + 1, count);
        }

        return low;
    }
}
