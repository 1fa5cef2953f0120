using ExactLoc.Networks.Graph.Streets;

namespace ExactLoc.Formats.Gis;

/// <summary>An edge's shape, in a direction that does not depend on which way its row ran.</summary>
internal sealed class OrientedEdge
{
    private double[]? _chainage;

    private OrientedEdge(int index, Edge edge, Point2[] points)
    {
        var order = string.CompareOrdinal(edge.From, edge.To);
        for (var k = 0; order == 0 && k < points.Length / 2; k++)
            order = points[k].CompareTo(points[^(k + 1)]);
        (Index, Edge, Points, IsReversed) = (index, edge, points, order > 0);
        if (IsReversed)
            Array.Reverse(points);
    }

    public int Index { get; }

    public Edge Edge { get; }

    public Point2[] Points { get; }

    /// <summary>Whether it runs from the edge's end to its start.</summary>
    public bool IsReversed { get; }

    public string Start => IsReversed ? Edge.To : Edge.From;

    public string End => IsReversed ? Edge.From : Edge.To;

    /// <summary>The oriented edge, or null if an end has no position or is no through node.</summary>
    public static OrientedEdge? Of(Network network, int edge) =>
        (network.Nodes[network.Tails[edge]], network.Nodes[network.Heads[edge]])
        is ({ IsThrough: true, Position: { } start }, { IsThrough: true, Position: { } end })
        ? new OrientedEdge(edge, network.Edges[edge], [start, .. network.Edges[edge].Bends, end])
        : null;

    /// <summary>
    /// An order by what the streets are, not by where their rows stand. Two-way streets, then shorter ones, go first.
    /// </summary>
    public static int Compare(OrientedEdge a, OrientedEdge b)
    {
        var sign = a.Edge.IsOneWay.CompareTo(b.Edge.IsOneWay);
        sign = sign != 0 ? sign : a.Edge.Length.CompareTo(b.Edge.Length);
        sign = sign != 0 ? sign : string.CompareOrdinal(a.Start, b.Start);
        sign = sign != 0 ? sign : string.CompareOrdinal(a.End, b.End);
        sign = sign != 0 ? sign : a.Points.AsSpan().SequenceCompareTo(b.Points);
        sign = sign != 0 || !a.Edge.IsOneWay ? sign : a.IsReversed.CompareTo(b.IsReversed);
        return sign != 0 ? sign : string.CompareOrdinal(a.Edge.Id, b.Edge.Id);
    }

    /// <summary>The share of the drawn length that lies before the foot.</summary>
    public double ShareBefore(Footpoint foot, bool isLonLat)
    {
        var along = _chainage ??= MapPoint.Chainage(Points, isLonLat);
        var before = foot.Share == 1
            ? along[foot.Segment + 1]
            : double.Lerp(along[foot.Segment], along[foot.Segment + 1], foot.Share);
        return along[^1] > 0 ? before / along[^1] : 0;
    }
}
