using ExactLoc.Formats;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Polyhedra;

namespace ExactLoc.Cli.Reproduce;

/// <summary>
/// The built-in problem files, and their answers in words that do not depend on the order of pieces or corners.
/// </summary>
internal static class Cases
{
    public static Problem Read(string name)
    {
        using var text = new StreamReader(typeof(Cases).Assembly.GetManifestResourceStream($"{name}.json")!);
        return ProblemFile.Parse(text.ReadToEnd());
    }

    /// <summary>Such as <c>v3; v1-v2 on (0, 1)</c>. Stretches that only a bend in the values parts are joined.</summary>
    public static string Set(Problem problem)
    {
        List<Piece> joined = [];
        foreach (var piece in Solver.Solve(problem).Pieces.OrderBy(piece => piece.Vertices[0].At[0]))
        {
            var before = joined.FindIndex(other => Continues(other, piece));
            if (before < 0)
            {
                joined.Add(piece);
                continue;
            }

            var gaps = joined[before].Without.Where(end => end is [0]).Concat(piece.Without.Where(end => end is [1]));
            joined[before] = new Piece(piece.On, [joined[before].Vertices[0], piece.Vertices[1]], [.. gaps]);
        }

        return Listed(joined, Place);
    }

    /// <summary>The pieces as they are, with each piece's distinct values.</summary>
    public static string SetWithValues(Problem problem) => Listed(
        Solver.Solve(problem).Pieces,
        piece => $"{Place(piece)} with values {Points(piece.Vertices.Select(vertex => vertex.Values.ToArray()))}");

    /// <summary>Whether a point is in the answer if only some criteria count, or all if none is named.</summary>
    public static string Verdict(Problem problem, Rational[] point, params int[] criteria)
    {
        var chosen = criteria.Length == 0 ? problem : problem with { Criteria = [.. criteria.Select(q => problem.Criteria[q])] };
        var isListed = Solver.Solve(chosen).Pieces.Any(
            piece => Polytope.Hull([.. piece.Vertices.Select(vertex => vertex.At.ToArray())]).Contains(point));
        return isListed != Solver.Explain(chosen, Location.Point(point)).IsOptimal ? "judged in two ways"
            : isListed ? "optimal"
            : "beaten";
    }

    /// <summary>Distinct points in lexicographic order, such as <c>(0, 2) (2, 0)</c>.</summary>
    public static string Points(IEnumerable<Rational[]> points) =>
        string.Join(
            ' ', points.Distinct(VectorComparer.Comparer).Order(VectorComparer.Comparer).Select(point => $"({string.Join(", ", point)})"));

    private static bool Continues(Piece first, Piece next) =>
        first is { On: [var edge], Vertices: [_, var end] } && next is { Vertices: [var start, _] } &&
        edge == next.On[0] && end.At[0] == start.At[0] && (first.Includes(1) || next.Includes(0));

    private static string Listed(IEnumerable<Piece> pieces, Func<Piece, string> words) =>
        string.Join("; ", pieces.OrderBy(piece => piece.Vertices.Length).ThenBy(words, StringComparer.Ordinal).Select(words));

    private static string Place(Piece piece)
    {
        var (sites, corners) = (string.Join(" + ", piece.On.Select(site => site.Id)), piece.Vertices);
        if (!piece.On.IsEmpty && !piece.On.Any(site => site.IsEdge))
            return sites;
        if (piece.On.Length == 1 && corners is [var from, var to])
            return $"{sites} on {(piece.Includes(0) ? '[' : '(')}{from.At[0]}, {to.At[0]}{(piece.Includes(1) ? ']' : ')')}";
        var gaps = piece.Without.Select(face => $" without {Points(face.Select(k => corners[k].At.ToArray()))}");
        return $"{(sites == "" ? "" : sites + " on ")}{(corners.Length > 1 ? "the hull of " : "")}" +
            $"{Points(corners.Select(corner => corner.At.ToArray()))}{string.Concat(gaps)}";
    }
}
