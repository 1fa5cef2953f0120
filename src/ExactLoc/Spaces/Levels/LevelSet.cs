using ExactLoc.Execution;
using ExactLoc.Geometry.Plane.Polygons;
using ExactLoc.Spaces.Common;
using ExactLoc.Spaces.Levels;

namespace ExactLoc;

/// <summary>The feasible locations of the plane at which one criterion is at least as good as some value.</summary>
public sealed class LevelSet
{
    private readonly TileUnion _union;

    private LevelSet(TileUnion union)
    {
        _union = union;
        Polygons = [.. union.Polygons.Select(outline => new LevelPolygon(outline.Boundary, outline.Holes))];
    }

    /// <summary>The set is the union of these closed polygons, which share no more than single points.</summary>
    public ImmutableArray<LevelPolygon> Polygons { get; }

    /// <summary>The area of all polygons, less their holes.</summary>
    public Rational Area => _union.Area;

    /// <summary>Finds where a criterion is at most a value; or, if it is maximised, at least that value.</summary>
    /// <param name="problem">It gives the points, distances, region and forbidden areas. Its criteria do not count.</param>
    /// <param name="criterion">Any criterion over the problem's points, with polyhedral distances.</param>
    /// <param name="value">The value.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">
    /// The problem has no meaning or is not planar, a distance is not polyhedral, or the criterion needs a region.
    /// </exception>
    /// <exception cref="OperationCanceledException">The work was cancelled.</exception>
    public static LevelSet Of(
        SpaceProblem problem, Criterion criterion, Rational value, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(criterion);
        var place = problem.Criteria.IsDefault ? -1 : problem.Criteria.IndexOf(criterion);
        var named = place < 0 ? criterion : criterion.Named(problem.CriterionNames[place]);
        var instance = new SpaceInstance(problem with { Criteria = [named] });
        if (instance.Dimension != 2)
            throw new InvalidInputException($"A level set needs 2 dimensions, and the space has {instance.Dimension}.");
        if (!instance.IsPolyhedral)
        {
            throw new InvalidInputException(
                "Under l2-squared, l2 and lp a level set has curved sides. Use a polyhedral distance, such as polygon:N.");
        }

        var run = new SolveRun(cancellation: cancellationToken);
        var parts = new LevelParts(instance, criterion.IsMaximized ? -value : value, run).Find();
        return new LevelSet(new TileUnion(parts, cancellationToken));
    }

    /// <summary>Whether the point lies in one of the polygons, or on its border.</summary>
    public bool Contains(Point2 point) => _union.Contains(point);
}
