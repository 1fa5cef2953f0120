using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Json;

/// <summary>Reads a result file, and checks that its parts fit each other.</summary>
internal static class ResultReader
{
    private static readonly string[] ResultKeys = ["format", "complete", "criteria", "notes", "pieces"];
    private static readonly string[] PieceKeys = ["on", "vertices", "without", "affine", "exact"];
    private static readonly string[] SiteKeys = ["node", "edge"];
    private static readonly string[] VertexKeys = ["at", "values", "enclosure"];
    private static readonly string[] EnclosureKeys = ["at", "values"];

    public static Answer Read(ReadOnlySpan<byte> text, string source)
    {
        var json = new JsonCursor(text, source);
        json.StartObject();
        var (seen, hasFormat, isComplete) = (0, false, default(bool?));
        ImmutableArray<string> criteria = [], notes = [];
        ImmutableArray<(long Position, Piece Piece)> pieces = default;
        while (json.NextKey(ResultKeys, ref seen, out var key))
        {
            switch (key)
            {
                case "format" when json.Text() != ResultWriter.Format:
                    throw json.Error($"the format is '{json.Text()}'. This version reads results in '{ResultWriter.Format}'.");
                case "format": hasFormat = true; break;
                case "complete": isComplete = json.Boolean(); break;
                case "criteria": criteria = json.List(ReadText); break;
                case "notes": notes = json.List(ReadText); break;
                default: pieces = json.List(static (ref JsonCursor item) => (item.Position, ReadPiece(ref item))); break;
            }
        }

        var missing = !hasFormat ? "format"
            : isComplete is null ? "complete"
            : criteria.IsEmpty ? "criteria"
            : pieces.IsDefault ? "pieces"
            : null;
        if (missing is not null)
            throw json.Error($"the result has no '{missing}'. Check that it is a whole result file.", 0);
        foreach (var (position, piece) in pieces)
        {
            if (Misfit(piece, pieces[0].Piece, criteria.Length) is { } complaint)
                throw json.Error(complaint, position);
        }

        json.End();
        return new Answer(criteria, [.. pieces.Select(entry => entry.Piece)], notes, isComplete!.Value);
    }

    private static ImmutableArray<int> ReadFace(ref JsonCursor json) => json.List(static (ref JsonCursor index) => index.Count());

    private static string ReadText(ref JsonCursor json) => json.Text();

    private static Piece ReadPiece(ref JsonCursor json)
    {
        json.StartObject();
        var (start, seen, isAffine, isExact) = (json.Position, 0, true, true);
        ImmutableArray<Site> on = [];
        ImmutableArray<PieceVertex> vertices = [];
        ImmutableArray<ImmutableArray<int>> without = [];
        while (json.NextKey(PieceKeys, ref seen, out var key))
        {
            switch (key)
            {
                case "on": on = json.List(ReadSite); break;
                case "vertices": vertices = json.List(ReadVertex); break;
                case "without": without = json.List(ReadFace); break;
                case "affine": isAffine = json.Boolean(); break;
                default: isExact = json.Boolean(); break;
            }
        }

        return vertices.IsEmpty
            ? throw json.Error("this piece has no 'vertices'. Give at least one.", start)
            : new Piece(on, vertices, without) { IsAffine = isAffine, IsExact = isExact };
    }

    private static Site ReadSite(ref JsonCursor json)
    {
        json.StartObject();
        var (seen, sites) = (0, new List<Site>(1));
        while (json.NextKey(SiteKeys, ref seen, out var key))
            sites.Add(new Site(json.Id(), IsEdge: key == "edge"));
        return sites is [var site] ? site : throw json.Error("each entry of 'on' needs either 'node' or 'edge'.");
    }

    private static PieceVertex ReadVertex(ref JsonCursor json)
    {
        json.StartObject();
        var seen = 0;
        ImmutableArray<Rational> at = [], values = [];
        ImmutableArray<Enclosure> atBounds = [], valueBounds = [];
        while (json.NextKey(VertexKeys, ref seen, out var key))
        {
            switch (key)
            {
                case "at": at = json.Numbers(); break;
                case "values": values = json.Numbers(); break;
                default: ReadEnclosures(ref json, ref atBounds, ref valueBounds); break;
            }
        }

        return new PieceVertex(at, values) { AtEnclosure = atBounds, ValuesEnclosure = valueBounds };
    }

    private static void ReadEnclosures(
        ref JsonCursor json, ref ImmutableArray<Enclosure> at, ref ImmutableArray<Enclosure> values)
    {
        json.StartObject();
        var seen = 0;
        while (json.NextKey(EnclosureKeys, ref seen, out var key))
        {
            (key == "at" ? ref at : ref values) = json.List(static (ref JsonCursor pair) => pair.Numbers() is [var low, var high]
                ? new Enclosure(low, high)
                : throw pair.Error("each entry of an enclosure needs two numbers, [low, high]."));
        }
    }

    private static string? Misfit(Piece piece, Piece first, int criteria)
    {
        if (piece.On.Length != first.On.Length)
            return "this piece and the first have different numbers of entries in 'on'. Give each piece one for each facility.";
        var count = piece.Vertices.Length;
        if (piece.Without.Any(face => face.IsEmpty || face.Max() >= count || face.Distinct().Count() == count))
            return "each face in 'without' must list some of the piece's vertices but not all, counted from 0.";
        var dimension = first.On.IsEmpty ? Math.Max(first.Vertices[0].At.Length, 1) : first.On.Length;
        foreach (var vertex in piece.Vertices)
        {
            if (vertex.At.Length != dimension)
                return $"a vertex has {vertex.At.Length} numbers in 'at'. Give {dimension}, one for each facility or coordinate.";
            if (vertex.Values.Length != criteria)
                return $"a vertex has {vertex.Values.Length} numbers in 'values'. Give {criteria}, one for each criterion.";
            if (piece.On.Zip(vertex.At).Any(place => place.Second < 0 || place.Second > (place.First.IsEdge ? 1 : 0)))
                return "a vertex lies off its site. In 'at', give a share from 0 to 1 on an edge, and 0 on a node.";
            if (piece.IsExact && !(vertex.AtEnclosure.IsEmpty && vertex.ValuesEnclosure.IsEmpty))
                return "a vertex has an 'enclosure', so its piece needs \"exact\": false.";
            if (!piece.IsExact && !(Encloses(vertex.AtEnclosure, vertex.At) && Encloses(vertex.ValuesEnclosure, vertex.Values)))
                return "this piece is not exact, so each number needs a [low, high] around it in its vertex's 'enclosure'.";
        }

        return null;
    }

    private static bool Encloses(ImmutableArray<Enclosure> bounds, ImmutableArray<Rational> numbers) =>
        bounds.Length == numbers.Length
        && bounds.Zip(numbers).All(pair => pair.First.Low <= pair.Second && pair.Second <= pair.First.High);
}
