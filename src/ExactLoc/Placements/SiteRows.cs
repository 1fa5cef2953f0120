using System.Numerics;
using ExactLoc.Execution;
using ExactLoc.Networks.Graph;
using ExactLoc.Networks.Graph.Distances;

namespace ExactLoc.Placements;

/// <summary>
/// A site's distances. At position s, from 0 to <paramref name="Span"/>, a column's distance is the least of Rise + s,
/// Fall + Span − s and Flat. A route that does not exist has a length above all others.
/// </summary>
/// <param name="Span">
/// An edge's length, which is even; 2 for an edge of length 0, and 0 for a node. Both have flat routes only.
/// </param>
/// <param name="Rise">The routes by the edge's tail.</param>
/// <param name="Fall">The routes by its head.</param>
/// <param name="Flat">The routes whose length does not depend on the position, those of existing facilities included.</param>
internal sealed record SiteRow<T>(T Span, T[] Rise, T[] Fall, T[] Flat)
    where T : IBinaryInteger<T>
{
    /// <summary>The node at position 0. No distance of it is longer than the limit there.</summary>
    public int Tail { get; init; }

    /// <summary>The same for the other end.</summary>
    public int Head { get; init; }

    /// <summary>If the distances jump at the edge's tail, those of that node.</summary>
    public T[]? JumpAtTail { get; init; }

    /// <summary>If the distances jump at the edge's head, those of that node.</summary>
    public T[]? JumpAtHead { get; init; }

    /// <summary>
    /// Writes the distances at a position, or <paramref name="cap"/> where that is less. Flat routes must be in the cap.
    /// </summary>
    public void At(T position, T[] cap, T[] target) => Rows.Shorter(Rise, position, Fall, Span - position, cap, target);

    /// <summary>Like <see cref="At"/>, a lower bound between two positions. Each column attains it.</summary>
    public void Least(T low, T high, T[] cap, T[] target) => Rows.Shorter(Rise, low, Fall, Span - high, cap, target);

    /// <summary>Like <see cref="At"/>, an upper bound between two positions.</summary>
    public void Most(T low, T high, T[] cap, T[] target) => Rows.Shorter(Rise, high, Fall, Span - low, cap, target);
}

/// <summary>Makes the rows of all sites.</summary>
internal static class SiteRows
{
    /// <summary>The rows by site code, null for what is no site. Gives null if the time runs out.</summary>
    public static SiteRow<T>[]? Build<T>(NetworkInstance instance, ScaledCriteria scaled, SolveRun run)
        where T : IBinaryInteger<T>
    {
        var paths = new ShortestPaths<T>(instance, scaled.Lengths);
        if (DistanceTable.Build(paths, run) is not var (outward, inward))
            return null;
        var (network, columns, fine) = (instance.Network, scaled.Columns, T.CreateChecked(scaled.Fineness));
        var demandOf = Array.ConvertAll(columns, column => Array.BinarySearch(instance.DemandNodes, column.Node));
        var far = paths.Far * fine;
        var absent = Row(_ => far);
        var toExisting = columns.Select(column => column.Trip).Distinct()
            .ToDictionary(trip => trip, trip => paths.ToExisting(trip, run.Cancellation));
        var existing = Row(k => toExisting[columns[k].Trip][columns[k].Node] is var length && length == paths.Far ? far
            : columns[k].Trip == Trip.Round ? Half(length) : length * fine);
        var hasRoundTrips = toExisting.ContainsKey(Trip.Round);

        var sites = new SiteRow<T>[instance.NodeCount + instance.EdgeCount];
        run.ForEach(instance.NodeCount, node =>
        {
            if (instance.IsSiteNode[node] && !run.ShouldStop())
                sites[node] = new SiteRow<T>(T.Zero, absent, absent, NodeRow(node)) { Tail = node, Head = node };
        });
        run.ForEach(instance.EdgeCount, edge =>
        {
            if (instance.IsSiteEdge[edge] && !run.ShouldStop())
                sites[instance.EdgeCode(edge)] = EdgeRow(edge);
        });
        return run.IsComplete ? sites : null;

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
}
