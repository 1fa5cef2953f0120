namespace ExactLoc;

/// <summary>A part of a <see cref="LevelSet"/>: a closed polygon, perhaps with holes, or a segment or a point.</summary>
public sealed class LevelPolygon
{
    internal LevelPolygon(ImmutableArray<Point2> boundary, ImmutableArray<ImmutableArray<Point2>> holes) =>
        (Boundary, Holes) = (boundary, holes);

    /// <summary>The corners, counter-clockwise from the least. A segment has two and a point one.</summary>
    /// <remarks>Where gaps touch each other or the outside in a single point, a ring passes that point more than once.</remarks>
    public ImmutableArray<Point2> Boundary { get; }

    /// <summary>The corners of each hole, clockwise from the least. A hole's border belongs to the polygon.</summary>
    public ImmutableArray<ImmutableArray<Point2>> Holes { get; }

    /// <summary>Such as <c>[(0, 0), (9, 0), (0, 9)] without [(1, 1), (1, 2), (2, 1)]</c>.</summary>
    public override string ToString() =>
        string.Join(" without ", Holes.Prepend(Boundary).Select(ring => $"[{string.Join(", ", ring)}]"));
}
