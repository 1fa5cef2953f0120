using ExactLoc.Geometry.Polyhedra;

namespace ExactLoc.Formats.Reports.Drawing;

/// <summary>The faces of a piece, as indices into its vertices.</summary>
internal static class PieceFaces
{
    /// <summary>Whether the hull of some vertices is left out whole. Between two open ends it may not be.</summary>
    public static bool IsLeftOut(Piece piece, Predicate<int> isMeant)
    {
        foreach (var face in piece.Without)
        {
            var holdsAll = true;
            for (var index = 0; index < piece.Vertices.Length; index++)
                holdsAll &= !isMeant(index) || face.Contains(index);
            if (holdsAll)
                return true;
        }

        return false;
    }

    /// <summary>Whether no placement of the piece has the facility at this end of its range.</summary>
    public static bool IsOpenAt(Piece piece, int facility, Rational share) =>
        IsLeftOut(piece, index => piece.Vertices[index].At[facility] == share);

    public static IEnumerable<int[]> Edges(Piece piece)
    {
        var (hull, indices) = Hull(piece);
        return hull.Faces()[1].Select(edge => Array.ConvertAll(edge, corner => indices[corner]));
    }

    public static IEnumerable<int[]> Facets(Piece piece)
    {
        var (hull, indices) = Hull(piece);
        return hull.Facets().Select(facet => Array.ConvertAll(facet, corner => indices[corner]));
    }

    /// <summary>The faces of dimension 2, each with its corners in turn.</summary>
    public static IEnumerable<int[]> Rings(Piece piece)
    {
        if (piece.Vertices.Length < 3)
            yield break;
        var (hull, indices) = Hull(piece);
        foreach (var face in hull.Dimension < 2 ? [] : hull.Faces()[2])
        {
            List<int> ring = [face[0]];
            while (ring.Count < face.Length)
                ring.Add(face.First(next => !ring.Contains(next) && hull.AreNeighbors(ring[^1], next)));
            yield return [.. ring.Select(corner => indices[corner])];
        }
    }

    private static (Polytope Hull, int[] Indices) Hull(Piece piece)
    {
        Rational[][] points = [.. piece.Vertices.Select(vertex => vertex.At.ToArray())];
        var hull = Polytope.Hull(points);
        return (hull, Array.ConvertAll(hull.Vertices, vertex => Array.IndexOf(points, vertex)));
    }
}
