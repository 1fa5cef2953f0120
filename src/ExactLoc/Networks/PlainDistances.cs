namespace ExactLoc.Networks;

/// <summary>Distances straight from their definition, in fractions: for single locations, and to test the tuned path.</summary>
internal sealed class PlainDistances(NetworkInstance instance)
{
    private readonly Dictionary<(int Node, Adjacency Arcs), Rational?[]> _rows = [];

    /// <summary>The values to minimise with a facility at each place: a site's code, and a share strictly inside an edge.</summary>
    public Rational[] Values(IReadOnlyList<(int Code, Rational Share)> places) =>
    [
        .. instance.Criteria.Zip(instance.Trips, (demands, trip) => demands.Value(
        [
            .. demands.Indices.Select(demand => places
                .SelectMany(place => Routes(place.Code, demand, trip).Select(route => route.Start + (route.Slope * place.Share)))
                .Concat(FromExisting(demand, trip))
                .Min()),
        ])),
    ];

    /// <summary>Each way between a demand and a site, as its length at share t of the site: Start + Slope · t.</summary>
    public IEnumerable<(Rational Start, Rational Slope)> Routes(int code, int demand, Trip trip)
    {
        if (trip == Trip.Round)
        {
            return from there in Routes(code, demand, Trip.Out)
                   from back in Routes(code, demand, Trip.In)
                   select (there.Start + back.Start, there.Slope + back.Slope);
        }

        if (code < instance.NodeCount)
            return Row(code, trip)[demand] is { } distance ? [(distance, 0)] : [];
        var e = code - instance.NodeCount;
        var edge = instance.Network.Edges[e];
        var byTail = Routes(instance.Network.Tails[e], demand, trip).Select(route => (route.Start, edge.Length));
        var byHead = Routes(instance.Network.Heads[e], demand, trip).Select(route => (route.Start + edge.Length, -edge.Length));
        return !edge.IsOneWay ? byTail.Concat(byHead) : trip == Trip.Out ? byHead : byTail;
    }

    /// <summary>The demand's distance to each existing facility that it has a path with.</summary>
    public IEnumerable<Rational> FromExisting(int demand, Trip trip) =>
        instance.Existing.SelectMany(node => Routes(node, demand, trip)).Select(route => route.Start);

    /// <summary>The distance from a node to each node (out), or to it from each (in); null without a path.</summary>
    public Rational?[] Row(int start, Trip leg)
    {
        var arcs = leg == Trip.Out ? instance.Outward : instance.Inward;
        if (_rows.TryGetValue((start, arcs), out var row))
            return row;
        row = _rows[(start, arcs)] = new Rational?[instance.NodeCount];
        var queue = new PriorityQueue<int, Rational>([(start, Rational.Zero)]);
        while (queue.TryDequeue(out var node, out var distance))
        {
            if (row[node] is not null)
                continue;
            row[node] = distance;
            for (var arc = arcs.First[node]; arc < arcs.First[node + 1] && (node == start || instance.IsThrough[node]); arc++)
            {
                if (row[arcs.Targets[arc]] is null)
                    queue.Enqueue(arcs.Targets[arc], distance + instance.Network.Edges[arcs.Edges[arc]].Length);
            }
        }

        return row;
    }
}
