using System.Runtime.CompilerServices;
using ExactLoc.Cells;
using ExactLoc.Execution;
using ExactLoc.Networks.Graph;

namespace ExactLoc.Placements;

/// <summary>Refuses problems with several facilities that would not fit in memory.</summary>
internal sealed class MemoryLimits(Tuning tuning)
{
    /// <summary>The most facilities that may move along edges at once. Each doubles the corners of a cell.</summary>
    public const int MostMoving = 16;

    private long Memory { get; } = tuning.Memory ?? GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static double BytesOf(Cell cell) =>
        cell.Corners.Length * (64.0 + (Unsafe.SizeOf<Rational>() * (cell.Corners[0].At.Length + cell.Corners[0].Values.Length)));

    /// <summary>A host's entry in a set, with a little that goes with it.</summary>
    public static double BytesOf(Host host) => 160.0 + (sizeof(int) * host.Codes.Length);

    public static void RequireFewMoving(int facilities)
    {
        if (facilities > MostMoving)
        {
            throw new InvalidInputException(
                $"With {facilities} facilities free to move along edges, a cell of placements can have 2^{facilities} corners, " +
                $"and such cells do not fit in memory. Ask for at most {MostMoving}, or place them on nodes (Sites.Nodes).");
        }
    }

    /// <summary>Refuses a problem whose rows of distances cannot fit in memory.</summary>
    public void RequireRoomForRows(NetworkInstance instance, ScaledCriteria scaled, int bytesPerDistance, bool withClusters)
    {
        double nodes = instance.IsSiteNode.AsSpan().Count(true), edges = instance.IsSiteEdge.AsSpan().Count(true);

        // Each edge has a row of lower bounds and perhaps one of upper bounds, and so has each of as many clusters as sites.
        var bounds = withClusters ? (nodes + (2 * edges)) * (scaled.AllAttract ? 1 : 2) : 0;
        var rows = nodes + bounds + (instance.Network.HasOneWayEdges ? 3 * edges : 0);
        var demands = instance.DemandNodes.Length;
        var bytes = ((rows * scaled.Columns.Length) + (nodes * instance.Legs.Length * demands)) * bytesPerDistance;
        if (bytes > 0.75 * Memory)
        {
            throw new InvalidInputException(
                $"Several facilities need the distances between all {nodes + edges} sites and {demands} demands " +
                $"at once. That takes about {Megabytes(bytes)} MB of memory, and {Megabytes(0.75 * Memory)} MB can be used. " +
                "Allow fewer sites (Sites.Only or Sites.Nodes), or gather the demand at fewer nodes.");
        }
    }

    /// <summary>Refuses to go on once the cells near the front leave no room to compare them.</summary>
    public void RequireRoomForCells(double bytes)
    {
        if (bytes > 0.125 * Memory)
        {
            throw new InvalidInputException(
                $"The answer does not fit in memory: the placements that may be optimal take {Megabytes(bytes)} MB so far, " +
                "and comparing them takes several times that. Ask for fewer facilities or criteria, or allow fewer sites " +
                "(Sites.Only or Sites.Nodes).");
        }
    }

    private static long Megabytes(double bytes) => (long)Math.Ceiling(bytes / 1e6);
}
