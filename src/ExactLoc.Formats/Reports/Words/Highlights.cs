namespace ExactLoc.Formats.Reports.Words;

/// <summary>Picks a few corners that show the range of an answer.</summary>
internal sealed class Highlights
{
    // Corners nearer than this, in shares of each criterion's range, say nothing new.
    private const double LeastGap = 0.08;

    private readonly List<Highlight> _corners = [];
    private readonly List<int> _chosen = [];
    private readonly int _criteria;
    private readonly double[] _shortfalls;

    // For each corner the squared distance to the nearest chosen one. It is 0 at an open end, which is no place to suggest.
    private readonly double[] _gaps;

    private Highlights(Answer answer, ValueRange[] ranges)
    {
        foreach (var piece in answer.Pieces)
        {
            for (var index = 0; index < piece.Vertices.Length; index++)
                _corners.Add(new Highlight(piece, index));
            if (piece.IsAffine && _corners[^1].IsOpen && _corners[^piece.Vertices.Length..].TrueForAll(corner => corner.IsOpen))
                _corners.Add(new Highlight(new Piece(piece.On, [Middle(piece)], []), 0));
        }

        _criteria = ranges.Length;
        (_shortfalls, _gaps) = (new double[_corners.Count * _criteria], new double[_corners.Count]);
        for (var k = 0; k < _corners.Count; k++)
        {
            _gaps[k] = _corners[k].IsOpen ? 0 : double.MaxValue;
            for (var q = 0; q < _criteria; q++)
                _shortfalls[(k * _criteria) + q] = ranges[q].Shortfall.Place(_corners[k].Vertex.Values[q]);
        }
    }

    /// <summary>The best corner for each criterion, and up to <paramref name="count"/> in all, spread evenly.</summary>
    public static List<Highlight> Of(Answer answer, ValueRange[] ranges, int count)
    {
        if (answer.Pieces.IsEmpty)
            return [];
        var all = new Highlights(answer, ranges);
        for (var q = 0; q < ranges.Length; q++)
            all.ChooseBest(q, ranges[q].Best);
        while (all._chosen.Count < count && all.Loneliest() is var next && all._gaps[next] >= LeastGap * LeastGap)
            all.Choose(next);
        all._chosen.Sort((a, b) => all.ShortfallsOf(a).SequenceCompareTo(all.ShortfallsOf(b)));
        return all._chosen.ConvertAll(k => all._corners[k]);
    }

    // It stands for a piece that includes none of its corners, such as the inside of a one-way street.
    private static PieceVertex Middle(Piece piece)
    {
        return new PieceVertex(Mean(vertex => vertex.At), Mean(vertex => vertex.Values));

        ImmutableArray<Rational> Mean(Func<PieceVertex, ImmutableArray<Rational>> numbers) =>
        [
            .. numbers(piece.Vertices[0]).Select((_, k) =>
                piece.Vertices.Aggregate(Rational.Zero, (sum, vertex) => sum + numbers(vertex)[k]) / piece.Vertices.Length),
        ];
    }

    private Span<double> ShortfallsOf(int corner) => _shortfalls.AsSpan(corner * _criteria, _criteria);

    // Of the corners with the best value, an included one that is best in the others too.
    private void ChooseBest(int criterion, Rational best)
    {
        var (found, least) = (0, double.MaxValue);
        for (var k = 0; k < _corners.Count; k++)
        {
            if (_corners[k].Vertex.Values[criterion] != best)
                continue;
            if (_chosen.Contains(k))
                return;
            double total = _corners[k].IsOpen ? _criteria : 0;
            foreach (var shortfall in ShortfallsOf(k))
                total += shortfall;
            if (total < least)
                (found, least) = (k, total);
        }

        Choose(found);
    }

    private int Loneliest()
    {
        var found = 0;
        for (var k = 1; k < _gaps.Length; k++)
            found = _gaps[k] > _gaps[found] ? k : found;
        return found;
    }

    private void Choose(int next)
    {
        _chosen.Add(next);
        var chosen = ShortfallsOf(next);
        for (var k = 0; k < _gaps.Length; k++)
        {
            var square = 0.0;
            var other = ShortfallsOf(k);
            for (var q = 0; q < _criteria; q++)
                square += (other[q] - chosen[q]) * (other[q] - chosen[q]);
            _gaps[k] = Math.Min(_gaps[k], square);
        }
    }
}
