using ExactLoc.Geometry.Polyhedra;

namespace ExactLoc.Networks.Multi;

/// <summary>A route's length as the facilities move: <paramref name="Start"/> plus the term of its way.</summary>
/// <param name="Way">0 for no term, 2j + 1 for the position of the j-th facility on an edge, 2j + 2 for that negated.</param>
/// <param name="Start">The length where all positions are 0.</param>
internal readonly record struct Route(int Way, Rational Start)
{
    public static Rational Term(int way, Rational[] positions) =>
        way == 0 ? default : way % 2 == 1 ? positions[way / 2] : -positions[(way / 2) - 1];

    public Rational At(Rational[] positions) => Start + Term(Way, positions);
}

/// <summary>How far each way's term can exceed each other's in a region. That decides all comparisons of routes there.</summary>
internal sealed class RouteComparisons
{
    private readonly int _ways;
    private readonly Rational[] _excess;

    public RouteComparisons(Polytope region)
    {
        _ways = (2 * region.Vertices[0].Length) + 1;
        _excess = new Rational[_ways * _ways];
        var terms = new Rational[_ways];
        foreach (var vertex in region.Vertices)
        {
            for (var way = 1; way < _ways; way++)
                terms[way] = Route.Term(way, vertex);
            for (var way = 1; way < _ways; way++)
            {
                for (var other = 0; other < way; other++)
                {
                    var excess = terms[way] - terms[other];
                    ref Rational most = ref _excess[(way * _ways) + other], reverse = ref _excess[(other * _ways) + way];
                    (most, reverse) = vertex == region.Vertices[0]
                        ? (excess, -excess)
                        : (Rational.Max(most, excess), Rational.Max(reverse, -excess));
                }
            }
        }
    }

    /// <summary>Bounds on the length of the shortest of some routes.</summary>
    public (Rational Least, Rational Most) Range(Route[] routes)
    {
        var (least, most) = (routes[0].Start - Excess(0, routes[0].Way), routes[0].Start + Excess(routes[0].Way, 0));
        foreach (var route in routes.AsSpan(1))
        {
            least = Rational.Min(least, route.Start - Excess(0, route.Way));
            most = Rational.Min(most, route.Start + Excess(route.Way, 0));
        }

        return (least, most);
    }

    /// <summary>
    /// The routes less those that another is never longer than; the same array if none goes. They must have different ways,
    /// so that no two are equal throughout a region of full dimension.
    /// </summary>
    public Route[] Narrow(Route[] routes)
    {
        var beaten = 0L;
        for (var k = 0; k < routes.Length; k++)
        {
            foreach (var other in routes)
            {
                if (other.Way != routes[k].Way && other.Start + Excess(other.Way, routes[k].Way) <= routes[k].Start)
                {
                    beaten |= 1L << k;
                    break;
                }
            }
        }

        if (beaten == 0)
            return routes;
        var kept = new Route[routes.Length - (int)long.PopCount(beaten)];
        for (int k = 0, next = 0; k < routes.Length; k++)
        {
            if (((beaten >> k) & 1) == 0)
                kept[next++] = routes[k];
        }

        return kept;
    }

    /// <summary>
    /// False only if the region and a box, given as each facility's low and high position, share no inner point.
    /// </summary>
    public bool MayOverlap(Rational[] box)
    {
        for (var j = 0; j < box.Length; j += 2)
        {
            if (box[j] >= Excess(j + 1, 0) || box[j + 1] <= -Excess(j + 2, 0))
                return false;
        }

        return true;
    }

    private Rational Excess(int way, int other) => _excess[(way * _ways) + other];
}
