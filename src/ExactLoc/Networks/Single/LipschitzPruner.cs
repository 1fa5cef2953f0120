using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Dominance;
using ExactLoc.Networks.Graph.Distances;

namespace ExactLoc.Networks.Single;

/// <summary>
/// Rules out whole batches before they are searched. Criteria change at a bounded rate, so around a node that is beaten by a
/// wide margin, a whole ball is beaten. Where all criteria attract, such balls cover most of a network.
/// </summary>
internal sealed class LipschitzPruner<T>(
    ShortestPaths<T> paths, LaneSearch<T> search, List<Batch> batches, ValueEstimator estimates)
    where T : IBinaryInteger<T>
{
    private const int RadiusBits = 24;

    // Threads only ever set entries, and a stale one just costs a search.
    private readonly bool[] _isSettled = new bool[batches.Count];

    // The way to a place and the way back both bound how much a distance can differ there.
    private readonly bool _knowsBothWays =
        search.CoversSites && (!paths.Instance.Network.HasOneWayEdges || paths.Instance.Legs.Length == 2);

    /// <summary>Whether the batch still needs its search. Afterwards it does not.</summary>
    public bool Claim(int batch) => !_isSettled[batch] && (_isSettled[batch] = true);

    /// <summary>Settles the batches that lie within the beaten ball around the node in the first lane.</summary>
    /// <param name="values">The estimated values at that node.</param>
    /// <param name="front">What may beat it.</param>
    /// <param name="there">The rows of the way out.</param>
    /// <param name="back">The rows of the way in; empty without one-way edges.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Settle(ReadOnlySpan<double> values, Front<double> front, ReadOnlySpan<T> there, ReadOnlySpan<T> back)
    {
        if (!_knowsBothWays || !front.Beats(values))
            return;
        var (radius, rowOf) = (BeatenRadius(values, front), search.RowOf);
        for (var index = 0; index < batches.Count; index++)
        {
            if (_isSettled[index])
                continue;

            // A place inside an edge is reached from one end, and left by one, within the edge's length.
            var (batch, isInside) = (batches[index], true);
            T farthestThere = T.Zero, farthestBack = T.Zero;
            for (var lane = 0; lane < batch.Nodes.Length && isInside; lane++)
            {
                var entry = rowOf[batch.Nodes[lane]] * Lanes<T>.Count;
                (farthestThere, farthestBack) = (
                    T.Max(farthestThere, there[entry]),
                    back.IsEmpty ? T.Zero : T.Max(farthestBack, back[entry]));
                isInside = farthestThere + farthestBack < radius;
            }

            if (isInside && farthestThere + farthestBack + (batch.Longest(paths.Lengths) << (back.IsEmpty ? 0 : 1)) < radius)
                _isSettled[index] = true;
        }
    }

    // Below far, so that the entries within it are true distances.
    private T BeatenRadius(ReadOnlySpan<double> values, Front<double> front)
    {
        Span<double> least = stackalloc double[values.Length];
        var radius = T.Zero;
        for (var bit = 1; bit <= RadiusBits; bit++)
        {
            var wider = radius + (paths.Far >> bit);
            for (var q = 0; q < least.Length; q++)
                least[q] = values[q] - estimates.MostChange(q, double.CreateTruncating(wider));
            radius = front.Beats(least) ? wider : radius;
        }

        return radius;
    }
}
