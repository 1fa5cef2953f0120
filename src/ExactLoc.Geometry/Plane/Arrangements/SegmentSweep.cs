using ExactLoc.Geometry.Algorithms;
using static ExactLoc.Geometry.Plane.Arrangements.HalfEdgeMesh;
using static ExactLoc.Geometry.Plane.Arrangements.SweepStatus;

namespace ExactLoc.Geometry.Plane.Arrangements;

/// <summary>The Bentley–Ottmann sweep, which builds a <see cref="HalfEdgeMesh"/> in O((n + k) log n).</summary>
/// <remarks>
/// Points are swept by x and then y, as if the line leaned a little, so a vertical segment is only the steepest.
/// Overlapping segments share one slot. Only crossings inside both segments are queued; all else happens at an end.
/// </remarks>
internal sealed class SegmentSweep
{
    private readonly PointTable _ends;
    private readonly HalfEdgeMesh _result;
    private readonly SweepStatus _status;
    private readonly CrossingQueue _queue;
    private readonly Comparison<Strand> _bySlope;

    // The ends in point order, and how many of them are swept.
    private readonly int[] _order;
    private int _swept;

    // Regions are the faces as the sweep meets them. Two that turn out to be one face are joined under the earlier.
    private readonly DisjointSets _regions = new();
    private readonly ChunkedList<int> _boundaryOfRegion = new();

    // What leaves the current vertex, from the bottom up, and the half-edges around it, counter-clockwise.
    private readonly Strand[] _leaving;
    private readonly int[] _around;

    /// <summary>Prepares the sweep of the table's segments, whose ends it puts in order.</summary>
    public SegmentSweep(PointTable ends)
    {
        ends.OrderEnds();
        var segments = ends.Count / 2;
        (_ends, _result) = (ends, new HalfEdgeMesh(ends));
        (_status, _queue) = (new SweepStatus(segments), new CrossingQueue(ends, segments + 1));
        (_leaving, _around, _order) = (new Strand[segments], new int[2 * segments], new int[ends.Count]);
        _bySlope = (a, b) => ends.Turn(b.Segment, a.Segment);
        for (var i = 0; i < _order.Length; i++)
            _order[i] = i;
        ends.Sort(_order);
        NewRegion(boundary: None);
    }

    /// <summary>The last vertex swept.</summary>
    public Point2 Point => _result.PointOf(_result.Vertices.Count - 1);

    /// <summary>The number of edges at the last vertex swept.</summary>
    public int Degree { get; private set; }

    /// <summary>Sweeps all that is left.</summary>
    /// <exception cref="InsufficientMemoryException">There are more than <paramref name="maxEdges"/> edges.</exception>
    public HalfEdgeMesh Finish(int maxEdges, CancellationToken cancellationToken)
    {
        while (Advance())
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (_result.Edges.Count > maxEdges)
                throw new InsufficientMemoryException($"the arrangement has more edges than the limit of {maxEdges:N0}");
        }

