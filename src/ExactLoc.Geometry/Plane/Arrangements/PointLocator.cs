using ExactLoc.Geometry.Algorithms;

namespace ExactLoc.Geometry.Plane.Arrangements;

/// <summary>Finds the edge below a point with a segment tree over the gaps between consecutive vertices.</summary>
/// <remarks>The sweep has put all edges in one order that agrees with "above", so building the tree needs no predicate.</remarks>
internal sealed class PointLocator
{
    private readonly HalfEdgeMesh _tables;
    private readonly int[] _edgeOfRank;

    // Node i of the tree has the children 2i and 2i + 1, and the gap after vertex v is the leaf Vertices.Count + v.
    // The edges that span a node but not its parent are _ranks[_starts[i].._starts[i + 1]], from the bottom up.
    private readonly int[] _starts;
    private readonly int[] _ranks;

    public PointLocator(HalfEdgeMesh tables)
    {
        _tables = tables;
        _edgeOfRank = new int[tables.Edges.Count];
        for (int rank = 0, edge = tables.LowestEdge; rank < _edgeOfRank.Length; rank++, edge = tables.Edges[edge].Higher)
            _edgeOfRank[rank] = edge;

        _starts = new int[(2 * tables.Vertices.Count) + 1];
        Span<int> buffer = stackalloc int[64];
        foreach (var edge in _edgeOfRank)
        {
            foreach (var node in NodesOf(edge, buffer))
                _starts[node]++;
        }

        for (var node = 1; node < _starts.Length; node++)
            _starts[node] += _starts[node - 1];
        _ranks = new int[_starts[^1]];
        for (var rank = _edgeOfRank.Length - 1; rank >= 0; rank--)
        {
            foreach (var node in NodesOf(_edgeOfRank[rank], buffer))
                _ranks[--_starts[node]] = rank;
        }
    }

    /// <summary>The vertex (dimension 0), edge (1) or face (2) that holds the point.</summary>
    public (int Dimension, int Index) Locate(Point2 point)
    {
        var vertex = BinarySearch.First(_tables.Vertices.Count, i => _tables.PointOf(i) > point) - 1;
        if (vertex < 0)
            return (2, 0);
        if (_tables.PointOf(vertex) == point)
            return (0, vertex);

        var highest = -1;
        for (var node = _tables.Vertices.Count + vertex; node > 0; node /= 2)
        {
            var start = _starts[node];
            var below = BinarySearch.First(_starts[node + 1] - start, i => Side(_ranks[start + i], point) < 0);
            if (below > 0)
                highest = Math.Max(highest, _ranks[start + below - 1]);
        }

        if (highest < 0)
            return (2, 0);
        return Side(highest, point) == 0 ? (1, _edgeOfRank[highest]) : (2, _tables.HalfEdges[2 * _edgeOfRank[highest]].Face);
    }

    private int Side(int rank, Point2 point)
    {
        var (from, to) = _tables.Ends.Segment(_tables.Edges[_edgeOfRank[rank]].LatestOverlap);
        return Point2.Orientation(from, to, point);
    }

    private Span<int> NodesOf(int edge, Span<int> buffer)
    {
        var count = 0;
        var low = _tables.Vertices.Count + _tables.HalfEdges[2 * edge].Origin;
        for (var high = _tables.Vertices.Count + _tables.HalfEdges[(2 * edge) + 1].Origin; low < high; low /= 2, high /= 2)
        {
            if (low % 2 == 1)
                buffer[count++] = low++;
            if (high % 2 == 1)
                buffer[count++] = --high;
        }

        return buffer[..count];
    }
}
