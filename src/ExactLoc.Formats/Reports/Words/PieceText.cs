using System.Globalization;
using ExactLoc.Formats.Reports.Drawing;

namespace ExactLoc.Formats.Reports.Words;

/// <summary>The cells of a table of pieces, and places in a few words.</summary>
internal static class PieceText
{
    private const int MostCornersListed = 4;

    // Projected coordinates have many whole digits, and an enclosure is mostly 10^-9 wide.
    private const int CoordinateDigits = 8;

    /// <summary>Such as <c>x</c>, <c>z</c> or <c>x4</c>.</summary>
    public static string AxisName(int axis, int dimension) =>
        dimension <= 3 ? "xyz"[axis..(axis + 1)] : "x" + (axis + 1).ToString(CultureInfo.InvariantCulture);

    /// <summary>Such as <c>node a + edge a-b at 1/3</c>, or <c>(2, 1/2)</c>.</summary>
    /// <param name="on">The sites, or none in a space.</param>
    /// <param name="at">The shares or coordinates.</param>
    /// <param name="bounds">For each coordinate its enclosure, if they are not all exact.</param>
    public static string Place(ImmutableArray<Site> on, ImmutableArray<Rational> at, ImmutableArray<Enclosure> bounds = default)
    {
        if (NodeList(on) is { } nodes)
            return nodes;
        var parts = new string[at.Length];
        for (var k = 0; k < parts.Length; k++)
        {
            if (!on.IsEmpty)
                parts[k] = on[k].IsEdge ? $"{on[k].ToString()} at {Numerals.Short(at[k])}" : on[k].ToString();
            else if (bounds.IsDefaultOrEmpty || bounds[k].Low == bounds[k].High)
                parts[k] = Numerals.Short(at[k], CoordinateDigits);
            else
                parts[k] = Numerals.About(at[k], CoordinateDigits);
        }

        return on.IsEmpty ? $"({string.Join(", ", parts)})" : string.Join(" + ", parts);
    }

    /// <summary>A piece's row: where, at, and the values of each criterion.</summary>
    public static string[] Cells(Piece piece, ValueRange[] ranges)
    {
        List<string> cells = [Where(piece), At(piece)];
        for (var q = 0; q < ranges.Length; q++)
            cells.Add(Values(piece, ranges[q], q));
        return [.. cells];
    }

    /// <summary>The nodes and edges, or in a space the kind of shape.</summary>
    private static string Where(Piece piece)
    {
        var solid = piece.Vertices[0].At.Length == 2 ? "polygon" : "polytope";
        if (piece.On.IsEmpty)
            return piece.Vertices.Length switch { 1 => "point", 2 => "segment", _ => solid };
        var sites = new string[piece.On.Length];
        for (var k = 0; k < sites.Length; k++)
            sites[k] = piece.On[k].ToString();
        return NodeList(piece.On) ?? string.Join(" + ", sites);
    }

    // Many facilities that all stand on nodes need the word only once.
    private static string? NodeList(ImmutableArray<Site> on) => on.Length > 2 && on.All(site => !site.IsEdge)
        ? $"nodes {string.Join(", ", on.Select(site => site.Id))}"
        : null;

    /// <summary>The shares of the edges as intervals, or the corners.</summary>
    private static string At(Piece piece) => piece.On.IsEmpty || !IsBox(piece) ? Corners(piece) : Intervals(piece);

    /// <summary>One value, those at a segment's ends in the order of <see cref="At"/>, or the best and the worst.</summary>
    private static string Values(Piece piece, ValueRange range, int criterion)
    {
        var (first, last) = (piece.Vertices[0].Values[criterion], piece.Vertices[^1].Values[criterion]);
        if (piece.Vertices.Length > 2)
        {
            var (least, greatest) = Scale.Bounds(piece.Vertices.Select(vertex => vertex.Values[criterion]));
            (first, last) = range.IsMaximized ? (greatest, least) : (least, greatest);
        }

        var text = range.Show(first, piece.IsExact);
        return first == last ? text : $"{text} to {range.Show(last, piece.IsExact)}";
    }

    // Whether intervals say it all: each facility moves freely, and only whole sides are left out.
    private static bool IsBox(Piece piece)
    {
        if (piece.On.Length == 1 || piece.Vertices.Length == 1)
            return true;
        var counts = piece.On.Select((_, k) => piece.Vertices.Select(vertex => vertex.At[k]).Distinct().Count()).ToList();
        return counts.Max() <= 2 && counts.Aggregate(1.0, (product, count) => product * count) == piece.Vertices.Length
            && (piece.Vertices.Length > 2 || Before(piece.Vertices[0].At, piece.Vertices[1].At))
            && piece.Without.All(face => 2 * face.Length == piece.Vertices.Length);

        static bool Before(ImmutableArray<Rational> first, ImmutableArray<Rational> second) =>
            first.Zip(second).All(pair => pair.First <= pair.Second);
    }

    private static string Intervals(Piece piece)
    {
        List<string> intervals = [];
        for (var k = 0; k < piece.On.Length; k++)
        {
            if (!piece.On[k].IsEdge)
                continue;
            var (low, high) = (Rational.One, Rational.Zero);
            foreach (var vertex in piece.Vertices)
                (low, high) = (Rational.Min(low, vertex.At[k]), Rational.Max(high, vertex.At[k]));
            var opening = PieceFaces.IsOpenAt(piece, k, low) ? "(" : "[";
            var closing = PieceFaces.IsOpenAt(piece, k, high) ? ")" : "]";
            intervals.Add(low == high ? Numerals.Short(low) : $"{opening}{Numerals.Short(low)}, {Numerals.Short(high)}{closing}");
        }

        return string.Join(" × ", intervals);
    }

    private static string Corners(Piece piece)
    {
        var dimension = piece.Vertices[0].At.Length;
        if (piece.Vertices.Length == 1)
            return Corner(0);
        if (piece.Vertices.Length == 2)
            return $"{Corner(0)}{(piece.Includes(0) ? "" : " open")} to {Corner(1)}{(piece.Includes(1) ? "" : " open")}";
        var gaps = piece.Without.IsEmpty ? "" : ", partly open";
        if (piece.Vertices.Length <= MostCornersListed)
            return string.Join(" ", piece.Vertices.Select((_, index) => Corner(index))) + gaps;
        var ranges = Enumerable.Range(0, dimension).Where(Counts)
            .Select(k => Scale.Bounds(piece.Vertices.Select(vertex => vertex.At[k])))
            .Select(range => $"[{Numerals.Short(range.Least)}, {Numerals.Short(range.Greatest)}]");
        return $"{Numerals.Count(piece.Vertices.Length, "corner")} within {string.Join(" × ", ranges)}{gaps}";

        bool Counts(int k) => piece.On.IsEmpty || piece.On[k].IsEdge;

        string Corner(int index) =>
            Place([], [.. piece.Vertices[index].At.Where((_, k) => Counts(k))], piece.Vertices[index].AtEnclosure);
    }
}
