namespace ExactLoc.Geometry.Linear;

/// <summary>The least axis-parallel box around some points.</summary>
internal sealed class BoundingBox(ReadOnlySpan<Rational> first)
{
    public Rational[] Low { get; } = first.ToArray();

    public Rational[] High { get; } = first.ToArray();

    public static BoundingBox Of(params Rational[][] points)
    {
        var bounds = new BoundingBox(points[0]);
        foreach (var point in points)
            bounds.Include(point);
        return bounds;
    }

    public void Include(ReadOnlySpan<Rational> point)
    {
        for (var axis = 0; axis < Low.Length; axis++)
            (Low[axis], High[axis]) = (Rational.Min(Low[axis], point[axis]), Rational.Max(High[axis], point[axis]));
    }

    public bool Holds(ReadOnlySpan<Rational> point)
    {
        for (var axis = 0; axis < Low.Length; axis++)
        {
            if (point[axis] < Low[axis] || point[axis] > High[axis])
                return false;
        }

        return true;
    }
}
