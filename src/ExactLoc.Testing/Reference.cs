using ExactLoc.Geometry.Linear;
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
        var domain = Domain.Of(problem);
        return [.. domain.Signed(Evaluate(domain, location))];
    }

    /// <summary>Whether a location is in the problem's answer.</summary>
    /// <exception cref="InvalidInputException">The problem has no meaning, or the location is not feasible.</exception>
    public static bool IsOptimal(Problem problem, Location location)
    {
        var optimum = new Optimum(problem);
        return optimum.Admits(Evaluate(optimum.Domain, location));
    }

    /// <summary>Every optimal location, in pieces that are not merged. A node is always a piece of its own.</summary>
    /// <exception cref="InvalidInputException">The problem has no meaning.</exception>
    public static Answer Solve(Problem problem)
    {
        var optimum = new Optimum(problem);
        var patches = optimum.Patches.OrderBy(patch => patch.Region.Corners.Min(corner => patch.Values[0].At(corner)));
        return new Answer(
            problem.CriterionNames, [.. patches.Select(patch => ToPiece(patch, optimum.Domain))], problem.Notes, true);
    }

    private static Rational[] Evaluate(Domain domain, Location location) =>
        domain.Evaluate(location ?? throw new ArgumentNullException(nameof(location)))
        ?? throw new InvalidInputException($"{location} is not feasible. Choose a place where the problem allows a facility.");

    private static Piece ToPiece(Patch patch, Domain domain)
    {
        var corners = patch.Region.Corners.Order(VectorComparer.Comparer).ToList();
        var faces = patch.Region.OpenFaces.Select(face => face.Select(k => corners.IndexOf(patch.Region.Corners[k])).Order());
        return new Piece(
            patch.Chart.On,
            [.. corners.Select(at => new PieceVertex(patch.Chart.LocationAt(at).At, [.. domain.Signed(patch.ValuesAt(at))]))],
            [.. faces.DistinctBy(face => string.Join(' ', face)).Select(face => face.ToImmutableArray())]);
    }
}
