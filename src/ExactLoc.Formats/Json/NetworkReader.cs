namespace ExactLoc.Formats.Json;

/// <summary>Reads a problem file's <c>network</c>.</summary>
internal static class NetworkReader
{
    private static readonly string[] NetworkKeys = ["nodes", "edges", "crs"];
    private static readonly string[] NodeKeys = ["id", "x", "y", "through"];
    private static readonly string[] EdgeKeys = ["id", "from", "to", "length", "oneway", "path"];

    public static Network Read(ref JsonCursor json, string source)
    {
        json.StartObject();
        var (nodes, edges, seen) = (ImmutableArray<Node>.Empty, ImmutableArray<Edge>.Empty, 0);
        string? crs = null;
        while (json.NextKey(NetworkKeys, ref seen, out var key))
        {
            switch (key)
            {
                case "nodes": nodes = json.Records(ReadNode); break;
                case "edges": edges = json.Records(ReadEdge); break;
                case "crs": crs = json.Text(); break;
            }
        }

        try
        {
            return new Network(nodes, edges, crs);
        }
        catch (InvalidInputException fault)
        {
            throw new InvalidInputException($"{source}: {fault.Message}", fault);
        }
    }

    private static Node ReadNode(ref JsonCursor json)
    {
        json.StartObject();
        var (start, seen, through) = (json.Position, 0, true);
        (string? id, Rational? x, Rational? y) = (null, null, null);
        while (json.NextKey(NodeKeys, ref seen, out var key))
        {
            switch (key)
            {
                case "id": id = json.Id(); break;
                case "x": x = json.Number(); break;
                case "y": y = json.Number(); break;
                case "through": through = json.Boolean(); break;
            }
        }

        if (id is null)
            throw json.Error("this node has no 'id'. Add one.", start);
        if (x.HasValue != y.HasValue)
            throw json.Error($"node '{id}' has only one of 'x' and 'y'. Give both or neither.", start);
        return new Node(id, x.HasValue ? new Point2(x.Value, y!.Value) : null, through);
    }

    private static Edge ReadEdge(ref JsonCursor json)
    {
        json.StartObject();
        var (start, seen, oneWay, bends) = (json.Position, 0, false, ImmutableArray<Point2>.Empty);
        (string? id, string? from, string? to, Rational? length) = (null, null, null, null);
        while (json.NextKey(EdgeKeys, ref seen, out var key))
        {
            switch (key)
            {
                case "id": id = json.Id(); break;
                case "from": from = json.Id(); break;
                case "to": to = json.Id(); break;
                case "length": length = json.Number(); break;
                case "oneway": oneWay = json.Boolean(); break;
                case "path": bends = json.List(ReadBend); break;
            }
        }

        if (id is null)
            throw json.Error("this edge has no 'id'. Add one.", start);
        if (from is null || to is null || length is null)
            throw json.Error($"edge '{id}' has no '{(from is null ? "from" : to is null ? "to" : "length")}'. Add it.", start);
        return new Edge(id, from, to, length.Value, oneWay) { Bends = bends };
    }

    private static Point2 ReadBend(ref JsonCursor json) =>
        json.Numbers() is [var x, var y] ? new Point2(x, y) : throw json.Error("a bend of a 'path' must be [x, y].");
}
