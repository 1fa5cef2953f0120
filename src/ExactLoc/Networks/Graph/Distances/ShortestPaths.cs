using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Geometry.Numbers;

namespace ExactLoc.Networks.Graph.Distances;

/// <summary>Dijkstra's search on scaled lengths. Several threads may search at once.</summary>
internal sealed class ShortestPaths<T>(NetworkInstance instance, ScaledLengths scaled)
    where T : IBinaryInteger<T>
{
    public NetworkInstance Instance => instance;

    /// <summary>Each edge's scaled length, at most <see cref="Far"/>.</summary>
    public T[] Lengths { get; } = scaled.As<T>();

    /// <inheritdoc cref="ScaledLengths.Far"/>
    public T Far { get; } = IntegerScaling.From<T>(scaled.Far);

    /// <summary>For each node, the distance from the closest start (out) or to it (in).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T[] From(ReadOnlySpan<int> starts, Trip leg)
    {
        var arcs = instance.Arcs(leg);
        var (first, targets, edges, lengths, isThrough) = (arcs.First, arcs.Targets, arcs.Edges, Lengths, instance.IsThrough);
        var distances = GC.AllocateUninitializedArray<T>(instance.NodeCount);
        Array.Fill(distances, Far);
        var queue = new NodeQueue<T>();
        foreach (var start in starts)
            queue.Push(start, distances[start] = T.Zero);
        while (queue.TryPop(out var node, out var distance))
        {
            if (distance > distances[node])
                continue;
            for (var arc = first[node]; arc < first[node + 1]; arc++)
            {
                var (target, through) = (targets[arc], distance + lengths[edges[arc]]);
                if (through >= distances[target])
                    continue;
                distances[target] = through;
                if (isThrough[target])
                    queue.Push(target, through);
            }
        }

        return distances;
    }

    /// <summary>For each node, its trip with the closest existing facility, at most <see cref="Far"/>.</summary>
    public T[] ToExisting(Trip trip, CancellationToken cancellation)
    {
        if (trip != Trip.Round)
            return From(instance.Existing, trip);
        var closest = From([], trip);
        foreach (var node in instance.Existing)
        {
            cancellation.ThrowIfCancellationRequested();
            T[] there = From([node], Trip.Out), back = From([node], Trip.In);
            for (var v = 0; v < closest.Length; v++)
                closest[v] = T.Min(closest[v], there[v] + back[v]);
        }

        return closest;
    }
}
