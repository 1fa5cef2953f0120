using ExactLoc.Cells;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Plane;

namespace ExactLoc.Dominance.TwoCriteria;

/// <summary>A straight stretch of values on which the first never falls and the second never rises. It may be a point.</summary>
internal sealed class ImageSegment(Point2 from, Point2 to)
{
    public Point2 From { get; } = from;

    public Point2 To { get; } = to;

    /// <summary>The order of points along links: to the right, and then down.</summary>
    public static int Compare(in Point2 a, in Point2 b) => a.X.CompareTo(b.X) is not 0 and var order ? order : b.Y.CompareTo(a.Y);

    /// <summary>
    /// The lower left border of the image of a cell's closure, in order. A point is one only if it is the whole.
    /// </summary>
    public static ImageSegment[] ChainOf(Cell cell)
    {
        var values = Corner.ValuesOf(cell.Corners);
        if (values.Length <= 2)
        {
            var (first, last) = (PointOf(values[0]), PointOf(values[^1]));
            if (Compare(first, last) > 0)
                (first, last) = (last, first);
            return [new ImageSegment(first, last.Y > first.Y ? first : last)];
        }

        // Up the left side, and then Andrew's lower hull for as long as it does not rise.
        Array.Sort(values, VectorComparer.Comparer);
        var next = 1;
        while (next < values.Length && values[next][0] == values[0][0])
            next++;
        List<ImageSegment> chain = values[next - 1][1] == values[0][1]
            ? []
            : [new ImageSegment(PointOf(values[next - 1]), PointOf(values[0]))];
        for (var end = PointOf(values[0]); next < values.Length; next++)
        {
            var point = PointOf(values[next]);
            if (point.Y > end.Y || point == end)
                continue;
            for (; chain.Count > 0 && chain[^1].SideOf(point) <= 0; chain.RemoveAt(chain.Count - 1))
                end = chain[^1].From;
            chain.Add(new ImageSegment(end, point));
            end = point;
        }

        return chain.Count == 0 ? [new ImageSegment(PointOf(values[0]), PointOf(values[0]))] : [.. chain];
    }

    public static Point2 PointOf(Rational[] values) => new(values[0], values[1]);

    /// <summary>1 above or right of the line, -1 below or left of it, and 0 on it.</summary>
    public int SideOf(in Point2 point) => point == From || point == To ? 0 : Predicates.Cross(From, To, From, point);

    /// <summary>Whether a point of the line lies between the ends.</summary>
    public bool Spans(in Point2 point) => Compare(From, point) <= 0 && Compare(point, To) <= 0;
}
