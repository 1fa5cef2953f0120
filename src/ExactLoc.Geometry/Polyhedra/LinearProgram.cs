using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Polyhedra;

namespace ExactLoc.Geometry;

/// <summary>How a linear program ends.</summary>
public enum LinearProgramStatus
{
    /// <summary>A best point exists.</summary>
    Optimal,

    /// <summary>There are ever better points.</summary>
    Unbounded,

    /// <summary>No point meets the constraints.</summary>
    Infeasible,
}

/// <summary>The outcome of a linear program.</summary>
public sealed class LinearProgramResult
{
    internal LinearProgramResult(LinearProgramStatus status, Rational? value, Rational[] point, Rational[] direction) =>
        (Status, Value, Point, Direction) = (status, value, [.. point], [.. direction]);

    /// <summary>How it ended.</summary>
    public LinearProgramStatus Status { get; }

    /// <summary>The best value, or null if there is none.</summary>
    public Rational? Value { get; }

    /// <summary>
    /// A feasible point: a best one if there is one, and a vertex if there are any. Empty if the program is infeasible.
    /// </summary>
    public ImmutableArray<Rational> Point { get; }

    /// <summary>
    /// If the program is unbounded, a direction in which <see cref="Point"/> stays feasible and improves. Else empty.
    /// </summary>
    public ImmutableArray<Rational> Direction { get; }
}

/// <summary>Exact linear programming by the simplex method. The unknowns may have any sign.</summary>
public static class LinearProgram
{
    /// <summary>Finds the least value of <paramref name="objective"/>.</summary>
    /// <param name="objective">The function. It has one coefficient for each unknown.</param>
    /// <param name="inequalities">Functions that must be at least 0.</param>
    /// <param name="equations">Functions that must be 0.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The functions differ in their number of coefficients.</exception>
    public static LinearProgramResult Minimize(
        AffineForm objective,
        IEnumerable<AffineForm> inequalities,
        IEnumerable<AffineForm>? equations = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(objective);
        var unknowns = objective.Coefficients.Length;
        var method = new SimplexMethod(
            unknowns + 1, Homogeneous.Rows(unknowns, inequalities),
            Homogeneous.Rows(unknowns, equations ?? [], nameof(equations)), cancellationToken);
        if (!method.FindFeasible())
            return new LinearProgramResult(LinearProgramStatus.Infeasible, null, [], []);
        var escape = method.Descend(IntegerVector.Of(0, objective.Coefficients.AsSpan()));
        var point = method.Point.ToCoordinates();
        return escape is { } direction
            ? new LinearProgramResult(LinearProgramStatus.Unbounded, null, point, direction.ToCoordinates())
            : new LinearProgramResult(LinearProgramStatus.Optimal, objective.ValueAt(point), point, []);
    }

    /// <summary>Finds the greatest value of <paramref name="objective"/>.</summary>
    /// <inheritdoc cref="Minimize"/>
    public static LinearProgramResult Maximize(
        AffineForm objective,
        IEnumerable<AffineForm> inequalities,
        IEnumerable<AffineForm>? equations = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(objective);
        var least = Minimize(-objective, inequalities, equations, cancellationToken);
        return new LinearProgramResult(least.Status, -least.Value, [.. least.Point], [.. least.Direction]);
    }
}
