using ExactLoc.Geometry.Algorithms;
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
        return Canonical(width, [.. cone.Rays.Select(ray => ray.Direction)], [.. cone.Lines], inequalities, cone.Facets());
    }

    /// <summary>The cone over a polytope, one dimension up.</summary>
    /// <param name="polytope">The polytope.</param>
    /// <param name="inequalities">Rows that hold on it. Among them is one for each facet, in the order of its facets.</param>
    public static DoubleDescription Over(Polytope polytope, IntegerVector[] inequalities)
    {
        var rays = Array.ConvertAll(polytope.Vertices, vertex => IntegerVector.Of(1, vertex));
        var width = rays[0].Length;

        // The cone over a point has one facet, its apex.
        if (polytope.Dimension == 0)
            return Canonical(width, rays, [], [IntegerVector.Unit(width, 0)], [(0, [])]);

        int[] vertexAt = Ranges.Below(rays.Length), placeOf = [.. vertexAt];
        Array.Sort(rays, vertexAt);
        Array.Sort(vertexAt, placeOf);
        List<(int Row, int[] Rays)> facets = [];
        var row = 0;
        foreach (var vertices in polytope.Facets())
        {
            var facet = Array.ConvertAll(vertices, vertex => placeOf[vertex]);
            Array.Sort(facet);
            while (!Defines(inequalities[row], facet))
                row++;
            facets.Add((row++, facet));
        }

        return Canonical(width, rays, [], inequalities, facets);

        bool Defines(IntegerVector inequality, int[] facet) =>
            Array.TrueForAll(facet, ray => inequality.SignOfDot(rays[ray]) == 0)
            && Array.Exists(rays, ray => inequality.SignOfDot(ray) != 0);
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

    /// <summary>Finds the equations, reduces each facet's row by them, and sorts the facets.</summary>
    private static DoubleDescription Canonical(
        int width, IntegerVector[] rays, IntegerVector[] lines, IntegerVector[] inequalities, List<(int Row, int[] Rays)> facets)
    {
        var normals = new Subspace(width, lines.Concat(rays));
        var rows = facets.ConvertAll(facet => inequalities[facet.Row]);
        normals.Reduce(rows);
        int[] order = [.. Enumerable.Range(0, rows.Count).OrderBy(facet => rows[facet])];
        return new DoubleDescription(
            rays, lines, Array.ConvertAll(order, facet => rows[facet]), [.. normals.Lines],
            Array.ConvertAll(order, facet => facets[facet].Rays));
    }
}
