namespace ExactLoc.Execution;

/// <summary>
/// The choices that change how long a run takes and not its optimal set. Tests set them to force each path on small problems.
/// </summary>
internal sealed record Tuning
{
    public static Tuning Default { get; } = new();

    /// <summary>The special cases that may be used where they apply.</summary>
    public Shortcuts Shortcuts { get; init; } = Shortcuts.All;

    /// <summary>Whether a network of any size is cut by brute force.</summary>
    public bool ForcesBruteForce { get; init; }

    /// <summary>The narrowest integers to use, even where narrower ones would be safe.</summary>
    public IntegerWidth LeastWidth { get; init; }

    /// <summary>Whether a convex walk uses threads on a small problem too.</summary>
    public bool AlwaysUsesThreads { get; init; }

    /// <summary>How long past the time limit each step may take to finish with what the search has found.</summary>
    public TimeSpan Overtime { get; init; } = TimeSpan.FromSeconds(0.25);

    /// <summary>The bytes that the process may use, if not all that it can have.</summary>
    public long? Memory { get; init; }

    public SearchMethod SearchMethod { get; init; }

    /// <summary>For one facility, the most nodes in a batch, if that is fewer than the lanes. It is at least 3.</summary>
    public int NodesPerBatch { get; init; } = int.MaxValue;

    /// <summary>For one facility, so many stretches are collected before they prune each other.</summary>
    public int WaitingStretches { get; init; } = 64;

    /// <summary>For several facilities, so many hosts are collected before their boxes are halved.</summary>
    public int WaitingHosts { get; init; } = 1 << 17;

    /// <summary>So many boxes are collected before their hosts are cut exactly.</summary>
    public int WaitingBoxes { get; init; } = 1 << 22;

    /// <summary>How often a box is halved, for each facility on an edge.</summary>
    public int Halvings { get; init; } = 6;

    public NodeMethod NodeMethod { get; init; }

    /// <summary>The most facilities in all listed placements on nodes together. Beyond it, an answer has examples only.</summary>
    public int ListedFacilities { get; init; } = 1_000_000;

    public bool Allows(Shortcuts shortcut) => (Shortcuts & shortcut) != 0;
}

/// <summary>The special cases. Without any, each family takes its general method.</summary>
[Flags]
internal enum Shortcuts
{
    None = 0,

    /// <summary>A very small network is cut by brute force, which ends before the general method would be compiled.</summary>
    TinyNetwork = 1,

    /// <summary>Attracting medians on a tree are folded.</summary>
    Tree = 2,

    /// <summary>Under concave criteria, optimal hosts are grown from their faces.</summary>
    Concave = 4,

    /// <summary>Convex criteria in a space are walked.</summary>
    Convex = 8,

    /// <summary>In the plane, that walk goes once around each vertex.</summary>
    Planar = 16,

    /// <summary>Two medians that separate by axes are chained.</summary>
    Separable = 32,

    All = TinyNetwork | Tree | Concave | Convex | Planar | Separable,
}

/// <summary>The integer types for distances and for values, narrowest first.</summary>
internal enum IntegerWidth
{
    Bits32And64,
    Bits64,
    Bits64And128,

    /// <summary>Lengths with all the digits of a double need this.</summary>
    Bits128,

    /// <summary>Any size, without vector lanes.</summary>
    Unbounded,
}

/// <summary>The ways to find the distances of a batch of nodes.</summary>
internal enum SearchMethod
{
    /// <summary>Whichever should be quickest.</summary>
    Automatic,

    /// <summary>Dijkstra's search from each demand.</summary>
    FromDemands,

    /// <summary>A sweep of a contraction hierarchy.</summary>
    Hierarchy,

    /// <summary>Bellman and Ford's label-correcting search.</summary>
    Correcting,
}

/// <summary>The ways to find the optimal placements on nodes.</summary>
internal enum NodeMethod
{
    /// <summary>Whichever should be quickest.</summary>
    Automatic,

    /// <summary>Branch and bound over tuples of clusters.</summary>
    Clusters,

    /// <summary>Lagrangian branch and bound under caps, if it takes the criteria.</summary>
    Lagrangian,
}
