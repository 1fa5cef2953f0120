using ExactLoc.Cells;
using ExactLoc.Criteria;
using ExactLoc.Dominance;

namespace ExactLoc.Networks.Graph;

/// <summary>A checked network problem, with indices in place of ids.</summary>
/// <remarks>In a <see cref="Host"/>, node v has the code v, and edge e the code <see cref="NodeCount"/> + e.</remarks>
internal sealed class NetworkInstance
{
    private readonly byte[] _travels;

    public NetworkInstance(NetworkProblem problem, bool requiresPaths = true)
    {
        (Problem, Network) = (problem, problem.Network);
        if (problem.Facilities < 1)
            throw new InvalidInputException($"The number of facilities is {problem.Facilities}. It must be at least 1.");
        Criteria = CompiledCriterion.Of(problem, "node", NodeCount, v => Network.Nodes.ItemRef(v).Id, Network.FindNode);
        if (Criteria.FirstOrDefault(demands => demands.Criterion.Distance is not null) is { } misplaced)
            throw new InvalidInputException(
                $"Criterion '{misplaced.Name}' has a distance, but a network has its own. Remove it.");
        Order = OrderRule.Of(problem.Order, Criteria.Length);
        (Trips, IsThrough) = (new Trip[Criteria.Length], new bool[NodeCount]);
        for (var q = 0; q < Trips.Length; q++)
            Trips[q] = problem.TripOf(Criteria[q].Criterion);
        for (var node = 0; node < NodeCount; node++)
            IsThrough[node] = Network.Nodes.ItemRef(node).IsThrough;
        Existing = problem.Existing.IsEmpty
            ? []
            : [.. problem.Existing.Select(id => NodeNamed(id, "an existing facility")).Distinct()];
        (IsSiteNode, IsSiteEdge) = (new bool[NodeCount], new bool[EdgeCount]);
        MarkSites(problem.Sites);
        Outward = new Adjacency(Network, reversed: false);
        Inward = Network.HasOneWayEdges ? new Adjacency(Network, reversed: true) : Outward;
        _travels = new byte[NodeCount];
        for (var q = 0; q < Criteria.Length; q++)
        {
            foreach (var node in Criteria[q].Indices)
                _travels[node] |= LegBits(Trips[q]);
        }

        DemandNodes = new int[NodeCount - _travels.AsSpan().Count((byte)0)];
        for (int node = 0, count = 0; node < NodeCount; node++)
        {
            if (_travels[node] != 0)
                DemandNodes[count++] = node;
        }

        Legs = !Network.HasOneWayEdges || Array.TrueForAll(Trips, trip => trip == Trip.Out) ? [Trip.Out]
            : Array.TrueForAll(Trips, trip => trip == Trip.In) ? [Trip.In]
            : [Trip.Out, Trip.In];
        if (requiresPaths)
            Reachability.Require(this);
    }

    public NetworkProblem Problem { get; }

    public Network Network { get; }

    public int NodeCount => Network.Nodes.Length;

    public int EdgeCount => Network.Edges.Length;

    public CompiledCriterion[] Criteria { get; }

    public OrderRule Order { get; }

    /// <summary>Each criterion's trip.</summary>
    public Trip[] Trips { get; }

    /// <summary>The nodes that already have a facility. One that a demand cannot reach does not serve it.</summary>
    public int[] Existing { get; }

    public bool[] IsThrough { get; }

    /// <summary>Where a facility may stand. These are through nodes, and they include the ends of all site edges.</summary>
    public bool[] IsSiteNode { get; }

    public bool[] IsSiteEdge { get; }

    /// <summary>The arcs that leave each node.</summary>
    public Adjacency Outward { get; }

    /// <summary>The arcs that enter each node. Without one-way edges it is the same object as <see cref="Outward"/>.</summary>
    public Adjacency Inward { get; }

    /// <summary>The nodes that are a demand of any criterion, ascending.</summary>
    public int[] DemandNodes { get; }

    /// <summary>The directions that must be searched. Without one-way edges, out serves for all trips.</summary>
    public Trip[] Legs { get; }

    /// <summary>
    /// The way that a criterion's distances are searched. Without one-way edges each trip is a multiple of out.
    /// </summary>
    public Trip Travelled(int criterion) => Network.HasOneWayEdges ? Trips[criterion] : Trip.Out;

    public Adjacency Arcs(Trip leg) => leg == Trip.Out ? Outward : Inward;

    /// <summary>Whether some criterion needs the node's distance in this direction.</summary>
    public bool IsDemand(int node, Trip leg) => (_travels[node] & LegBits(leg)) != 0;

    public bool IsSite(int code) => code < NodeCount ? IsSiteNode[code] : IsSiteEdge[code - NodeCount];

    public int EdgeCode(int edge) => NodeCount + edge;

    public Site SiteOf(int code) =>
        code < NodeCount ? Site.Node(Network.Nodes[code].Id) : Site.Edge(Network.Edges[code - NodeCount].Id);

    public int NodeNamed(string id, string role) => Network.FindNode(id) is >= 0 and var node
        ? node
        : throw new InvalidInputException($"'{id}' is given as {role}, but is no node. Correct the id.");

    public int EdgeNamed(string id, string role) => Network.FindEdge(id) is >= 0 and var edge
        ? edge
        : throw new InvalidInputException($"'{id}' is given as {role}, but is no edge. Correct the id.");

    private static byte LegBits(Trip trip) => trip switch { Trip.Out => 1, Trip.In => 2, _ => 3 };

    private void MarkSites(Sites sites)
    {
        if (sites == Sites.Anywhere || sites == Sites.Nodes)
            IsThrough.CopyTo(IsSiteNode, 0);
        for (var e = 0; e < EdgeCount && sites == Sites.Anywhere; e++)
            IsSiteEdge[e] = IsThrough[Network.Tails[e]] && IsThrough[Network.Heads[e]];
        foreach (var id in sites.NodeIds)
            MarkNode(NodeNamed(id, "a site"), $"Node '{id}'");
        foreach (var id in sites.EdgeIds)
        {
            var edge = EdgeNamed(id, "a site");
            IsSiteEdge[edge] = true;
            MarkNode(Network.Tails[edge], $"Edge '{id}'");
            MarkNode(Network.Heads[edge], $"Edge '{id}'");
        }

        if (!IsSiteNode.Contains(true))
            throw new InvalidInputException(
                "There is no site: the facility has nowhere to stand. Allow at least one through node.");

        void MarkNode(int node, string what) => IsSiteNode[node] = IsThrough[node]
            ? true
            : throw new InvalidInputException(
                $"{what} is given as a site, but '{Network.Nodes[node].Id}' is not a through node. Take it off the sites.");
    }
}
