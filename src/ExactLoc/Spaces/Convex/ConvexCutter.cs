using ExactLoc.Cells;
using ExactLoc.Dominance;
using ExactLoc.Execution;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Pipeline;
using ExactLoc.Spaces.Common;
using ExactLoc.Spaces.Subdivision;

namespace ExactLoc.Spaces.Convex;

/// <summary>Convex criteria under polyhedral distances, in a time that follows the size of the answer.</summary>
/// <remarks>
/// Away from the borders, an optimum is also optimal in the region's hull with nothing forbidden. So that problem is solved
/// first, and the borders are searched only if some of its optima are not feasible.
/// </remarks>
internal sealed class ConvexCutter(SpaceInstance instance) : GaugeCutter(instance)
{
    // After a time limit, so many cells are still tested against the areas, so that something feasible is found.
    private const int CellsInOvertime = 64;

    public static bool Fits(SpaceInstance instance) => Array.TrueForAll(instance.Criteria, criterion => criterion.IsConvex);

    protected override CutResult Cut(GaugeCriteria criteria, SolveRun run)
    {
        var hull = Domain.Region is { IsConvex: false } region ? Shape.HullOf(region.Corners) : Domain.Region;
        var (count, isPlanar) = (criteria.Sums.Length, criteria.Dimension == 2 && run.Tuning.Allows(Shortcuts.Planar));
        var cells = Order.Kind switch
        {
            OrderKind.Lexicographic => new LexicographicFaces(criteria, hull, run).Cut(Order.TakesEveryOrdering),
            OrderKind.Pareto => Walk(new FunctionRange(0, count, Order.IsWeak)),
            OrderKind.Minimax => Walk(new FunctionRange(First: count, Count: 1, IsWeak: true)),
        };
        if ((hull != Domain.Region || Domain.Forbidden.Length > 0) && DropInfeasible(ref cells, criteria.Frame, run))
            return new CutResult([.. cells, .. new BoxBranchAndBound(criteria, Domain, Order, run).CutBorders(cells)]);
        // The maximal optimal faces cannot be merged. A walk that stops early has still passed only optima, or has one point.
        return new CutResult(
            cells, run.IsComplete ? CellState.Merged : Order.TakesEveryOrdering ? CellState.Candidates : CellState.Optimal);

        List<Cell> Walk(FunctionRange objectives) => new OptimalFaceWalk(criteria, hull, objectives, run).Cut(isPlanar);
    }

    // Tells whether anything was dropped or cut up.
    private bool DropInfeasible(ref List<Cell> cells, UnitCubeFrame frame, SolveRun run)
    {
        var walls = Wall.Of(Domain, frame);
        var (parts, hasChanged) = (new List<Cell>(), false);
        for (var k = 0; k < cells.Count && (k < CellsInOvertime || !run.ShouldStop()); k++)
        {
            var corners = cells[k].Corners;
            var bounds = new BoundingBox(corners[0].At);
            foreach (var corner in corners)
                bounds.Include(corner.At);
            var near = Wall.Touching(walls, frame.Around(bounds));
            if (near.Length == 0)
            {
                if (Domain.Admits(corners[0].At))
                    parts.Add(cells[k]);
                else
                    hasChanged = true;
                continue;
            }

            var lifted = Polytope.Hull(Array.ConvertAll(corners, corner => Vectors.Join(corner.At, corner.Values)));
            var feasible = Wall.FeasibleParts(lifted, near, Domain);
            hasChanged |= feasible is not [var only] || only != lifted;
            foreach (var part in feasible)
                parts.Add(AffineCells.ToCell(part, frame.Dimension));
        }

        cells = parts;
        return hasChanged;
    }
}
