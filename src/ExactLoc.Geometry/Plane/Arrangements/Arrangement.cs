using System.Collections;
using ExactLoc.Geometry.Plane;
using ExactLoc.Geometry.Plane.Arrangements;

namespace ExactLoc.Geometry;

/// <summary>The vertices, edges and faces into which segments cut the plane, as a half-edge structure.</summary>
/// <remarks>
/// Every end and every crossing is a vertex. Segments may overlap, repeat, be vertical or have length 0. The numbering of
/// vertices, edges and faces does not depend on the order of the input. Building takes O((n + k) log n) for k incidences.
/// It is immutable and safe to share between threads.
/// </remarks>
public sealed class Arrangement
{
    private readonly Lazy<PointLocator> _locator;
    private readonly Lazy<ILookup<int, HalfEdge>> _holes;
    private readonly Lazy<ILookup<int, ArrangementVertex>> _isolated;
    private readonly int[]? _inputOfSegment;

    private Arrangement(HalfEdgeMesh tables, int[]? inputOfSegment)
    {
        (Tables, _inputOfSegment) = (tables, inputOfSegment);
        Vertices = new View<ArrangementVertex>(tables.Vertices.Count, i => new(this, i));
        Edges = new View<HalfEdge>(tables.Edges.Count, i => new(this, 2 * i));
        Faces = new View<ArrangementFace>(tables.Boundaries.Count, i => new(this, i));
        _locator = new(() => new PointLocator(tables));
        _holes = new(() => FindHoles().ToLookup(hole => hole.Face.Index));
        _isolated = new(() => Vertices.Where(vertex => Leaving(vertex) < 0).ToLookup(vertex => ~Leaving(vertex)));
    }

    /// <summary>The vertices, by x and then y.</summary>
    public IReadOnlyList<ArrangementVertex> Vertices { get; }

    /// <summary>For each edge, the half-edge that runs from its lesser end to its greater.</summary>
    public IReadOnlyList<HalfEdge> Edges { get; }

    /// <summary>The faces. The first is the unbounded one.</summary>
    public IReadOnlyList<ArrangementFace> Faces { get; }

    internal HalfEdgeMesh Tables { get; }

    /// <summary>The arrangement of segments.</summary>
    public static Arrangement Of(IEnumerable<Segment2> segments, CancellationToken cancellationToken = default) =>
        Of(PointTable.OfEnds(segments), int.MaxValue, cancellationToken);

    /// <summary>
    /// The arrangement of the parts of lines within a box, or any convex polygon, and of its border. As sources, the
    /// border's <see cref="ConvexPolygon.Edges"/> are numbered after the lines.
    /// </summary>
    public static Arrangement OfLines(IEnumerable<Line2> lines, ConvexPolygon box, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(lines);
        ArgumentNullException.ThrowIfNull(box);
        HalfPlane[] walls = [.. box.HalfPlanes];
        var border = box.Dimension == 0 ? [new Segment2(box.Vertices[0], box.Vertices[0])] : box.Edges;
        var parts = lines.Select(line => walls.Aggregate((LinePart)line, (rest, wall) => rest.Clip(wall)))
            .Concat(border.Select(side => (LinePart)side)).Index().Where(part => !part.Item.IsEmpty).ToList();
        var sweep = new SegmentSweep(PointTable.OfEnds(parts.Select(part => part.Item.Segment)));
        return new Arrangement(sweep.Finish(int.MaxValue, cancellationToken), [.. parts.Select(part => part.Index)]);
    }

    /// <summary>The vertex, open edge or open face that holds the point, in O(log² n). The first call builds an index.</summary>
    public ArrangementLocation Locate(Point2 point)
    {
        var (dimension, index) = _locator.Value.Locate(point);
        return new ArrangementLocation(this, dimension, index);
    }

    /// <summary>The counts, such as <c>5 vertices, 4 edges, 1 face</c>.</summary>
    public override string ToString() => Counts.Text(Vertices.Count, Edges.Count, Faces.Count);

    /// <inheritdoc cref="SegmentSweep.Finish"/>
    internal static Arrangement Of(PointTable ends, int maxEdges, CancellationToken cancellationToken) =>
        new(new SegmentSweep(ends).Finish(maxEdges, cancellationToken), null);

    internal ImmutableArray<int> Sources(int edge) =>
        _inputOfSegment is null
            ? Tables.Sources(edge)
            : ImmutableArray.CreateRange(Tables.Sources(edge), segment => _inputOfSegment[segment]);

    internal IEnumerable<HalfEdge> Holes(int face) => _holes.Value[face];

    internal IEnumerable<ArrangementVertex> IsolatedVertices(int face) => _isolated.Value[face];

    private int Leaving(ArrangementVertex vertex) => Tables.Vertices[vertex.Index].Leaving;

    private IEnumerable<HalfEdge> FindHoles()
    {
        var seen = new BitArray(Tables.HalfEdges.Count);
        for (var first = 0; first < seen.Length; first++)
        {
            if (seen[first])
                continue;
            var outer = Tables.Boundaries[Tables.HalfEdges[first].Face];
            for (var halfEdge = first; !seen[halfEdge]; halfEdge = Tables.HalfEdges[halfEdge].Next)
                seen[halfEdge] = true;

            // A face's outer boundary has the face's least vertex, so it is met before its holes, at its own first half-edge.
            if (first != outer)
                yield return new HalfEdge(this, first);
        }
    }

    private sealed class View<T>(int count, Func<int, T> item) : IReadOnlyList<T>
    {
        public int Count => count;

        public T this[int index] =>
            index >= 0 && index < count ? item(index) : throw new ArgumentOutOfRangeException(nameof(index));

        public IEnumerator<T> GetEnumerator() => Enumerable.Range(0, count).Select(item).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
