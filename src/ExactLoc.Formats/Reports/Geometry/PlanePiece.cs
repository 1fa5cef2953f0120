namespace ExactLoc.Formats.Reports.Geometry;

/// <summary>A piece of a lower envelope of segments as files list it: a longest stretch with the same owners, or a dip.</summary>
internal sealed record PlanePiece(Point2 From, Point2 To, ImmutableArray<int> Owners)
{
    /// <summary>The pieces from left to right. A vertex is one only if it lies below the edges on both sides.</summary>
    public static List<PlanePiece> Of(Envelope2 envelope)
    {
        List<PlanePiece> pieces = [];
        var (edges, next) = (envelope.Edges, 0);
        for (var i = 0; i < envelope.Vertices.Length; i++)
        {
            var vertex = envelope.Vertices[i];
            var edge = next < edges.Length && edges[next].Left == i ? edges[next++] : null;
            var arrives = pieces.Count > 0 && pieces[^1].To == vertex.Point;
            if (!arrives && (edge is null || edge.Shape.First != vertex.Point))
                pieces.Add(new PlanePiece(vertex.Point, vertex.Point, vertex.Owners));
            if (edge is null)
                continue;
            if (arrives && pieces[^1].Owners.AsSpan().SequenceEqual(edge.Owners.AsSpan()))
                pieces[^1] = pieces[^1] with { To = edge.Shape.Second };
            else
                pieces.Add(new PlanePiece(edge.Shape.First, edge.Shape.Second, edge.Owners));
        }

        return pieces;
    }
}
