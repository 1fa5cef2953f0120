namespace ExactLoc.Geometry.Plane.Polygons;

/// <summary>An almost regular polygon with small rational corners on the unit circle.</summary>
internal static class CirclePolygon
{
    /// <summary>
    /// The corners, counter-clockwise from (1, 0). The ball is symmetric about the first axis; about the second too if the count
    /// is even, and about the diagonals if 4 divides it.
    /// </summary>
    public static ImmutableArray<ImmutableArray<Rational>> Corners(int count)
    {
        var corners = Enumerable.Range(0, count).Select(k => Corner(k, count));
        return [.. corners.Select(corner => ImmutableArray.Create(corner.X, corner.Y))];
    }

    /// <summary>A number that its gauge, over the Euclidean norm, never exceeds. It is rounded up to 8 decimals.</summary>
    public static Rational Stretch(int count)
    {
        // A chord between unit vectors u and v passes the origin at a distance whose square is (1 + u·v) / 2.
        var square = Enumerable.Range(0, count).Max(k => 2 / (1 + Corner(k, count).Dot(Corner(k + 1, count))));
        var step = new Rational(1, 100_000_000);
        var stretch = (Rational.Floor((Rational)Math.Sqrt((double)square) / step) - 1) * step;
        while (stretch * stretch < square)
            stretch += step;
        return stretch;
    }

    // A corner may move by 1/16 of a step, so neighbours keep their order and 7/8 of their gap.
    private static Vec2 Corner(int k, int count)
    {
        if (2 * k > count)
            return -Mirror(Corner(count - k, count));
        if (2 * k == count)
            return new Vec2(-1, 0);
        if (count % 2 == 0 && 4 * k > count)
            return Mirror(Corner((count / 2) - k, count));
        if (count % 4 == 0 && 8 * k > count)
            return -Mirror(Corner((count / 4) - k, count)).Perpendicular;
        var tangent = Simplest(Tangent(Math.PI * (k - 0.0625) / count), Tangent(Math.PI * (k + 0.0625) / count));
        return new Vec2(1 - (tangent * tangent), 2 * tangent) * (1 / (1 + (tangent * tangent)));
    }

    private static Vec2 Mirror(Vec2 corner) => new(-corner.X, corner.Y);

    // Lambert's continued fraction, because Math.Tan may round differently from one processor to the next.
    private static double Tangent(double angle)
    {
        var tail = 0.0;
        for (var odd = 31; odd > 1; odd -= 2)
            tail = angle * angle / (odd - tail);
        return angle / (1 - tail);
    }

    private static Rational Simplest(double low, double high)
    {
        for (var denominator = 1; ; denominator++)
        {
            var numerator = Math.Ceiling(low * denominator);
            if (numerator <= high * denominator)
                return new Rational((long)numerator, denominator);
        }
    }
}
