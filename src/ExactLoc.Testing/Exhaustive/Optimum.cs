namespace ExactLoc.Testing.Exhaustive;

/// <summary>A problem solved by exhaustion. Each part is worked out when it is first needed.</summary>
internal sealed class Optimum(Problem problem)
{
    public Domain Domain { get; } = Domain.Of(problem);

    /// <summary>Disjoint patches that make up the optimal set.</summary>
    public IReadOnlyList<Patch> Patches => field ??= Contests.Aggregate(new List<Patch>(), (known, contest) =>
    [
        .. known,
        .. from patch in contest.Unbeaten()
           from part in patch.Region.OutsideAll(
               known.Where(other => other.Chart == patch.Chart).Select(other => other.Region.Sides.ToArray()))
           select patch with { Region = part },
    ]);

    /// <summary>The first is for the criteria in the order listed.</summary>
    private Contest[] Contests => field ??= Hold([.. Domain.Patches()]);

    public bool Admits(Rational[] values) => Contests.Any(contest => contest.Rival(values) is null);

    /// <summary>An optimal location that beats the values, or null.</summary>
    public Location? OptimalRival(Rational[] values) => Contests[0].RivalAmong(Patches, values);

    /// <summary>A location that beats the values, optimal if there is such a one, or null if they are optimal.</summary>
    public Location? Rival(Rational[] values) => Admits(values) ? null : OptimalRival(values) ?? Contests[0].Rival(values);

    public bool Beats(Rational[] rival, Rational[] values) =>
        Preference.Of(problem.Order == Order.LexAll ? Order.Lex : problem.Order, values.Length)[0].Beats(rival, values);

    private Contest[] Hold(Patch[] patches) =>
        [.. Preference.Of(problem.Order, problem.Criteria.Length).Select(preference => new Contest(patches, preference))];
}
