using ExactLoc.Cells;
using ExactLoc.Networks;
using ExactLoc.Solving;

namespace ExactLoc.Tests.Placements;

/// <summary>Every cell of every tuple of sites, with no bound and no scaling: what the search is tested against.</summary>
internal static class AllTuples
{
    public static List<Cell> Cut(NetworkInstance instance)
    {
        var distances = new PlainDistances(instance);
        int[] sites =
            [.. instance.IsSiteNode.Concat(instance.IsSiteEdge).Index().Where(site => site.Item).Select(site => site.Index)];
        IEnumerable<int[]> hosts = [[]];
        for (var k = 0; k < instance.Problem.Facilities; k++)
            hosts = from host in hosts from site in sites where site >= host.LastOrDefault() select (int[])[.. host, site];
        return [.. hosts.SelectMany(host => Cut(instance, distances, host))];
    }

    private static IEnumerable<Cell> Cut(NetworkInstance instance, PlainDistances distances, int[] host)
    {
        var routes = instance.Criteria.Zip(instance.Trips, (demands, trip) => demands.Indices
            .Select(demand => host
                .SelectMany((code, k) => distances.Routes(code, demand, trip).Select(way => new Line(way.Start, way.Slope, k)))
                .Concat(distances.FromExisting(demand, trip).Select(length => new Line(length, 0, 0)))
                .ToArray())
            .ToArray()).ToArray();
        var spans = Array.ConvertAll(host, code => (Rational)(code < instance.NodeCount ? 0 : 1));
        var pending = new Stack<Polytope>([Polytope.Box(new Rational[host.Length], spans)]);
        while (pending.TryPop(out var region))
        {
            var kinks = instance.Criteria.Zip(routes, (demands, all) => Kink(demands, all, region));
            if (kinks.FirstOrDefault(kink => kink is not null) is { } heights)
            {
                var (below, above) = region.Split(heights);
                pending.Push(below!);
                pending.Push(above!);
                continue;
            }

            var corners = Array.ConvertAll(region.Vertices, at => new Corner(
                at, [.. instance.Criteria.Zip(routes, (demands, all) => demands.Value(Shortest(all, at)))]));
            var ends =
                from k in Enumerable.Range(0, host.Length)
                where host[k] >= instance.NodeCount && instance.Network.Edges[host[k] - instance.NodeCount].IsOneWay
                from end in Enumerable.Range(0, 2)
                select Enumerable.Range(0, corners.Length).Where(corner => corners[corner].At[k] == end).ToArray();
            yield return new Cell(new Host(host), corners, [.. ends.Where(face => face.Length > 0)]);
        }
    }

    private static Rational[] Shortest(Line[][] routes, Rational[] at) =>
        Array.ConvertAll(routes, own => own.Min(route => route.At(at)));

    // The heights over a hyperplane through the region where a route or a rank changes, if there is one.
    private static Rational[]? Kink(Demands demands, Line[][] routes, Polytope region)
    {
        var middle = region.InnerPoint();
        var shortest = Array.ConvertAll(routes, own => own.MinBy(route => route.At(middle)));
        var terms = shortest.Zip(demands.Weights, (route, weight) => route.Times(weight))
            .OrderBy(term => term.At(middle)).ToArray();
        return routes.Zip(shortest).SelectMany(own => own.First.Select(route => (Low: own.Second, High: route)))
            .Concat(demands.Runs.Length > 1 ? terms.Zip(terms.Skip(1)) : [])
            .Select(pair => Array.ConvertAll(region.Vertices, at => pair.Item2.At(at) - pair.Item1.At(at)))
            .FirstOrDefault(heights => Array.Exists(heights, height => height.Sign < 0));
    }

    private readonly record struct Line(Rational Start, Rational Slope, int Facility)
    {
        public Rational At(Rational[] shares) => Start + (Slope * shares[Facility]);

        public Line Times(Rational weight) => new(weight * Start, weight * Slope, Facility);
    }
}
