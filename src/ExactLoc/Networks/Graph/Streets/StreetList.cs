namespace ExactLoc.Networks.Graph.Streets;

/// <summary>An edge of a network in the making, between nodes by index.</summary>
internal sealed class Street(int from, int to, Rational length, bool isOneWay)
{
    public int From => from;

    public int To => to;

    public Rational Length { get; set; } = length;

    public bool IsOneWay { get; set; } = isOneWay;

    /// <summary>Without one it is named after its ends.</summary>
    public string? Id { get; set; }

    public ImmutableArray<Point2> Bends { get; set; } = [];

    /// <summary>The opposite arc that stands for this one, if there is one.</summary>
    public Street? MergedInto { get; set; }

    /// <summary>The street that stands for this one in the end.</summary>
    public Street Survivor => MergedInto?.Survivor ?? this;

    public Street Reversed() => new(to, from, Length, IsOneWay) { Id = Id, Bends = [.. Bends.Reverse()] };
}

/// <summary>A network in the making.</summary>
internal sealed class StreetList
{
    private readonly Dictionary<string, int> _nodeIndex = [];

    public List<Node> Nodes { get; } = [];

    public List<Street> Streets { get; } = [];

    public static StreetList Of(Network network)
    {
        var list = new StreetList();
        foreach (var node in network.Nodes)
            list.Nodes[list.NodeFor(node.Id)] = node;
        for (var e = 0; e < network.Edges.Length; e++)
        {
            var edge = network.Edges[e];
            list.Streets.Add(
                new Street(network.Tails[e], network.Heads[e], edge.Length, edge.IsOneWay) { Id = edge.Id, Bends = edge.Bends });
        }

        return list;
    }

    /// <summary>
    /// Takes <paramref name="wanted"/>, or if it is taken already, the first free of <c>wanted#2</c>, <c>wanted#3</c>, …
    /// </summary>
    /// <param name="wanted">The id.</param>
    /// <param name="taken">The ids in use, each with the last number tried after it.</param>
    public static string FreeId(string wanted, Dictionary<string, int> taken)
    {
        var id = wanted;
        while (!taken.TryAdd(id, 1))
            id = $"{wanted}#{++taken[wanted]}";
        return id;
    }

    /// <summary>The index of the node, or -1.</summary>
    public int FindNode(string id) => _nodeIndex.GetValueOrDefault(id, -1);

    /// <summary>The index of the node, which is added if it is new.</summary>
    public int NodeFor(string id)
    {
        if (_nodeIndex.TryGetValue(id, out var index))
            return index;
        _nodeIndex.Add(id, Nodes.Count);
        Nodes.Add(new Node(id));
        return Nodes.Count - 1;
    }

    public void Place(int node, Point2? position) => Nodes[node] = Nodes[node] with { Position = position };

    /// <summary>The street's points from start to end, or null if an end has no position.</summary>
    public Point2[]? ShapeOf(Street street) =>
        Nodes[street.From].Position is { } start && Nodes[street.To].Position is { } end ? [start, .. street.Bends, end] : null;

    /// <summary>
    /// The network of the streets that were not merged into others. Each gets its final id. Add nothing after this.
    /// </summary>
    public Network Build(string? crs)
    {
        var streets = Streets.FindAll(street => street.MergedInto is null);
        var taken = new Dictionary<string, int>(streets.Count);
        var hasOwnId = streets.ConvertAll(street => street.Id is not null && taken.TryAdd(street.Id, 1));
        var edges = ImmutableArray.CreateBuilder<Edge>(streets.Count);
        var ends = new List<int>(2 * streets.Count);
        foreach (var street in streets)
        {
            ends.Add(street.From);
            ends.Add(street.To);
            string from = Nodes[street.From].Id, to = Nodes[street.To].Id;
            var id = street.Id = hasOwnId[edges.Count] ? street.Id! : FreeId(street.Id ?? $"{from}-{to}", taken);
            edges.Add(new Edge(id, from, to, street.Length, street.IsOneWay) { Bends = street.Bends });
        }

        return new Network([.. Nodes], edges.MoveToImmutable(), crs, _nodeIndex, ends);
    }
}
