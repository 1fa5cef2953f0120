using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Norms;
using ExactLoc.Geometry.Polyhedra;

namespace ExactLoc.Spaces.Smooth;

/// <summary>Exact minima of quadrics, which are rational.</summary>
internal static class Quadrics
{
    /// <summary>Where on a polytope the greatest of some quadrics of weight 1 is least.</summary>
    public static Rational[] Minimax(Polytope part, NormSum[] quadrics)
    {
        // The difference of two such quadrics is affine, so each is greatest on a polytope.
        var origin = new Rational[part.Vertices[0].Length];
        var (best, least) = (origin, (Rational?)null);
        foreach (var quadric in quadrics)
        {
            var cell = part;
            foreach (var other in quadrics)
            {
                var slopes = Vectors.Times(Vectors.Difference(other.Sites[0], quadric.Sites[0]), 2);
                cell = cell?.Clip(new AffineForm(quadric.RationalAt(origin)!.Value - other.RationalAt(origin)!.Value, slopes));
            }

            if (cell is null)
                continue;
            var point = EuclideanProjection.InHull(cell.Vertices, quadric.Sites[0]);
            if (quadric.RationalAt(point) is var value && (least is null || value < least))
                (best, least) = (point, value);
        }

        return best;
    }
}