        NumberFaces();
        return _result;
    }

    /// <summary>Sweeps the next vertex, if there is one.</summary>
    public bool Advance()
    {
        if (_swept == _order.Length)
            return false;
        if (!_queue.IsEmpty && _ends.Compare(_queue[_queue.FirstSlot], _ends.At(_order[_swept])) < 0)
            SweepCrossing();
        else
            SweepEnd();
        return true;
    }

    private void SweepCrossing()
    {
        var first = _queue.FirstSlot;
        var place = _queue[first];
        int below = _status[first].Down, top = _status[first].Up, count = 0;
        while (_queue.CrossesAt(below, place))
            below = _status[below].Down;
        while (_queue.CrossesAt(top, place))
            top = _status[top].Up;
        for (var slot = top; slot != below; slot = _status[slot].Down)
            _leaving[count++] = StrandOf(slot);
        AddVertex(place.Spot, below, top, count);
    }

    private void SweepEnd()
    {
        var point = _order[_swept];
        int below = _status.Below(_ends, point), top = below, count = 0;
        while (_status[top].Up != Ground && _ends.Side(_status[_status[top].Up].Segment, point) == 0)
            top = _status[top].Up;
        for (var slot = top; slot != below; slot = _status[slot].Down)
        {
            if (_ends.Compare((2 * _status[slot].Segment) + 1, point) != 0)
                _leaving[count++] = StrandOf(slot);
        }

        for (; _swept < _order.Length && _ends.Compare(_order[_swept], point) == 0; _swept++)
        {
            var end = _order[_swept];
            _result.EndVertices[end] = _result.Vertices.Count;
            if (end % 2 == 0 && _ends.Compare(end, end + 1) != 0)
                _leaving[count++] = new Strand(end / 2, None);
        }

        AddVertex(new Spot(point, None), below, top, JoinOverlaps(_leaving.AsSpan(0, count)));
    }

    private Strand StrandOf(int slot) => new(_status[slot].Segment, _result.Edges[_status[slot].Edge].LatestOverlap);

    // Sorts by slope and makes one strand of each direction. Those that start here come with no chain, and at most one does not.
    private int JoinOverlaps(Span<Strand> strands)
    {
        strands.Sort(_bySlope);
        var count = 0;
        for (int first = 0, next; first < strands.Length; first = next)
        {
            var (farthest, chain) = strands[first];
            for (next = first + 1; next < strands.Length && _ends.Turn(farthest, strands[next].Segment) == 0; next++)
            {
                chain = Math.Max(chain, strands[next].LatestOverlap);
                if (_ends.Compare((2 * strands[next].Segment) + 1, (2 * farthest) + 1) > 0)
                    farthest = strands[next].Segment;
            }

            foreach (var strand in strands[first..next])
            {
                if (strand.LatestOverlap == None)
                    (_result.EarlierOverlap[strand.Segment], chain) = (chain, strand.Segment);
            }

            strands[count++] = new Strand(farthest, chain);
        }

        return count;
    }

    // Ends the edges in the slots above `below` up to `top`, and starts one for each leaving strand.
    private void AddVertex(Spot spot, int below, int top, int leaving)
    {
        var halfEdges = _result.HalfEdges;
        int vertex = _result.Vertices.Count, regionBelow = RegionAbove(below), regionAbove = RegionAbove(top), degree = leaving;
        for (var arriving = top; arriving != below; arriving = _status[arriving].Down)
            halfEdges[_around[degree++] = (2 * _status[arriving].Edge) + 1].Origin = vertex;

        // The slots of the arriving edges are used again, so a crossing leaves the tree as it is.
        int slot = below, spare = degree - leaving, region = regionBelow;
        for (var i = 0; i < leaving; i++)
        {
            var upper = i == leaving - 1 ? regionAbove : NewRegion(boundary: halfEdges.Count);
            _around[i] = halfEdges.Add(new Link { Origin = vertex, Face = upper });
            halfEdges.Add(new Link { Face = region });
            var edge = AddEdge(slot, _leaving[i].LatestOverlap);
            slot = spare-- > 0 ? _status[slot].Up : _status.InsertAbove(slot);
            (_status[slot].Segment, _status[slot].Edge, region) = (_leaving[i].Segment, edge, upper);
            if (i < leaving - 1)
                _queue.Clear(slot);
        }

        for (; spare > 0; spare--)
        {
            _queue.Clear(_status[slot].Up);
            _status.Remove(_status[slot].Up);
        }

        for (int i = 0, clockwise = degree - 1; i < degree; clockwise = i++)
            halfEdges[_around[i] ^ 1].Next = _around[clockwise];
        _result.Vertices.Add(new Vertex { Spot = spot, Leaving = degree == 0 ? ~regionBelow : _around[0] });
        Degree = degree;
        Schedule(below);
        if (leaving > 0)
            Schedule(slot);
        else
            _regions.Union(regionBelow, regionAbove);
    }

    private int AddEdge(int slotBelow, int latestOverlap)
    {
        var edge = _result.Edges.Add(new Edge { LatestOverlap = latestOverlap });
        if (slotBelow == Ground)
        {
            (_result.Edges[edge].Higher, _result.LowestEdge) = (_result.LowestEdge, edge);
        }
        else
        {
            ref var lower = ref _result.Edges[_status[slotBelow].Edge];
            (_result.Edges[edge].Higher, lower.Higher) = (lower.Higher, edge);
        }

        return edge;
    }

    private int RegionAbove(int slot) => slot == Ground ? 0 : _result.HalfEdges[2 * _status[slot].Edge].Face;

    // Neighbours cross ahead, inside both, exactly if each ends strictly beyond the other's line.
    private void Schedule(int slot)
    {
        var above = _status[slot].Up;
        int lower = _status[slot].Segment, upper = _status[above].Segment;
        if (slot != Ground && above != Ground && _ends.Side(upper, (2 * lower) + 1) > 0 && _ends.Side(lower, (2 * upper) + 1) < 0)
            _queue.Set(slot, _ends.Crossing(lower, upper));
        else
            _queue.Clear(slot);
    }

    private int NewRegion(int boundary)
    {
        _boundaryOfRegion.Add(boundary);
        return _regions.Add();
    }

    private void NumberFaces()
    {
        // A set is named by its earliest region, which therefore has its number already.
        var faces = new int[_boundaryOfRegion.Count];
        for (var i = 0; i < faces.Length; i++)
        {
            var earliest = _regions.Find(i);
            faces[i] = earliest == i ? _result.Boundaries.Add(_boundaryOfRegion[i]) : faces[earliest];
        }

        for (var i = 0; i < _result.HalfEdges.Count; i++)
        {
            ref var face = ref _result.HalfEdges[i].Face;
            face = faces[face];
        }

        for (var i = 0; i < _result.Vertices.Count; i++)
        {
            ref var leaving = ref _result.Vertices[i].Leaving;
            if (leaving < 0)
                leaving = ~faces[~leaving];
        }
    }

    /// <summary>Overlapping segments that run on together: one that reaches farthest, and the head of their chain.</summary>
    private readonly record struct Strand(int Segment, int LatestOverlap);
}
