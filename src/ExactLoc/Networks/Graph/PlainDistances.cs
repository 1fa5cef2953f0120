namespace ExactLoc.Networks.Graph;

/// <summary>A length that depends on the share t of an edge: Start + Slope · t.</summary>
internal sealed record RouteLength(Rational Start, Rational Slope)
{
    public Rational At(Rational t) => Start + (Slope * t);
}

/// <summary>Distances straight from their definition, in fractions: for single locations and very small problems.</summary>
internal sealed class PlainDistances(NetworkInstance instance)
{
    private readonly Rational?[]?[] _rows = new Rational?[2 * instance.NodeCount][];

    /// <summary>
    /// The values to minimise with a facility at each place: a site's code, and a share strictly inside an edge.
    /// </summary>
    public Rational[] Values(IReadOnlyList<(int Code, Rational Share)> places) =>
    [
        .. instance.Criteria.Zip(instance.Trips, (demands, trip) => demands.Value(
        [
            .. demands.Indices.Select(demand =>
                places.Min(place => Choices(place.Code, demand, trip).Min(route => route.At(place.Share)))),
        ])),
    ];

    /// <summary>Each way that a demand may be served with a facility on this site: by that one, or by an existing one.</summary>
    public List<RouteLength> Choices(int code, int demand, Trip trip)
    {
        var routes = Routes(code, demand, trip);
        foreach (var node in instance.Existing)
            routes.AddRange(Routes(node, demand, trip));
        return routes;
    }

    /// <summary>Each way between a demand and a site.</summary>
    public List<RouteLength> Routes(int code, int demand, Trip trip)
    {
        List<RouteLength> routes = [];
        if (trip == Trip.Round)
        {
            foreach (var there in Routes(code, demand, Trip.Out))
            {
                foreach (var back in Routes(code, demand, Trip.In))
                    routes.Add(new RouteLength(there.Start + back.Start, there.Slope + back.Slope));
            }
        }
        else if (code < instance.NodeCount)
        {
            Add(code, 0, 0);
        }
        else
        {
            var e = code - instance.NodeCount;
            var edge = instance.Network.Edges[e];
            if (!edge.IsOneWay || trip == Trip.In)
                Add(instance.Network.Tails[e], 0, edge.Length);
            if (!edge.IsOneWay || trip == Trip.Out)
                Add(instance.Network.Heads[e], edge.Length, -edge.Length);
        }

        return routes;

        void Add(int node, Rational start, Rational slope)
        {
            if (Row(node, trip)[demand] is { } distance)
                routes.Add(new RouteLength(distance + start, slope));
        }
    }

    /// <summary>The distance from a node to each node (out), or to it from each (in); null without a path.</summary>
    public Rational?[] Row(int start, Trip leg) => _rows[(2 * start) + (int)leg] ??= Search(start, instance.Arcs(leg));

    private Rational?[] Search(int start, Adjacency arcs)
    {
        var row = new Rational?[instance.NodeCount];
        var queue = new PriorityQueue<Label, Label>();
        for (var label = new Label(start, 0); label is not null; queue.TryDequeue(out label, out _))
        {
            var node = label.Node;
            if (row[node] is not null)
                continue;
            row[node] = label.Distance;
            for (var arc = arcs.First[node]; arc < arcs.First[node + 1] && (node == start || instance.IsThrough[node]); arc++)
            {
                var next = new Label(arcs.Targets[arc], label.Distance + instance.Network.Edges[arcs.Edges[arc]].Length);
                if (row[next.Node] is null)
                    queue.Enqueue(next, next);
            }
        }

        return row;
    }

    private sealed record Label(int Node, Rational Distance) : IComparable<Label>
    {
        public int CompareTo(Label? other) => Distance.CompareTo(other!.Distance);
    }
}
