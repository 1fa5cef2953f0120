using ExactLoc.Geometry.Plane;

namespace ExactLoc.Geometry;

/// <summary>A vector of the plane. The short name keeps it apart from <see cref="System.Numerics.Vector2"/>.</summary>
/// <param name="X">The first component.</param>
/// <param name="Y">The second component.</param>
public readonly record struct Vec2(Rational X, Rational Y)
{
    /// <summary>Whether both components are 0.</summary>
    public bool IsZero => X.IsZero && Y.IsZero;

    /// <summary>The vector turned left by a right angle.</summary>
    public Vec2 Perpendicular => new(-Y, X);

    /// <summary>The vector of the same direction whose components are coprime integers. Zero stays zero.</summary>
    public Vec2 Primitive
    {
        get
        {
            if (X.IsZero || Y.IsZero)
                return new Vec2(X.Sign, Y.Sign);
            var slope = Y / Rational.Abs(X);
            return new Vec2(X.Sign * slope.Denominator, slope.Numerator);
        }
    }

    // 0 for the zero vector, 1 for angles in [0, π), 2 for the rest.
    private int Half => (Y.IsZero ? X.Sign : Y.Sign) switch { 0 => 0, > 0 => 1, _ => 2 };

    /// <summary>The sum.</summary>
    public static Vec2 operator +(Vec2 left, Vec2 right) => new(left.X + right.X, left.Y + right.Y);

    /// <summary>The difference.</summary>
    public static Vec2 operator -(Vec2 left, Vec2 right) => new(left.X - right.X, left.Y - right.Y);

    /// <summary>The opposite vector.</summary>
    public static Vec2 operator -(Vec2 vector) => new(-vector.X, -vector.Y);

    /// <summary>The scaled vector.</summary>
    public static Vec2 operator *(Vec2 vector, Rational factor) => new(vector.X * factor, vector.Y * factor);

    /// <summary>The scaled vector.</summary>
    public static Vec2 operator *(Rational factor, Vec2 vector) => vector * factor;

    /// <summary>The vector divided by a number.</summary>
    /// <exception cref="DivideByZeroException">The divisor is 0.</exception>
    public static Vec2 operator /(Vec2 vector, Rational divisor) => new(vector.X / divisor, vector.Y / divisor);

    /// <summary>
    /// 1 if <paramref name="second"/> points to the left of <paramref name="first"/>, -1 if to the right, else 0.
    /// </summary>
    public static int Orientation(Vec2 first, Vec2 second) =>
        Predicates.Cross(default, new Point2(first.X, first.Y), default, new Point2(second.X, second.Y));

    /// <summary>
    /// Orders by the counter-clockwise angle from the positive x axis, in [0, 2π). Vectors of one direction tie, and the
    /// zero vector comes first.
    /// </summary>
    public static int CompareByAngle(Vec2 first, Vec2 second) =>
        first.Half != second.Half ? first.Half.CompareTo(second.Half) : Orientation(second, first);

    /// <summary>The dot product.</summary>
    public Rational Dot(Vec2 other) => (X * other.X) + (Y * other.Y);

    /// <summary>
    /// The signed area of the parallelogram on the two vectors: positive if <paramref name="other"/> points to the left.
    /// </summary>
    public Rational Cross(Vec2 other) => (X * other.Y) - (Y * other.X);

    /// <summary>The exact components, such as <c>(1, 2/3)</c>.</summary>
    public override string ToString() => $"({X}, {Y})";
}
