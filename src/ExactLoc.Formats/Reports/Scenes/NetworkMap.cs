using ExactLoc.Formats.Reports.Drawing;
using ExactLoc.Formats.Reports.Words;

namespace ExactLoc.Formats.Reports.Scenes;

/// <summary>Draws a network where its coordinates say, and lays out what has none.</summary>
internal static class NetworkMap
{
    private const int CurveSteps = 12;

    public static Basemap Of(NetworkProblem problem)
    {
        var network = problem.Network;
        Point2[] known = [.. network.Nodes.Select(node => node.Position).OfType<Point2>()];
        var place = known.Any(point => point != known[0]) ? Placement(network, known) : null;
        var given = network.Nodes.Select(node => node.Position is { } at ? place?.Invoke(at) : null);
        var points = place is null ? NetworkLayout.Of(network) : NetworkLayout.Complete(network, [.. given]);
        var (streets, ids) = (Streets(network, points, place), network.Nodes.Select(node => node.Id).ToArray());
        List<string> notes = [];
        if (place is null)
            notes.Add("The nodes have no coordinates that tell them apart, so the map is a layout, not to scale.");
        else if (known.Length < ids.Length)
            notes.Add($"The map guesses the place of {Numerals.Count(ids.Length - known.Length, "node")} without coordinates.");
        return new Basemap
        {
            Points = points,
            Ids = ids,
            Demand = DemandLayer.Of(problem, ids, network.FindNode, notes),
            Whole = RectD.Around(points.Concat(streets.SelectMany(street => street))),
            Lines = streets,
            OneWay = [.. Enumerable.Range(0, streets.Length).Where(e => network.Edges[e].IsOneWay)],
            Existing = [.. problem.Existing.Select(network.FindNode)],
            Notes = notes,
        };
    }

    private static Func<Point2, PointD> Placement(Network network, Point2[] known)
    {
        Point2[] all = [.. known, .. network.Edges.SelectMany(edge => edge.Bends)];
        var scales = Scale.Alike(2, axis => all.Select(point => axis == 0 ? point.X : point.Y));
        var (south, north) = Scale.Bounds(all.Select(point => point.Y));
        var stretch = new Geography(network).Stretch((double)((south + north) / 2));
        return point => new PointD(scales[0].Place(point.X) * stretch, scales[1].Place(point.Y));
    }

    // Loops and parallel edges without a shape of their own are curved, so that each can be seen.
    private static PointD[][] Streets(Network network, PointD[] points, Func<Point2, PointD>? place)
    {
        var (streets, drawn) = (new PointD[network.Edges.Length][], new Dictionary<(int, int), int>());
        var loopSize = 0.25 / Math.Sqrt(points.Length + 8);
        foreach (var (e, edge) in network.Edges.Index())
        {
            var (tail, head) = (network.Tails[e], network.Heads[e]);
            var (from, to) = (points[tail], points[head]);
            if (place is not null && !edge.Bends.IsEmpty)
            {
                streets[e] = [from, .. edge.Bends.Select(place), to];
                continue;
            }

            var ends = (Math.Min(tail, head), Math.Max(tail, head));
            var earlier = (drawn[ends] = drawn.GetValueOrDefault(ends) + 1) - 1;
            var bow = (to - from).Normal * (0.14 * ((earlier + 1) / 2) * (earlier % 2 == 0 == tail < head ? 1 : -1));
            var reach = loopSize * (2 + earlier);
            streets[e] = tail == head ? Curve(from, from + new PointD(-reach, reach), from + new PointD(reach, reach), to)
                : earlier == 0 ? [from, to]
                : Curve(from, from.Toward(to, 0.3) + bow, from.Toward(to, 0.7) + bow, to);
        }

        return streets;
    }

    private static PointD[] Curve(PointD from, PointD first, PointD second, PointD to) =>
    [
        .. Enumerable.Range(0, CurveSteps + 1).Select(step => (double)step / CurveSteps).Select(share =>
        {
            var middle = first.Toward(second, share);
            return from.Toward(first, share).Toward(middle, share).Toward(middle.Toward(second.Toward(to, share), share), share);
        }),
    ];
}
