using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Polyhedra;

namespace ExactLoc.Geometry;

public sealed partial class Polyhedron
{
    /// <summary>The most that vertices times cutting rows may be for <see cref="Polytope"/> to do the cutting.</summary>
    /// <remarks>
    /// Its cut evaluates every vertex in fractions and tries all pairs across the hyperplane, while <see cref="Cone"/> follows
    /// edges in whole numbers, so beyond this a fresh conversion is faster. Work this small stays far below
    /// <see cref="Cone.MaxEntries"/>.
    /// </remarks>
    internal const int MostPolytopeWork = 64;

    // An equation counts as so many rows, because it makes a conversion cheaper by a dimension.
    private const int RowsPerEquation = 4;

    // Few vertices can have very many facets. Polytope takes quadratic time to list them, and cannot be cancelled meanwhile.
    private const int MostPolytopeFacets = 1024;

    /// <summary>Whether cuts of a <see cref="Polytope"/> made it, and no conversion. Tests read it.</summary>
    internal bool WasCutAsPolytope { get; private init; }

    /// <summary>The part where each inequality is at least 0 and each equation is 0.</summary>
    private Polyhedron Restrict(IntegerVector[] inequalities, IntegerVector[] equations, CancellationToken cancellation)
    {
        IntegerVector[] allInequalities = [.. _cone.Facets, .. inequalities];
        var rows = inequalities.Length + (RowsPerEquation * equations.Length);
        var work = (long)Vertices.Length * Math.Max(rows, 1);
        if (IsEmpty || !IsBounded || work > MostPolytopeWork || Inequalities.Length > MostPolytopeFacets)
            return Solve(SpaceDimension, allInequalities, [.. _cone.Equations, .. equations], cancellation);

        cancellation.ThrowIfCancellationRequested();
        var whole = Polytope.Of(Array.ConvertAll(_cone.Rays, ray => ray.ToCoordinates()), _cone.RaysOnFacet, Dimension);
        var part = whole.Intersect(new Constraints(Forms(inequalities), Forms(equations)));
        var cone = part is null ? EmptyCone(SpaceDimension) : DoubleDescription.Over(part, allInequalities);
        return new Polyhedron(SpaceDimension, cone) { WasCutAsPolytope = true };

        static AffineForm[] Forms(IntegerVector[] cuts) => Array.ConvertAll(cuts, row => row.ToForm());
    }
}
