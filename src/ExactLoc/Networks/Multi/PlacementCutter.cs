using System.Numerics;
using ExactLoc.Cells;
using ExactLoc.Execution;
using ExactLoc.Pipeline;
using ExactLoc.Placements;

namespace ExactLoc.Networks.Multi;

/// <summary>Cuts the cells of several facilities anywhere on a network.</summary>
/// <remarks>
/// A host has a node or an edge for each facility, and answers for the placements strictly inside its edges. Its cells are
/// closed all the same, but for the ends of one-way edges where values jump.
/// </remarks>
internal readonly struct PlacementCutter(NetworkRows rows) : IIntegerAlgorithm
{
    public IntegerWidth Width => rows.Problem.Width;

    public IReadOnlyList<Cell> Cut<TDistance, TValue>(SolveRun run)
        where TDistance : IBinaryInteger<TDistance>
        where TValue : IBinaryInteger<TValue>
    {
        MemoryLimits.RequireFewMoving(rows.Problem.Facilities);
        rows.RequireRoom<TDistance>(withClusters: true, furtherBytes: 0, run);
        var workers = new PlacementWorkers<TDistance, TValue>(rows.Problem, rows.Build<TDistance>(run), run);
        ParetoLocalSearch.Find(workers);
        return new PlacementSearch<TDistance, TValue>(workers, new MemoryLimits(run.Tuning)).Cut(rows.Instance.NodeCount);
    }
}
