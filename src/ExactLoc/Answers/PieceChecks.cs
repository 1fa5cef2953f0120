using ExactLoc.Geometry.Polyhedra;

namespace ExactLoc.Answers;

/// <summary>Checks that a caller's parts make a <see cref="Piece"/>.</summary>
internal static class PieceChecks
{
    /// <exception cref="ArgumentException">They do not.</exception>
    public static void Require(
        ImmutableArray<Site> on, ImmutableArray<PieceVertex> vertices, ImmutableArray<ImmutableArray<int>> without)
    {
        if (on.Any(site => site.Id is null))
            throw new ArgumentException("A site has no id. Make it by Site.Node or Site.Edge.", nameof(on));
        if (vertices.IsEmpty)
            throw new ArgumentException("The piece has no vertices. Give at least one.", nameof(vertices));
        foreach (var (index, vertex) in vertices.Index())
        {
            if (Misfit(vertex, vertices[0], on) is { } fault)
                throw new ArgumentException($"The vertex at index {index} {fault}", nameof(vertices));
        }

        var hull = Polytope.Hull([.. vertices.Select(vertex => vertex.At.ToArray())]);
        if (hull.Vertices.Length < vertices.Length)
            throw new ArgumentException("A vertex is repeated or lies between others. Give each corner once.", nameof(vertices));
        if (on.Length == 1 && vertices[0].At[0] > vertices[^1].At[0])
            throw new ArgumentException("The stretch runs toward its edge's start. Swap its vertices.", nameof(vertices));
        foreach (var (index, face) in without.Index())
        {
            if (!IsProperFace(face, hull))
            {
                throw new ArgumentException(
                    $"The list at index {index} is no face of the piece's border. Give all vertices of one, counted from 0.",
                    nameof(without));
            }
        }
    }

    private static string? Misfit(PieceVertex? vertex, PieceVertex first, ImmutableArray<Site> on)
    {
        if (vertex is null)
            return "is null.";
        var dimension = on.IsEmpty ? first.At.Length : on.Length;
        if (vertex.At.Length != dimension)
            return $"has {vertex.At.Length} numbers for its place. Give {dimension}, one for each facility or coordinate.";
        if (vertex.Values.Length != first.Values.Length)
            return $"has {vertex.Values.Length} values, and the first has {first.Values.Length}. Give one for each criterion.";
        if (on.Zip(vertex.At).Any(place => place.Second < 0 || place.Second > (place.First.IsEdge ? 1 : 0)))
            return "lies off its site. Give a share from 0 to 1 on an edge, and 0 on a node.";
        if (!vertex.AtEnclosure.IsEmpty)
            return "is from a piece that is not exact. Use that piece itself.";
        return null;
    }

    private static bool IsProperFace(ImmutableArray<int> face, Polytope hull)
    {
        var count = hull.Vertices.Length;
        if (face.IsDefaultOrEmpty || face.Length >= count || face.Any(vertex => vertex < 0 || vertex >= count))
            return false;
        return hull.SmallestFace(face.AsSpan()).SequenceEqual(face.Order());
    }
}
