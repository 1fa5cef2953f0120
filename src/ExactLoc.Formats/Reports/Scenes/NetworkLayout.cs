using ExactLoc.Formats.Reports.Drawing;

namespace ExactLoc.Formats.Reports.Scenes;

/// <summary>Places nodes so that distances in the picture resemble those in the network, alike on every run.</summary>
/// <remarks>
/// Classical scaling on the distances from a few pivots gives a start, and stress majorisation against them refines it.
/// </remarks>
internal sealed class NetworkLayout
{
    // Pivots × nodes, and rounds × pivots × nodes, stay below these on all but the largest networks.
    private const int MostDistances = 1_000_000, MostUpdates = 40_000_000;
    private const int FewestPivots = 4, MostPivots = 60, MostRounds = 200, PowerSteps = 100;

    private readonly List<(int Node, double Length)>[] _neighbours;

    private NetworkLayout(Network network)
    {
        // Lengths are kept near the usual one, or a few extreme edges would squeeze the rest into a blot.
        Rational[] lengths = [.. network.Edges.Select(edge => edge.Length).Where(length => length.Sign > 0).Order()];
        var usual = lengths.Length > 0 ? lengths[lengths.Length / 2] : 1;
        _neighbours = [.. network.Nodes.Select(_ => new List<(int, double)>())];
        for (var e = 0; e < network.Edges.Length; e++)
        {
            var (tail, head) = (network.Tails[e], network.Heads[e]);
            var length = Math.Clamp((double)(network.Edges[e].Length / usual), 0.7, 1.6);
            if (tail == head)
                continue;
            _neighbours[tail].Add((head, length));
            _neighbours[head].Add((tail, length));
        }
    }

    private int Count => _neighbours.Length;

    public static PointD[] Of(Network network)
    {
        var layout = new NetworkLayout(network);
        var pivots = layout.Pivots();
        var points = layout.Start(pivots.ConvertAll(pivot => pivot.Distances));
        var rounds = Math.Clamp(MostUpdates / pivots.Count / (layout.Count + network.Edges.Length), 3, MostRounds);
        for (var round = 0; round < rounds; round++)
            layout.Relax(points, pivots);
        var box = RectD.Around(points);
        return Array.ConvertAll(points, point => (point - box.From) * (box.Size > 0 ? 1 / box.Size : 1));
    }

    /// <summary>Keeps the given places, and puts each other node near the neighbours that have one.</summary>
    public static PointD[] Complete(Network network, PointD?[] given)
    {
        if (Array.IndexOf(given, null) >= 0)
        {
            var neighbours = new NetworkLayout(network)._neighbours;
            var queue = new Queue<int>(Enumerable.Range(0, given.Length).Where(node => given[node] is not null));
            while (queue.TryDequeue(out var reached))
            {
                foreach (var (node, _) in neighbours[reached].Where(next => given[next.Node] is null))
                {
                    var near = RectD.Around(neighbours[node].Select(next => given[next.Node]).OfType<PointD>());
                    given[node] = near.Middle + (Scatter(node) * (0.5 / Math.Sqrt(given.Length)));
                    queue.Enqueue(node);
                }
            }
        }

        return [.. given.Select((dot, node) => dot ?? new PointD(-0.15, 0.1) + (Scatter(node) * 0.2))];
    }

    // Steps of irrational length spread the nodes evenly over a unit square about the origin.
    private static PointD Scatter(int node) =>
        new((((node + 1) * 0.7548776662) % 1) - 0.5, (((node + 1) * 0.5698402910) % 1) - 0.5);

    private static double Product(double[] first, double[] second)
    {
        var sum = 0.0;
        for (var k = 0; k < first.Length; k++)
            sum += first[k] * second[k];
        return sum;
    }

