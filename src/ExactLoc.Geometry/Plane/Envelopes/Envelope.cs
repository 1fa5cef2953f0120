namespace ExactLoc.Geometry;

/// <summary>A point of an envelope, with every input that holds it.</summary>
public sealed class EnvelopeVertex
{
    internal EnvelopeVertex(Point2 point, ImmutableArray<int> owners) => (Point, Owners) = (point, owners);

    /// <summary>The point. Where the envelope jumps, it is the better end.</summary>
    public Point2 Point { get; }

    /// <summary>The indices of the inputs that hold the point, ascending.</summary>
    public ImmutableArray<int> Owners { get; }

    /// <summary>The point and its owners.</summary>
    public override string ToString() => $"{Point}: {string.Join(", ", Owners)}";
}

/// <summary>An envelope on the open interval between two consecutive vertices, with every input that holds it.</summary>
public sealed class EnvelopeEdge
{
    internal EnvelopeEdge(LinePart shape, ImmutableArray<int> owners, int left, int right) =>
        (Shape, Owners, Left, Right) = (shape, owners, left, right);

    /// <summary>The segment, ray or line. Where the envelope jumps, its end is a limit and not on the envelope.</summary>
    public LinePart Shape { get; }

    /// <summary>The indices of the inputs that hold the edge, ascending.</summary>
    public ImmutableArray<int> Owners { get; }

    /// <summary>The index of the vertex that has the x of its left end, or -1 if it has no left end.</summary>
    public int Left { get; }

    /// <summary>The index of the vertex that has the x of its right end, or -1 if it has no right end.</summary>
    public int Right { get; }

    /// <summary>The shape and its owners.</summary>
    public override string ToString() => $"{Shape}: {string.Join(", ", Owners)}";
}

/// <summary>For each x, the least (or greatest) y of some segments, rays or lines, and every input that attains it.</summary>
/// <remarks>Inputs may overlap, be vertical or be points. It takes O(n α(n) log n) and the size of the owner lists.</remarks>
public sealed class Envelope
{
    // For each interval between vertices, the outer two included, its edge or null for a gap.
    private readonly EnvelopeEdge?[] _intervals;

    private Envelope(PointTable lines, int[] extents, int sense, long? maxOwners, CancellationToken cancellationToken)
    {
        var merger = new EnvelopeMerger(lines, extents, sense, cancellationToken);
        var steps = merger.Run();
        long listed = 0;
        foreach (var step in steps)
            listed += merger.Count(step.Before) + merger.Count(step.At);
        if (listed > maxOwners)
            throw new InsufficientMemoryException($"the envelope lists {listed:N0} owners, and the limit is {maxOwners:N0}");

        var vertices = new EnvelopeVertex[steps.Count - 1];
        _intervals = new EnvelopeEdge?[steps.Count];
        for (var i = 0; i < steps.Count; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var (step, isLast) = (steps[i], i == vertices.Length);
            if (!isLast)
            {
                var point = lines.Segment(merger.Representative(step.At)).PointAt(lines[step.Place.Spot].X);
                vertices[i] = new EnvelopeVertex(point, Owners(step.At));
            }

            if (step.Before != EnvelopeMerger.Nobody)
            {
                var shape = Stretch(
                    lines.Segment(merger.Representative(step.Before)),
                    i == 0 ? null : vertices[i - 1],
                    isLast ? null : vertices[i]);
                _intervals[i] = new EnvelopeEdge(shape, Owners(step.Before), i - 1, isLast ? -1 : i);
            }
        }

        Vertices = [.. vertices];
        Edges = [.. _intervals.OfType<EnvelopeEdge>()];

        ImmutableArray<int> Owners(int owners) => maxOwners is null ? [merger.Representative(owners)] : merger.Members(owners);
    }

    /// <summary>The points at which the owners change, from left to right. A lone point or a mere touch is one too.</summary>
    public ImmutableArray<EnvelopeVertex> Vertices { get; }

    /// <summary>The envelope between its vertices, from left to right. A gap has no edge.</summary>
    public ImmutableArray<EnvelopeEdge> Edges { get; }

    /// <summary>The lower envelope.</summary>
    public static Envelope Lower(IEnumerable<Segment2> segments) => Of(PointTable.OfEnds(segments), 1, long.MaxValue, default);

    /// <summary>The lower envelope.</summary>
    /// <exception cref="ArgumentException">A line is vertical.</exception>
    public static Envelope Lower(IEnumerable<Line2> lines) => Lower(lines.Select(line => (LinePart)line));

