using ExactLoc.Cells;
using ExactLoc.Discrete;
using ExactLoc.Execution;
using ExactLoc.Networks.Graph;

namespace ExactLoc.Networks.Multi;

/// <summary>Several facilities on nodes only: hands the network's rows to the <see cref="DiscreteSolver"/>.</summary>
internal sealed class NodePlacementCutter(NetworkInstance instance) : RowCutter(instance)
{
    public override IReadOnlyList<Cell> Run<TDistance, TValue>(SolveRun run)
    {
        var solver = new DiscreteSolver(Table.Problem, Instance.IsSiteNode.AsSpan().Count(true), run);
        Table.RequireRoom<TDistance>(solver.UsesClusters, solver.BytesPerDistance, run);
        solver.RequireFewFacilities();
        return solver.Solve<TDistance, TValue>(Table.Build<TDistance>(run));
    }
}
