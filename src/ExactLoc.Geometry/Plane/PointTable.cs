using System.Runtime.CompilerServices;
using ExactLoc.Geometry.Numbers;
using ExactLoc.Geometry.Numbers.Filters;

namespace ExactLoc.Geometry.Plane;

/// <summary>The input of an algorithm on many points, with exact predicates on their indices.</summary>
/// <remarks>
/// Where one shift and one scale take all points to integers below 2^30 in size, predicates use that grid: differences
/// are below 2^31 and cross products below 2^63. Otherwise they are filtered. Segment s has the ends 2s and 2s + 1.
/// </remarks>
internal sealed partial class PointTable
{
    /// <summary>The coordinates of the grid are below this in size.</summary>
    public const int GridLimit = 1 << 30;

    // x and y in turn. If there are no points beside it, the grid is the points themselves.
    private readonly int[]? _grid;
    private readonly Point2[]? _points;

    // Off the grid, x and y in turn as the filter sees them.
    private readonly ErrorBall[]? _estimates;

    private PointTable(int count, int[]? grid, Point2[]? points)
    {
        (Count, _grid, _points) = (count, grid, points);
        if (grid is not null)
            return;
        _estimates = new ErrorBall[2 * count];
        for (var i = 0; i < count; i++)
            (_estimates[2 * i], _estimates[(2 * i) + 1]) = (ErrorBall.Of(points![i].X), ErrorBall.Of(points[i].Y));
    }

    public int Count { get; }

    public Point2 this[int index] => _points is null ? new Point2(_grid![2 * index], _grid[(2 * index) + 1]) : _points[index];

    /// <summary>Keeps the array, which only <see cref="OrderEnds"/> changes.</summary>
    public static PointTable Of(Point2[] points) => new(points.Length, ToGrid(points), points);

    public static PointTable OfEnds(IEnumerable<Segment2> segments)
    {
        ArgumentNullException.ThrowIfNull(segments);
        var given = segments as IReadOnlyList<Segment2> ?? [.. segments];
        var ends = new Point2[2 * given.Count];
        for (var i = 0; i < given.Count; i++)
            (ends[2 * i], ends[(2 * i) + 1]) = given[i];
        return Of(ends);
    }

    /// <summary>
    /// Takes over x and y in turn of <paramref name="count"/> points, all below <see cref="GridLimit"/> in size.
    /// </summary>
    public static PointTable OfGrid(int[] coordinates, int count) => new(count, coordinates, null);

    public Segment2 Segment(int segment) => new(this[2 * segment], this[(2 * segment) + 1]);

    /// <summary>Puts the lesser end of each segment first.</summary>
    public void OrderEnds()
    {
        for (var i = 0; i < Count; i += 2)
        {
            if (Compare(i, i + 1) <= 0)
                continue;
            if (_points is not null)
                (_points[i], _points[i + 1]) = (_points[i + 1], _points[i]);
            for (var k = 2 * i; k < (2 * i) + 2; k++)
            {
                if (_grid is null)
                    (_estimates![k], _estimates[k + 2]) = (_estimates[k + 2], _estimates[k]);
                else
                    (_grid[k], _grid[k + 2]) = (_grid[k + 2], _grid[k]);
            }
        }
    }

    /// <summary>
    /// A copy in which the segment of each given end is a horizontal one of length 1 with that end, left to right.
    /// </summary>
    public PointTable WithHorizontals(List<int> ends)
    {
        if (_points is not null)
        {
            Point2[] points = [.. _points];
            foreach (var end in ends)
                (points[end & ~1], points[end | 1]) = (_points[end], _points[end] + new Vec2(1, 0));
            return Of(points);
        }

        int[] grid = [.. _grid!];
        foreach (var end in ends)
        {
            // Reaching toward 0 stays on the grid.
            var (x, y, at) = (grid[2 * end], grid[(2 * end) + 1], 2 * (end & ~1));
            var left = x > 0 ? x - 1 : x;
            (grid[at], grid[at + 1], grid[at + 2], grid[at + 3]) = (left, y, left + 1, y);
        }

        return OfGrid(grid, Count);
    }

    /// <summary>The order of two points, by x and then y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Compare(int a, int b) => _grid is null ? _points![a].CompareTo(_points[b]) : Math.Sign(SortKey(a) - SortKey(b));

