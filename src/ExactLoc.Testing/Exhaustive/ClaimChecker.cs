namespace ExactLoc.Testing.Exhaustive;

/// <summary>Finds a place where a claim differs from the optimal set. Both are compared as sets, not by samples.</summary>
internal sealed class ClaimChecker(Problem problem)
{
    private readonly Optimum _optimum = new(problem);

    private FeasibleSet FeasibleSet => _optimum.FeasibleSet;

    public void RequireOptimalSet(IEnumerable<ClaimedPiece> claim)
    {
        var optimal = _optimum.Cells.ToLookup(cell => cell.Chart);
        List<(Chart Chart, HalfSpace[] Sides)> claimed = [];
        foreach (var piece in claim)
        {
            var (parts, values) = (PartsOf(piece), ValuesOf(piece));
            foreach (var (embedding, part) in parts)
            {
                var cells = optimal[embedding.Chart];
                if (part.OutsideAll(cells.Select(cell => cell.Region.Sides.ToArray())) is [var extra, ..])
                    throw NotOptimal(embedding.Chart.LocationAt(extra.Samples.First()));
                foreach (var cell in values is null ? [] : cells)
                    RequireValues(cell, part, embedding, values!);
                claimed.Add((embedding.Chart, [.. part.Sides]));
            }
        }

        var claimedIn = claimed.ToLookup(part => part.Chart, part => part.Sides);
        foreach (var cell in _optimum.Cells)
        {
            if (cell.Region.OutsideAll(claimedIn[cell.Chart]) is not [var missing, ..])
                continue;
            var place = cell.Chart.LocationAt(missing.Samples.First());
            throw Wrong(place, $"{Show(place)} is optimal, but is not claimed.");
        }
    }

    public void RequireOptimal(Location location)
    {
        if (FeasibleSet.Evaluate(location) is not { } values || !_optimum.Admits(values))
            throw NotOptimal(location);
    }

    public void RequireExplained(Location location, Explanation explanation)
    {
        var values = RequireValues(location, explanation.Values);
        if (explanation.BeatenBy is not { } rival)
        {
            RequireOptimal(location);
            return;
        }

        var rivalValues = RequireValues(rival, explanation.BeatenByValues);
        if (_optimum.Admits(values))
            throw Wrong(location, $"{Show(location)} is optimal, but is said to be beaten by {Show(rival)}.");
        if (!_optimum.Beats(rivalValues, values))
            throw Wrong(rival, $"{Show(rival)} does not beat {Show(location)}.");
        if (!_optimum.Admits(rivalValues) && _optimum.OptimalRival(values) is { } better)
            throw Wrong(rival, $"{Show(rival)} is not optimal, though the optimal {Show(better)} beats {Show(location)} too.");
    }

    private static string Tuple(IEnumerable<Rational> values) => $"({string.Join(", ", values)})";

    private List<(ChartEmbedding ChartEmbedding, Region Part)> PartsOf(ClaimedPiece piece)
    {
        if (piece.Corners.FirstOrDefault(corner => !FeasibleSet.IsWellFormed(corner)) is { } stray)
            throw NotOptimal(stray);
        var points = piece.Corners.Select(corner => corner.At.ToArray()).ToArray();
        var hull = Region.HullOf(points);
        var faces = piece.Without.Select(face => Region.HullOf([.. face.Select(corner => points[corner])])).ToList();
        List<(ChartEmbedding, Region)> parts =
        [
            .. from embedding in FeasibleSet.Embeddings(piece.Corners)
               from part in embedding.Region.Within(PulledBack(hull, embedding))?.OutsideAll(
                   faces.Select(face => PulledBack(face, embedding))) ?? []
               select (embedding, part),
        ];
        return parts.Count > 0 ? parts : throw Wrong(piece.Corners[0], $"The piece at {piece.Corners[0]} is empty.");

        static HalfSpace[] PulledBack(HalfSpace[] sides, ChartEmbedding embedding) =>
            Array.ConvertAll(sides, side => side.After(embedding.Coordinates, embedding.Region.Dimension));
    }

    private Interpolation? ValuesOf(ClaimedPiece piece)
    {
        if (piece.Values.IsEmpty)
            return null;
        if (piece.Values.Length != piece.Corners.Length || piece.Values.Any(values => values.Length != problem.Criteria.Length))
            throw Wrong(piece.Corners[0], $"The piece at {piece.Corners[0]} lacks one value for each corner and criterion.");
        var map = new Interpolation();
        foreach (var (corner, values) in piece.Corners.Zip(piece.Values))
        {
            if (!map.TryAdd(corner.At, values))
                throw Wrong(corner, $"The values claimed at {corner} are not affine with those at the piece's other corners.");
        }

        return map;
    }

    // Two affine maps that differ on a convex set do so at its middle, or halfway from there to a corner.
    private void RequireValues(ReferenceCell cell, Region part, ChartEmbedding embedding, Interpolation claimed)
    {
        if (part.Within(cell.Region.Sides) is not { } shared)
            return;
        var middle = shared.Middle;
        foreach (var point in shared.Samples.Concat(shared.Corners.Select(at => at.Zip(middle, (x, y) => (x + y) / 2).ToArray())))
        {
            var values = claimed.At(Array.ConvertAll(embedding.Coordinates, form => form.At(point)));
            if (!FeasibleSet.Signed(values).SequenceEqual(cell.ValuesAt(point)))
                throw WrongValues(cell.Chart.LocationAt(point), values);
        }
    }

    private Rational[] RequireValues(Location location, ImmutableArray<Rational> claimed)
    {
        var values = FeasibleSet.Evaluate(location) ?? throw NotOptimal(location);
        return FeasibleSet.Signed(values).SequenceEqual(claimed) ? values : throw WrongValues(location, claimed);
    }

    private WrongAnswerException WrongValues(Location place, IEnumerable<Rational> claimed) =>
        Wrong(place, $"{Show(place)} is claimed to have the values {Tuple(claimed)}.");

    private WrongAnswerException NotOptimal(Location place) => Wrong(place, FeasibleSet.Evaluate(place) is { } values
        ? $"{Show(place)} is claimed, but {Show(_optimum.Rival(values)!)} beats it."
        : $"{place} is claimed, but is not feasible.");

    private string Show(Location place) => $"{place} with values {Tuple(FeasibleSet.Signed(FeasibleSet.Evaluate(place)!))}";

    private WrongAnswerException Wrong(Location place, string sentence) =>
        new($"{sentence} The problem:\n{ProblemCode.Of(problem)}") { Place = place };
}
