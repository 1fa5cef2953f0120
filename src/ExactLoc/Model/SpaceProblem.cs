using ExactLoc.Pipeline;
using ExactLoc.Spaces;

namespace ExactLoc;

/// <summary>A demand point in the plane or a higher space.</summary>
/// <param name="Id">Its case-sensitive name.</param>
/// <param name="At">Its coordinates.</param>
/// <param name="Distance">Its own distance, which goes before its criterion's and the space's.</param>
public readonly record struct DemandPoint(string Id, ImmutableArray<Rational> At, Distance? Distance = null);

/// <summary>A convex polytope by its corners; in the plane, any simple polygon by its corners in turn.</summary>
public sealed class Area
{
    /// <summary>Makes the area. It is checked when its problem is solved.</summary>
    public Area(params IEnumerable<ImmutableArray<Rational>> corners) => Corners = [.. corners];

    /// <summary>The corners, as given.</summary>
    public ImmutableArray<ImmutableArray<Rational>> Corners { get; }
}

/// <summary>Where in the plane, or a higher space, should one facility stand?</summary>
public sealed record SpaceProblem : Problem
{
    /// <summary>Makes the problem of a facility anywhere, under the Pareto order.</summary>
    public SpaceProblem(IEnumerable<DemandPoint> points, Distance? distance, params IEnumerable<Criterion> criteria)
        : base(criteria) => (Points, Distance) = ([.. points], distance);

    /// <summary>The demand points.</summary>
    public ImmutableArray<DemandPoint> Points { get; init; }

    /// <summary>The distance wherever neither the point nor the criterion has one.</summary>
    public Distance? Distance { get; init; }

    /// <summary>Where the facility must stand. Without it, every criterion must grow in every direction.</summary>
    public Area? Region { get; init; }

    /// <summary>Areas whose interiors are barred. Their borders stay feasible.</summary>
    public ImmutableArray<Area> Forbidden { get; init; } = [];

    /// <summary>The coordinate system of the points, for maps only.</summary>
    public string? Crs { get; init; }

    internal override Family Prepare() => SpaceFamilies.For(this);
}
