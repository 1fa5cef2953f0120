namespace ExactLoc.Networks.Graph.Streets;

/// <summary>Kosaraju's two searches, without recursion.</summary>
internal static class StrongComponents
{
    /// <summary>
    /// The largest set of through nodes that all reach each other. Of equally large ones it is the one with the least
    /// id, so that the order of the nodes plays no part. It is empty if there is no through node. Only the first
    /// <paramref name="counted"/> nodes count, so that points snapped onto streets do not sway the choice.
    /// </summary>
    public static List<int> Largest(Network network, Adjacency outward, Adjacency inward, bool[] isThrough, int counted)
    {
        var isOpen = (bool[])isThrough.Clone();
        (List<int> best, int bestSize, string? bestId) = ([], 0, null);
        var finished = FinishingOrder(outward, isThrough);
        for (var k = finished.Count - 1; k >= 0; k--)
        {
            if (!isOpen[finished[k]])
                continue;
            isOpen[finished[k]] = false;
            (List<int> part, int size, string? leastId) = ([finished[k]], 0, null);
            for (var next = 0; next < part.Count; next++)
            {
                var node = part[next];
                size += node < counted ? 1 : 0;
                if (node < counted && (leastId is null || string.CompareOrdinal(network.Nodes.ItemRef(node).Id, leastId) < 0))
                    leastId = network.Nodes.ItemRef(node).Id;
                foreach (var source in inward.Targets.AsSpan(inward.First[node]..inward.First[node + 1]))
                {
                    if (isOpen[source])
                        part.Add(source);
                    isOpen[source] = false;
                }
            }

            if (size > bestSize || (size == bestSize && string.CompareOrdinal(leastId, bestId) < 0))
                (best, bestSize, bestId) = (part, size, leastId);
        }

        return best;
    }

    private static List<int> FinishingOrder(Adjacency arcs, bool[] isThrough)
    {
        var (isOpen, nextArc) = ((bool[])isThrough.Clone(), (int[])arcs.First.Clone());
        var (finished, path) = (new List<int>(), new Stack<int>());
        for (var root = 0; root < isOpen.Length; root++)
        {
            Enter(root);
            while (path.TryPeek(out var node))
            {
                if (nextArc[node] < arcs.First[node + 1])
                    Enter(arcs.Targets[nextArc[node]++]);
                else
                    finished.Add(path.Pop());
            }
        }

        return finished;

        void Enter(int node)
        {
            if (isOpen[node])
                path.Push(node);
            isOpen[node] = false;
        }
    }
}
