using ExactLoc.Geometry.Algorithms;

namespace ExactLoc.Geometry;

/// <summary>
/// A continuous function on a closed interval that is linear between its breakpoints. Equal functions are equal.
/// </summary>
/// <remarks>The sum, least and greatest of two live on the common part of their intervals, and take linear time.</remarks>
public sealed class PiecewiseLinear : IEquatable<PiecewiseLinear>
{
    /// <summary>Makes the function whose graph joins the points.</summary>
    /// <exception cref="ArgumentException">There is no point, or x does not rise strictly from each to the next.</exception>
    public PiecewiseLinear(params IEnumerable<Point2> points)
    {
        ArgumentNullException.ThrowIfNull(points);
        List<Point2> kept = [];
        foreach (var point in points)
        {
            if (kept.Count > 0 && point.X <= kept[^1].X)
                throw new ArgumentException(
                    $"{point} follows {kept[^1]}, but x must rise from each point to the next.", nameof(points));
            if (kept.Count > 1 && Point2.Orientation(kept[^2], kept[^1], point) == 0)
                kept[^1] = point;
            else
                kept.Add(point);
        }

        Breakpoints = kept.Count > 0
            ? [.. kept]
            : throw new ArgumentException("A function needs at least one point.", nameof(points));
    }

    /// <summary>The two ends of the graph and the points at which it bends, from left to right.</summary>
    public ImmutableArray<Point2> Breakpoints { get; }

    /// <summary>Whether the functions are equal.</summary>
    public static bool operator ==(PiecewiseLinear? left, PiecewiseLinear? right) => Equals(left, right);

    /// <summary>Whether the functions differ.</summary>
    public static bool operator !=(PiecewiseLinear? left, PiecewiseLinear? right) => !Equals(left, right);

    /// <summary>The sum.</summary>
    /// <exception cref="ArgumentException">The intervals do not meet.</exception>
    public static PiecewiseLinear operator +(PiecewiseLinear left, PiecewiseLinear right) =>
        new(Align(left, right).Select(at => new Point2(at.X, at.Left + at.Right)));

    /// <summary>The difference.</summary>
    /// <exception cref="ArgumentException">The intervals do not meet.</exception>
    public static PiecewiseLinear operator -(PiecewiseLinear left, PiecewiseLinear right) => left + -right;

    /// <summary>The negated function.</summary>
    public static PiecewiseLinear operator -(PiecewiseLinear value) => -1 * value;

    /// <summary>The scaled function.</summary>
    public static PiecewiseLinear operator *(Rational factor, PiecewiseLinear value)
    {
        ArgumentNullException.ThrowIfNull(value);
        return new(value.Breakpoints.Select(point => point with { Y = factor * point.Y }));
    }

    /// <summary>The scaled function.</summary>
    public static PiecewiseLinear operator *(PiecewiseLinear value, Rational factor) => factor * value;

    /// <summary>The lesser of the two at each x.</summary>
    /// <exception cref="ArgumentException">The intervals do not meet.</exception>
    public static PiecewiseLinear Min(PiecewiseLinear left, PiecewiseLinear right) => new(Choose(left, right, Rational.Min));

    /// <summary>The greater of the two at each x.</summary>
    /// <exception cref="ArgumentException">The intervals do not meet.</exception>
    public static PiecewiseLinear Max(PiecewiseLinear left, PiecewiseLinear right) => new(Choose(left, right, Rational.Max));

    /// <summary>The value at <paramref name="x"/>, in O(log n).</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="x"/> is outside the interval.</exception>
    public Rational At(Rational x) => x >= Breakpoints[0].X && x <= Breakpoints[^1].X
        ? Before(BinarySearch.First(Breakpoints.Length, i => Breakpoints[i].X >= x), x)
        : throw new ArgumentOutOfRangeException(nameof(x), $"{x} is outside [{Breakpoints[0].X}, {Breakpoints[^1].X}].");

    /// <inheritdoc/>
    public bool Equals(PiecewiseLinear? other) =>
        other is not null && Breakpoints.AsSpan().SequenceEqual(other.Breakpoints.AsSpan());

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as PiecewiseLinear);

    /// <inheritdoc/>
    public override int GetHashCode() => Breakpoints.Aggregate(0, HashCode.Combine);

    /// <summary>The breakpoints, such as <c>[(0, 0), (1, 2), (3, 0)]</c>.</summary>
    public override string ToString() => $"[{string.Join(", ", Breakpoints)}]";

    // Both values at each breakpoint of either function in the common interval.
    private static List<(Rational X, Rational Left, Rational Right)> Align(PiecewiseLinear left, PiecewiseLinear right)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        List<(Rational, Rational, Rational)> values = [];
        var (first, second) = (left.Breakpoints, right.Breakpoints);
        for (int i = 0, j = 0; i < first.Length && j < second.Length;)
        {
            var x = Rational.Min(first[i].X, second[j].X);
            if (x >= first[0].X && x >= second[0].X)
                values.Add((x, left.Before(i, x), right.Before(j, x)));
            i += first[i].X == x ? 1 : 0;
            j += second[j].X == x ? 1 : 0;
        }

        return values.Count > 0 ? values : throw new ArgumentException("The functions' intervals have no common point.");
    }

    private static List<Point2> Choose(PiecewiseLinear left, PiecewiseLinear right, Func<Rational, Rational, Rational> choose)
    {
        List<Point2> points = [];
        var (previous, previousGap) = (default(Point2), Rational.Zero);
        foreach (var (x, first, second) in Align(left, right))
        {
            var gap = first - second;
            if (gap.Sign * previousGap.Sign < 0)
                points.Add(previous.Lerp(new Point2(x, first), previousGap / (previousGap - gap)));
            points.Add(new Point2(x, choose(first, second)));
            (previous, previousGap) = (new Point2(x, first), gap);
        }

        return points;
    }

    // The value at an x that is at the given breakpoint or on the piece before it.
    private Rational Before(int breakpoint, Rational x) => Breakpoints[breakpoint].X == x
        ? Breakpoints[breakpoint].Y
        : new Segment2(Breakpoints[breakpoint - 1], Breakpoints[breakpoint]).PointAt(x).Y;
}