    /// <summary>The lower envelope of any mix of points, segments, rays and lines.</summary>
    /// <exception cref="ArgumentException">A part is empty, or runs straight down without end.</exception>
    public static Envelope Lower(IEnumerable<LinePart> parts, CancellationToken cancellationToken = default) =>
        Of(parts, 1, cancellationToken);

    /// <summary>The upper envelope.</summary>
    public static Envelope Upper(IEnumerable<Segment2> segments) => Of(PointTable.OfEnds(segments), -1, long.MaxValue, default);

    /// <summary>The upper envelope.</summary>
    /// <exception cref="ArgumentException">A line is vertical.</exception>
    public static Envelope Upper(IEnumerable<Line2> lines) => Upper(lines.Select(line => (LinePart)line));

    /// <summary>The upper envelope of any mix of points, segments, rays and lines.</summary>
    /// <exception cref="ArgumentException">A part is empty, or runs straight up without end.</exception>
    public static Envelope Upper(IEnumerable<LinePart> parts, CancellationToken cancellationToken = default) =>
        Of(parts, -1, cancellationToken);

    /// <summary>The envelope's point and owners at <paramref name="x"/>, or null in a gap. It takes O(log n).</summary>
    public EnvelopeVertex? At(Rational x)
    {
        var next = Search.First(Vertices.Length, i => Vertices[i].Point.X >= x);
        if (next < Vertices.Length && Vertices[next].Point.X == x)
            return Vertices[next];
        return _intervals[next] is { } edge ? new EnvelopeVertex(edge.Shape.Chord.PointAt(x), edge.Owners) : null;
    }

    /// <summary>The lower envelope with one owner in each list, which keeps it small however many segments overlap.</summary>
    internal static Envelope LowerWithOneOwner(IEnumerable<Segment2> segments, CancellationToken cancellationToken) =>
        Of(PointTable.OfEnds(segments), 1, maxOwners: null, cancellationToken);

    /// <summary>
    /// The lower (sense 1) or upper (-1) envelope of the table's segments, whose ends it puts in order. Without
    /// <paramref name="maxOwners"/>, each list has one owner only.
    /// </summary>
    /// <exception cref="InsufficientMemoryException">It would list more owners than that in all.</exception>
    internal static Envelope Of(PointTable ends, int sense, long? maxOwners, CancellationToken cancellationToken)
    {
        ends.OrderEnds();
        var extents = new int[ends.Count];
        for (var i = 0; i < extents.Length; i++)
            extents[i] = i;
        return Of(ends, extents, sense, maxOwners, cancellationToken);
    }

    private static Envelope Of(IEnumerable<LinePart> parts, int sense, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(parts);
        List<Point2> points = [];
        List<int> extents = [];
        foreach (var part in parts)
        {
            if (part.IsEmpty || (part.First.X == part.Second.X && (sense > 0 ? part.Least : part.Greatest) is null))
                throw new ArgumentException(
                    $"Input {points.Count / 2}, {part}, has no {(sense > 0 ? "lowest" : "highest")} point.", nameof(parts));
            extents.AddRange(part.Least is null ? -1 : points.Count, part.Greatest is null ? -1 : points.Count + 1);
            points.AddRange(part.First < part.Second ? [part.First, part.Second] : [part.Second, part.First]);
        }

        return Of(PointTable.Of([.. points]), [.. extents], sense, long.MaxValue, cancellationToken);
    }

    // Of a vertical input only its best end counts. It becomes that one point of a horizontal line.
    private static Envelope Of(PointTable ends, int[] extents, int sense, long? maxOwners, CancellationToken cancellationToken)
    {
        List<int> best = [];
        for (var i = 0; i < ends.Count; i += 2)
        {
            if (ends.CompareX(ends.At(i), ends.At(i + 1)) == 0)
                best.Add(sense > 0 ? i : i + 1);
        }

        var lines = best.Count == 0 ? ends : ends.WithHorizontals(best);
        foreach (var end in best)
            extents[end] = extents[end ^ 1] = lines[end & ~1] == ends[end] ? end & ~1 : end | 1;
        return new Envelope(lines, extents, sense, maxOwners, cancellationToken);
    }

    private static LinePart Stretch(Segment2 line, EnvelopeVertex? left, EnvelopeVertex? right) => (left, right) switch
    {
        (null, null) => Line2.Through(line.From, line.To),
        (null, _) => new Ray2(line.PointAt(right.Point.X), line.From - line.To),
        (_, null) => new Ray2(line.PointAt(left.Point.X), line.To - line.From),
        _ => new Segment2(line.PointAt(left.Point.X), line.PointAt(right.Point.X)),
    };
}
