using System.Numerics;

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
