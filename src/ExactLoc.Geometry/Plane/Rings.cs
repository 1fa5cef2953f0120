namespace ExactLoc.Geometry.Plane;

/// <summary>What all closed chains of corners share. The last corner is joined to the first.</summary>
internal static class Rings
{
    public static IEnumerable<Segment2> Sides(IReadOnlyList<Point2> ring) =>
        ring.Select((corner, i) => new Segment2(corner, ring[(i + 1) % ring.Count]));

    /// <summary>Positive if the ring runs counter-clockwise.</summary>
    public static Rational SignedArea(IReadOnlyList<Point2> ring)
    {
        var twice = Rational.Zero;
        for (var i = 2; i < ring.Count; i++)
            twice += (ring[i - 1] - ring[0]).Cross(ring[i] - ring[0]);
        return twice / 2;
    }

    /// <summary>The same ring, starting at its least corner.</summary>
    public static ImmutableArray<Point2> FromLeast(List<Point2> ring)
    {
        var least = ring.Count == 0 ? 0 : ring.IndexOf(ring.Min());
        return [.. ring[least..], .. ring[..least]];
    }

    /// <summary>A ring with area and no spikes, less the corners at which it runs straight on.</summary>
    public static List<Point2> Corners(IReadOnlyList<Point2> ring) =>
        [.. ring.Where(
            (corner, i) => Point2.Orientation(ring[(i + ring.Count - 1) % ring.Count], corner, ring[(i + 1) % ring.Count]) != 0)];
}
