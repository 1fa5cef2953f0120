using ExactLoc.Cells;
using ExactLoc.Solving;

namespace ExactLoc.Networks;

/// <summary>Every cell for one facility, with no bound and no scaling: what the tuned path is tested against.</summary>
internal static class PlainCells
{
    public static List<Cell> Cut(NetworkInstance instance)
    {
        var distances = new PlainDistances(instance);
        var nodeValues = new Rational[instance.NodeCount][];
        List<Cell> cells = [];
        foreach (var node in Enumerable.Range(0, instance.NodeCount).Where(node => instance.IsSiteNode[node]))
            cells.Add(Cell.Point(new Host(node), new Corner([0], nodeValues[node] = distances.Values([(node, 0)]))));
        foreach (var edge in Enumerable.Range(0, instance.EdgeCount).Where(edge => instance.IsSiteEdge[edge]))
        {
            var code = instance.EdgeCode(edge);
            var routes = instance.Criteria.Zip(instance.Trips, (demands, trip) => demands.Indices
                .Select(demand => distances.Routes(code, demand, trip)
                    .Concat(distances.FromExisting(demand, trip).Select(distance => (distance, Rational.Zero)))
                    .ToArray())
                .ToArray()).ToArray();
            var pending = new Stack<(Rational Low, Rational High)>([(0, 1)]);
            while (pending.TryPop(out var part))
            {
                if (instance.Criteria.Zip(routes, (demands, all) => Kink(demands, all, part.Low, part.High)).Max() is { } kink)
                {
                    pending.Push((kink, part.High));
                    pending.Push((part.Low, kink));
                    continue;
                }

                Corner start = CornerAt(part.Low), end = CornerAt(part.High);
                cells.Add(Cell.Segment(
                    new Host(code),
                    start,
                    end,
                    part.Low == 0 && !Tuples.Comparer.Equals(start.Values, nodeValues[instance.Network.Tails[edge]]),
                    part.High == 1 && !Tuples.Comparer.Equals(end.Values, nodeValues[instance.Network.Heads[edge]])));
            }

            Corner CornerAt(Rational t) => new(
                [t], [.. instance.Criteria.Zip(routes, (demands, all) => demands.Value([.. all.Select(own => own.Min(route => At(route, t)))]))]);
        }

        return cells;
    }

    private static Rational At((Rational Start, Rational Slope) line, Rational t) => line.Start + (line.Slope * t);

    // A place strictly between low and high where a route or a rank changes, if there is one.
    private static Rational? Kink(Demands demands, (Rational Start, Rational Slope)[][] routes, Rational low, Rational high)
    {
        var middle = (low + high) / 2;
        var terms = new (Rational Start, Rational Slope)[demands.Count];
        for (var k = 0; k < terms.Length; k++)
        {
            var best = routes[k].MinBy(route => At(route, middle));
            if (routes[k].Select(route => Crossing(best, route)).Max() is { } bottleneck)
                return bottleneck;
            terms[k] = (demands.Weights[k] * best.Start, demands.Weights[k] * best.Slope);
        }

        terms = [.. terms.OrderBy(term => At(term, middle))];
        var rank = 0;
        foreach (var run in demands.Runs[..^1])
        {
            rank += run.Count;
            foreach (var t in new[] { low, high })
            {
                if (Crossing(terms[..rank].MaxBy(term => At(term, t)), terms[rank..].MinBy(term => At(term, t))) is { } swap)
                    return swap;
            }
        }

        return null;

        Rational? Crossing((Rational Start, Rational Slope) below, (Rational Start, Rational Slope) above) =>
            At(below, low) > At(above, low) || At(below, high) > At(above, high)
                ? (above.Start - below.Start) / (below.Slope - above.Slope)
                : null;
    }
}
