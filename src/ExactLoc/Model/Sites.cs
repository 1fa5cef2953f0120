namespace ExactLoc;

/// <summary>The part of a network where a facility may stand.</summary>
public sealed class Sites
{
    private Sites(ImmutableArray<string> nodeIds, ImmutableArray<string> edgeIds) => (NodeIds, EdgeIds) = (nodeIds, edgeIds);

    /// <summary>Every through node, and every edge between two of them.</summary>
    public static Sites Anywhere { get; } = new([], []);

    /// <summary>Every through node.</summary>
    public static Sites Nodes { get; } = new([], []);

    /// <summary>The nodes given to <see cref="Only"/>.</summary>
    public ImmutableArray<string> NodeIds { get; }

    /// <summary>The edges given to <see cref="Only"/>.</summary>
    public ImmutableArray<string> EdgeIds { get; }

    /// <summary>These nodes and edges. An edge brings both its ends.</summary>
    public static Sites Only(IEnumerable<string> nodeIds, IEnumerable<string>? edgeIds = null) =>
        new([.. nodeIds], [.. edgeIds ?? []]);
}
