namespace ExactLoc.Geometry;

/// <summary>A half-line with its origin. Rays that hold the same points are equal. The default value is no ray.</summary>
public readonly record struct Ray2
{
    /// <summary>Makes the ray that leaves <paramref name="origin"/> along <paramref name="direction"/>.</summary>
    /// <exception cref="ArgumentException">The direction is zero.</exception>
    public Ray2(Point2 origin, Vec2 direction)
    {
        Origin = origin;
        Direction = direction.IsZero
            ? throw new ArgumentException("A ray needs a direction.", nameof(direction))
            : direction.Primitive;
    }

    /// <summary>The point where it starts.</summary>
    public Point2 Origin { get; }

    /// <summary>Its direction, as coprime integers.</summary>
    public Vec2 Direction { get; }

    /// <summary>Whether the point lies on the ray.</summary>
    public bool Contains(Point2 point) => ((LinePart)this).Contains(point);

    /// <inheritdoc cref="LinePart.Intersect"/>
    public LinePart Intersect(LinePart other) => ((LinePart)this).Intersect(other);

    /// <inheritdoc cref="LinePart.Clip"/>
    public LinePart Clip(HalfPlane halfPlane) => ((LinePart)this).Clip(halfPlane);

    /// <summary>The origin and direction, such as <c>(0, 0) along (1, 2)</c>.</summary>
    public override string ToString() => $"{Origin} along {Direction}";
}
