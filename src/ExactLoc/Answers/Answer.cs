namespace ExactLoc;

/// <summary>Every optimal location of a problem.</summary>
public sealed class Answer
{
    internal Answer(
        ImmutableArray<string> criteria,
        ImmutableArray<Piece> pieces,
        ImmutableArray<string> notes,
        bool isComplete) => (Criteria, Pieces, Notes, IsComplete) = (criteria, pieces, notes, isComplete);

    /// <summary>The criteria's names, in the order of the values.</summary>
    public ImmutableArray<string> Criteria { get; }

    /// <summary>
    /// The optimal set is their union. They come best first in the first criterion. None means that no optimum is attained.
    /// </summary>
    public ImmutableArray<Piece> Pieces { get; }

    /// <summary>Every rounding, dropped part and approximation.</summary>
    public ImmutableArray<string> Notes { get; }

    /// <summary>
    /// False after a time limit: then the pieces are feasible and do not beat each other, and that is all. Also false if the
    /// optimal placements on nodes are too many to list: then the pieces are some of them. A note says which.
    /// </summary>
    public bool IsComplete { get; }

    /// <summary>Whether it is incomplete only in that not all optimal placements are listed.</summary>
    internal bool IsAbridged { get; init; }
}
