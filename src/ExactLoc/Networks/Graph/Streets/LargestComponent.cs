using ExactLoc.Model;

namespace ExactLoc.Networks.Graph.Streets;

/// <summary>Cuts a problem down to the largest strongly connected part of its through nodes, called the core here.</summary>
/// <remarks>
/// A zone (a node that is not through) stays if it reaches the core and is reached from it. The ramps, which are the through
/// nodes on the paths between the two, stay as neither sites nor demand.
/// </remarks>
internal sealed class LargestComponent
{
    private readonly Network _network;
    private readonly bool[] _isCore, _mayBeDemand, _isKept;
    private readonly int _rampCount;

    /// <param name="problem">The problem.</param>
    /// <param name="countedNodes">Only so many of the first nodes count towards a part's size.</param>
    /// <exception cref="InvalidInputException">No site or no demand is left.</exception>
    public LargestComponent(NetworkProblem problem, int countedNodes)
    {
        _network = problem.Network;
        var isThrough = new bool[_network.Nodes.Length];
        for (var v = 0; v < isThrough.Length; v++)
            isThrough[v] = _network.Nodes.ItemRef(v).IsThrough;
        var (outward, inward) = (new Adjacency(_network, reversed: false), new Adjacency(_network, reversed: true));
        if (StrongComponents.Largest(_network, outward, inward, isThrough, countedNodes) is not [var root, ..])
            throw new InvalidInputException("There is no through node, and so no connected part to keep. Allow at least one.");
        var (isReached, reaches) = (outward.Reach(root, isThrough), inward.Reach(root, isThrough));
        (_isCore, _mayBeDemand) = (new bool[isThrough.Length], new bool[isThrough.Length]);
        for (var v = 0; v < isThrough.Length; v++)
        {
            _mayBeDemand[v] = isReached[v] && reaches[v];
            _isCore[v] = _mayBeDemand[v] && isThrough[v];
        }

        _isKept = (bool[])_mayBeDemand.Clone();
        _rampCount = KeepRamps(inward, isReached, isThrough) + KeepRamps(outward, reaches, isThrough);
        var isWhole = !_mayBeDemand.Contains(false);
        Problem = isWhole ? problem : Cut(problem);
        if (isWhole)
            Notes.Add("The whole network is strongly connected, so no demand was dropped.");
    }

    public NetworkProblem Problem { get; }

    /// <summary>What was dropped.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>
    /// Walks from the zones towards the core, over the through nodes that are linked with it in that direction.
    /// </summary>
    private int KeepRamps(Adjacency towardsCore, bool[] isLinked, bool[] isThrough)
    {
        var pending = new Stack<int>(Enumerable.Range(0, isThrough.Length).Where(v => _mayBeDemand[v] && !isThrough[v]));
        var count = 0;
        while (pending.TryPop(out var node))
        {
            foreach (var next in towardsCore.Targets.AsSpan(towardsCore.First[node]..towardsCore.First[node + 1]))
            {
                if (_isKept[next] || !isThrough[next] || !isLinked[next])
                    continue;
                _isKept[next] = true;
                pending.Push(next);
                count++;
            }
        }

        return count;
    }

    private NetworkProblem Cut(NetworkProblem problem)
    {
        var kept = KeptNetwork();
        Notes.Add(
            $"The largest strongly connected part was kept: {kept.Nodes.Length} of {_network.Nodes.Length} nodes and " +
            $"{kept.Edges.Length} of {_network.Edges.Length} edges." +
            (_rampCount == 0 ? "" : $" Of these nodes, {_rampCount} only lead to or from zones, and are no sites or demand."));
        ImmutableArray<string> existing = [.. problem.Existing.Where(id => Stays(id, _isKept))];
        if (existing.Length < problem.Existing.Length)
        {
            Notes.Add(
                $"Existing facilities outside that part were dropped: {string.Join(", ", problem.Existing.Except(existing))}.");
        }

        return problem with
        {
            Network = kept,
            Criteria = [.. problem.Criteria.Zip(problem.CriterionNames, Cut)],
            Sites = Cut(problem.Sites),
            Existing = existing,
        };
    }

