using System.Numerics;
using ExactLoc.Criteria;
using ExactLoc.Geometry.Numbers;

namespace ExactLoc.Networks.Graph.Distances;

/// <summary>
/// A network's lengths as even integers, so that every bottleneck is an integer too, with a bound on distances.
/// </summary>
internal sealed class ScaledLengths
{
    public ScaledLengths(NetworkInstance instance)
    {
        Lengths = new Rational[instance.EdgeCount];
        for (var e = 0; e < Lengths.Length; e++)
            Lengths[e] = instance.Network.Edges.ItemRef(e).Length;
        Scale = 2 * CommonDenominators.Of(Lengths, "the lengths");
        Rational total = 0, longestSite = 0;
        for (var e = 0; e < Lengths.Length; e++)
        {
            total += Lengths[e] *= Scale;
            if (instance.IsSiteEdge[e])
                longestSite = Rational.Max(longestSite, Lengths[e]);
        }

        // No shortest path uses an edge twice. The bound by way of a hub costs two searches, so it is the second choice.
        Far = FarBeyond(total);
        if (!Fits(int.MaxValue))
        {
            Far = FarBeyond(Fits(long.MaxValue) ? ByWayOfHub<long>(instance, total)
                : Fits(Int128.MaxValue) ? ByWayOfHub<Int128>(instance, total)
                : ByWayOfHub<BigInteger>(instance, total));
        }

        Rational FarBeyond(Rational distance) => (2 * (distance + longestSite)) + 2;
    }

    /// <summary>A scaled length is a length times this.</summary>
    public Rational Scale { get; }

    /// <summary>Each edge's scaled length.</summary>
    public Rational[] Lengths { get; }

    /// <summary>
    /// An even number above every scaled trip, round ones too, between a place where a facility may stand and a demand.
    /// Searches report it in place of anything longer, and where there is no path.
    /// </summary>
    public Rational Far { get; }

    /// <summary>Whether searches are safe in a type with this maximum: they add two numbers of up to <see cref="Far"/>.</summary>
    public bool Fits(Rational maximum) => 2 * Far <= maximum;

    /// <summary>The lengths, with those that no search can use cut down to <see cref="Far"/>.</summary>
    public T[] As<T>()
        where T : IBinaryInteger<T>
    {
        var lengths = new T[Lengths.Length];
        for (var e = 0; e < lengths.Length; e++)
            lengths[e] = IntegerScaling.From<T>(Rational.Min(Lengths[e], Far));
        return lengths;
    }

    // The hub is a through node, so a path to it and one from it join into a walk.
    private Rational ByWayOfHub<T>(NetworkInstance instance, Rational total)
        where T : IBinaryInteger<T>
    {
        var paths = new ShortestPaths<T>(instance, this);
        int[] hub = [Array.IndexOf(instance.IsSiteNode, true)];
        var from = paths.From(hub, Trip.Out);
        var to = instance.Network.HasOneWayEdges ? paths.From(hub, Trip.In) : from;
        var farthest = T.Zero;
        for (var node = 0; node < instance.NodeCount; node++)
        {
            if (instance.IsSiteNode[node] || instance.IsDemand(node, Trip.Out))
                farthest = T.Max(farthest, from[node]);
            if (instance.IsSiteNode[node] || instance.IsDemand(node, Trip.In))
                farthest = T.Max(farthest, to[node]);
        }

        return Rational.Min(total, 2 * IntegerScaling.ToRational(farthest));
    }
}
