using ExactLoc.Networks.Graph;

namespace ExactLoc.Testing.Exhaustive;

/// <summary>Facilities on a network, with all distances from the Floyd-Warshall algorithm.</summary>
internal sealed class NetworkDomain : Domain
{
    private static readonly Comparer<Site> SiteOrder = Comparer<Site>.Create(
        (x, y) => x.IsEdge != y.IsEdge ? x.IsEdge.CompareTo(y.IsEdge) : string.CompareOrdinal(x.Id, y.Id));

    private readonly NetworkProblem _problem;
    private readonly Network _network;
    private readonly Rational?[,] _shortest;

    private NetworkDomain(NetworkProblem problem)
        : base(problem, problem.Network.Nodes.Select(node => node.Id), distanceSign: 1)
    {
        (_problem, _network) = (problem, problem.Network);
        _shortest = ShortestPaths(_network);
        var through = _network.Nodes.Where(node => node.IsThrough).Select(node => node.Id).ToHashSet();
        var edges = _network.Edges.Where(edge => problem.Sites == ExactLoc.Sites.Anywhere
            ? through.Contains(edge.From) && through.Contains(edge.To)
            : problem.Sites.EdgeIds.Contains(edge.Id)).ToList();
        var nodes = problem.Sites == ExactLoc.Sites.Anywhere || problem.Sites == ExactLoc.Sites.Nodes
            ? through
            : problem.Sites.NodeIds.Union(edges.SelectMany(edge => new[] { edge.From, edge.To }));
        Sites = [.. nodes.Select(Site.Node).Concat(edges.Select(edge => Site.Edge(edge.Id))).Order(SiteOrder)];
    }

    public Site[] Sites { get; }

    public static NetworkDomain Of(NetworkProblem problem) => new(new NetworkInstance(problem).Problem);

    public override bool IsWellFormed(Location location) =>
        location.On.Length == _problem.Facilities && location.At.Length == location.On.Length &&
        location.On.Zip(location.At).All(place => place.First.IsEdge
            ? _network.FindEdge(place.First.Id) >= 0 && place.Second >= 0 && place.Second <= 1
            : _network.FindNode(place.First.Id) >= 0 && place.Second.IsZero);

    public override IEnumerable<Spelling> Spellings(IReadOnlyList<Location> corners)
    {
        // Each facility of an edge is at its start, inside it or at its end. A share of null stands for inside.
        IEnumerable<ImmutableArray<(int Facility, Site Site, Rational? Share)>> choices = [[]];
        foreach (var (facility, site) in corners[0].On.Index())
        {
            Rational?[] shares = site.IsEdge ? [0, null, 1] : [0];
            var reached = shares.Where(share => share is null || corners.Any(corner => corner.At[facility] == share));
            choices = choices.SelectMany(_ => reached, (places, share) => places.Add((facility, SiteAt(site, share), share)));
        }

        foreach (var places in choices)
        {
            var chart = new Chart([.. places.Select(place => place.Site).Order(SiteOrder)]);
            var edges = chart.On.Where(site => site.IsEdge).ToArray();
            var inside = places.Where(place => place.Share is null).ToArray();
            foreach (var order in Arrangements.Of(inside).Where(order => order.Select(place => place.Site).SequenceEqual(edges)))
            {
                yield return new Spelling(chart, Whole(chart), [.. places.Select(place => place.Share is { } share
                    ? Form.Constant(edges.Length, share)
                    : Form.Coordinate(edges.Length, order.IndexOf(place)))]);
            }
        }
    }

    protected override (Chart Chart, Rational[] Point)? Locate(Location location)
    {
        if (!IsWellFormed(location))
            return null;
        var places = location.On.Zip(location.At, (site, share) => (Site: SiteAt(site, share), Share: share))
            .OrderBy(place => place.Site, SiteOrder).ToList();
        return places.TrueForAll(place => Sites.Contains(place.Site))
            ? (new Chart([.. places.Select(place => place.Site)]),
                [.. places.Where(place => place.Site.IsEdge).Select(place => place.Share)])
            : null;
    }

    protected override IEnumerable<(Chart Chart, Region Region)> Regions()
    {
        IEnumerable<ImmutableArray<int>> tuples = [[]];
        for (var k = 0; k < _problem.Facilities; k++)
            tuples = tuples.SelectMany(tuple => Enumerable.Range(0, Sites.Length).Skip(tuple.LastOrDefault()).Select(tuple.Add));
        return tuples.Select(tuple => new Chart([.. tuple.Select(site => Sites[site])])).Select(chart => (chart, Whole(chart)));
    }

    protected override Form[] DistanceForms(Chart chart, Goal goal, int demand)
    {
        var (dimension, axis) = (chart.On.Count(site => site.IsEdge), 0);
        var trip = goal.Criterion.Trip ?? (_network.Edges.Any(edge => edge.IsOneWay) ? Trip.Round : Trip.Out);
        List<Form> forms = [];
        foreach (var site in chart.On.Concat(_problem.Existing.Select(Site.Node)))
        {
            var share = site.IsEdge ? Form.Coordinate(dimension, axis++) : Form.Constant(dimension, 0);
            forms.AddRange(trip == Trip.Round
                ? Routes(site, share, demand, Trip.Out)
                    .SelectMany(_ => Routes(site, share, demand, Trip.In), (there, back) => there + back)
                : Routes(site, share, demand, trip));
        }

        return [.. forms.Distinct()];
    }

    private static Region Whole(Chart chart) => Region.Cube(chart.On.Count(site => site.IsEdge), 0, 1, open: true);

    private static Rational?[,] ShortestPaths(Network network)
    {
        var nodes = Enumerable.Range(0, network.Nodes.Length).ToArray();
        var shortest = new Rational?[nodes.Length, nodes.Length];
        foreach (var node in nodes)
            shortest[node, node] = 0;
        foreach (var edge in network.Edges)
        {
            Offer(network.FindNode(edge.From), network.FindNode(edge.To), edge.Length);
            Offer(network.FindNode(edge.To), network.FindNode(edge.From), edge.IsOneWay ? null : edge.Length);
        }

        foreach (var via in nodes.Where(node => network.Nodes[node].IsThrough))
        {
            foreach (var (from, to) in nodes.SelectMany(_ => nodes, (from, to) => (from, to)))
                Offer(from, to, shortest[from, via] + shortest[via, to]);
        }

        return shortest;

        void Offer(int from, int to, Rational? length) =>
            shortest[from, to] = shortest[from, to] is null || length < shortest[from, to] ? length : shortest[from, to];
    }

    private Edge EdgeOf(Site site) => _network.Edges[_network.FindEdge(site.Id)];

    private Site SiteAt(Site site, Rational? share) =>
        site.IsEdge && (share == 0 || share == 1) ? Site.Node(share == 0 ? EdgeOf(site).From : EdgeOf(site).To) : site;

    private IEnumerable<Form> Routes(Site site, Form share, int demand, Trip leg)
    {
        List<(string Node, Form Way)> exits = [(site.Id, share)];
        if (site.IsEdge)
        {
            var edge = EdgeOf(site);
            exits = [(edge.From, edge.Length * share), (edge.To, (-edge.Length * share) + edge.Length)];
            if (edge.IsOneWay)
                exits.RemoveAt(leg == Trip.Out ? 0 : 1);
        }

        return from exit in exits
               let node = _network.FindNode(exit.Node)
               let rest = leg == Trip.Out ? _shortest[node, demand] : _shortest[demand, node]
               where rest is not null
               select exit.Way + rest.Value;
    }
}
