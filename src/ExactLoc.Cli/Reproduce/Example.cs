namespace ExactLoc.Cli.Reproduce;

/// <summary>A worked example or a claim of a paper, and how to check it.</summary>
/// <param name="Paper">The paper.</param>
/// <param name="Title">The place in it.</param>
/// <param name="Expected">The right answer, in the words that <paramref name="Compute"/> uses.</param>
/// <param name="Compute">Computes the answer afresh.</param>
internal sealed record Example(string Paper, string Title, string Expected, Func<string> Compute)
{
    /// <summary>The name of the problem file, if there is one.</summary>
    public string? Case { get; init; }

    /// <summary>What the paper says, unless that is <see cref="Expected"/>.</summary>
    public string? Claim { get; init; }

    /// <summary>Where the paper is wrong, why.</summary>
    public string? Erratum { get; init; }
}
