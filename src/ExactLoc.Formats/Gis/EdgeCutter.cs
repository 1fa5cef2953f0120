using ExactLoc.Formats.Text;
using ExactLoc.Networks.Graph.Streets;

namespace ExactLoc.Formats.Gis;

/// <summary>Makes nodes of places on edges. The parts of an edge add up to exactly its length.</summary>
internal sealed class EdgeCutter(Network network, ImportCrs crs, int precision)
{
    /// <summary>Of a new node's position, which serves maps only.</summary>
    private const int DrawnDecimals = 8;

    private readonly Dictionary<OrientedEdge, List<Cut>> _cuts = [];
    private readonly Dictionary<string, List<string>> _parts = [];

    /// <summary>Asks for a node at the foot. The ids are known after <see cref="Apply"/>.</summary>
    /// <param name="foot">The place.</param>
    /// <param name="label">The id that a new node should have. Without one it is named after its street and distance.</param>
    public Cut Add(Footpoint foot, string? label)
    {
        var (street, share) = (foot.Street, foot.Street.ShareBefore(foot, crs.IsLonLat));
        var exact = street.Edge.Length * (Rational)share;
        var cut = new Cut(foot, Rational.Round(exact, precision), label);
        var isAtEnd = cut.Offset >= street.Edge.Length || Rational.Round(street.Edge.Length - exact, precision).IsZero;
        if (cut.Offset.IsZero || isAtEnd)
            cut.Node = (cut.Offset.IsZero && isAtEnd ? share > 0.5 : isAtEnd) ? street.End : street.Start;
        else
            (_cuts.TryGetValue(street, out var cuts) ? cuts : _cuts[street] = []).Add(cut);
        return cut;
    }

    /// <summary>The network with the new nodes after the old.</summary>
    public Network Apply()
    {
        var (nodes, edges) = (network.Nodes.ToList(), new List<Edge>[network.Edges.Length]);
        var nodeIds = network.Nodes.ToDictionary(node => node.Id, _ => 1);
        var edgeIds = network.Edges.ToDictionary(edge => edge.Id, _ => 1);
        foreach (var street in _cuts.Keys.Order(Comparer<OrientedEdge>.Create(OrientedEdge.Compare)))
        {
            var cuts = NameNodes(street, nodeIds);
            nodes.AddRange(cuts.Select(cut => new Node(cut.Node, cut.Foot.At.Round(DrawnDecimals))));
            var parts = Parts(street, cuts).Select(
                (part, k) => part with { Id = StreetList.FreeId($"{part.Id}.{k + 1}", edgeIds) });
            edges[street.Index] = [.. parts];
            _parts[street.Edge.Id] = edges[street.Index].ConvertAll(part => part.Id);
        }

        return new Network(nodes, network.Edges.SelectMany((edge, e) => edges[e] ?? [edge]), crs.System?.Text);
    }

    /// <summary>The ids of what an edge has become.</summary>
    public List<string> PartsOf(string edge) => _parts.GetValueOrDefault(edge) ?? [edge];

    /// <summary>The edge's parts, in its own direction.</summary>
    private static List<Edge> Parts(OrientedEdge street, List<Cut> cuts)
    {
        List<Edge> parts = [];
        (string node, Rational offset, int bend) = (street.Start, 0, 1);
        foreach (var cut in cuts)
        {
            Add(cut.Node, cut.Offset, cut.Foot.Segment + (cut.Foot.Share > 0 ? 1 : 0));
            bend = Math.Max(bend, cut.Foot.Segment + (cut.Foot.Share < 1 ? 1 : 2));
        }

        Add(street.End, street.Edge.Length, street.Points.Length - 1);
        if (street.IsReversed)
            parts.Reverse();
        return parts;

        void Add(string next, Rational nextOffset, int bendsEnd)
        {
            var bends = street.Points[bend..Math.Max(bend, bendsEnd)];
            var part = street.Edge with { Length = nextOffset - offset };
            parts.Add(street.IsReversed
                ? part with { From = next, To = node, Bends = [.. Enumerable.Reverse(bends)] }
                : part with { From = node, To = next, Bends = [.. bends] });
            (node, offset) = (next, nextOffset);
        }
    }

    /// <summary>One cut for each distance along the street, in order.</summary>
    private List<Cut> NameNodes(OrientedEdge street, Dictionary<string, int> taken)
    {
        List<Cut> distinct = [];
        var inOrder = _cuts[street].OrderBy(cut => cut.Offset).ThenBy(cut => cut.Foot.Segment).ThenBy(cut => cut.Foot.Share);
        foreach (var together in inOrder.GroupBy(cut => cut.Offset))
        {
            var label = together.Select(cut => cut.Label).Min(StringComparer.Ordinal);
            var id = StreetList.FreeId(label ?? $"{street.Start}-{street.End}+{NumberText.Format(together.Key)}", taken);
            foreach (var cut in together)
                cut.Node = id;
            distinct.Add(together.First());
        }

        return distinct;
    }

    /// <summary>A place that was asked for, with its rounded distance from the start of its street.</summary>
    internal sealed record Cut(Footpoint Foot, Rational Offset, string? Label)
    {
        public string Node { get; set; } = "";
    }
}
