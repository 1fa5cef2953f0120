namespace ExactLoc.Geometry.Algorithms;

/// <summary>Ranges of indices. Unlike LINQ's ranges, this is compiled ahead of time.</summary>
internal static class Ranges
{
    /// <summary>0, 1, …, up to one less than the count.</summary>
    public static int[] Below(int count)
    {
        var indices = new int[count];
        for (var k = 0; k < count; k++)
            indices[k] = k;
        return indices;
    }
}
