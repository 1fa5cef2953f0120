namespace ExactLoc.Geometry;

/// <summary>The points between two ends, which belong to it and may be equal.</summary>
/// <param name="From">The first end.</param>
/// <param name="To">The second end.</param>
public readonly record struct Segment2(Point2 From, Point2 To)
{
    /// <summary>Whether the point lies on the segment.</summary>
    public bool Contains(Point2 point) =>
        Math.Sign(From.CompareTo(point)) * Math.Sign(To.CompareTo(point)) <= 0 && Point2.Orientation(From, To, point) == 0;

    /// <inheritdoc cref="LinePart.Intersect"/>
    public LinePart Intersect(LinePart other) => ((LinePart)this).Intersect(other);

    /// <inheritdoc cref="LinePart.Clip"/>
    public LinePart Clip(HalfPlane halfPlane) => ((LinePart)this).Clip(halfPlane);

    /// <summary>The ends, such as <c>(0, 0) to (1, 2/3)</c>.</summary>
    public override string ToString() => $"{From} to {To}";

    /// <summary>Where its line meets that of a segment that is not parallel to it.</summary>
    internal Point2 CrossingOfLines(Segment2 other) => HalfPlane.LeftOf(From, To).Crossing(other.From, other.To);

    /// <summary>The point of its line, which must not be vertical, with the given x.</summary>
    internal Point2 PointAt(Rational x) =>
        x == From.X ? From : x == To.X ? To : new Point2(x, From.Y + ((To.Y - From.Y) / (To.X - From.X) * (x - From.X)));
}
