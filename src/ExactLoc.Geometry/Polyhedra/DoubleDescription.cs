using ExactLoc.Geometry.Linear;

namespace ExactLoc.Geometry.Polyhedra;

/// <summary>A cone by its extreme rays and lines, and by its facets and equations. All four depend on the cone alone.</summary>
/// <param name="Rays">The extreme rays, ascending.</param>
/// <param name="Lines">A basis of the lines in the cone.</param>
/// <param name="Facets">An inequality for each facet, ascending.</param>
/// <param name="Equations">A basis of the equations that hold on the cone.</param>
/// <param name="RaysOnFacet">For each facet, the ascending indices of its rays.</param>
internal sealed record DoubleDescription(
    IntegerVector[] Rays, IntegerVector[] Lines, IntegerVector[] Facets, IntegerVector[] Equations, int[][] RaysOnFacet)
{
    /// <summary>The cone where row · x ≥ 0 for each inequality and row · x = 0 for each equation.</summary>
    public static DoubleDescription Of(
        int width, IntegerVector[] inequalities, IEnumerable<IntegerVector> equations, CancellationToken cancellation)
    {
        var cone = new Cone(width, inequalities, equations, cancellation);
        IntegerVector[] rays = [.. cone.Rays.Select(ray => ray.Direction)];
        var normals = new Subspace(width, cone.Lines.Concat(rays));
        var facets = cone.Facets();
        var rows = facets.ConvertAll(facet => inequalities[facet.Row]);
        normals.Reduce(rows);
        int[] order = [.. Enumerable.Range(0, rows.Count).OrderBy(facet => rows[facet])];
        return new DoubleDescription(
            rays, [.. cone.Lines], Array.ConvertAll(order, facet => rows[facet]), [.. normals.Lines],
            Array.ConvertAll(order, facet => facets[facet].Rays));
    }

    /// <summary>The cone of the inequalities that hold on this one.</summary>
    public DoubleDescription Dual()
    {
        var facetsOnRay = Array.ConvertAll(Rays, _ => new List<int>());
        for (var facet = 0; facet < Facets.Length; facet++)
        {
            foreach (var ray in RaysOnFacet[facet])
                facetsOnRay[ray].Add(facet);
        }

        return new DoubleDescription(Facets, Equations, Rays, Lines, Array.ConvertAll(facetsOnRay, facets => facets.ToArray()));
    }
}
