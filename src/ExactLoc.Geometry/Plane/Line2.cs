using ExactLoc.Geometry.Plane;

namespace ExactLoc.Geometry;

/// <summary>
/// The directed line A·x + B·y = C, with the greater values of A·x + B·y on its left. Lines with the same points and
/// direction are equal. The default value is no line.
/// </summary>
public readonly record struct Line2
{
    /// <summary>Makes the line a·x + b·y = c.</summary>
    /// <exception cref="ArgumentException"><paramref name="a"/> and <paramref name="b"/> are both 0.</exception>
    public Line2(Rational a, Rational b, Rational c)
    {
        if (a.IsZero && b.IsZero)
            throw new ArgumentException("A line needs a direction: two distinct points, or a coefficient that is not 0.");
        (A, B) = new Vec2(a, b).Primitive;
        C = c * (a.IsZero ? B / b : A / a);
    }

    /// <summary>The factor of x. It and <see cref="B"/> are coprime integers.</summary>
    public Rational A { get; }

    /// <summary>The factor of y.</summary>
    public Rational B { get; }

    /// <summary>The right-hand side.</summary>
    public Rational C { get; }

    /// <summary>Its direction, as coprime integers.</summary>
    public Vec2 Direction => new(B, -A);

    /// <summary>The line that runs through <paramref name="from"/> and then <paramref name="to"/>.</summary>
    /// <exception cref="ArgumentException">The points are equal.</exception>
    public static Line2 Through(Point2 from, Point2 to)
    {
        var (a, b) = (to - from).Perpendicular;
        return new Line2(a, b, (a * from.X) + (b * from.Y));
    }

    /// <summary>1 if the point lies to the left, -1 if to the right, 0 if on the line.</summary>
    public int Side(Point2 point) => Predicates.Side(A, B, C, point);

    /// <summary>Whether the point lies on the line.</summary>
    public bool Contains(Point2 point) => Side(point) == 0;

    /// <inheritdoc cref="LinePart.Intersect"/>
    public LinePart Intersect(LinePart other) => ((LinePart)this).Intersect(other);

    /// <inheritdoc cref="LinePart.Clip"/>
    public LinePart Clip(HalfPlane halfPlane) => ((LinePart)this).Clip(halfPlane);

    /// <summary>The equation, such as <c>1 x - 2 y = 1/3</c>.</summary>
    public override string ToString() => $"{LeftHandSide(A, B)} = {C}";

    internal static string LeftHandSide(Rational a, Rational b) => $"{a} x {(b.Sign < 0 ? '-' : '+')} {Rational.Abs(b)} y";
}
