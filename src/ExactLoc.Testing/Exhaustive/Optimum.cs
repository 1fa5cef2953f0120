namespace ExactLoc.Testing.Exhaustive;

/// <summary>A problem solved by exhaustion. Each part is worked out when it is first needed.</summary>
internal sealed class Optimum(Problem problem)
{
    public FeasibleSet FeasibleSet { get; } = FeasibleSet.Of(problem);

    /// <summary>Disjoint cells that make up the optimal set.</summary>
    public IReadOnlyList<ReferenceCell> Cells => field ??= Filters.Aggregate(new List<ReferenceCell>(), (known, filter) =>
    [
        .. known,
        .. from cell in filter.Unbeaten()
           from part in cell.Region.OutsideAll(
               known.Where(other => other.Chart == cell.Chart).Select(other => other.Region.Sides.ToArray()))
           select cell with { Region = part },
    ]);

    /// <summary>The first is for the criteria in the order listed.</summary>
    private Preference[] Preferences => field ??= Preference.Of(problem.Order, problem.Criteria.Length);

    private PairwiseDominance[] Filters => field ??= FiltersOf([.. FeasibleSet.Cells()]);

    public bool Admits(Rational[] values) => Filters.Any(filter => filter.Rival(values) is null);

    /// <summary>An optimal location that beats the values, or null.</summary>
    public Location? OptimalRival(Rational[] values) => Filters[0].RivalAmong(Cells, values);

    /// <summary>A location that beats the values, optimal if there is such a one, or null if they are optimal.</summary>
    public Location? Rival(Rational[] values) => Admits(values) ? null : OptimalRival(values) ?? Filters[0].Rival(values);

    public bool Beats(Rational[] rival, Rational[] values) => Preferences[0].Beats(rival, values);

    private PairwiseDominance[] FiltersOf(ReferenceCell[] cells) =>
        [.. Preferences.Select(preference => new PairwiseDominance(cells, preference))];
}
