using System.Numerics;
using System.Runtime.CompilerServices;

namespace ExactLoc.Networks.Single;

/// <summary>
/// One demand along one edge. Its distance is a trapezoid: it rises at a steady pace up to <paramref name="RiseEnd"/>,
/// stays at <paramref name="Top"/>, and falls at that pace from <paramref name="FallStart"/>. A one-leg trip has the
/// pace 1, and the top is its bottleneck or an existing facility's distance. A round trip has the pace 2.
/// </summary>
internal readonly record struct EdgeDistance<T>(T Weight, T Pace, T Top, T RiseEnd, T FallStart)
    where T : IBinaryInteger<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T DistanceAt(T x) => unchecked(Top - (Pace * T.Max(T.Max(RiseEnd - x, x - FallStart), T.Zero)));

    /// <summary>The slope of the weighted distance just after <paramref name="x"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T SlopeAfter(T x) => unchecked(x < RiseEnd ? Weight * Pace : x < FallStart ? T.Zero : -(Weight * Pace));

    /// <summary>The least and the greatest distance between two places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (T Near, T Far) Range(T from, T to) =>
        (T.Min(DistanceAt(from), DistanceAt(to)), DistanceAt(T.Min(T.Max(RiseEnd, from), to)));
}
