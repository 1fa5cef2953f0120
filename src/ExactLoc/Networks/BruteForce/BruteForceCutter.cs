using ExactLoc.Cells;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Networks.Graph;

namespace ExactLoc.Networks.BruteForce;

/// <summary>
/// Every cell of every tuple of sites, with no bound and no scaling. The search is tested against it, and a very small
/// problem is done this way before the search would be compiled.
/// </summary>
internal sealed class BruteForceCutter
{
    private readonly NetworkInstance _instance;
    private readonly int[] _codes;

    // For each criterion, each demand's ways of being served from these sites.
    private readonly List<Way>[][] _choices;

    private BruteForceCutter(NetworkInstance instance, PlainDistances distances, int[] codes)
    {
        (_instance, _codes, _choices) = (instance, codes, new List<Way>[instance.Criteria.Length][]);
        for (var q = 0; q < _choices.Length; q++)
        {
            _choices[q] = new List<Way>[instance.Criteria[q].Count];
            for (var k = 0; k < _choices[q].Length; k++)
            {
                _choices[q][k] = [];
                for (var facility = 0; facility < codes.Length; facility++)
                {
                    foreach (var route in distances.Choices(codes[facility], instance.Criteria[q].Indices[k], instance.Trips[q]))
                        _choices[q][k].Add(new Way(route.Start, route.Slope, facility));
                }
            }
        }
    }

    /// <summary>Whether this way takes only some milliseconds.</summary>
    public static bool IsQuick(NetworkInstance instance) =>
        instance.Problem.Facilities == 2 && instance.NodeCount + instance.EdgeCount <= 10 && !instance.Network.HasOneWayEdges
        && instance.Criteria.Length <= 2 && Array.TrueForAll(instance.Criteria, demands => demands.Runs.Length == 1);

    /// <summary>The cells. They leave out the ends of all one-way edges, whether values jump there or not.</summary>
    public static List<Cell> Cut(NetworkInstance instance)
    {
        var (distances, codes) = (new PlainDistances(instance), new int[instance.Problem.Facilities]);
        List<Cell> cells = [];
        Place(0, 0);
        return cells;

        void Place(int facility, int lowest)
        {
            if (facility == codes.Length)
            {
                new BruteForceCutter(instance, distances, (int[])codes.Clone()).CutHost(cells);
                return;
            }

            for (var code = lowest; code < instance.NodeCount + instance.EdgeCount; code++)
            {
                codes[facility] = code;
                if (code < instance.NodeCount ? instance.IsSiteNode[code] : instance.IsSiteEdge[code - instance.NodeCount])
                    Place(facility + 1, code);
            }
        }
    }

    private static Way Shortest(List<Way> ways, Rational[] at)
    {
        var best = ways[0];
        foreach (var way in ways)
            best = way.At(at) < best.At(at) ? way : best;
        return best;
    }

    // The height of one way over another at each vertex, if it is lower somewhere.
    private static Rational[]? Crossing(Way low, Way high, Polytope region)
    {
        var (heights, crosses) = (new Rational[region.Vertices.Length], false);
        for (var k = 0; k < heights.Length; k++)
        {
            heights[k] = high.At(region.Vertices[k]) - low.At(region.Vertices[k]);
            crosses |= heights[k].Sign < 0;
        }

        return crosses ? heights : null;
    }

    private void CutHost(List<Cell> cells)
    {
        var spans = new Rational[_codes.Length];
        for (var k = 0; k < spans.Length; k++)
            spans[k] = _codes[k] < _instance.NodeCount ? 0 : 1;
        var domain = Polytope.Box(new Rational[spans.Length], spans);
        for (var k = 1; k < spans.Length; k++)
        {
            if (_codes[k] == _codes[k - 1] && Crossing(new Way(0, 1, k - 1), new Way(0, 1, k), domain) is { } heights)
                domain = domain.Split(heights).Above!;
        }

        Split(domain, cells);
    }

    private void Split(Polytope region, List<Cell> cells)
    {
        for (var q = 0; q < _choices.Length; q++)
        {
            if (Kink(q, region) is not { } heights)
                continue;
            var (below, above) = region.Split(heights);
            Split(below!, cells);
            Split(above!, cells);
            return;
        }

        var corners = new Corner[region.Vertices.Length];
        for (var k = 0; k < corners.Length; k++)
            corners[k] = CornerAt(region.Vertices[k]);
        cells.Add(new Cell(new Host(_codes), corners, OneWayEnds(region), region));
    }

    // The heights over a hyperplane through the region where a route or a rank changes, if there is one.
    private Rational[]? Kink(int criterion, Polytope region)
    {
        var (demands, middle) = (_instance.Criteria[criterion], region.InnerPoint());
        var terms = new Way[demands.Count];
        for (var k = 0; k < terms.Length; k++)
        {
            var best = Shortest(_choices[criterion][k], middle);
            foreach (var way in _choices[criterion][k])
            {
                if (Crossing(best, way, region) is { } heights)
                    return heights;
            }

            terms[k] = new Way(demands.Weights[k] * best.Start, demands.Weights[k] * best.Slope, best.Facility);
        }

        if (demands.Runs.Length == 1)
            return null;
        Array.Sort(terms, (first, second) => first.At(middle).CompareTo(second.At(middle)));
        for (var k = 1; k < terms.Length; k++)
        {
            if (Crossing(terms[k - 1], terms[k], region) is { } heights)
                return heights;
        }

        return null;
    }

    private Corner CornerAt(Rational[] at)
    {
        var values = new Rational[_choices.Length];
        for (var q = 0; q < values.Length; q++)
        {
            var distances = new Rational[_choices[q].Length];
            for (var k = 0; k < distances.Length; k++)
                distances[k] = Shortest(_choices[q][k], at).At(at);
            values[q] = _instance.Criteria[q].Value(distances);
        }

        return new Corner(at, values);
    }

    private int[][] OneWayEnds(Polytope region)
    {
        List<int[]> faces = [];
        for (var k = 0; k < _codes.Length && _instance.Network.HasOneWayEdges; k++)
        {
            if (_codes[k] < _instance.NodeCount || !_instance.Network.Edges[_codes[k] - _instance.NodeCount].IsOneWay)
                continue;
            for (var end = 0; end <= 1; end++)
                faces.Add([.. Enumerable.Range(0, region.Vertices.Length).Where(corner => region.Vertices[corner][k] == end)]);
        }

        return [.. faces.FindAll(face => face.Length > 0)];
    }

    private sealed record Way(Rational Start, Rational Slope, int Facility)
    {
        public Rational At(Rational[] shares) => Start + (Slope * shares[Facility]);
    }
}
