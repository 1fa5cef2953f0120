namespace ExactLoc;

/// <summary>A location problem. It is immutable: change it by <c>with</c>. It is checked when it is solved.</summary>
public abstract record Problem
{
    private protected Problem(IEnumerable<Criterion> criteria) => Criteria = [.. criteria];

    /// <summary>The goals.</summary>
    public ImmutableArray<Criterion> Criteria { get; init; }

    /// <summary>Which locations count as optimal.</summary>
    public Order Order { get; init; }

    /// <summary>What was rounded or dropped when the problem was made. Its answers repeat these sentences.</summary>
    public ImmutableArray<string> Notes { get; init; } = [];

    // Being abstract, it also keeps other assemblies from deriving a problem that no solver knows.
    private protected abstract string Scheme { get; }

    internal ImmutableArray<string> CriterionNames => [.. Criteria.Select((criterion, q) => criterion.Name ?? $"f{q + 1}")];

    /// <summary>The problem's type in the five-position scheme of the literature, such as <c>1/G/•/d(V,G)/2-Σpar</c>.</summary>
    public string Classify() => Scheme;

    /// <summary>Turns values to minimise into values as the user defined them, and back.</summary>
    internal ImmutableArray<Rational> AsDefined(ReadOnlySpan<Rational> values)
    {
        var result = ImmutableArray.CreateBuilder<Rational>(values.Length);
        for (var q = 0; q < values.Length; q++)
            result.Add(Criteria[q].IsMaximized ? -values[q] : values[q]);
        return result.MoveToImmutable();
    }


}
