using ExactLoc.Formats.Reports.Drawing;

namespace ExactLoc.Formats.Reports.Scenes;

/// <summary>A convex part of a piece on which the values are affine, or so nearly that a picture cannot tell.</summary>
/// <param name="Piece">The piece's index in the answer.</param>
/// <param name="Shape">The part's corners, and the faces that are left out.</param>
internal sealed record AffinePart(int Piece, Piece Shape)
{
    private const int StepsOnSegment = 24, StepsOnTriangle = 6;

    /// <summary>The piece itself if it is affine, and else a mesh of it whose corners have their exact values.</summary>
    /// <param name="index">The piece's index.</param>
    /// <param name="piece">The piece.</param>
    /// <param name="curvatures">For each criterion, the factor of |x|² in it, if the rest is affine.</param>
    public static IEnumerable<AffinePart> Of(int index, Piece piece, Rational[]? curvatures)
    {
        if (curvatures is null || piece.IsAffine || !piece.IsExact || piece.Vertices.Length == 1)
            return [new AffinePart(index, piece)];
        var simplices = piece.Vertices.Length == 2
            ? [[0, 1]]
            : PieceFaces.Rings(piece).SelectMany(ring => ring.Skip(1).Zip(ring.Skip(2), (b, c) => new[] { ring[0], b, c }));
        return simplices.SelectMany(simplex => Mesh(simplex.Length).Select(cell => new AffinePart(index, new Piece(
            piece.On,
            [.. cell.Select(weights => Mix([.. simplex.Select(corner => piece.Vertices[corner])], weights, curvatures))],
            [.. piece.Without.Select(face => CornersIn(face, simplex, cell)).Where(face => !face.IsEmpty)]))));
    }

    private static ImmutableArray<int> CornersIn(ImmutableArray<int> face, int[] simplex, int[][] cell) =>
        [
            .. Enumerable.Range(0, cell.Length)
                .Where(corner => simplex.Zip(cell[corner]).All(share => share.Second == 0 || face.Contains(share.First))),
        ];

    // Each cell is a list of corners, and each corner the whole weights of the simplex's vertices.
    private static IEnumerable<int[][]> Mesh(int vertices)
    {
        for (var i = 0; vertices == 2 && i < StepsOnSegment; i++)
            yield return [[StepsOnSegment - i, i], [StepsOnSegment - i - 1, i + 1]];
        for (var i = 0; vertices == 3 && i < StepsOnTriangle; i++)
        {
            for (var (j, k) = (0, StepsOnTriangle - 1 - i); k >= 0; j++, k--)
            {
                yield return [[i + 1, j, k], [i, j + 1, k], [i, j, k + 1]];
                if (k > 0)
                    yield return [[i + 1, j + 1, k - 1], [i, j + 1, k], [i + 1, j, k]];
            }
        }
    }

    private static PieceVertex Mix(PieceVertex[] corners, int[] weights, Rational[] curvatures)
    {
        ImmutableArray<Rational> at = [.. corners[0].At.Select((_, axis) => Mean(corner => corner.At[axis]))];
        var sag = Mean(corner => Square(corner.At)) - Square(at);
        return new PieceVertex(at, [.. curvatures.Select((factor, q) => Mean(corner => corner.Values[q]) - (factor * sag))]);

        Rational Mean(Func<PieceVertex, Rational> of) =>
            corners.Zip(weights).Aggregate(Rational.Zero, (sum, share) => sum + (of(share.First) * share.Second)) / weights.Sum();

        static Rational Square(ImmutableArray<Rational> point) =>
            point.Aggregate(Rational.Zero, (sum, part) => sum + (part * part));
    }
}
