using ExactLoc.Model;
using ExactLoc.Pipeline;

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

    internal ImmutableArray<string> CriterionNames => [.. Criteria.Select((criterion, q) => criterion.Name ?? $"f{q + 1}")];

    /// <summary>The problem's type in the five-position scheme of the literature, such as <c>1/G/•/d(V,G)/2-Σpar</c>.</summary>
    public string Classify() => Classification.Of(this);

    /// <summary>Checks the problem, and gives what solves it.</summary>
    /// <exception cref="InvalidInputException">The problem has no meaning.</exception>
    internal abstract Family Prepare();
}
