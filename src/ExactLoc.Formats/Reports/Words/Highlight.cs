namespace ExactLoc.Formats.Reports;

/// <summary>A corner of an answer that stands for its surroundings.</summary>
/// <param name="Piece">Its piece.</param>
/// <param name="Index">Its index in the piece.</param>
internal sealed record Highlight(Piece Piece, int Index)
{
    // Corners nearer than this, in shares of each criterion's spread, say nothing new.
    private const double LeastGap = 0.08;

    public PieceVertex Vertex => Piece.Vertices[Index];

    public bool IsOpen => !Piece.Includes(Index);

    /// <summary>Its value of one criterion.</summary>
    public string Show(Spread spread, int criterion) => spread.Show(Vertex.Values[criterion], Piece.IsExact);
    /// <summary>The best corner for each criterion, and up to <paramref name="count"/> in all, spread evenly.</summary>
    public static List<Highlight> Of(Answer answer, Spread[] spreads, int count)
    {
        var corners = answer.Pieces.SelectMany(piece => piece.Vertices.Select((_, k) => new Highlight(piece, k))).ToList();
        if (corners.Count == 0)
            return [];
        var places = corners.ConvertAll(corner =>
            spreads.Select((spread, q) => spread.Shortfall.Place(corner.Vertex.Values[q])).ToArray());
        var (gaps, chosen) = (corners.ConvertAll(_ => double.MaxValue), new List<int>());
        foreach (var (q, spread) in spreads.Index())
        {
            if (!chosen.Exists(IsBest))
                Choose(Enumerable.Range(0, corners.Count).Where(IsBest).MinBy(k => (corners[k].IsOpen, places[k].Sum())));

            bool IsBest(int k) => corners[k].Vertex.Values[q] == spread.Best;
        }

        while (chosen.Count < count && gaps.Max() is >= LeastGap * LeastGap and var widest)
            Choose(gaps.IndexOf(widest));
        chosen.Sort((a, b) => places[a].AsSpan().SequenceCompareTo(places[b]));
        return chosen.ConvertAll(k => corners[k]);

        void Choose(int next)
        {
            chosen.Add(next);
            for (var k = 0; k < gaps.Count; k++)
            {
                var square = 0.0;
                for (var q = 0; q < spreads.Length; q++)
                    square += (places[k][q] - places[next][q]) * (places[k][q] - places[next][q]);
                gaps[k] = Math.Min(gaps[k], corners[k].IsOpen ? 0 : square);
            }
        }
    }

    /// <summary>Such as <c>best haul</c>, or nothing.</summary>
    public string Merit(Spread[] spreads) =>
        spreads.Where((spread, q) => spread.Varies && Vertex.Values[q] == spread.Best).ToList() is [_, ..] best
            ? $"best {string.Join(", ", best.Select(spread => spread.Name))}"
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

        return PieceText.Place(on, Vertex.At, Piece.IsExact) + (IsOpen ? ", as a limit" : "");
    }
}
