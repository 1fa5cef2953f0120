using System.Numerics;
using ExactLoc.Execution;

namespace ExactLoc.Networks.Graph.Distances;

/// <summary>Fills the rows with the distances from (out) or to (in) each source. Spare lanes repeat the first source.</summary>
internal delegate void FillRows<T>(int[] sources, Trip leg, Span<T> rows);

/// <summary>Finds the distances between a batch of sites and all demands, as a row of lanes for each demand.</summary>
internal abstract class LaneSearch<T>
    where T : IBinaryInteger<T>
{
    // Up to here, a search from each demand costs about as much as building a hierarchy, and it scales better.
    private const int FewDemands = 128;
    private const long MostTableEntries = 1 << 28;

    /// <summary>Each demand's row. Near demands tend to have near rows.</summary>
    public int[] RowOf { get; protected init; } = [];

    public int RowCount { get; protected init; }

    /// <summary>
    /// Whether <see cref="RowOf"/> holds for sites too. A site that is not searched then has a row that stays far.
    /// </summary>
    public virtual bool CoversSites => true;

    /// <summary>Prepares for these batches, or gives null if the time runs out.</summary>
    /// <remarks>A search from the demands reports progress up to <paramref name="share"/>.</remarks>
    public static LaneSearch<T>? Create(ShortestPaths<T> paths, List<Batch> batches, SolveRun run, double share = 0.8)
    {
        var (instance, method) = (paths.Instance, run.Tuning.SearchMethod);
        var demands = instance.DemandNodes.Length;
        var isFew = demands <= FewDemands && (long)demands * instance.NodeCount <= MostTableEntries;
        if (method == SearchMethod.FromDemands || (method == SearchMethod.Automatic && isFew))
            return DemandSearch<T>.Create(paths, run, share);

        // A dense network has no good hierarchy. Give up on it at a fraction of what searching without one costs.
        var budget = method == SearchMethod.Hierarchy ? long.MaxValue : 2L * batches.Count * instance.Outward.Targets.Length;
        var hierarchy = method == SearchMethod.Correcting ? null : Contraction<T>.Run(paths, budget, run);
        run.Counters?.Add(hierarchy is null ? Counter.CorrectingSearches : Counter.HierarchySearches);
        return hierarchy is not null ? new HierarchySearch<T>(paths, hierarchy, batches)
            : run.IsComplete ? new CorrectingSearch<T>(paths)
            : null;
    }

    /// <summary>A searcher for one thread.</summary>
    public abstract FillRows<T> NewSearcher();

    protected static int SourceOf(int[] sources, int lane) => sources[lane < sources.Length ? lane : 0];
}
