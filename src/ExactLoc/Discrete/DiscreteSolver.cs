using System.Numerics;
using ExactLoc.Cells;
using ExactLoc.Discrete.Lagrangian;
using ExactLoc.Execution;
using ExactLoc.Networks.Graph;
using ExactLoc.Placements;

namespace ExactLoc.Discrete;

/// <summary>Finds the optimal placements of several facilities on nodes only. Each is a cell of one point.</summary>
internal static class DiscreteSolver
{
    private const double MostTuplesToWalk = 2e7;

    // A walk holds about the square of this for each level of clusters and each task.
    private const int MostFacilitiesToWalk = 256;
    private const int MostFacilities = 10_000;

    // In distances read. Beyond it, a first front costs more than it saves.
    private const double MostStartWork = 2e10;

    public static IReadOnlyList<Cell> Cut<TLength, TValue>(
        NetworkInstance instance, ScaledCriteria scaled, int bytesPerDistance, MemoryLimits limits, SolveRun run)
        where TLength : IBinaryInteger<TLength>
        where TValue : IBinaryInteger<TValue>
    {
        var (facilities, order, isSingle) = (instance.Problem.Facilities, instance.Problem.Order, scaled.Criteria.Length == 1);
        var nodes = Array.FindAll([.. Enumerable.Range(0, instance.NodeCount)], node => instance.IsSiteNode[node]);
        var criteria = run.Tuning.NodeMethod == NodeMethod.Clusters ? null : RelaxableCriterion.AllOf(scaled.Criteria);
        if (run.Tuning.NodeMethod == NodeMethod.Automatic && FavoursWalk(instance.Problem, criteria ?? [], nodes.Length))
            criteria = null;

        // The costs of the Lagrangian bounds take four bytes for each site and each demand of each criterion.
        var costs = sizeof(int) * (criteria?.Sum(criterion => criterion.Weights.Length) ?? 0) / scaled.Columns.Length;
        limits.RequireRoomForRows(instance, scaled, bytesPerDistance + ((costs + 1) / 2), withClusters: criteria is null);
        RequireFewFacilities(facilities, criteria is null ? MostFacilitiesToWalk : MostFacilities);
        if (SiteRows.Build<TLength>(instance, scaled, run) is not { } sites)
            return [];
        var listing = new TieListing(scaled.Criteria, facilities, run.Tuning.ListedFacilities);
        var crew = new PlacementWorkers<TLength, TValue>(scaled, sites, order, run);
        if (criteria is null)
        {
            ParetoLocalSearch.Find(crew, nodes, facilities);
            ClusterEnumeration.List(crew, facilities, order, listing);
            return listing.Cells(ClusterEnumeration.Front(crew), run);
        }

        var table = new IntegerCostTable<TLength, TValue>(scaled, criteria, crew.Sites, nodes, run);
        if (!isSingle && 128.0 * facilities * facilities * nodes.Length * scaled.Columns.Length <= MostStartWork)
            ParetoLocalSearch.Find(crew, nodes, facilities);
        var front = isSingle ? [] : ClusterEnumeration.Front(crew);
        var pool = new PlacementPool(Array.ConvertAll(front, placement => placement with { Nodes = [.. placement.Nodes.Distinct()] }));
        pool.Add(table.Evaluate(InterchangeHeuristic.Filled([], nodes, facilities), thread: 0));
        new EpsilonConstraintSearch(table, pool, facilities, listing, run).List(order);
        return listing.Cells(pool.Best, run);
    }

    // One walk serves a whole front. Zones cost a search for each point, and a hard one where sums pull against each other.
    private static bool FavoursWalk(NetworkProblem problem, RelaxableCriterion[] criteria, int sites) =>
        problem.Order is Order.Pareto or Order.WeakPareto && criteria.Count(criterion => !criterion.IsBottleneck) > 1
        && problem.Facilities <= MostFacilitiesToWalk
        && (problem.Facilities <= 3 || Tuples(sites, problem.Facilities) <= MostTuplesToWalk);

    private static void RequireFewFacilities(int facilities, int most)
    {
        if (facilities <= most)
            return;
        var otherRemedy = most == MostFacilities ? ""
            : ", or keep to minimised median, center, cent-dian and k-centrum and maximised nearest, with positive weights";
        throw new InvalidInputException(
            $"There are {facilities} facilities, and the memory for the search grows with their square. " +
            $"Ask for at most {most}{otherRemedy}.");
    }

    private static double Tuples(int sites, int facilities)
    {
        var tuples = 1.0;
        for (var k = 0; k < facilities; k++)
            tuples = tuples * (sites + k) / (k + 1);
        return tuples;
    }
}
