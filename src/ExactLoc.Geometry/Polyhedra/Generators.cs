using ExactLoc.Geometry.Algorithms;
using ExactLoc.Geometry.Linear;

namespace ExactLoc.Geometry.Polyhedra;

/// <summary>A polyhedron as the hull of points, plus any positive multiples of rays and any multiples of lines.</summary>
internal sealed record Generators(
    IReadOnlyList<Rational[]> Points, IReadOnlyList<Rational[]> Rays, IReadOnlyList<Rational[]> Lines)
{
    /// <summary>Reads the generators off the cone over the polyhedron, and sorts the points.</summary>
    public static Generators Of(IEnumerable<IntegerVector> coneRays, IEnumerable<IntegerVector> coneLines)
    {
        List<Rational[]> points = [], rays = [];
        foreach (var ray in coneRays)
            (ray[0].IsZero ? rays : points).Add(ray.ToCoordinates());
        points.Sort(LexicographicComparer<Rational>.Order);
        return points.Count == 0 ? new([], [], []) : new(points, rays, [.. coneLines.Select(line => line.ToCoordinates())]);
    }

    /// <summary>
    /// The fewest constraints with the same solutions, in coprime whole numbers. Without points, the inequality −1 ≥ 0.
    /// </summary>
    /// <remarks>
    /// Each equation gives one coordinate in terms of earlier ones, and no other constraint uses that coordinate.
    /// </remarks>
    public Constraints ToConstraints(int dimension, CancellationToken cancellation = default) => Points.Count == 0
        ? new Constraints([new AffineForm(-1, new Rational[dimension])], [])
        : Constraints.Of(ValidForms(dimension, cancellation));

    /// <summary>The cone of the affine forms that are nowhere negative. Its rows are the points, then the rays.</summary>
    public Cone ValidForms(int dimension, CancellationToken cancellation) => new(
        dimension + 1,
        [.. Points.Select(point => IntegerVector.Of(1, point)), .. Rays.Select(ray => IntegerVector.Of(0, ray))],
        Lines.Select(line => IntegerVector.Of(0, line)),
        cancellation);
}