    // Each pivot is the node farthest from those before it.
    private List<(int Node, double[] Distances)> Pivots()
    {
        List<(int, double[])> pivots = [];
        var nearest = Enumerable.Repeat(double.MaxValue, Count).ToArray();
        while (pivots.Count < Math.Min(Count, Math.Clamp(MostDistances / Count, FewestPivots, MostPivots)))
        {
            var node = Array.IndexOf(nearest, nearest.Max());
            var distances = DistancesFrom(node);
            pivots.Add((node, distances));
            for (var other = 0; other < Count; other++)
                nearest[other] = Math.Min(nearest[other], distances[other]);
        }

        return pivots;
    }

    // What cannot be reached counts as a little farther than all that can.
    private double[] DistancesFrom(int source)
    {
        var distances = Enumerable.Repeat(double.MaxValue, Count).ToArray();
        var (queue, farthest) = (new PriorityQueue<int, double>(), 0.0);
        queue.Enqueue(source, distances[source] = 0);
        while (queue.TryDequeue(out var node, out var distance))
        {
            if (distance > distances[node])
                continue;
            farthest = distance;
            foreach (var (next, length) in _neighbours[node])
            {
                if (distance + length < distances[next])
                    queue.Enqueue(next, distances[next] = distance + length);
            }
        }

        return Array.ConvertAll(distances, distance => Math.Min(distance, farthest + 1));
    }

    private PointD[] Start(List<double[]> distances)
    {
        var columns = distances.ConvertAll(column => Array.ConvertAll(column, distance => distance * distance));
        var rowMeans = Enumerable.Range(0, Count).Select(node => columns.Average(column => column[node])).ToArray();
        var mean = rowMeans.Average();
        foreach (var column in columns)
        {
            var columnMean = column.Average();
            for (var node = 0; node < Count; node++)
                column[node] += mean - columnMean - rowMeans[node];
        }

        var products = columns.ConvertAll(first => columns.Select(second => Product(first, second)).ToArray());
        var across = LeadingDirection(products, new double[columns.Count]);
        var up = LeadingDirection(products, across);
        var points = new PointD[Count];
        for (var k = 0; k < columns.Count; k++)
        {
            for (var node = 0; node < Count; node++)
                points[node] += new PointD(across[k], up[k]) * columns[k][node];
        }

        // The scatter parts nodes that are equally far from every pivot.
        var factor = RectD.Around(points).Size is > 0 and var size ? distances.Max(column => column.Max()) / size : 0;
        return [.. points.Select((point, node) => (point * factor) + (Scatter(node) * 0.5))];
    }

    private static double[] LeadingDirection(List<double[]> matrix, double[] apartFrom)
    {
        var direction = matrix.Select((_, k) => Scatter(k).X).ToArray();
        for (var step = 0; step < PowerSteps; step++)
        {
            var image = matrix.Select(row => Product(row, direction)).ToArray();
            var along = Product(image, apartFrom);
            image = [.. image.Select((part, k) => part - (along * apartFrom[k]))];
            var length = Math.Sqrt(Product(image, image));
            direction = Array.ConvertAll(image, part => length > 0 ? part / length : 0);
        }

        return direction;
    }

    // Each node moves to the weighted mean of where its neighbours and the pivots would have it.
    private void Relax(PointD[] points, List<(int Node, double[] Distances)> pivots)
    {
        var nodesForPivot = Math.Sqrt((double)Count / pivots.Count);
        for (var node = 0; node < Count; node++)
        {
            var (here, sum, total) = (points[node], default(PointD), 0.0);
            foreach (var (next, length) in _neighbours[node])
                Pull(points[next], length, 1);
            foreach (var (pivot, distances) in pivots)
                Pull(points[pivot], distances[node], nodesForPivot);
            points[node] = total > 0 ? sum * (1 / total) : here;

            void Pull(PointD other, double distance, double importance)
            {
                if (distance == 0 || (here - other).Length is not (> 0 and var apart))
                    return;
                var weight = importance / (distance * distance);
                (sum, total) = (sum + (other.Toward(here, distance / apart) * weight), total + weight);
            }
        }
    }
}
