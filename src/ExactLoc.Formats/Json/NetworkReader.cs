using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Json;

/// <summary>Reads a problem file's <c>network</c>.</summary>
internal sealed class NetworkReader
{
    private static readonly string[] NetworkKeys = ["nodes", "edges", "crs"];
    private static readonly string[] NodeKeys = ["id", "x", "y", "through"];
    private static readonly string[] EdgeKeys = ["id", "from", "to", "length", "oneway", "path"];

    private ImmutableArray<Node> _nodes = [];
    private Dictionary<string, int>? _nodeIndex;

    /// <summary>The two ends of each edge by index; null once an edge has named a node that is not known yet.</summary>
    private List<int>? _ends = [];

    private NetworkReader()
    {
    }

    public static Network Read(ref JsonCursor json, string source)
    {
        json.StartObject();
        var (reader, edges, seen) = (new NetworkReader(), ImmutableArray<Edge>.Empty, 0);
        string? crs = null;
        while (json.NextKey(NetworkKeys, ref seen, out var key))
        {
            switch (key)
            {
                case "nodes":
                    reader._nodes = json.Records(ReadNode);
                    reader._nodeIndex = NamingFile(source, () => Network.IndexOf(reader._nodes));
                    reader._ends?.EnsureCapacity(2 * reader._nodes.Length);
                    break;
                case "edges": edges = json.Records(reader.ReadEdge); break;
                case "crs": crs = json.Text(); break;
            }
        }

        return NamingFile(source, () => new Network(reader._nodes, edges, crs, reader._nodeIndex, reader._ends));
    }

    private static T NamingFile<T>(string source, Func<T> make)
    {
        try
        {
            return make();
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

    private Edge ReadEdge(ref JsonCursor json)
    {
        json.StartObject();
        var (start, seen, oneWay, bends) = (json.Position, 0, false, ImmutableArray<Point2>.Empty);
        (string? id, string? from, string? to, Rational? length) = (null, null, null, null);
        var (tail, head) = (-1, -1);
        while (json.NextKey(EdgeKeys, ref seen, out var key))
        {
            switch (key)
            {
                case "id": id = json.Id(); break;
                case "from": from = ReadEnd(ref json, out tail); break;
                case "to": to = ReadEnd(ref json, out head); break;
                case "length": length = json.Number(); break;
                case "oneway": oneWay = json.Boolean(); break;
                case "path": bends = json.List(ReadBend); break;
            }
        }

        if (id is null)
            throw json.Error("this edge has no 'id'. Add one.", start);
        if (from is null || to is null || length is null)
            throw json.Error($"edge '{id}' has no '{(from is null ? "from" : to is null ? "to" : "length")}'. Add it.", start);
        _ends = tail < 0 || head < 0 ? null : _ends;
        _ends?.Add(tail);
        _ends?.Add(head);
        return new Edge(id, from, to, length.Value, oneWay) { Bends = bends };
    }

    /// <summary>A known node's id is the node's own string, so that a large network holds no copies.</summary>
    private string ReadEnd(ref JsonCursor json, out int node)
    {
        node = _nodeIndex is null ? -1 : json.FindId(_nodeIndex);
        return node < 0 ? json.Id() : _nodes.ItemRef(node).Id;
    }

    private static Point2 ReadBend(ref JsonCursor json) =>
        json.Numbers() is [var x, var y] ? new Point2(x, y) : throw json.Error("a bend of a 'path' must be [x, y].");
}
