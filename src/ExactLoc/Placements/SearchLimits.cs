using ExactLoc.Cells;
using ExactLoc.Networks;

namespace ExactLoc.Placements;

/// <summary>How much the search may hold at a time and how finely it bounds. The set of optimal placements depends on none of it.</summary>
internal sealed record SearchLimits
{
    /// <summary>The most facilities that may move along edges at once. Each doubles the corners of a cell.</summary>
    public const int MostMoving = 16;

    private const int RationalBytes = 24;

    /// <summary>The bytes that the process may use.</summary>
    public long Memory { get; init; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>So many hosts are collected before their boxes are halved.</summary>
    public int WaitingHosts { get; init; } = 1 << 17;

    /// <summary>So many boxes are collected before their hosts are cut exactly.</summary>
    public int WaitingBoxes { get; init; } = 1 << 22;

    /// <summary>How often a box is halved, for each facility on an edge.</summary>
    public int Halvings { get; init; } = 6;

    /// <summary>A host with so many boxes left is halved no further.</summary>
    public int BoxesPerHost { get; init; } = 64;

    /// <summary>The fewest bits for distances and values, even where fewer would do.</summary>
    public (int Lengths, int Values) LeastBits { get; init; }

    /// <summary>Refuses a problem whose rows of distances, or whose cells' corners, cannot fit in memory.</summary>
    public void RequireRoomFor(NetworkInstance instance, ScaledCriteria scaled, int bytesPerDistance)
    {
        RequireFewMoving(instance.Problem.Facilities);
        long nodes = instance.IsSiteNode.AsSpan().Count(true), edges = instance.IsSiteEdge.AsSpan().Count(true);

        // Each node has a row, and so have each edge and each of as many clusters as sites, for lower and perhaps upper bounds.
        var bounds = (nodes + (2 * edges)) * (Array.TrueForAll(scaled.Criteria, criterion => criterion.Attracts) ? 1 : 2);
        var rows = nodes + bounds + (instance.Network.HasOneWayEdges ? 3 * edges : 0);
        var bytes = (((double)rows * scaled.Columns.Length) + ((double)nodes * instance.Legs.Length * instance.DemandNodes.Length)) * bytesPerDistance;
        if (bytes > 0.75 * Memory)
        {
            throw new InvalidInputException(
                $"Several facilities need the distances between all {nodes + edges} sites and {instance.DemandNodes.Length} demands at once: " +
                $"about {Megabytes(bytes)} MB, and {Megabytes(0.75 * Memory)} MB can be used. " +
                "Allow fewer sites (--sites FILE or --sites nodes), or gather the demand at fewer nodes.");
        }
    }

    /// <summary>Refuses to go on once the cells near the front leave no room to compare them.</summary>
    public void RequireRoomFor(List<Cell> cells)
    {
        var bytes = cells.Sum(cell => cell.Corners.Length * (64.0 + (RationalBytes * (cell.Corners[0].At.Length + cell.Corners[0].Values.Length))));
        if (bytes > 0.25 * Memory)
        {
            throw new InvalidInputException(
                $"The optimal placements do not fit in memory: {cells.Count} cells of them take {Megabytes(bytes)} MB before the search has ended. " +
                "Ask for fewer facilities or criteria, allow fewer sites (--sites FILE or --sites nodes), or choose the order lex or max.");
        }
    }

    public static void RequireFewMoving(int facilities)
    {
        if (facilities > MostMoving)
        {
            throw new InvalidInputException(
                $"With {facilities} facilities on edges, each cell of placements has 2^{facilities} corners or more, and all of them cannot fit " +
                $"in memory. Ask for at most {MostMoving}, or place them on nodes (--sites nodes).");
        }
    }

    private static long Megabytes(double bytes) => (long)Math.Ceiling(bytes / 1e6);
}
