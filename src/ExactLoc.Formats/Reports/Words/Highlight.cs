namespace ExactLoc.Formats.Reports.Words;

/// <summary>A corner of an answer that stands for its surroundings.</summary>
/// <param name="Piece">Its piece.</param>
/// <param name="Index">Its index in the piece.</param>
internal sealed record Highlight(Piece Piece, int Index)
{
    public PieceVertex Vertex => Piece.Vertices[Index];

    public bool IsOpen => !Piece.Without.IsEmpty && !Piece.Includes(Index);

    /// <summary>Its value of one criterion.</summary>
    public string Show(ValueRange range, int criterion) => range.Show(Vertex.Values[criterion], Piece.IsExact);
    /// <summary>Such as <c>best haul</c>, or nothing.</summary>
    public string Merit(ValueRange[] ranges) =>
        ranges.Where((range, q) => range.Varies && Vertex.Values[q] == range.Best).ToList() is [_, ..] best
            ? $"best {string.Join(", ", best.Select(range => range.Name))}"
            : "";

    /// <summary>Where it is. The end of an edge is named as its node, unless it is only a limit.</summary>
    public string Place(Problem problem)
    {
        var on = Piece.On;
        for (var k = 0; k < on.Length && !IsOpen; k++)
        {
            if (on[k].IsEdge && Vertex.At[k].IsInteger && problem is NetworkProblem { Network: var network })
            {
                var edge = network.Edges[network.FindEdge(on[k].Id)];
                on = on.SetItem(k, Site.Node(Vertex.At[k].IsZero ? edge.From : edge.To));
            }
        }

        return PieceText.Place(on, Vertex.At, Vertex.AtEnclosure) + (IsOpen ? ", as a limit" : "");
    }
}
