using ExactLoc.Testing.Exhaustive;

namespace ExactLoc.Testing;

/// <summary>
/// Slow, exact answers for small problems, from code that shares only numbers and input checks with the solvers.
/// </summary>
/// <remarks>It knows networks and polyhedral gauges. For other distances it throws <see cref="NotSupportedException"/>.</remarks>
public static class Reference
{
    /// <summary>The criteria's values at a location, not negated.</summary>
    /// <exception cref="InvalidInputException">The problem has no meaning, or the location is not feasible.</exception>
    public static ImmutableArray<Rational> Values(Problem problem, Location location)
    {
        var feasibleSet = FeasibleSet.Of(problem);
        return [.. feasibleSet.Signed(Evaluate(feasibleSet, location))];
    }

    /// <summary>Whether a location is in the problem's answer.</summary>
    /// <exception cref="InvalidInputException">The problem has no meaning, or the location is not feasible.</exception>
    public static bool IsOptimal(Problem problem, Location location)
    {
        var optimum = new Optimum(problem);
        return optimum.Admits(Evaluate(optimum.FeasibleSet, location));
    }

    /// <summary>Every optimal location, in pieces that are not merged. A node is always a piece of its own.</summary>
    /// <exception cref="InvalidInputException">The problem has no meaning.</exception>
    public static Answer Solve(Problem problem)
    {
        var optimum = new Optimum(problem);
        return new Answer(problem, optimum.Cells.Select(cell => ToPiece(cell, optimum.FeasibleSet)));
    }

    private static Rational[] Evaluate(FeasibleSet feasibleSet, Location location) =>
        feasibleSet.Evaluate(location ?? throw new ArgumentNullException(nameof(location)))
        ?? throw new InvalidInputException($"{location} is not feasible. Choose a place where the problem allows a facility.");

    private static Piece ToPiece(ReferenceCell cell, FeasibleSet feasibleSet)
    {
        var corners = cell.Region.Corners.Order(CoordinateComparer.Instance).ToList();
        var faces = cell.Region.OpenFaces.Select(face => face.Select(k => corners.IndexOf(cell.Region.Corners[k])).Order());
        var vertices = corners.Select(at => new PieceVertex(cell.Chart.LocationAt(at).At, feasibleSet.Signed(cell.ValuesAt(at))));
        var without = faces.DistinctBy(face => string.Join(' ', face)).Select(face => face.ToImmutableArray());
        return new Piece(cell.Chart.On, vertices, without);
    }
}