    private Network KeptNetwork()
    {
        var (nodes, places) = (ImmutableArray.CreateBuilder<Node>(_isKept.AsSpan().Count(true)), new int[_isKept.Length]);
        for (var v = 0; v < places.Length; v++)
        {
            places[v] = nodes.Count;
            if (_isKept[v])
                nodes.Add(_network.Nodes[v]);
        }

        var (edges, ends) = (ImmutableArray.CreateBuilder<Edge>(_network.Edges.Length), new List<int>(2 * _network.Edges.Length));
        for (var e = 0; e < _network.Edges.Length; e++)
        {
            if (!Joins(e, _isKept))
                continue;
            edges.Add(_network.Edges[e]);
            ends.Add(places[_network.Tails[e]]);
            ends.Add(places[_network.Heads[e]]);
        }

        return new Network(nodes.MoveToImmutable(), edges.DrainToImmutable(), _network.Crs, null, ends);
    }

    private Criterion Cut(Criterion criterion, string name)
    {
        var (ids, weights) = (ImmutableArray.CreateBuilder<string>(), ImmutableArray.CreateBuilder<Rational>());
        (int count, Rational total, Rational dropped) = (0, 0, 0);
        for (var k = 0; k < (criterion.Table?.Count ?? _network.Nodes.Length); k++)
        {
            var (id, weight) = criterion.Table is { } table
                ? (table.Ids[k], table.Weights[k])
                : (_network.Nodes[k].Id, Rational.One);
            if (weight.IsZero)
                continue;
            (count, total) = (count + 1, total + Rational.Abs(weight));
            if (Stays(id, _mayBeDemand))
            {
                ids.Add(id);
                weights.Add(weight);
            }
            else
            {
                dropped += Rational.Abs(weight);
            }
        }

        if (ids.Count == 0 && count > 0)
        {
            throw new InvalidInputException(
                $"All demand of '{name}' lies outside the largest connected part. Check the network for gaps.");
        }

        Notes.Add(ids.Count == count
            ? $"No demand of '{name}' was dropped."
            : $"Of the {count} demands of '{name}', {count - ids.Count} dropped out, " +
              $"with {dropped:G10} of its weight of {total:G10}.");
        return criterion.Table is null && _rampCount == 0
            ? criterion
            : criterion with { Table = new WeightTable(ids.DrainToImmutable(), weights.DrainToImmutable()) };
    }

    private Sites Cut(Sites sites)
    {
        if (sites == Sites.Anywhere || sites == Sites.Nodes)
        {
            return _rampCount == 0 ? sites : Sites.Only(
                _network.Nodes.Where((_, v) => _isCore[v]).Select(node => node.Id),
                _network.Edges.Where((_, e) => sites == Sites.Anywhere && Joins(e, _isCore)).Select(edge => edge.Id));
        }

        // An edge brings both its ends, and one of them may be in the core though the edge is not.
        var lost = sites.EdgeIds.Where(id => _network.FindEdge(id) is >= 0 and var e && !Joins(e, _isCore)).ToList();
        var ends = lost.Select(id => _network.Edges[_network.FindEdge(id)]).SelectMany(edge => new[] { edge.From, edge.To });
        var kept = Sites.Only(sites.NodeIds.Union(ends).Where(id => Stays(id, _isCore)), sites.EdgeIds.Except(lost));
        if (kept.NodeIds.IsEmpty && kept.EdgeIds.IsEmpty)
            throw new InvalidInputException("All sites lie outside the largest connected part. Check the network for gaps.");
        if (lost.Count + sites.NodeIds.Count(id => !Stays(id, _isCore)) is > 0 and var dropped)
            Notes.Add($"Of the sites listed, {dropped} dropped out.");
        return kept;
    }

    private bool Joins(int edge, bool[] nodes) => nodes[_network.Tails[edge]] && nodes[_network.Heads[edge]];

    /// <summary>An unknown id stays, so that it gets its error.</summary>
    private bool Stays(string id, bool[] nodes) => _network.FindNode(id) is var v && (v < 0 || nodes[v]);
}
