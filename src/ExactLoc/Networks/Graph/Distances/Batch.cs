using System.Numerics;

namespace ExactLoc.Networks.Graph.Distances;

/// <summary>Neighbouring sites that are searched together, a lane for each node.</summary>
/// <param name="Nodes">The nodes. One on the border between batches is in each of them.</param>
/// <param name="OwnLanes">A bit for each lane whose node is in no earlier batch.</param>
/// <param name="Edges">The site edges that this batch covers, with the lanes of their ends.</param>
internal sealed record Batch(int[] Nodes, ulong OwnLanes, BatchEdge[] Edges)
{
    public bool Owns(int lane) => ((OwnLanes >> lane) & 1) != 0;

    public T Longest<T>(T[] lengths)
        where T : IBinaryInteger<T>
    {
        var longest = T.Zero;
        foreach (var edge in Edges)
            longest = T.Max(longest, lengths[edge.Edge]);
        return longest;
    }
}

/// <summary>An edge whose ends are both in its batch.</summary>
internal readonly record struct BatchEdge(int Edge, int TailLane, int HeadLane);
