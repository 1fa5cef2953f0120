namespace ExactLoc;

/// <summary>A junction or end of streets.</summary>
/// <param name="Id">Its case-sensitive name.</param>
/// <param name="Position">Where maps draw it. It plays no part in distances.</param>
/// <param name="IsThrough">If false, the node may start or end a path and nothing else, and is no site.</param>
public readonly record struct Node(string Id, Point2? Position = null, bool IsThrough = true);

/// <summary>A street. A place on it is the share of its length from <paramref name="From"/>, in [0, 1].</summary>
/// <param name="Id">Its case-sensitive name.</param>
/// <param name="From">The id of the node where it starts.</param>
/// <param name="To">The id of the node where it ends.</param>
/// <param name="Length">Its length, at least 0.</param>
/// <param name="IsOneWay">Whether it is travelled from start to end only.</param>
public readonly record struct Edge(string Id, string From, string To, Rational Length, bool IsOneWay = false)
{
    private readonly ImmutableArray<Point2> _bends;

    /// <summary>The points between its ends through which maps draw it.</summary>
    public ImmutableArray<Point2> Bends
    {
        get => _bends.IsDefault ? [] : _bends;
        init => _bends = value.IsDefaultOrEmpty ? default : value;
    }
}

/// <summary>An immutable road network. Loops, parallel edges and edges of length 0 are ordinary.</summary>
/// <seealso cref="NetworkBuilder"/>
public sealed class Network
{
    private readonly Dictionary<string, int> _nodeIndex;
    private readonly Dictionary<string, int> _edgeIndex;

    /// <summary>Makes a network from all its parts.</summary>
    /// <param name="nodes">The nodes.</param>
    /// <param name="edges">The edges.</param>
    /// <param name="crs">The coordinate system of the positions, such as <c>EPSG:4326</c> or the text of a .prj file.</param>
    /// <exception cref="InvalidInputException">An id is repeated or unknown, or a length is negative.</exception>
    public Network(IEnumerable<Node> nodes, IEnumerable<Edge> edges, string? crs = null)
        : this(nodes.ToImmutableArray(), edges.ToImmutableArray(), crs, null, null)
    {
    }

    /// <summary>For readers that already have the nodes' index, and perhaps each edge's two ends by index.</summary>
    internal Network(
        ImmutableArray<Node> nodes, ImmutableArray<Edge> edges, string? crs, Dictionary<string, int>? nodeIndex, List<int>? ends)
    {
        (Nodes, Edges, Crs, _nodeIndex) = (nodes, edges, crs, nodeIndex ?? IndexOf(nodes));
        _edgeIndex = new Dictionary<string, int>(Edges.Length);
        (Tails, Heads) = (new int[Edges.Length], new int[Edges.Length]);
        for (var e = 0; e < Edges.Length; e++)
        {
            ref readonly var edge = ref Edges.ItemRef(e);
            if (!_edgeIndex.TryAdd(edge.Id, e))
                throw new InvalidInputException($"Two edges have the id '{edge.Id}'. Give each its own.");
            if (edge.Length.Sign < 0)
                throw new InvalidInputException(
                    $"Edge '{edge.Id}' has the negative length {edge.Length}. Lengths must be at least 0.");
            (Tails[e], Heads[e]) = ends is null
                ? (End(edge.Id, edge.From), End(edge.Id, edge.To))
                : (ends[2 * e], ends[(2 * e) + 1]);
            HasOneWayEdges |= edge.IsOneWay;
        }
    }

    /// <summary>The nodes, in the order given.</summary>
    public ImmutableArray<Node> Nodes { get; }

    /// <summary>The edges, in the order given.</summary>
    public ImmutableArray<Edge> Edges { get; }

    /// <summary>The coordinate system of the positions, if it is known.</summary>
    public string? Crs { get; }

    /// <summary>For each edge, the index of its start.</summary>
    internal int[] Tails { get; }

    /// <summary>For each edge, the index of its end.</summary>
    internal int[] Heads { get; }

    internal bool HasOneWayEdges { get; }

    /// <summary>The index of each node by its id.</summary>
    /// <exception cref="InvalidInputException">An id is repeated.</exception>
    internal static Dictionary<string, int> IndexOf(ImmutableArray<Node> nodes)
    {
        var index = new Dictionary<string, int>(nodes.Length);
        for (var v = 0; v < nodes.Length; v++)
        {
            if (!index.TryAdd(nodes.ItemRef(v).Id, v))
                throw new InvalidInputException($"Two nodes have the id '{nodes[v].Id}'. Give each its own.");
        }

        return index;
    }

    /// <summary>The index of the node, or -1.</summary>
    internal int FindNode(string id) => _nodeIndex.GetValueOrDefault(id, -1);

    /// <summary>The index of the edge, or -1.</summary>
    internal int FindEdge(string id) => _edgeIndex.GetValueOrDefault(id, -1);

    private int End(string edge, string node) => _nodeIndex.TryGetValue(node, out var index)
        ? index
        : throw new InvalidInputException($"Edge '{edge}' ends at '{node}', which is no node. Add that node, or correct the id.");
}
