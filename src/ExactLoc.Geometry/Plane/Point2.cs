using ExactLoc.Geometry.Plane;

namespace ExactLoc.Geometry;

/// <summary>A point of the plane. Points are ordered by <see cref="X"/>, then by <see cref="Y"/>.</summary>
/// <param name="X">The first coordinate.</param>
/// <param name="Y">The second coordinate.</param>
public readonly record struct Point2(Rational X, Rational Y) : IComparable<Point2>
{
    /// <summary>The vector that leads from <paramref name="right"/> to <paramref name="left"/>.</summary>
    public static Vec2 operator -(Point2 left, Point2 right) => new(left.X - right.X, left.Y - right.Y);

    /// <summary>The point moved by the vector.</summary>
    public static Point2 operator +(Point2 point, Vec2 vector) => new(point.X + vector.X, point.Y + vector.Y);

    /// <summary>The point moved against the vector.</summary>
    public static Point2 operator -(Point2 point, Vec2 vector) => new(point.X - vector.X, point.Y - vector.Y);

    /// <summary>Whether <paramref name="left"/> comes first.</summary>
    public static bool operator <(Point2 left, Point2 right) => left.CompareTo(right) < 0;

    /// <summary>Whether <paramref name="left"/> comes first or is equal.</summary>
    public static bool operator <=(Point2 left, Point2 right) => left.CompareTo(right) <= 0;

    /// <summary>Whether <paramref name="left"/> comes last.</summary>
    public static bool operator >(Point2 left, Point2 right) => left.CompareTo(right) > 0;

    /// <summary>Whether <paramref name="left"/> comes last or is equal.</summary>
    public static bool operator >=(Point2 left, Point2 right) => left.CompareTo(right) >= 0;

    /// <summary>1 if the path through the three points turns left, -1 if it turns right, 0 if they lie on one line.</summary>
    public static int Orientation(Point2 a, Point2 b, Point2 c) => Predicates.Cross(a, b, a, c);

    /// <summary>The point that lies the given share of the way to <paramref name="other"/>.</summary>
    public Point2 Lerp(Point2 other, Rational share) => this + ((other - this) * share);

    /// <inheritdoc/>
    public int CompareTo(Point2 other) => X.CompareTo(other.X) is not 0 and var order ? order : Y.CompareTo(other.Y);

    // A record's own equality goes through comparers that are compiled at run time.

    /// <inheritdoc/>
    public bool Equals(Point2 other) => X == other.X && Y == other.Y;

    /// <inheritdoc/>
    public override int GetHashCode() => unchecked((X.GetHashCode() * -1521134295) + Y.GetHashCode());

    /// <summary>The exact coordinates, such as <c>(1, 2/3)</c>.</summary>
    public override string ToString() => $"({X}, {Y})";
}
