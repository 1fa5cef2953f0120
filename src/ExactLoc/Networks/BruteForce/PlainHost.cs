using System.Runtime.InteropServices;
using ExactLoc.Cells;
using ExactLoc.Geometry.Algorithms;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Networks.Graph;

namespace ExactLoc.Networks.BruteForce;

/// <summary>Splits one host wherever a demand changes its route or its run of ranks, straight from the definitions.</summary>
internal sealed class PlainHost
{
    private readonly NetworkInstance _instance;
    private readonly PlainDistances _distances;
    private readonly int[] _codes;

    // For each criterion, each demand's ways of being served from these sites.
    private readonly List<Way>[][] _choices;

    public PlainHost(NetworkInstance instance, PlainDistances distances, int[] codes)
    {
        (_instance, _distances, _codes) = (instance, distances, codes);
        _choices = new List<Way>[instance.Criteria.Length][];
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

    private static Way Shortest(List<Way> ways, Rational[] at) => Extreme(CollectionsMarshal.AsSpan(ways), at, -1);

    // The way that is longest (side 1) or shortest (side -1) at a place.
    private static Way Extreme(ReadOnlySpan<Way> ways, Rational[] at, int side)
    {
        var best = ways[0];
        foreach (var way in ways[1..])
            best = side * way.At(at).CompareTo(best.At(at)) > 0 ? way : best;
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

    public void Cut(List<Cell> cells)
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

        if (demands.IsSum)
            return null;
        Array.Sort(terms, (first, second) => first.At(middle).CompareTo(second.At(middle)));
        for (int run = 0, rank = 0; run < demands.Factors.Runs - 1; run++)
        {
            rank += demands.Factors.Counts[run];
            foreach (var vertex in region.Vertices)
            {
                Way below = Extreme(terms.AsSpan(0, rank), vertex, 1), above = Extreme(terms.AsSpan(rank), vertex, -1);
                if (Crossing(below, above, region) is { } heights)
                    return heights;
            }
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
            {
                var face = Face(k, end);
                if (face.Length > 0 && MayJumpAt(end))
                    faces.Add(face);
            }
        }

        return MaximalSets.OfFaces(faces);

        int[] Face(int facility, int end)
        {
            List<int> corners = [];
            for (var k = 0; k < region.Vertices.Length; k++)
            {
                if (region.Vertices[k][facility] == end)
                    corners.Add(k);
            }

            return [.. corners];
        }
    }

    // With several facilities it is left to merging to close the ends where nothing jumps.
    private bool MayJumpAt(int end)
    {
        if (_codes is not [var code])
            return true;
        var node = (end == 0 ? _instance.Network.Tails : _instance.Network.Heads)[code - _instance.NodeCount];
        var atNode = new PlainHost(_instance, _distances, [node]).CornerAt([0]);
        return !VectorComparer.Comparer.Equals(atNode.Values, CornerAt([end]).Values);
    }

    private sealed record Way(Rational Start, Rational Slope, int Facility)
    {
        public Rational At(Rational[] shares) => Start + (Slope * shares[Facility]);
    }
}
