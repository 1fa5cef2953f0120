using System.Numerics;
using ExactLoc.Cells;
using ExactLoc.Discrete;
using ExactLoc.Execution;
using ExactLoc.Pipeline;

namespace ExactLoc.Networks.Multi;

/// <summary>Several facilities on nodes only: hands the network's rows to the <see cref="DiscreteSolver"/>.</summary>
internal readonly struct NodePlacementCutter(NetworkRows rows) : IIntegerAlgorithm
{
    public IntegerWidth Width => rows.Problem.Width;

    public IReadOnlyList<Cell> Cut<TDistance, TValue>(SolveRun run)
        where TDistance : IBinaryInteger<TDistance>
        where TValue : IBinaryInteger<TValue>
    {
        var solver = new DiscreteSolver(rows.Problem, rows.Instance.IsSiteNode.AsSpan().Count(true), run);
        rows.RequireRoom<TDistance>(solver.UsesClusters, solver.BytesPerDistance, run);
        solver.RequireFewFacilities();
        return solver.Solve<TDistance, TValue>(rows.Build<TDistance>(run));
    }
}
