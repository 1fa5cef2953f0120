namespace ExactLoc;

/// <summary>How a problem is solved.</summary>
public sealed record SolveOptions
{
    /// <summary>The most threads to use, at least 1. Without it, one for each core.</summary>
    public int? Threads { get; init; }

    /// <summary>After this time the best locations found so far are returned, marked incomplete.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>
    /// The greatest width of a coordinate's enclosure where an optimum is not proven rational. It is 10^-9 unless set.
    /// </summary>
    public Rational Tolerance { get; init; } = new(1, 1_000_000_000);
}
