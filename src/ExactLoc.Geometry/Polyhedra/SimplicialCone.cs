using ExactLoc.Geometry.Linear;

namespace ExactLoc.Geometry.Polyhedra;

/// <summary>
/// The cone of the equations and the first independent inequalities: where the double description method and the simplex
/// method both start. Each ray is positive on the inequality at its place in the basis, and 0 on the others.
/// </summary>
internal sealed class SimplicialCone
{
    public SimplicialCone(
        int width, IntegerVector[] inequalities, IEnumerable<IntegerVector> equations, CancellationToken cancellation)
    {
        var space = new Subspace(width, equations);
        for (var row = 0; row < inequalities.Length && space.Lines.Count > 0; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (space.Restrict(inequalities[row]) is not { } ray)
                continue;
            Subspace.Project(Rays, inequalities[row], ray);
            Rays.Add(ray);
            Basis.Add(row);
        }

        Lines = space.Lines;
    }

    /// <summary>The indices of the inequalities.</summary>
    public List<int> Basis { get; } = [];

    public List<IntegerVector> Rays { get; } = [];

    /// <summary>A basis of the directions on which every row is 0.</summary>
    public List<IntegerVector> Lines { get; }
}