    /// <summary>Sorts indices by their points.</summary>
    public void Sort(Span<int> indices)
    {
        if (_grid is null || indices.Length < 32)
        {
            indices.Sort(Compare);
            return;
        }

        var keys = new long[indices.Length];
        for (var i = 0; i < keys.Length; i++)
            keys[i] = SortKey(indices[i]);
        keys.AsSpan().Sort(indices);
    }

    /// <summary>1 if c lies to the left of the line through a and then b, -1 if to the right, else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Orientation(int a, int b, int c) => CrossSign(a, b, a, c);

    /// <summary>1 if the second segment points to the left of the first, -1 if to the right, else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Turn(int first, int second) => CrossSign(2 * first, (2 * first) + 1, 2 * second, (2 * second) + 1);

    /// <summary>Like <see cref="Orientation"/>, for a point and the line of a segment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Side(int segment, int point) => Orientation(2 * segment, (2 * segment) + 1, point);

    /// <summary>A coordinate (0 for x, 1 for y) as the predicates see it: on the grid, if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ErrorBall Estimate(int point, int axis) =>
        _grid is not null ? new ErrorBall(_grid[(2 * point) + axis], 0) : _estimates![(2 * point) + axis];

    private static int[]? ToGrid(Point2[] points)
    {
        long scale = 1;
        foreach (var point in points)
        {
            if (!TryWiden(ref scale, point.X) || !TryWiden(ref scale, point.Y))
                return null;
        }

        var grid = GC.AllocateUninitializedArray<int>(2 * points.Length);
        return points.Length == 0 || (TryFit(points, scale, 0, grid) && TryFit(points, scale, 1, grid)) ? grid : null;
    }

    // Fills in one coordinate of the grid, if its scaled values are close enough together.
    private static bool TryFit(Point2[] points, long scale, int axis, int[] grid)
    {
        const int Widest = 2 * (GridLimit - 1);
        if (!TryScale(axis == 0 ? points[0].X : points[0].Y, scale, out var origin))
            return false;
        int least = 0, greatest = 0;
        for (var i = 0; i < points.Length; i++)
        {
            if (!TryScale(axis == 0 ? points[i].X : points[i].Y, scale, out var scaled))
                return false;
            var offset = scaled - origin;
            if (offset > least + Widest || offset < greatest - Widest)
                return false;
            var step = grid[(2 * i) + axis] = unchecked((int)offset);
            (least, greatest) = (Math.Min(least, step), Math.Max(greatest, step));
        }

        for (var i = axis; i < grid.Length; i += 2)
            grid[i] = grid[i] - least - (GridLimit - 1);
        return true;
    }

    // The scaled value is below 2^62 in size, so two can be subtracted.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryScale(in Rational value, long scale, out long scaled)
    {
        value.TryGetSmall(out var numerator, out var denominator);
        var factor = scale == denominator ? 1 : scale / denominator;
        scaled = unchecked(numerator * factor);
        return Integers.ProductFits(numerator, factor);
    }

    // Makes the scale a multiple of the value's denominator, if a long holds that.
    private static bool TryWiden(ref long scale, in Rational value)
    {
        if (!value.TryGetSmall(out _, out var denominator))
            return false;
        if (denominator == 1 || scale % denominator == 0)
            return true;
        var factor = denominator / Integers.Gcd(scale, denominator);
        if (!Integers.ProductFits(scale, factor))
            return false;
        scale *= factor;
        return true;
    }

    // Below 2^62 in size, so keys can be subtracted.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long SortKey(int point) => unchecked(((long)_grid![2 * point] << 31) + _grid[(2 * point) + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CrossSign(int a, int b, int c, int d) =>
        _grid is null ? FilteredCrossSign(a, b, c, d) : Math.Sign(GridCross(a, b, c, d));

    private int FilteredCrossSign(int a, int b, int c, int d) => EstimateCross(a, b, c, d).CertainSign is not 0 and var sign
        ? sign
        : Predicates.UnfilteredCross(_points![a], _points[b], _points[c], _points[d]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long GridCross(int a, int b, int c, int d)
    {
        var grid = _grid!;
        return unchecked(((long)(grid[2 * b] - grid[2 * a]) * (grid[(2 * d) + 1] - grid[(2 * c) + 1]))
            - ((long)(grid[(2 * b) + 1] - grid[(2 * a) + 1]) * (grid[2 * d] - grid[2 * c])));
    }
}
