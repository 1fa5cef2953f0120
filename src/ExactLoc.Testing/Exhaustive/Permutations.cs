namespace ExactLoc.Testing.Exhaustive;

/// <summary>Permutations.</summary>
internal static class Permutations
{
    /// <summary>Every ordering of the items, the given one first.</summary>
    public static IEnumerable<ImmutableArray<T>> Of<T>(IReadOnlyList<T> items) => items.Count == 0
        ? [[]]
        : items.SelectMany((first, k) => Of([.. items.Where((_, other) => other != k)]).Select(rest => rest.Insert(0, first)));
}
