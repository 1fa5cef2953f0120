using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Criteria;
using ExactLoc.Execution;
using ExactLoc.Networks.Graph;
using ExactLoc.Networks.Graph.Distances;
using ExactLoc.Placements;

namespace ExactLoc.Networks.Multi;

/// <summary>Turns a network into rows of distances. A column is a demand with a trip.</summary>
/// <remarks>
/// A round trip counts as half its length with twice the weight. So every distance moves at the pace of its facility, or stands
/// still.
/// </remarks>
internal sealed class NetworkRows
{
    // The least mean length of a site edge, which leaves room to halve boxes at even numbers.
    private const int MeanSteps = 200;

    private readonly ScaledLengths _lengths;

    // The power of two by which rows and boxes are finer than the scaled lengths.
    private readonly int _fineness;
    private readonly (Trip Trip, int Node)[] _columns;

    public NetworkRows(NetworkInstance instance)
    {
        (Instance, _lengths) = (instance, new ScaledLengths(instance));
        _fineness = Fineness();
        List<(Trip Trip, int Node)> columns = [];
        List<ColumnBlock> blocks = [];
        var criteria = new IntegerCriterion[instance.Criteria.Length];
        for (var q = 0; q < criteria.Length; q++)
        {
            var halves = instance.Trips[q] == Trip.Round ? 2 : 1;
            var criterion = IntegerCriterion.Of(instance.Criteria[q], _lengths.Scale * _fineness / halves).Times(halves);
            var (trip, nodes) = (instance.Travelled(q), (int[])criterion.Source.Indices.Clone());
            Array.Sort(nodes, criterion.Weights);
            // Criteria with the same trip and demands share their columns.
            var block = blocks.Find(block => block.Trip == trip && block.Nodes.AsSpan().SequenceEqual(nodes));
            if (block is null)
            {
                blocks.Add(block = new ColumnBlock(trip, nodes, columns.Count));
                columns.AddRange(nodes.Select(node => (trip, node)));
            }

            criteria[q] = criterion with { First = block.First };
        }

        _columns = [.. columns];
        Problem = new RowProblem(
            criteria, instance.Order, instance.Problem.Facilities, _columns.Length, _lengths.Far * _fineness);
    }

    public NetworkInstance Instance { get; }

    public RowProblem Problem { get; }

    /// <summary>Refuses rows that cannot fit in memory.</summary>
    /// <param name="withClusters">Whether bounds on clusters of sites are kept too.</param>
    /// <param name="furtherBytes">What the search keeps besides, for each distance.</param>
    /// <param name="run">The run.</param>
    public void RequireRoom<T>(bool withClusters, int furtherBytes, SolveRun run)
    {
        double nodes = Instance.IsSiteNode.AsSpan().Count(true), edges = Instance.IsSiteEdge.AsSpan().Count(true);
        // Each edge has a row of lower bounds and perhaps one of upper bounds, and so has each of as many clusters as sites.
        var bounds = withClusters ? (nodes + (2 * edges)) * (Problem.AllAttract ? 1 : 2) : 0;
        var rows = nodes + bounds + (Instance.Network.HasOneWayEdges ? 3 * edges : 0);
        var demands = Instance.DemandNodes.Length;
        var distances = (rows * Problem.Columns) + (nodes * Instance.Legs.Length * demands);
        var bytesEach = typeof(T) == typeof(BigInteger)
            ? 40 + (IntegerWidths.Bits(Problem.DistanceBound) / 8)
            : Unsafe.SizeOf<T>();
        new MemoryLimits(run.Tuning).RequireRoomForRows(distances * (bytesEach + furtherBytes), nodes + edges, demands);
    }

