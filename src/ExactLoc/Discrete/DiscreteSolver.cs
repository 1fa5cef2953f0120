using System.Numerics;
using ExactLoc.Cells;
using ExactLoc.Discrete.Lagrangian;
using ExactLoc.Dominance;
using ExactLoc.Execution;
using ExactLoc.Placements;

namespace ExactLoc.Discrete;

/// <summary>Finds the optimal placements of several facilities among single sites, from rows of distances alone.</summary>
/// <remarks>Criteria with a Lagrangian bound take the ε-constraint search, and any others the enumeration by clusters.</remarks>
internal sealed class DiscreteSolver
{
    private const double MostTuplesForClusters = 2e7;

    // The enumeration holds about the square of this for each level of clusters and each task.
    private const int MostFacilitiesForClusters = 256;
    private const int MostFacilities = 10_000;

    // In distances read. Beyond it, a first front costs more than it saves.
    private const double MostStartWork = 2e10;

    private readonly RowProblem _problem;
    private readonly SolveRun _run;

    // Null where clusters are enumerated.
    private readonly RelaxableCriterion[]? _relaxable;

    /// <summary>Chooses the method for so many sites.</summary>
    public DiscreteSolver(RowProblem problem, int sites, SolveRun run)
    {
        (_problem, _run) = (problem, run);
        var relaxable = RelaxableCriterion.AllOf(problem.Criteria);
        _relaxable = run.Tuning.NodeMethod switch
        {
            NodeMethod.Automatic => FavoursClusters(relaxable ?? [], sites) ? null : relaxable,
            NodeMethod.Clusters => null,
            NodeMethod.Lagrangian => relaxable,
        };
    }

    public bool UsesClusters => _relaxable is null;

    /// <summary>What the search keeps besides the rows, for each distance in them and in the table behind them.</summary>
    /// <remarks>The costs of the Lagrangian bounds take four bytes for each site and each demand of each criterion.</remarks>
    public int BytesPerDistance =>
        ((sizeof(int) * (_relaxable?.Sum(each => each.Weights.Length) ?? 0) / _problem.Columns) + 1) / 2;

    /// <exception cref="InvalidInputException">The method cannot take so many facilities.</exception>
    public void RequireFewFacilities()
    {
        var most = UsesClusters ? MostFacilitiesForClusters : MostFacilities;
        if (_problem.Facilities <= most)
            return;
        var otherRemedy = UsesClusters
            ? ", or keep to minimised median, center, cent-dian and k-centrum and maximised nearest, with positive weights"
            : "";
        throw new InvalidInputException(
            $"There are {_problem.Facilities} facilities, and the memory for the search grows with their square. " +
            $"Ask for at most {most}{otherRemedy}.");
    }

    /// <summary>A cell of one point for each placement that may be optimal.</summary>
    /// <param name="sites">The rows by code, null for what is no site.</param>
    public List<Cell> Solve<TDistance, TValue>(SiteRow<TDistance>[] sites)
        where TDistance : IBinaryInteger<TDistance>
        where TValue : IBinaryInteger<TValue>
    {
        var listing = new TieListing(_problem.Criteria, _problem.Facilities, _run.Tuning.ListedFacilities);
        var workers = new PlacementWorkers<TDistance, TValue>(_problem, sites, _run);
        var best = _relaxable is null ? ByClusters(workers, listing) : ByLagrangianBounds(workers, _relaxable, listing);
        return listing.Cells(best, _run);
    }

    private static Placement[] ByClusters<TDistance, TValue>(PlacementWorkers<TDistance, TValue> workers, TieListing listing)
        where TDistance : IBinaryInteger<TDistance>
        where TValue : IBinaryInteger<TValue>
    {
        ParetoLocalSearch.Find(workers);
        try
        {
            ClusterEnumeration.List(workers, listing);
        }
        catch (OutOfTimeException)
        {
            // The local search has left placements to return.
        }

        return ClusterEnumeration.Front(workers);
    }

    private IReadOnlyList<Placement> ByLagrangianBounds<TDistance, TValue>(
        PlacementWorkers<TDistance, TValue> workers, RelaxableCriterion[] criteria, TieListing listing)
        where TDistance : IBinaryInteger<TDistance>
        where TValue : IBinaryInteger<TValue>
    {
        var (facilities, nodes) = (_problem.Facilities, workers.Nodes);
        var isSingle = criteria.Length == 1;
        var table = new IntegerCostTable<TDistance, TValue>(_problem, criteria, workers.Sites, nodes, _run);
        var startWork =
            (double)ParetoLocalSearch.MostStartsPerFacility * facilities * facilities * nodes.Length * _problem.Columns;
        if (!isSingle && startWork <= MostStartWork)
            ParetoLocalSearch.Find(workers);
        var front = isSingle ? [] : ClusterEnumeration.Front(workers);
        var pool = new PlacementPool(Array.ConvertAll(front, each => each with { Nodes = [.. each.Nodes.Distinct()] }));
        pool.Add(table.Evaluate(InterchangeHeuristic.Filled([], nodes, facilities), thread: 0));
        new EpsilonConstraintSearch(table, pool, facilities, listing, _run).List(_problem.Order);
        return pool.Best;
    }

    // One enumeration serves a whole front. The ε-constraint method costs a search for each point, and a hard one where sums
    // pull against each other.
    private bool FavoursClusters(RelaxableCriterion[] criteria, int sites) =>
        _problem.Order.Kind == OrderKind.Pareto && criteria.Count(criterion => !criterion.IsBottleneck) > 1
        && _problem.Facilities <= MostFacilitiesForClusters
        && (_problem.Facilities <= 3 || Tuples(sites, _problem.Facilities) <= MostTuplesForClusters);

    private static double Tuples(int sites, int facilities)
    {
        var tuples = 1.0;
        for (var k = 0; k < facilities; k++)
            tuples = tuples * (sites + k) / (k + 1);
        return tuples;
    }
}
