using ExactLoc.Testing.Claims;

namespace ExactLoc.Testing;

/// <summary>A convex set of locations that a routine claims: the hull of its corners, less the faces that are left out.</summary>
public sealed class ClaimedPiece
{
    /// <summary>Claims one location, a stretch of an edge, or the hull of more corners.</summary>
    /// <param name="corners">On a network they all name the same nodes and edges, so an edge's end is its share 0 or 1.</param>
    /// <exception cref="ArgumentException">There is no corner, or two name different sites.</exception>
    public ClaimedPiece(params IEnumerable<Location> corners)
    {
        Corners = [.. corners];
        if (Corners.IsEmpty || Corners.Any(corner => !corner.On.SequenceEqual(Corners[0].On)))
            throw new ArgumentException(
                "A piece needs at least one corner, and all its corners name the same sites.", nameof(corners));
    }

    /// <summary>The corners.</summary>
    public ImmutableArray<Location> Corners { get; }

    /// <summary>
    /// The closed faces that are left out, each as indices into <see cref="Corners"/>. <c>[[1]]</c> opens a stretch's end.
    /// </summary>
    public ImmutableArray<ImmutableArray<int>> Without { get; init; } = [];

    /// <summary>
    /// For each corner the criteria's values, claimed to be affine on the piece. If empty, no values are checked.
    /// </summary>
    public ImmutableArray<ImmutableArray<Rational>> Values { get; init; } = [];

    internal static ClaimedPiece Of(Piece piece) => new(piece.Vertices.Select(vertex => Locations.Of(piece.On, vertex.At)))
    {
        Without = piece.Without,
        Values = [.. piece.Vertices.Select(vertex => vertex.Values)],
    };
}
