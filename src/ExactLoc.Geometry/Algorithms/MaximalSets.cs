namespace ExactLoc.Geometry.Algorithms;

/// <summary>The maximal elements of a family under inclusion, by comparing all pairs.</summary>
internal static class MaximalSets
{
    /// <summary>The sets that lie within no other, in the order given. Of equal ones the first stays.</summary>
    public static List<T> Of<T>(List<T> sets, Func<T, T, bool> isWithin)
    {
        List<T> maximal = [];
        foreach (var set in sets)
            Add(maximal, set, isWithin);
        return maximal;
    }

    /// <summary>The same for faces, each given by its vertices' ascending indices. Empty ones are left out.</summary>
    public static int[][] OfFaces(List<int[]> faces) => [.. Of(faces.FindAll(face => face.Length > 0), IsSubset)];

    /// <summary>Adds a set to maximal ones unless it lies within one of them, and drops those within it.</summary>
    public static void Add<T>(List<T> maximal, T set, Func<T, T, bool> isWithin)
    {
        if (maximal.Exists(other => isWithin(set, other)))
            return;
        maximal.RemoveAll(other => isWithin(other, set));
        maximal.Add(set);
    }

    /// <summary>Whether every index of one ascending list is in another.</summary>
    public static bool IsSubset(int[] face, int[] other)
    {
        var found = 0;
        foreach (var index in other)
            found += found < face.Length && face[found] == index ? 1 : 0;
        return found == face.Length;
    }
}
