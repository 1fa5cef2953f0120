namespace ExactLoc.Networks.Graph.Distances;

/// <summary>
/// Covers the sites with compact batches. Each edge has both ends in one batch, so batches need nothing from each other,
/// and no distances outlive theirs.
/// </summary>
internal sealed class Batching
{
    // A full batch looks this far along a node's arcs for edges between its members, so that hubs stay cheap.
    private const int MostArcsPassed = 64;

    private readonly NetworkInstance _instance;
    private readonly bool[] _isOpen;
    private readonly bool[] _isPlaced;
    private readonly int[] _laneOf;
    private readonly int[] _nodes;
    private readonly Adjacency[] _arcs;
    private readonly int[][] _firstOpenArc;
    private readonly List<BatchEdge> _edges = [];
    private int _count;
    private ulong _ownLanes;

    private Batching(NetworkInstance instance, int lanes, bool withEdges)
    {
        _instance = instance;
        _isOpen = withEdges ? (bool[])instance.IsSiteEdge.Clone() : new bool[instance.EdgeCount];
        (_isPlaced, _laneOf, _nodes) = (new bool[instance.NodeCount], new int[instance.NodeCount], new int[lanes]);
        _arcs = instance.Network.HasOneWayEdges ? [instance.Outward, instance.Inward] : [instance.Outward];
        _firstOpenArc = Array.ConvertAll(_arcs, arcs => (int[])arcs.First.Clone());
    }

    /// <summary>
    /// Batches of at most <paramref name="lanes"/> nodes, in an order that moves through the network as a front.
    /// </summary>
    public static List<Batch> Cover(NetworkInstance instance, int lanes, bool withEdges) =>
        new Batching(instance, lanes, withEdges).Cover();

    private List<Batch> Cover()
    {
        List<Batch> batches = [];
        Queue<int> border = [];
        for (var next = 0; border.Count > 0 || next < _instance.NodeCount;)
        {
            var seed = border.Count > 0 ? border.Dequeue() : next++;
            while (_instance.IsSiteNode[seed] && (!_isPlaced[seed] || HasOpenArc(seed)))
            {
                var lane = LaneOf(seed) is >= 0 and var known ? known : Add(seed);
                for (; lane < _count; lane++)
                    Grow(lane);
                if (_count >= _nodes.Length - 1)
                    Close();
            }

            if (border.Count == 0 && next == _instance.NodeCount && _count > 0)
                Close();
        }

        return batches;

        void Close()
        {
            batches.Add(new Batch(_nodes[.._count], _ownLanes, [.. _edges]));
            foreach (var node in batches[^1].Nodes)
                border.Enqueue(node);
            (_count, _ownLanes) = (0, 0);
            _edges.Clear();
        }
    }

    private int LaneOf(int node) => _laneOf[node] < _count && _nodes[_laneOf[node]] == node ? _laneOf[node] : -1;

    private bool IsOpen(Adjacency arcs, int arc) =>
        _isOpen[arcs.Edges[arc]] || (_instance.IsSiteNode[arcs.Targets[arc]] && !_isPlaced[arcs.Targets[arc]]);

    private int Add(int node)
    {
        _ownLanes |= _isPlaced[node] ? 0 : 1UL << _count;
        (_isPlaced[node], _laneOf[node], _nodes[_count]) = (true, _count, node);
        return _count++;
    }

    private bool HasOpenArc(int node)
    {
        var found = false;
        for (var side = 0; side < _arcs.Length; side++)
        {
            ref var arc = ref _firstOpenArc[side][node];
            while (arc < _arcs[side].First[node + 1] && !IsOpen(_arcs[side], arc))
                arc++;
            found |= arc < _arcs[side].First[node + 1];
        }

        return found;
    }

    private void Grow(int lane)
    {
        var (node, network) = (_nodes[lane], _instance.Network);
        for (var side = 0; side < _arcs.Length; side++)
        {
            var arcs = _arcs[side];
            for (int arc = _firstOpenArc[side][node], passed = 0; arc < arcs.First[node + 1] && passed < MostArcsPassed; arc++)
            {
                var (target, edge) = (arcs.Targets[arc], arcs.Edges[arc]);
                if (!IsOpen(arcs, arc) || (LaneOf(target) < 0 && _count == _nodes.Length))
                {
                    passed++;
                    continue;
                }

                if (LaneOf(target) < 0)
                    Add(target);
                if (_isOpen[edge])
                    _edges.Add(new BatchEdge(edge, _laneOf[network.Tails[edge]], _laneOf[network.Heads[edge]]));
                _isOpen[edge] = false;
            }
        }
    }
}