    /// <summary>The rows by site code, null for what is no site.</summary>
    /// <exception cref="OutOfTimeException">The time ran out.</exception>
    public SiteRow<T>[] Build<T>(SolveRun run)
        where T : IBinaryInteger<T>
    {
        var instance = Instance;
        var paths = new ShortestPaths<T>(instance, _lengths);
        var (outward, inward) = DistanceTable.Build(paths, run);
        var (network, columns, fine) = (instance.Network, _columns, T.CreateChecked(_fineness));
        var demandOf = Array.ConvertAll(columns, column => Array.BinarySearch(instance.DemandNodes, column.Node));
        var far = paths.Far * fine;
        var absent = Row(_ => far);
        var toExisting = columns.Select(column => column.Trip).Distinct()
            .ToDictionary(trip => trip, trip => paths.ToExisting(trip, run.Cancellation));
        var existing = Row(k =>
        {
            var length = toExisting[columns[k].Trip][columns[k].Node];
            return length == paths.Far ? far : columns[k].Trip == Trip.Round ? Half(length) : length * fine;
        });
        var hasRoundTrips = toExisting.ContainsKey(Trip.Round);

        var sites = new SiteRow<T>[instance.NodeCount + instance.EdgeCount];
        run.Workers.ForEach(instance.NodeCount, run.Workers.Threads, node =>
        {
            if (instance.IsSiteNode[node])
                sites[node] = new SiteRow<T>(T.Zero, absent, absent, NodeRow(node)) { Tail = node, Head = node };
        });
        run.Workers.ForEach(instance.EdgeCount, run.Workers.Threads, edge =>
        {
            if (instance.IsSiteEdge[edge])
                sites[instance.EdgeCode(edge)] = EdgeRow(edge);
        });
        return sites;

        T[] Row(Func<int, T> entry)
        {
            var row = new T[columns.Length];
            for (var k = 0; k < row.Length; k++)
                row[k] = entry(k);
            return row;
        }

        T Half(T length) => (length >> 1) * fine;

        T Circuit(int leaving, int entering, int k) => outward![leaving][demandOf[k]] + inward![entering][demandOf[k]];

        T[] NodeRow(int node)
        {
            var row = new T[columns.Length];
            for (var k = 0; k < row.Length; k++)
            {
                row[k] = columns[k].Trip == Trip.Round
                    ? Half(Circuit(node, node, k))
                    : (columns[k].Trip == Trip.Out ? outward : inward)![node][demandOf[k]] * fine;
            }

            Rows.Min(row, existing, row);
            return row;
        }

        SiteRow<T> EdgeRow(int edge)
        {
            int tail = network.Tails[edge], head = network.Heads[edge];
            var (length, isOneWay) = (paths.Lengths[edge], network.Edges[edge].IsOneWay);
            T[] atTail = sites[tail].Flat, atHead = sites[head].Flat;
            var row = new SiteRow<T>(
                length * fine,
                isOneWay ? Row(k => columns[k].Trip == Trip.In ? atTail[k] : far) : atTail,
                isOneWay ? Row(k => columns[k].Trip == Trip.Out ? atHead[k] : far) : atHead,
                hasRoundTrips ? Row(Flat) : existing);
            if (T.IsZero(length))
                row = new SiteRow<T>(T.One + T.One, absent, absent, Distances(T.Zero));
            row = row with { Tail = tail, Head = head };
            return isOneWay ? row with { JumpAtTail = Jump(T.Zero, atTail), JumpAtHead = Jump(row.Span, atHead) } : row;

            T Flat(int k) => columns[k].Trip == Trip.Round ? T.Min(existing[k], Half(Across(k) + length)) : existing[k];

            // A round trip that leaves by one end and returns by the other.
            T Across(int k) => isOneWay ? Circuit(head, tail, k) : T.Min(Circuit(head, tail, k), Circuit(tail, head, k));

            T[]? Jump(T position, T[] atNode) => Distances(position).AsSpan().SequenceEqual(atNode) ? null : atNode;

            T[] Distances(T position)
            {
                var distances = new T[columns.Length];
                row.At(position, row.Flat, distances);
                return distances;
            }
        }
    }

    private int Fineness()
    {
        var (total, edges, fineness) = (Rational.Zero, 0, 1);
        for (var edge = 0; edge < Instance.EdgeCount; edge++)
        {
            if (Instance.IsSiteEdge[edge] && !_lengths.Lengths[edge].IsZero)
                (total, edges) = (total + _lengths.Lengths[edge], edges + 1);
        }

        while (total * fineness < (long)MeanSteps * edges)
            fineness *= 2;
        return fineness;
    }

    private sealed record ColumnBlock(Trip Trip, int[] Nodes, int First);
}
