namespace ExactLoc;

/// <summary>A node or an edge of a network.</summary>
/// <param name="Id">Its id.</param>
/// <param name="IsEdge">Whether it is an edge.</param>
public readonly record struct Site(string Id, bool IsEdge)
{
    /// <summary>The node with this id.</summary>
    public static Site Node(string id) => new(id, IsEdge: false);

    /// <summary>The edge with this id.</summary>
    public static Site Edge(string id) => new(id, IsEdge: true);

    /// <summary>Such as <c>node a</c> or <c>edge a-b</c>.</summary>
    public override string ToString() => $"{(IsEdge ? "edge" : "node")} {Id}";
}

/// <summary>One place for each facility.</summary>
public sealed class Location
{
    internal Location(ImmutableArray<Site> on, ImmutableArray<Rational> at) => (On, At) = (on, at);

    /// <summary>On a network, each facility's node or edge. In a space it is empty.</summary>
    public ImmutableArray<Site> On { get; }

    /// <summary>On a network, each facility's share of its edge, 0 on a node. In a space, the coordinates.</summary>
    public ImmutableArray<Rational> At { get; }

    /// <summary>A facility on a node.</summary>
    public static Location OnNode(string id) => new([Site.Node(id)], [Rational.Zero]);

    /// <summary>A facility on an edge, at <paramref name="share"/> of its length from its start.</summary>
    public static Location OnEdge(string id, Rational share) => new([Site.Edge(id)], [share]);

    /// <summary>A facility in a space.</summary>
    public static Location Point(params IEnumerable<Rational> coordinates) => new([], [.. coordinates]);

    /// <summary>These facilities and those of <paramref name="other"/>, on one network.</summary>
    public Location And(Location other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return new Location([.. On, .. other.On], [.. At, .. other.At]);
    }

    /// <summary>Such as <c>node a + edge a-b at 1/3</c>, or <c>(2, 1/2)</c>.</summary>
    public override string ToString() => On.IsEmpty
        ? $"({string.Join(", ", At)})"
        : string.Join(" + ", On.Zip(At, (site, t) => site.IsEdge ? $"{site} at {t}" : site.ToString()));
}
