using ExactLoc.Geometry.Algorithms;

namespace ExactLoc.Geometry.Plane.Arrangements;

/// <summary>The tables behind an <see cref="Arrangement"/>.</summary>
/// <remarks>
/// Vertices are numbered in point order. Edge e has the half-edge 2e, which runs forward in that order and has the face
/// above it on its left, and the half-edge 2e + 1 back. Face 0 is unbounded.
/// </remarks>
internal sealed class HalfEdgeMesh(PointTable ends)
{
    public const int None = -1;

    /// <summary>The segments' ends, the lesser first.</summary>
    public PointTable Ends { get; } = ends;

    public ChunkedList<Vertex> Vertices { get; } = new();

    public ChunkedList<Link> HalfEdges { get; } = new();

    public ChunkedList<Edge> Edges { get; } = new();

    /// <summary>For each face, the half-edge of its outer boundary that leaves its least vertex.</summary>
    public ChunkedList<int> Boundaries { get; } = new();

    /// <summary>For each end of a segment, its vertex.</summary>
    public int[] EndVertices { get; } = new int[ends.Count];

    /// <summary>For each segment, the one that joined the same run of overlapping segments before it.</summary>
    public int[] EarlierOverlap { get; } = new int[ends.Count / 2];

    /// <summary>The first edge in the order of <see cref="Edge.Higher"/>.</summary>
    public int LowestEdge { get; set; } = None;

    public Point2 PointOf(int vertex) => Ends[Vertices[vertex].Spot];

    /// <summary>The segments that hold the edge, ascending.</summary>
    public ImmutableArray<int> Sources(int edge)
    {
        List<int> sources = [];
        for (var segment = Edges[edge].LatestOverlap; segment != None; segment = EarlierOverlap[segment])
        {
            if (EndVertices[(2 * segment) + 1] > HalfEdges[2 * edge].Origin)
                sources.Add(segment);
        }

        sources.Sort();
        return [.. sources];
    }

    public struct Vertex
    {
        public Spot Spot;

        /// <summary>A half-edge that leaves it or, if it is isolated, the complement of its face.</summary>
        public int Leaving;
    }

    public struct Link
    {
        public int Origin, Next, Face;
    }

    public struct Edge
    {
        /// <summary>A segment that holds it and heads the chain of those that may.</summary>
        public int LatestOverlap;

        /// <summary>The next edge in a list of all that is in order wherever the sweep line cuts two of them.</summary>
        public int Higher;
    }
}
