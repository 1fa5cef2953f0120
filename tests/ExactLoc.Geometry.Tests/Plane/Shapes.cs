using ExactLoc.Testing;
using FsCheck;
using FsCheck.Fluent;

namespace ExactLoc.Geometry.Tests.Plane;

/// <summary>The testing kit's point sets, and small grids mapped to the borders of the kernel's own fast paths.</summary>
internal static class Shapes
{
    private static readonly Rational Huge = Rational.Pow(10, 24);

    /// <summary>Exact affine maps that keep the turning sense.</summary>
    public static readonly Func<Point2, Point2>[] Maps =
    [
        p => p,
        p => new(-p.Y, p.X),
        p => new((p.X / 3) + 1, (p.Y / 7) - p.X),
        p => new((p.X * 178_956_970) + (p.Y * 178_956_969), (p.Y * 178_956_970) - (p.X * 178_956_967)),
        p => new(p.X * 357_913_941, p.Y * 357_913_941),
        p => new((p.X * (1L << 60)) + p.Y, (p.Y * (1L << 61)) - 5),
        p => new((p.X * Huge) + (p.Y * (Huge - 1)), (p.X * (Huge - 1)) + (p.Y * Huge)),
        p => new(Huge + (p.X / Huge), (p.Y / (Huge + 1)) - Huge),
        p => new(p.X * Rational.Pow(2, -1050), p.Y * Rational.Pow(2, 1022)),
    ];

    public static Gen<Point2> GridPoint(int reach) =>
        from x in Gen.Choose(-reach, reach) from y in Gen.Choose(-reach, reach) select new Point2(x, y);

    public static Gen<Point2[]> Points(int count) =>
        from reach in Gen.Choose(1, 3)
        from map in Gen.Elements([Maps[0], Maps[0], .. Maps])
        from nudge in Gen.Elements(0, 0, 1)
        from points in GridPoint(reach).Zip(GridPoint(nudge), (point, off) => map(point) + (off - default(Point2))).ArrayOf(count)
        select points;

    public static Gen<Point2[]> Clouds(int most) => Gen.OneOf(
        Arbitraries.PointSets().Generator.Select(points => points.Take(most).ToArray()), Gen.Choose(0, most).SelectMany(Points));

    public static Gen<Segment2[]> Segments(int most) =>
        Clouds(2 * most).Select(ends => ends.Chunk(2).Select(pair => new Segment2(pair[0], pair[^1])).ToArray());

    /// <summary>A segment, ray or line, by <paramref name="kind"/> from 0 to 2.</summary>
    public static LinePart Part(Point2 a, Point2 b, int kind) =>
        a == b || kind == 0 ? new Segment2(a, b) : kind == 1 ? new Ray2(a, b - a) : (LinePart)Line2.Through(a, b);

    /// <summary>Whether the part made by <see cref="Part"/> holds the point, by plain arithmetic.</summary>
    public static bool PartHolds(Point2 a, Point2 b, int kind, Point2 point) => a == b
        ? point == a
        : Turn(a, b, point) == 0 && (kind == 2 || (b - a).Dot(point - a) >= 0) && (kind > 0 || (a - b).Dot(point - b) >= 0);

    public static bool Holds(Segment2 segment, Point2 point) => PartHolds(segment.From, segment.To, 0, point);

    /// <summary>The orientation with no filter.</summary>
    public static int Turn(Point2 a, Point2 b, Point2 c) => (b - a).Cross(c - a).Sign;

    /// <summary>Where the two lines cross, if they do so in one point.</summary>
    public static IEnumerable<Point2> Crossing(Point2 a, Point2 b, Point2 c, Point2 d) =>
        (b - a).Cross(d - c) is { IsZero: false } below ? [a.Lerp(b, (c - a).Cross(d - c) / below)] : [];

    public static Point2 Middle(Point2 a, Point2 b) => a.Lerp(b, new Rational(1, 2));

    public static IEnumerable<(T First, T Second)> Pairs<T>(IReadOnlyList<T> items) =>
        items.SelectMany((first, i) => items.Skip(i + 1).Select(second => (first, second)));

    public static Point2[] Corners(params int[] coordinates) =>
        [.. coordinates.Chunk(2).Select(pair => new Point2(pair[0], pair[1]))];
}
