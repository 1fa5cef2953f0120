using ExactLoc.Geometry.Numbers;
using ExactLoc.Geometry.Numbers.Filters;

namespace ExactLoc.Geometry.Plane;

/// <summary>Exact signs. Each is tried in machine integers, then in doubles with an error bound, then in fractions.</summary>
internal static class Predicates
{
    /// <summary>The sign of the cross product of b − a and d − c.</summary>
    public static int Cross(in Point2 a, in Point2 b, in Point2 c, in Point2 d) =>
        TryNarrowCross(a, b, c, d, out var sign) || (sign = FilteredCross(a, b, c, d)) != 0 ? sign : ExactCross(a, b, c, d);

    /// <summary>Like <see cref="Cross"/>, for a caller whose own filter could not tell.</summary>
    public static int UnfilteredCross(in Point2 a, in Point2 b, in Point2 c, in Point2 d) =>
        TryNarrowCross(a, b, c, d, out var sign) ? sign : ExactCross(a, b, c, d);

    /// <summary>Like <see cref="Cross"/>, but 0 where doubles cannot tell.</summary>
    public static int FilteredCross(in Point2 a, in Point2 b, in Point2 c, in Point2 d) =>
        (((ErrorBall.Of(b.X) - ErrorBall.Of(a.X)) * (ErrorBall.Of(d.Y) - ErrorBall.Of(c.Y)))
            - ((ErrorBall.Of(b.Y) - ErrorBall.Of(a.Y)) * (ErrorBall.Of(d.X) - ErrorBall.Of(c.X)))).CertainSign;

    /// <summary>The sign of a·x + b·y − c.</summary>
    public static int Side(in Rational a, in Rational b, in Rational c, in Point2 point)
    {
        if (IsNarrow(point, out var x, out var y) && a.TryGetInt64(out var p) && b.TryGetInt64(out var q)
            && c.TryGetInt64(out var r) && Integers.ProductFits(p, x) && Integers.ProductFits(q, y))
            return ((p * x) + (q * y)).CompareTo(r);
        var filtered =
            ((ErrorBall.Of(a) * ErrorBall.Of(point.X)) + (ErrorBall.Of(b) * ErrorBall.Of(point.Y)) - ErrorBall.Of(c)).CertainSign;
        return filtered != 0 ? filtered : Math.Sign(((a * point.X) + (b * point.Y)).CompareTo(c));
    }

    private static bool TryNarrowCross(in Point2 a, in Point2 b, in Point2 c, in Point2 d, out int sign)
    {
        sign = 0;
        if (!IsNarrow(a, out var ax, out var ay) || !IsNarrow(b, out var bx, out var by)
            || !IsNarrow(c, out var cx, out var cy) || !IsNarrow(d, out var dx, out var dy))
            return false;
        sign = Integers.CompareProducts(bx - ax, dy - cy, by - ay, dx - cx);
        return true;
    }

    private static int ExactCross(in Point2 a, in Point2 b, in Point2 c, in Point2 d)
    {
        Vec2 u = b - a, v = d - c;
        int left = u.X.Sign * v.Y.Sign, right = u.Y.Sign * v.X.Sign;
        if (left != right || left == 0)
            return Math.Sign(left - right);
        if (u.X.TryGetSmall(out _, out _) && u.Y.TryGetSmall(out _, out _) && v.X.TryGetSmall(out _, out _)
            && v.Y.TryGetSmall(out _, out _))
            return Math.Sign((u.X * v.Y).CompareTo(u.Y * v.X));

        // Wide terms are cross-multiplied, which spares their gcds.
        return ((u.X.Numerator * v.Y.Numerator * u.Y.Denominator * v.X.Denominator)
            - (u.Y.Numerator * v.X.Numerator * u.X.Denominator * v.Y.Denominator)).Sign;
    }

    // Whole and below 2^62 in size, so that differences fit in a long.
    private static bool IsNarrow(in Point2 point, out long x, out long y) =>
        point.X.TryGetInt64(out x) & point.Y.TryGetInt64(out y) && (Math.Abs(x) | Math.Abs(y)) < 1L << 62;
}
