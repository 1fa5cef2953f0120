using ExactLoc.Cells;
using ExactLoc.Criteria;
using ExactLoc.Geometry.Linear;
using ExactLoc.Networks.Graph;

namespace ExactLoc.Networks.BruteForce;

/// <summary>
/// Every cell for one facility, with no bound and no scaling. The tuned path is tested against it, and a very small
/// problem is done this way before the tuned path would be compiled.
/// </summary>
internal sealed class PlainCells
{
    private readonly CompiledCriterion[] _criteria;
    private readonly Host _host;

    // For each criterion, each demand's ways of being served from this site.
    private readonly List<RouteLength>[][] _choices;

    private PlainCells(NetworkInstance instance, PlainDistances distances, int code)
    {
        (_criteria, _host, _choices) = (instance.Criteria, new Host(code), new List<RouteLength>[instance.Criteria.Length][]);
        for (var q = 0; q < _criteria.Length; q++)
        {
            _choices[q] = new List<RouteLength>[_criteria[q].Count];
            for (var k = 0; k < _choices[q].Length; k++)
                _choices[q][k] = distances.Choices(code, _criteria[q].Indices[k], instance.Trips[q]);
        }
    }

    /// <summary>Whether this way takes only some milliseconds.</summary>
    public static bool IsQuick(NetworkInstance instance) =>
        instance.NodeCount + instance.EdgeCount <= 24 && instance.Criteria.Length <= 4;

    public static List<Cell> Cut(NetworkInstance instance)
    {
        var distances = new PlainDistances(instance);
        var atNodes = new Rational[instance.NodeCount][];
        List<Cell> cells = [];
        for (var node = 0; node < instance.NodeCount; node++)
        {
            if (!instance.IsSiteNode[node])
                continue;
            cells.Add(Cell.Point(new Host(node), new PlainCells(instance, distances, node).CornerAt(0)));
            atNodes[node] = cells[^1].Corners[0].Values;
        }

        for (var edge = 0; edge < instance.EdgeCount; edge++)
        {
            if (!instance.IsSiteEdge[edge])
                continue;
            var site = new PlainCells(instance, distances, instance.EdgeCode(edge));
            Corner start = site.CornerAt(0), end = site.CornerAt(1);
            var jumpsAtStart = !VectorComparer.Comparer.Equals(start.Values, atNodes[instance.Network.Tails[edge]]);
            site.Split(
                start,
                end,
                jumpsAtStart,
                !VectorComparer.Comparer.Equals(end.Values, atNodes[instance.Network.Heads[edge]]),
                cells);
        }

        return cells;
    }

    private static Rational? Crossing(RouteLength below, RouteLength above, Rational low, Rational high) =>
        below.At(low) > above.At(low) || below.At(high) > above.At(high)
            ? (above.Start - below.Start) / (below.Slope - above.Slope)
            : null;

    // The term that is greatest (side 1) or least (side -1) at a place.
    private static RouteLength Extreme(ReadOnlySpan<RouteLength> terms, Rational t, int side)
    {
        var best = terms[0];
        foreach (var term in terms)
            best = side * term.At(t).CompareTo(best.At(t)) > 0 ? term : best;
        return best;
    }

    private void Split(Corner start, Corner end, bool openStart, bool openEnd, List<Cell> cells)
    {
        for (var q = 0; q < _criteria.Length; q++)
        {
            if (Kink(q, start.At[0], end.At[0]) is not { } kink)
                continue;
            var middle = CornerAt(kink);
            Split(start, middle, openStart, openEnd: false, cells);
            Split(middle, end, openStart: false, openEnd, cells);
            return;
        }

        cells.Add(Cell.Segment(_host, start, end, openStart, openEnd));
    }

    private Corner CornerAt(Rational t)
    {
        var values = new Rational[_criteria.Length];
        for (var q = 0; q < values.Length; q++)
        {
            var distances = new Rational[_choices[q].Length];
            for (var k = 0; k < distances.Length; k++)
                distances[k] = PlainDistances.Shortest(_choices[q][k], t).At(t);
            values[q] = _criteria[q].Value(distances);
        }

        return new Corner([t], values);
    }

    // A place strictly between low and high where a route or a rank changes, if there is one.
    private Rational? Kink(int criterion, Rational low, Rational high)
    {
        var (demands, choices, middle) = (_criteria[criterion], _choices[criterion], (low + high) / 2);
        var terms = new RouteLength[demands.Count];
        for (var k = 0; k < terms.Length; k++)
        {
            var best = PlainDistances.Shortest(choices[k], middle);
            foreach (var route in choices[k])
            {
                if (Crossing(best, route, low, high) is { } bottleneck)
                    return bottleneck;
            }

            terms[k] = new RouteLength(demands.Weights[k] * best.Start, demands.Weights[k] * best.Slope);
        }

        if (demands.Runs.Length > 1)
            Array.Sort(terms, (first, second) => first.At(middle).CompareTo(second.At(middle)));
        for (int run = 0, rank = 0; run < demands.Runs.Length - 1; run++)
        {
            rank += demands.Runs[run].Count;
            if ((SwapSeenAt(low, rank) ?? SwapSeenAt(high, rank)) is { } swap)
                return swap;
        }

        return null;

        Rational? SwapSeenAt(Rational t, int rank) =>
            Crossing(Extreme(terms.AsSpan(0, rank), t, 1), Extreme(terms.AsSpan(rank), t, -1), low, high);
    }
}
