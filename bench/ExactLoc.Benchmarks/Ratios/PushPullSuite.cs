using ExactLoc.Formats;

namespace ExactLoc.Benchmarks.Ratios;

/// <summary>Tables 4 and 5 of the semi-obnoxious paper, on seeded networks that follow its recipe.</summary>
/// <remarks>
/// A subedge runs between neighbouring bottleneck points, and is efficient if it holds an efficient point, its ends included.
/// The paper's figures are means over ten other networks, and its seconds are those of a 700 MHz PC with CPLEX 6.6.
/// </remarks>
internal sealed class PushPullSuite : RatioSuite
{
    private const int NetworksInAGroup = 10;

    private static readonly Group[] Groups =
    [
        new(4, 50, 1, 1, 3033.6, 96.2, 40.96),
        new(4, 100, 1, 1, 9411.5, 155.3, 229.54),
        new(4, 150, 1, 1, 18525.2, 175.7, 774.64),
        new(4, 200, 1, 1, 28368.1, 222.5, 1505.42),
        new(4, 250, 1, 1, 39540.2, 264.5, 3326.37),
        new(5, 50, 1, 2, 3293.1, 359.1, 123.05),
        new(5, 50, 2, 1, 3158.8, 357.9, 105.49),
        new(5, 50, 2, 2, 2853.6, 2237.7, 870.57),
    ];

    public override string Name => "push-pull";

    protected override void Run(Workshop workshop)
    {
        Header("table", "nodes", "push-pull", "subedges", "in the paper", "efficient", "in the paper", "seconds", "in the paper");
        foreach (var group in Groups)
        {
            var runs = Enumerable.Range(1, NetworksInAGroup).Select(seed => Measure(workshop, Make(group, seed))).ToList();
            var (subedges, efficient) = (runs.Average(run => run.Subedges), runs.Average(run => run.Efficient));
            Row(
                $"{group.Table}",
                $"{group.Nodes}",
                $"{group.Push}-{group.Pull}",
                $"{subedges:F1}",
                $"{group.Subedges:F1}",
                $"{efficient:F1} ({efficient / subedges:P1})",
                $"{group.Efficient:F1} ({group.Efficient / group.Subedges:P1})",
                $"{runs.Average(run => run.Seconds):F2}",
                $"{group.Seconds:F2}");
        }
    }

    // A random Hamiltonian cycle and three more edges a node. The paper gives no lengths: these are from 1 to 100.
    private static NetworkProblem Make(Group group, int seed)
    {
        var random = new Random((1000 * group.Nodes) + seed);
        var ids = Enumerable.Range(1, group.Nodes).Select(k => $"v{k}").ToArray();
        var ring = Enumerable.Range(0, ids.Length).OrderBy(_ => random.Next()).ToArray();
        var links = ring.Select((node, k) => Link(node, ring[(k + 1) % ring.Length])).ToHashSet();
        while (links.Count < 4 * ids.Length)
        {
            var (node, other) = (links.Count % ids.Length, random.Next(ids.Length));
            if (node != other)
                links.Add(Link(node, other));
        }

        var edges = links.Order().Select((link, k) => new Edge($"e{k + 1}", ids[link.Low], ids[link.High], random.Next(1, 101)));
        var network = new Network(ids.Select(id => new Node(id)), edges);
        return new NetworkProblem(network, [.. Medians(group.Push).Select(median => median.Maximized()), .. Medians(group.Pull)]);

        static (int Low, int High) Link(int a, int b) => (Math.Min(a, b), Math.Max(a, b));

        // Two weights of a kind are negatively correlated: one is from 1 to 33, and the other from 67 to 100.
        Criterion[] Medians(int count)
        {
            var firstIsLow = ids.ToDictionary(id => id, _ => random.Next(2) == 0);
            return [.. Enumerable.Range(0, count).Select(q => Criterion.Median(ids.ToDictionary(
                id => id, id => (Rational)(firstIsLow[id] == (q == 0) ? random.Next(1, 34) : random.Next(67, 101)))))];
        }
    }

    private static (int Subedges, int Efficient, double Seconds) Measure(Workshop workshop, NetworkProblem problem)
    {
        var path = workshop.Scratch("push-pull.json");
        using (var writer = File.CreateText(path))
            ProblemFile.Write(writer, problem);
        var seconds = workshop.Solve(1, path).Seconds;
        var (network, pieces) = (problem.Network, ResultFile.Read(workshop.Scratch("result.json")).Pieces);
        var onSite = pieces.ToLookup(piece => piece.On[0]);
        var distances = Distances(network);
        var (subedges, efficient) = (0, 0);
        var nodes = pieces.SelectMany(piece => NodesOf(piece, network)).ToHashSet();
        foreach (var (e, edge) in network.Edges.Index())
        {
            var (tail, head) = (distances[network.Tails[e]], distances[network.Heads[e]]);
            var bottlenecks = tail.Zip(head, (near, far) => (edge.Length + far - near) / (2 * edge.Length));
            var ends = bottlenecks.Append(0).Append(1).Distinct().Order().ToList();
            subedges += ends.Count - 1;
            efficient += ends.Zip(ends.Skip(1)).Count(span =>
                (span.First.IsZero && nodes.Contains(edge.From)) || (span.Second == 1 && nodes.Contains(edge.To)) ||
                onSite[Site.Edge(edge.Id)].Any(piece => Meets(piece, span.First, span.Second)));
        }

        return (subedges, efficient, seconds);
    }

    private static bool Meets(Piece piece, Rational from, Rational to) =>
        piece.Vertices[0].At[0].CompareTo(to) < (piece.Includes(0) ? 1 : 0) &&
        from.CompareTo(piece.Vertices[^1].At[0]) < (piece.Includes(piece.Vertices.Length - 1) ? 1 : 0);

    private static IEnumerable<string> NodesOf(Piece piece, Network network)
    {
        if (!piece.On[0].IsEdge)
            return [piece.On[0].Id];
        var edge = network.Edges[network.FindEdge(piece.On[0].Id)];
        return piece.Vertices.Where((vertex, k) => piece.Includes(k) && vertex.At[0].IsInteger)
            .Select(vertex => vertex.At[0].IsZero ? edge.From : edge.To);
    }

    // Bellman-Ford from each node: the networks are small, and their shortest paths have few edges.
    private static int[][] Distances(Network network)
    {
        var lengths = network.Edges.Select(edge => (int)edge.Length.Numerator).ToArray();
        return [.. network.Nodes.Select((_, source) =>
        {
            var row = Enumerable.Repeat(lengths.Sum(), network.Nodes.Length).ToArray();
            row[source] = 0;
            for (var before = int.MaxValue; row.Sum() is var total && total < before; before = total)
            {
                foreach (var (tail, head, length) in network.Tails.Zip(network.Heads, lengths))
                    (row[tail], row[head]) = (Math.Min(row[tail], row[head] + length), Math.Min(row[head], row[tail] + length));
            }

            return row;
        })];
    }

    private sealed record Group(int Table, int Nodes, int Push, int Pull, double Subedges, double Efficient, double Seconds);
}
