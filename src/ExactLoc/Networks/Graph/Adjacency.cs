namespace ExactLoc.Networks.Graph;

/// <summary>The arcs of a network by node: those of node v have the indices from First[v] up to First[v + 1].</summary>
internal sealed class Adjacency
{
    /// <param name="network">The network. A two-way edge gives two arcs.</param>
    /// <param name="reversed">Whether one-way edges point against their direction.</param>
    public Adjacency(Network network, bool reversed)
    {
        var (tails, heads) = reversed ? (network.Heads, network.Tails) : (network.Tails, network.Heads);
        First = new int[network.Nodes.Length + 1];
        for (var e = 0; e < tails.Length; e++)
        {
            First[tails[e] + 1]++;
            if (!network.Edges.ItemRef(e).IsOneWay)
                First[heads[e] + 1]++;
        }

        for (var v = 1; v < First.Length; v++)
            First[v] += First[v - 1];
        (Targets, Edges) = (new int[First[^1]], new int[First[^1]]);
        var next = (int[])First.Clone();
        for (var e = 0; e < tails.Length; e++)
        {
            (Targets[next[tails[e]]], Edges[next[tails[e]]++]) = (heads[e], e);
            if (!network.Edges.ItemRef(e).IsOneWay)
                (Targets[next[heads[e]]], Edges[next[heads[e]]++]) = (tails[e], e);
        }
    }

    public int[] First { get; }

    /// <summary>The node at the far end of each arc.</summary>
    public int[] Targets { get; }

    /// <summary>The edge of each arc.</summary>
    public int[] Edges { get; }

    /// <summary>
    /// The nodes that paths from <paramref name="start"/> reach, passing only where <paramref name="isThrough"/>.
    /// </summary>
    public bool[] Reach(int start, bool[] isThrough)
    {
        var reached = new bool[isThrough.Length];
        var queue = new int[isThrough.Length];
        (reached[start], queue[0]) = (true, start);
        for (int next = 0, count = 1; next < count; next++)
        {
            for (var arc = First[queue[next]]; arc < First[queue[next] + 1]; arc++)
            {
                var target = Targets[arc];
                if (!reached[target] && isThrough[target])
                    queue[count++] = target;
                reached[target] = true;
            }
        }

        return reached;
    }
}
