namespace ExactLoc.Dominance;

/// <summary>Shrinks a set of locations by one criterion after another, in the order listed or in every ordering.</summary>
/// <remarks>
/// Each criterion that was used is constant on what is left, so what follows depends on that set alone. Orderings that reach
/// the same set are followed once, and a criterion that is constant on a set has no say in any part of it.
/// </remarks>
/// <typeparam name="TSet">A set of locations, in whatever form the solver has them.</typeparam>
internal sealed class LexicographicSearch<TSet>
    where TSet : class
{
    /// <summary>
    /// The part of a set where a criterion is least, or null if there is none or the time is up. It may be the very same object
    /// if the criterion is constant on it.
    /// </summary>
    public required Func<TSet, int, TSet?> Minimize { get; init; }

    /// <summary>Takes a set on which no criterion has any more say.</summary>
    public required Action<TSet> Accept { get; init; }

    /// <summary>Whether a set, with these criteria left, has not come before. A wrong yes only repeats work.</summary>
    public Func<TSet, int[], bool> IsNew { get; init; } = (_, _) => true;

    public void Run(TSet set, int[] criteria, bool everyOrdering)
    {
        var (remaining, isDecided) = (criteria, true);
        foreach (var criterion in criteria)
        {
            var part = Minimize(set, criterion);
            var rest = Array.FindAll(remaining, other => other != criterion);
            if (ReferenceEquals(part, set))
            {
                remaining = rest;
                continue;
            }

            isDecided = false;
            if (part is not null && (!everyOrdering || IsNew(part, rest)))
                Run(part, rest, everyOrdering);
            if (!everyOrdering)
                break;
        }

        if (isDecided)
            Accept(set);
    }
}
