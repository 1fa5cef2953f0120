namespace ExactLoc.Spaces.Common;

/// <summary>Where a facility may stand: in the closed region, if there is one, and in no forbidden area's interior.</summary>
internal sealed record Domain(Shape? Region, Shape[] Forbidden)
{
    public Domain(SpaceProblem problem, int dimension)
        : this(
            problem.Region is { } region ? Shape.Of(region, dimension, "The region") : null,
            problem.Forbidden.IsDefaultOrEmpty
                ? []
                : [.. problem.Forbidden.Select((area, k) => Shape.Of(area, dimension, $"Forbidden area {k + 1}"))])
    {
    }

    public bool IsEverywhere => Region is null && Forbidden.Length == 0;

    public bool Admits(ReadOnlySpan<Rational> point) => Obstacle(point) is null;

    /// <summary>A feasible corner of an area, or else the given point if it is feasible; null if neither is.</summary>
    public Rational[]? AnyPoint(Rational[] last) => Forbidden.Prepend(Region)
        .SelectMany(area => area?.Corners ?? [])
        .Append(last)
        .FirstOrDefault(point => Admits(point));

    /// <summary>Why the point is not feasible, as a phrase such as "outside the region"; null if it is feasible.</summary>
    public string? Obstacle(ReadOnlySpan<Rational> point)
    {
        if (Region?.Locate(point) == Containment.Outside)
            return "outside the region";
        for (var k = 0; k < Forbidden.Length; k++)
        {
            if (Forbidden[k].Locate(point) == Containment.Inside)
                return $"inside forbidden area {k + 1}";
        }

        return null;
    }
}
