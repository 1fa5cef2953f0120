using ExactLoc.Formats;

namespace ExactLoc.Cli.Reproduce;

/// <summary>
/// The built-in problem files, and their answers in words that do not depend on the order of pieces or corners.
/// </summary>
internal static class Cases
{
    private static readonly Comparer<ImmutableArray<Rational>> Lexicographic =
        Comparer<ImmutableArray<Rational>>.Create((first, second) => first.AsSpan().SequenceCompareTo(second.AsSpan()));

    public static Problem Read(string name)
    {
        using var text = new StreamReader(typeof(Cases).Assembly.GetManifestResourceStream($"{name}.json")!);
        return ProblemFile.Parse(text.ReadToEnd());
    }

    /// <summary>Such as <c>v3; v1-v2 on (0, 1)</c>. Stretches that only a bend in the values parts are joined.</summary>
    public static string Set(Problem problem)
    {
        List<JoinedPieces> joined = [];
        foreach (var piece in Solver.Solve(problem).Pieces.OrderBy(piece => piece.Vertices[0].At[0]))
        {
            var before = joined.FindIndex(stretch => Continues(stretch.Last, piece));
            if (before < 0)
                joined.Add(new JoinedPieces(piece, piece));
            else
                joined[before] = joined[before] with { Last = piece };
        }

        return Listed(joined, Place);
    }

    /// <summary>The pieces as they are, with each piece's distinct values.</summary>
    public static string SetWithValues(Problem problem) => Listed(
        Solver.Solve(problem).Pieces.Select(piece => new JoinedPieces(piece, piece)),
        stretch => $"{Place(stretch)} with values {Points(stretch.First.Vertices.Select(vertex => vertex.Values))}");

    /// <summary>Whether a point is in the answer if only some criteria count, or all if none is named.</summary>
    public static string Verdict(Problem problem, Rational[] point, params int[] criteria)
    {
        var chosen = criteria.Length == 0 ? problem : problem with { Criteria = [.. criteria.Select(q => problem.Criteria[q])] };
        var isListed = Solver.Solve(chosen).Pieces.Any(
            piece => Polyhedron.Hull(point.Length, piece.Vertices.Select(vertex => vertex.At)).Contains(point));
        return isListed != Solver.Explain(chosen, Location.Point(point)).IsOptimal ? "judged in two ways"
            : isListed ? "optimal"
            : "beaten";
    }

    /// <summary>Distinct points in lexicographic order, such as <c>(0, 2) (2, 0)</c>.</summary>
    public static string Points(IEnumerable<ImmutableArray<Rational>> points) =>
        string.Join(' ', points.Order(Lexicographic).Select(point => $"({string.Join(", ", point)})").Distinct());

    private static bool Continues(Piece first, Piece next) =>
        first is { On: [var edge], Vertices: [_, var end] } && next is { Vertices: [var start, _] } &&
        edge == next.On[0] && end.At[0] == start.At[0] && (first.Includes(1) || next.Includes(0));

    private static string Listed(IEnumerable<JoinedPieces> stretches, Func<JoinedPieces, string> words) => string.Join(
        "; ", stretches.OrderBy(stretch => stretch.First.Vertices.Length).ThenBy(words, StringComparer.Ordinal).Select(words));

    private static string Place(JoinedPieces stretch)
    {
        var (piece, last) = stretch;
        var (sites, corners) = (string.Join(" + ", piece.On.Select(site => site.Id)), piece.Vertices);
        if (!piece.On.IsEmpty && !piece.On.Any(site => site.IsEdge))
            return sites;
        if (piece.On.Length == 1 && corners is [var from, _] && last.Vertices is [_, var to])
            return $"{sites} on {(piece.Includes(0) ? '[' : '(')}{from.At[0]}, {to.At[0]}{(last.Includes(1) ? ']' : ')')}";
        var gaps = piece.Without.Select(face => $" without {Points(face.Select(k => corners[k].At))}");
        return $"{(sites == "" ? "" : sites + " on ")}{(corners.Length > 1 ? "the hull of " : "")}" +
            $"{Points(corners.Select(corner => corner.At))}{string.Concat(gaps)}";
    }

    /// <summary>The pieces that follow each other along one edge, or any one piece as both.</summary>
    private sealed record JoinedPieces(Piece First, Piece Last);
}
