using System.Runtime.InteropServices;

namespace ExactLoc;

/// <summary>Builds a <see cref="Network"/> edge by edge. A node comes into being when it is first named.</summary>
public sealed class NetworkBuilder
{
    private readonly OrderedDictionary<string, Node> _nodes = [];
    private readonly List<Edge> _edges = [];
    private readonly Dictionary<string, int> _timesNamed = [];

    /// <summary>Adds a node, or describes one that an edge has named.</summary>
    /// <param name="id">Its name.</param>
    /// <param name="position">Where maps draw it.</param>
    /// <param name="through">If false, paths may only start or end there.</param>
    public NetworkBuilder Node(string id, Point2? position = null, bool through = true)
    {
        _nodes[id] = new Node(id, position, through);
        return this;
    }

    /// <summary>Adds an edge.</summary>
    /// <param name="from">The node where it starts.</param>
    /// <param name="to">The node where it ends.</param>
    /// <param name="length">Its length, at least 0.</param>
    /// <param name="oneWay">Whether it is travelled from start to end only.</param>
    /// <param name="id">Its name. Without one it is <c>from-to</c>, and <c>from-to#2</c> for a second such edge.</param>
    public NetworkBuilder Edge(string from, string to, Rational length, bool oneWay = false, string? id = null)
    {
        _nodes.TryAdd(from, new Node(from));
        _nodes.TryAdd(to, new Node(to));
        var name = id ?? $"{from}-{to}";
        var times = ++CollectionsMarshal.GetValueRefOrAddDefault(_timesNamed, name, out _);
        _edges.Add(new Edge(id is not null || times == 1 ? name : $"{name}#{times}", from, to, length, oneWay));
        return this;
    }

    /// <summary>The network so far.</summary>
    /// <exception cref="InvalidInputException">An edge's id is repeated, or a length is negative.</exception>
    public Network Build() => new(_nodes.Values, _edges);
}
