namespace ExactLoc;

/// <summary>How good one location is.</summary>
public sealed class Explanation
{
    internal Explanation(ImmutableArray<Rational> values) => Values = values;

    /// <summary>The criteria's values there, not negated.</summary>
    public ImmutableArray<Rational> Values { get; }

    /// <summary>Whether the location is in the problem's answer.</summary>
    public bool IsOptimal => BeatenBy is null;

    /// <summary>A location that beats it: an optimal one where there is one. Under lex-all, in the order listed.</summary>
    public Location? BeatenBy { get; internal init; }

    /// <summary>The criteria's values at <see cref="BeatenBy"/>, or none.</summary>
    public ImmutableArray<Rational> BeatenByValues { get; internal init; } = [];

    /// <summary>Every rounding and approximation.</summary>
    public ImmutableArray<string> Notes { get; internal init; } = [];

    /// <summary>False after a time limit: then <see cref="IsOptimal"/> only says that nothing better was found.</summary>
    public bool IsComplete { get; internal init; } = true;
}
