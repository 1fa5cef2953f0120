using System.Diagnostics.CodeAnalysis;
using ExactLoc.Geometry.Algorithms;
using ExactLoc.Geometry.Plane;
using ExactLoc.Geometry.Plane.Envelopes;

namespace ExactLoc.Geometry;

/// <summary>For each x, the least (or greatest) y of some segments, rays or lines, and every input that attains it.</summary>
/// <remarks>Inputs may overlap, be vertical or be points. It takes O(n α(n) log n) and the size of the owner lists.</remarks>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their first parameter, which is required.")]
public sealed class Envelope2
{
    // For each interval between vertices, the outer two included, its edge or null for a gap.
    private readonly EnvelopeEdge?[] _intervals;

    private Envelope2(PointTable lines, int[] extents, int sense, long? maxOwners, CancellationToken cancellationToken)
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

    /// <summary>The lower envelope of segments.</summary>
    public static Envelope2 Lower(IEnumerable<Segment2> segments, CancellationToken cancellationToken = default) =>
        Of(PointTable.OfEnds(segments), 1, long.MaxValue, cancellationToken);

    /// <summary>The lower envelope of lines.</summary>
    /// <exception cref="ArgumentException">A line is vertical.</exception>
    public static Envelope2 Lower(IEnumerable<Line2> lines, CancellationToken cancellationToken = default) =>
        Of(PartsOf(lines), 1, cancellationToken);

    /// <summary>The lower envelope of any mix of points, segments, rays and lines.</summary>
    /// <exception cref="ArgumentException">A part is empty, or runs straight down without end.</exception>
    public static Envelope2 Lower(IEnumerable<LinePart> parts, CancellationToken cancellationToken = default) =>
        Of(parts, 1, cancellationToken);

    /// <summary>The upper envelope of segments.</summary>
    public static Envelope2 Upper(IEnumerable<Segment2> segments, CancellationToken cancellationToken = default) =>
        Of(PointTable.OfEnds(segments), -1, long.MaxValue, cancellationToken);

    /// <summary>The upper envelope of lines.</summary>
    /// <exception cref="ArgumentException">A line is vertical.</exception>
    public static Envelope2 Upper(IEnumerable<Line2> lines, CancellationToken cancellationToken = default) =>
        Of(PartsOf(lines), -1, cancellationToken);

    /// <summary>The upper envelope of any mix of points, segments, rays and lines.</summary>
    /// <exception cref="ArgumentException">A part is empty, or runs straight up without end.</exception>
    public static Envelope2 Upper(IEnumerable<LinePart> parts, CancellationToken cancellationToken = default) =>
        Of(parts, -1, cancellationToken);

    /// <summary>The envelope's point and owners at <paramref name="x"/>, or null in a gap. It takes O(log n).</summary>
    public EnvelopeVertex? At(Rational x)
    {
        var next = BinarySearch.First(Vertices.Length, i => Vertices[i].Point.X >= x);
        if (next < Vertices.Length && Vertices[next].Point.X == x)
            return Vertices[next];
        return _intervals[next] is { } edge ? new EnvelopeVertex(edge.Shape.Chord.PointAt(x), edge.Owners) : null;
    }

    /// <summary>The counts, such as <c>3 vertices, 2 edges</c>.</summary>
    public override string ToString() => Counts.Text(Vertices.Length, Edges.Length);

    /// <summary>The lower envelope with one owner in each list, which keeps it small however many segments overlap.</summary>
    internal static Envelope2 LowerWithOneOwner(IEnumerable<Segment2> segments, CancellationToken cancellationToken) =>
        Of(PointTable.OfEnds(segments), 1, maxOwners: null, cancellationToken);

    /// <summary>
    /// The lower (sense 1) or upper (-1) envelope of the table's segments, whose ends it puts in order. Without
    /// <paramref name="maxOwners"/>, each list has one owner only.
    /// </summary>
    /// <exception cref="InsufficientMemoryException">It would list more owners than that in all.</exception>
    internal static Envelope2 Of(PointTable ends, int sense, long? maxOwners, CancellationToken cancellationToken)
    {
        ends.OrderEnds();
        var extents = new int[ends.Count];
        for (var i = 0; i < extents.Length; i++)
            extents[i] = i;
        return Of(ends, extents, sense, maxOwners, cancellationToken);
    }

    private static IEnumerable<LinePart> PartsOf(IEnumerable<Line2> lines)
    {
        ArgumentNullException.ThrowIfNull(lines);
        return lines.Select(line => (LinePart)line);
    }

    private static Envelope2 Of(IEnumerable<LinePart> parts, int sense, CancellationToken cancellationToken)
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
    private static Envelope2 Of(PointTable ends, int[] extents, int sense, long? maxOwners, CancellationToken cancellationToken)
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
        return new Envelope2(lines, extents, sense, maxOwners, cancellationToken);
    }

    private static LinePart Stretch(Segment2 line, EnvelopeVertex? left, EnvelopeVertex? right) => (left, right) switch
    {
        (null, null) => Line2.Through(line.From, line.To),
        (null, _) => new Ray2(line.PointAt(right.Point.X), line.From - line.To),
        (_, null) => new Ray2(line.PointAt(left.Point.X), line.To - line.From),
        _ => new Segment2(line.PointAt(left.Point.X), line.PointAt(right.Point.X)),
    };
}
