using ExactLoc.Geometry.Plane;

namespace ExactLoc.Geometry;

/// <summary>
/// The points with A·x + B·y ≤ C. If A and B are 0 it holds everything or nothing. Equality compares the numbers.
/// </summary>
/// <param name="A">The factor of x.</param>
/// <param name="B">The factor of y.</param>
/// <param name="C">The bound.</param>
public readonly record struct HalfPlane(Rational A, Rational B, Rational C)
{
    /// <summary>The closed half-plane on the other side of the boundary.</summary>
    public HalfPlane Opposite => new(-A, -B, -C);

    /// <summary>The boundary, with the half-plane on its left.</summary>
    /// <exception cref="ArgumentException">A and B are both 0.</exception>
    public Line2 Boundary => new(-A, -B, -C);

    /// <summary>The points on or to the left of the line from <paramref name="from"/> to <paramref name="to"/>.</summary>
    public static HalfPlane LeftOf(Point2 from, Point2 to) => Behind(from, (from - to).Perpendicular);

    /// <summary>The sign of A·x + B·y − C: -1 inside, 0 on the boundary, 1 outside.</summary>
    public int Side(Point2 point) => Predicates.Side(A, B, C, point);

    /// <summary>Whether the point lies inside or on the boundary.</summary>
    public bool Contains(Point2 point) => Side(point) <= 0;

    /// <summary>The inequality, such as <c>1 x - 2 y &lt;= 1/3</c>.</summary>
    public override string ToString() => $"{Line2.LeftHandSide(A, B)} <= {C}";

    /// <summary>The half-plane with the point on its boundary and the given outward normal.</summary>
    internal static HalfPlane Behind(Point2 point, Vec2 normal) =>
        new(normal.X, normal.Y, (normal.X * point.X) + (normal.Y * point.Y));

    /// <summary>Where the boundary meets the line through the two points, which must not be parallel to it.</summary>
    internal Point2 Crossing(Point2 from, Point2 to)
    {
        var step = to - from;
        return from + (step * ((C - (A * from.X) - (B * from.Y)) / new Vec2(A, B).Dot(step)));
    }
}
