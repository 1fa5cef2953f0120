using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Execution;

namespace ExactLoc.Networks.Graph.Distances;

/// <summary>The ways to a neighbour (out) and from it (in). One that does not exist has the length far.</summary>
internal record struct HierarchyArc<T>(int Node, T Out, T In);

/// <summary>
/// Builds a contraction hierarchy: takes out a node of least degree, links its neighbours so that their distances stay,
/// and repeats. Between any two nodes there is then a shortest path that first climbs to later nodes and then descends.
/// </summary>
internal sealed class Contraction<T>
    where T : IBinaryInteger<T>
{
    private readonly T _far;
    private readonly HierarchyArc<T>[][] _links;
    private readonly int[] _degrees;

    // For each neighbour of the node in hand, its index among that node's links; otherwise -1.
    private readonly int[] _indexOf;
    private int[] _seenBy = [];
    private long _work;

    private Contraction(ShortestPaths<T> paths)
    {
        var count = paths.Instance.NodeCount;
        (_far, _links, _degrees, _indexOf) = (paths.Far, new HierarchyArc<T>[count][], new int[count], new int[count]);
        Array.Fill(_indexOf, -1);
        for (var node = 0; node < count; node++)
            LinkNeighbours(paths, node);
    }

    /// <summary>Each node's links to later nodes, or null if that takes more steps than the budget.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static HierarchyArc<T>[][]? Run(ShortestPaths<T> paths, long budget, SolveRun run)
    {
        var graph = new Contraction<T>(paths);
        var degrees = graph._degrees;
        var isDone = Array.ConvertAll(paths.Instance.IsThrough, isThrough => !isThrough);

        // First in, first out within a degree thins the network evenly. Entries whose degree has changed are skipped.
        List<Queue<int>> byDegree = [];
        var least = 0;
        for (var node = 0; node < degrees.Length; node++)
            Enqueue(node);
        for (long nextLook = 0; least < byDegree.Count;)
        {
            if (!byDegree[least].TryDequeue(out var node))
            {
                least++;
                continue;
            }

            if (isDone[node] || degrees[node] != least)
                continue;
            if (graph._work >= nextLook)
            {
                if (graph._work > budget)
                    return null;
                run.Deadline.Check();
                nextLook = graph._work + (1 << 16);
            }

            isDone[node] = true;
            foreach (var link in graph.Contract(node))
                Enqueue(link.Node);
        }

        for (var node = 0; node < degrees.Length; node++)
            Array.Resize(ref graph._links[node], degrees[node]);
        return graph._links;

        void Enqueue(int node)
        {
            while (byDegree.Count <= degrees[node])
                byDegree.Add([]);
            byDegree[degrees[node]].Enqueue(node);
            least = Math.Min(least, degrees[node]);
        }
    }

    // Only through nodes are linked to, so the others hang below the hierarchy and never carry a path.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LinkNeighbours(ShortestPaths<T> paths, int node)
    {
        var instance = paths.Instance;
        _links[node] = new HierarchyArc<T>[instance.Outward.First[node + 1] - instance.Outward.First[node] + 1];
        for (var leg = Trip.Out; leg <= Trip.In; leg++)
        {
            var arcs = instance.Arcs(leg);
            for (var arc = arcs.First[node]; arc < arcs.First[node + 1]; arc++)
            {
                var target = arcs.Targets[arc];
                if (target == node || !instance.IsThrough[target])
                    continue;
                if (_indexOf[target] < 0)
                    _indexOf[target] = Append(node, new HierarchyArc<T>(target, _far, _far));
                ref var link = ref _links[node][_indexOf[target]];
                var length = paths.Lengths[arcs.Edges[arc]];
                link = leg == Trip.Out ? link with { Out = T.Min(link.Out, length) } : link with { In = T.Min(link.In, length) };
            }
        }

        foreach (var link in LinksOf(node))
            _indexOf[link.Node] = -1;
    }

    // Gives the node's former neighbours. Afterwards its own list holds only the links that some shortest path needs.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<HierarchyArc<T>> Contract(int node)
    {
        var all = LinksOf(node);
        for (var k = 0; k < all.Length; k++)
            _indexOf[all[k].Node] = k;
        var kept = 0;
        for (var k = 0; k < all.Length; k++)
            Detach(node, all, k);
        for (var k = 0; k < all.Length; k++)
        {
            var link = all[k];
            var isNeeded = link.Out < _far || link.In < _far;
            _indexOf[link.Node] = isNeeded ? kept : -1;
            if (isNeeded)
                (all[k], all[kept], kept) = (all[kept], link, kept + 1);
        }

        _degrees[node] = kept;
        if (_seenBy.Length < kept)
            _seenBy = new int[2 * kept];
        _seenBy.AsSpan(0, kept).Fill(-1);
        for (var k = 0; k < kept && kept > 1; k++)
            AddShortcuts(all[..kept], k);
        foreach (var link in all)
            _indexOf[link.Node] = -1;
        return all;
    }

    // Removes the node from one neighbour's list, and closes each way between them that a third neighbour matches.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Detach(int node, Span<HierarchyArc<T>> all, int index)
    {
        var (neighbour, there, back) = all[index];
        var theirs = LinksOf(neighbour);
        var position = 0;
        for (var k = 0; k < theirs.Length; k++)
        {
            ref var link = ref theirs[k];
            if (_indexOf[link.Node] is >= 0 and var third)
            {
                there = all[third].Out + link.In <= there ? _far : there;
                back = link.Out + all[third].In <= back ? _far : back;
            }
            else if (link.Node == node)
            {
                position = k;
            }
        }

        all[index] = new HierarchyArc<T>(neighbour, there, back);
        theirs[position] = theirs[--_degrees[neighbour]];
        _work += theirs.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddShortcuts(Span<HierarchyArc<T>> kept, int index)
    {
        var (neighbour, there, back) = kept[index];
        _seenBy[index] = index;
        foreach (ref var link in LinksOf(neighbour))
        {
            if (_indexOf[link.Node] is >= 0 and var other)
            {
                link = new HierarchyArc<T>(
                    link.Node, T.Min(link.Out, back + kept[other].Out), T.Min(link.In, kept[other].In + there));
                _seenBy[other] = index;
            }
        }

        for (var other = 0; other < kept.Length; other++)
        {
            if (_seenBy[other] == index)
                continue;
            var shortcut = new HierarchyArc<T>(
                kept[other].Node,
                T.Min(_far, back + kept[other].Out),
                T.Min(_far, kept[other].In + there));
            if (shortcut.Out < _far || shortcut.In < _far)
                Append(neighbour, shortcut);
        }

        _work += _degrees[neighbour] + kept.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<HierarchyArc<T>> LinksOf(int node) => _links[node].AsSpan(0, _degrees[node]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Append(int node, HierarchyArc<T> link)
    {
        if (_degrees[node] == _links[node].Length)
            Array.Resize(ref _links[node], 2 * _degrees[node]);
        _links[node][_degrees[node]] = link;
        return _degrees[node]++;
    }
}
