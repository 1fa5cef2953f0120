namespace ExactLoc;

/// <summary>Every optimal location of a problem.</summary>
public sealed class Answer
{
    /// <summary>Makes the answer of another solver, to be written, drawn or checked. Optimality is taken on trust.</summary>
    /// <param name="problem">The problem, which gives the criteria's names and the notes.</param>
    /// <param name="pieces">The pieces. They are sorted, best first in the first criterion. Ties keep their order.</param>
    /// <param name="isComplete">Whether they are the whole optimal set.</param>
    /// <exception cref="ArgumentException">
    /// The problem has no criteria, or a piece does not have its number of facilities, coordinates or criteria.
    /// </exception>
    public Answer(Problem problem, IEnumerable<Piece> pieces, bool isComplete = true)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(pieces);
        if (problem.Criteria.IsDefaultOrEmpty)
            throw new ArgumentException("The problem has no criteria. Give at least one.", nameof(problem));
        Piece[] given = [.. pieces];
        foreach (var (index, piece) in given.Index())
        {
            if (Misfit(piece, problem) is { } fault)
                throw new ArgumentException($"The piece at index {index} {fault}", nameof(pieces));
        }

        var sign = problem.Criteria[0].IsMaximized ? -1 : 1;
        Pieces = [.. given.OrderBy(piece => piece.Vertices.Min(vertex => sign * vertex.Values[0]))];
        (Criteria, Notes, IsComplete) = (problem.CriterionNames, problem.Notes, isComplete);
    }

    /// <summary>Trusts that the parts fit each other, and that the pieces are in order.</summary>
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

    private static string? Misfit(Piece? piece, Problem problem)
    {
        if (piece is null)
            return "is null.";
        var sites = problem is NetworkProblem network ? network.Facilities : 0;
        if (piece.On.Length != sites)
            return $"names {piece.On.Length} sites. Give {sites}: one for each facility on a network, and none in a space.";
        var vertex = piece.Vertices[0];
        if (problem is SpaceProblem { Points: [var point, ..] } && vertex.At.Length != point.At.Length)
            return $"has {vertex.At.Length} coordinates. Give {point.At.Length}, as the demand points have.";
        if (vertex.Values.Length != problem.Criteria.Length)
            return $"has {vertex.Values.Length} values at each vertex. Give {problem.Criteria.Length}, one for each criterion.";
        return null;
    }
}
