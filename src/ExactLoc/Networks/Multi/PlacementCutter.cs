using ExactLoc.Cells;
using ExactLoc.Execution;
using ExactLoc.Networks.Graph;
using ExactLoc.Placements;

namespace ExactLoc.Networks.Multi;

/// <summary>Cuts the cells of several facilities anywhere on a network.</summary>
/// <remarks>
/// A host has a node or an edge for each facility, and answers for the placements strictly inside its edges. Its cells are
/// closed all the same, but for the ends of one-way edges where values jump.
/// </remarks>
internal sealed class PlacementCutter(NetworkInstance instance) : RowCutter(instance)
{
    public override IReadOnlyList<Cell> Run<TDistance, TValue>(SolveRun run)
    {
        MemoryLimits.RequireFewMoving(Table.Problem.Facilities);
        Table.RequireRoom<TDistance>(withClusters: true, furtherBytes: 0, run);
        var workers = new PlacementWorkers<TDistance, TValue>(Table.Problem, Table.Build<TDistance>(run), run);
        ParetoLocalSearch.Find(workers);
        return new PlacementSearch<TDistance, TValue>(workers, new MemoryLimits(run.Tuning)).Cut(Instance.NodeCount);
    }
}
