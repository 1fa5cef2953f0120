using ExactLoc.Execution;
using ExactLoc.Geometry.Algorithms;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Norms;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Smooth;

/// <summary>The Pareto set of squared Euclidean medians.</summary>
/// <remarks>
/// Each mix of the criteria is a quadric around a point of the centroids' hull, and has one minimum on a convex region. So the
/// set is that hull with each point moved to the nearest one of the region, and the weak Pareto set is the same.
/// </remarks>
internal sealed class CentroidHull
{
    private readonly NormSum[] _quadrics;
    private readonly Polytope _hull;

    // Null if the whole hull is feasible.
    private readonly Polytope? _region;

    /// <exception cref="InvalidInputException">The feasible set is not convex, and does not hold the hull.</exception>
    public CentroidHull(NormSum[] quadrics, Domain domain, CancellationToken cancellation)
    {
        _quadrics = quadrics;
        _hull = Polytope.Hull([.. quadrics.Select(quadric => quadric.Sites[0]).Distinct(VectorComparer.Comparer)], cancellation);
        if (domain.IsEverywhere || FeasibleParts.Cover(_hull, domain, cancellation))
            return;
        _region = domain.Region is { IsConvex: true } region ? Polytope.Hull(region.Corners, cancellation) : null;
        if (_region is null || (domain.Forbidden.Length > 0 && !FeasibleParts.Cover(_region, domain, cancellation)))
        {
            throw SmoothCriteria.Unserved(
                "Under l2-squared, a Pareto set is served in a convex region, or where all places between the criteria's own " +
                "optima are feasible",
                "the order lex, lex-all or max");
        }
    }

    public List<Polytope> Pieces(SolveRun run)
    {
        if (_region is null)
            return [_hull];
        List<Polytope> pieces = [];
        foreach (var face in _region.Faces().Reverse().SelectMany(faces => faces))
        {
            if (pieces.Count > 0 && run.ShouldStop())
                break;
            if (MovedOnto(_region.Face(face).Vertices, _region) is { } piece)
                MaximalSets.Add(pieces, piece, static (part, other) => other.Contains(part));
        }

        return pieces;
    }

    /// <summary>The point itself if it is optimal. Else an optimal point that is better in all criteria.</summary>
    public Rational[] Improve(Rational[] point)
    {
        if (_region is null)
            return EuclideanProjection.InHull(_hull.Vertices, point);
        var gains = Array.ConvertAll(_quadrics, quadric =>
            NormSum.Quadric(quadric.Sites[0], 1, (quadric.Constant - quadric.RationalAt(point)!.Value) / quadric.Weights[0]));
        return Quadrics.Minimax(_region, gains);
    }

    // A point moves to its foot on the face's span if the foot is in the region and no corner lies beyond it.
    private Polytope? MovedOnto(Rational[][] face, Polytope region)
    {
        var dimension = face[0].Length;
        var moving = _hull.WithVertices(Array.ConvertAll(_hull.Vertices, Rational[] (point) =>
        {
            var foot = EuclideanProjection.InSpan(face, point).Point;
            return [.. foot, .. Vectors.Difference(point, foot)];
        }));
        foreach (var corner in region.Vertices)
            moving = moving?.Clip(AffineForm.AtMost([.. new Rational[dimension], .. Vectors.Difference(corner, face[0])], 0));
        return moving?.Intersect(region.Constraints) is { } moved
            ? Polytope.Hull([.. moved.Vertices.Select(vertex => vertex[..dimension]).Distinct(VectorComparer.Comparer)])
            : null;
    }
}
