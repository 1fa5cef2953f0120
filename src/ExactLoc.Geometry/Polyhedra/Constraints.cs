using ExactLoc.Geometry.Linear;

namespace ExactLoc.Geometry.Polyhedra;

/// <summary>A polyhedron as the points where each inequality is at least 0 and each equation is 0.</summary>
internal sealed record Constraints(IReadOnlyList<AffineForm> Inequalities, IReadOnlyList<AffineForm> Equations)
{
    /// <summary>Reads the constraints off a cone of valid forms, leaving out 1 ≥ 0.</summary>
    public static Constraints Of(Cone validForms) => new(
        [.. validForms.Rays.Select(ray => ray.Direction.ToForm()).Where(form => form.Coefficients.Any(factor => !factor.IsZero))],
        [.. validForms.Lines.Select(line => line.ToForm())]);

    /// <summary>Whether the point meets them all. Coordinates beyond the forms' own do not count.</summary>
    public bool Admit(ReadOnlySpan<Rational> point)
    {
        foreach (var equation in Equations)
        {
            if (!equation.AtLeading(point).IsZero)
                return false;
        }

        foreach (var inequality in Inequalities)
        {
            if (inequality.AtLeading(point).Sign < 0)
                return false;
        }

        return true;
    }

    /// <summary>
    /// The fewest generators of the solutions, the points in lexicographic order. None at all if there is no solution.
    /// </summary>
    public Generators ToGenerators(int dimension, CancellationToken cancellation = default)
    {
        var cone = new Cone(
            dimension + 1,
            [IntegerVector.Unit(dimension + 1, 0), .. Inequalities.Select(IntegerVector.Of)],
            Equations.Select(IntegerVector.Of),
            cancellation);
        return Generators.Of(cone.Rays.Select(ray => ray.Direction), cone.Lines);
    }
}
