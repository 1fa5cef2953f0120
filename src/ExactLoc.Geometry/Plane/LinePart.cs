using ExactLoc.Geometry.Plane;

namespace ExactLoc.Geometry;

/// <summary>What a <see cref="LinePart"/> is.</summary>
public enum LinePartKind
{
    /// <summary>Nothing.</summary>
    Empty,

    /// <summary>One point.</summary>
    Point,

    /// <summary>A segment with distinct ends.</summary>
    Segment,

    /// <summary>A ray.</summary>
    Ray,

    /// <summary>A whole line.</summary>
    Line,
}

/// <summary>
/// Nothing, a point, a segment, a ray or a line: what intersecting and clipping these gives. It is a set of points with
/// no direction, so parts that hold the same points are equal. The default value is empty.
/// </summary>
public readonly record struct LinePart
{
    // Each set has one form. A point has First = Second, a segment First < Second. A ray starts at First and Second
    // is one primitive step along it. A line has First on an axis and Second one primitive step later in point order.
    private LinePart(LinePartKind kind, Point2 first, Point2 second) => (Kind, First, Second) = (kind, first, second);

    /// <summary>What it is.</summary>
    public LinePartKind Kind { get; }

    /// <summary>Whether it holds no point.</summary>
    public bool IsEmpty => Kind == LinePartKind.Empty;

    /// <summary>The point that it is.</summary>
    /// <exception cref="InvalidOperationException">It is of another kind.</exception>
    public Point2 Point => Kind == LinePartKind.Point ? First : throw IsNo("point");

    /// <summary>The segment that it is, lesser end first. A point gives a segment of length 0.</summary>
    /// <exception cref="InvalidOperationException">It is of another kind.</exception>
    public Segment2 Segment => Kind is LinePartKind.Point or LinePartKind.Segment ? Chord : throw IsNo("segment");

    /// <summary>The ray that it is.</summary>
    /// <exception cref="InvalidOperationException">It is of another kind.</exception>
    public Ray2 Ray => Kind == LinePartKind.Ray ? new(First, Second - First) : throw IsNo("ray");

    /// <summary>The line that it is, directed to the right or straight up.</summary>
    /// <exception cref="InvalidOperationException">It is of another kind.</exception>
    public Line2 Line => Kind == LinePartKind.Line ? Line2.Through(First, Second) : throw IsNo("line");

    internal Point2 First { get; }

    internal Point2 Second { get; }

    /// <summary>A segment along it.</summary>
    internal Segment2 Chord => new(First, Second);

    /// <summary>The least of its points, or null if it has none.</summary>
    internal Point2? Least => Kind == LinePartKind.Line || Second < First ? null : First;

    /// <summary>The greatest of its points, or null if it has none.</summary>
    internal Point2? Greatest => Kind <= LinePartKind.Segment ? Second : Second < First ? First : null;

    /// <summary>The same point.</summary>
    public static implicit operator LinePart(Point2 point) => new(LinePartKind.Point, point, point);

    /// <summary>The same points.</summary>
    public static implicit operator LinePart(Segment2 segment) => segment.From.CompareTo(segment.To) switch
    {
        0 => segment.From,
        < 0 => new LinePart(LinePartKind.Segment, segment.From, segment.To),
        _ => new LinePart(LinePartKind.Segment, segment.To, segment.From),
    };

    /// <summary>The same points.</summary>
    public static implicit operator LinePart(Ray2 ray) =>
        ray.Direction.IsZero ? default : new(LinePartKind.Ray, ray.Origin, ray.Origin + ray.Direction);

    /// <summary>The same points.</summary>
    public static implicit operator LinePart(Line2 line)
    {
        if (line.Direction.IsZero)
            return default;
        var onAxis = line.B.IsZero ? new Point2(line.C / line.A, 0) : new Point2(0, line.C / line.B);
        return new LinePart(LinePartKind.Line, onAxis, Later(onAxis + line.Direction, onAxis - line.Direction));
    }

    /// <summary>Whether it holds the point.</summary>
    public bool Contains(Point2 point) => !IsEmpty && Spans(point) && Point2.Orientation(First, Second, point) == 0;

    /// <summary>The common points: nothing, one point, or an overlap.</summary>
    public LinePart Intersect(LinePart other)
    {
        if (IsEmpty || other.IsEmpty)
            return default;
        if (Kind == LinePartKind.Point)
            return other.Contains(First) ? this : default;
        if (other.Kind == LinePartKind.Point)
            return Contains(other.First) ? other : default;
        if (Predicates.Cross(First, Second, other.First, other.Second) != 0)
            return Reaches(other) && other.Reaches(this) ? Chord.CrossingOfLines(other.Chord) : default(LinePart);
        return Point2.Orientation(First, Second, other.First) == 0 ? Between(other.Least, other.Greatest) : default;
    }

    /// <summary>The points that lie in the half-plane.</summary>
    public LinePart Clip(HalfPlane halfPlane)
    {
        if (IsEmpty || (Kind <= LinePartKind.Segment && halfPlane.Contains(First) && halfPlane.Contains(Second)))
            return this;
        var rise = new Vec2(halfPlane.A, halfPlane.B).Dot(Second - First).Sign;
        if (rise == 0)
            return halfPlane.Contains(First) ? this : default;
        var crossing = halfPlane.Crossing(First, Second);
        return (rise > 0) == (First < Second) ? Between(null, crossing) : Between(crossing, null);
    }

    /// <summary><c>empty</c>, or the text of the point, segment, ray or line.</summary>
    public override string ToString() => Kind switch
    {
        LinePartKind.Empty => "empty",
        LinePartKind.Point => Point.ToString(),
        LinePartKind.Segment => Segment.ToString(),
        LinePartKind.Ray => Ray.ToString(),
        _ => Line.ToString(),
    };

    /// <summary>
    /// Its points from <paramref name="least"/> to <paramref name="greatest"/>, which are on its line or null for no limit.
    /// </summary>
    internal LinePart Between(Point2? least, Point2? greatest)
    {
        least = least is { } low && Least is { } ownLow ? Later(low, ownLow) : least ?? Least;
        greatest = greatest is { } high && Greatest is { } ownHigh ? (high < ownHigh ? high : ownHigh) : greatest ?? Greatest;
        return (least, greatest) switch
        {
            ({ } from, { } to) => from <= to ? new Segment2(from, to) : default(LinePart),
            ({ } from, null) => new Ray2(from, Second - First),
            (null, { } to) => new Ray2(to, First < Second ? First - Second : Second - First),
            _ => this,
        };
    }

    private static Point2 Later(Point2 a, Point2 b) => a > b ? a : b;

    private bool Spans(Point2 point) => !(point < Least) && !(point > Greatest);

    // Whether it meets the line of another part that is not parallel to it.
    private bool Reaches(LinePart other)
    {
        if (Kind == LinePartKind.Line)
            return true;
        var far = Kind == LinePartKind.Ray
            ? Predicates.Cross(other.First, other.Second, First, Second)
            : Point2.Orientation(other.First, other.Second, Second);
        return Point2.Orientation(other.First, other.Second, First) * far <= 0;
    }

    private InvalidOperationException IsNo(string kind) => new($"This is no {kind}: it is {this}. Look at Kind first.");
}
