using ExactLoc.Cells;
using ExactLoc.Execution;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Pipeline;
using ExactLoc.Spaces.Common;
using ExactLoc.Spaces.Convex;
using ExactLoc.Spaces.Subdivision;

namespace ExactLoc.Spaces;

/// <summary>One facility in a space with polyhedral distances.</summary>
internal sealed class GaugeFamily(SpaceInstance instance) : CellFamily(instance.Problem)
{
    // After a time limit, so many cells are still tested against the areas, so that something feasible is found.
    private const int CellsInOvertime = 64;

    // Unless the time ran out, the cells are then the maximal optimal faces, and no two can be merged.
    private bool _cutOnlyOptima;

    private Domain Domain => instance.Domain;

    internal override IReadOnlyList<Cell> Cut(SolveRun run)
    {
        foreach (var note in instance.Notes())
            run.Note(note);
        if (run.Tuning.Allows(Shortcuts.Separable) && Domain.IsEverywhere && MedianChain.Fits(instance))
        {
            _cutOnlyOptima = true;
            return MedianChain.Cut(instance, run);
        }

        var scale = instance.WholeScale();
        var criteria = instance.Rankings(scale);
        var landscape = new GaugeCriteria(criteria, Growth.Enclose(instance, criteria, 0, run));
        var isConvex = Array.TrueForAll(criteria, rankings => Array.TrueForAll(rankings, ranking => ranking.IsConvex));
        var cells = isConvex && run.Tuning.Allows(Shortcuts.Convex)
            ? CutConvex(landscape, run)
            : new BoxBranchAndBound(landscape, Domain, Problem.Order, run).Cut();
        if (cells.Count == 0 && run.IsComplete)
        {
            throw new InvalidInputException(
                "The forbidden areas cover the whole region, so no place is feasible. Widen the region, or forbid less.");
        }

        for (var k = 0; k < cells.Count && scale != 1; k++)
            cells[k] = Scaled(cells[k], 1 / scale);

        // The time ran out before the search met a feasible point.
        if (cells.Count == 0 && Domain.AnyPoint([.. instance.Problem.Points[0].At]) is { } point)
            cells.Add(Cell.Point(default, new Corner(point, Evaluate(Location.Point(point)))));
        return cells;
    }

    internal override Rational[] Evaluate(Location location)
    {
        var (point, values) = (instance.Feasible(location), new Rational[instance.Criteria.Length]);
        for (var q = 0; q < values.Length; q++)
        {
            var demands = instance.Criteria[q];
            var distances = new Rational[demands.Count];
            for (var k = 0; k < distances.Length; k++)
            {
                var way = Vectors.Difference(point, instance.Problem.Points[demands.Indices[k]].At.AsSpan());
                distances[k] = instance.GaugeOf(instance.Distances[q][k]).Length(way);
            }

            values[q] = demands.Value(distances);
        }

        return values;
    }

    protected override IReadOnlyList<Cell> Keep(IReadOnlyList<Cell> cells, SolveRun run) =>
        _cutOnlyOptima ? cells : base.Keep(cells, run);

    protected override List<Cell> Merge(IReadOnlyList<Cell> cells, SolveRun run)
    {
        if (!_cutOnlyOptima || !run.IsComplete)
            return base.Merge(cells, run);
        List<Cell> pieces = [.. cells.Select(cell => cell.Sorted())];
        pieces.Sort(CellOrder.BestFirst);
        return pieces;
    }

    private static Cell Scaled(Cell cell, Rational factor)
    {
        var corners = new Corner[cell.Corners.Length];
        for (var k = 0; k < corners.Length; k++)
            corners[k] = new Corner(cell.Corners[k].At, Vectors.Times(cell.Corners[k].Values, factor));
        return new Cell(cell.Host, corners, cell.Without);
    }

    // Away from the borders, an optimum is also optimal in the region's hull with nothing forbidden.
    private List<Cell> CutConvex(GaugeCriteria landscape, SolveRun run)
    {
        var hull = Domain.Region is { IsConvex: false } region ? Shape.HullOf(region.Corners) : Domain.Region;
        var isPlanar = landscape.Dimension == 2 && run.Tuning.Allows(Shortcuts.Planar);
        var cells = Problem.Order switch
        {
            _ when Problem.Order == Order.Lex || landscape.Sums.Length == 1 => new LexicographicFaces(landscape, hull, run).CutAsListed(),
            Order.LexAll => new LexicographicFaces(landscape, hull, run).CutForAllOrderings(),
            _ => new OptimalFaceWalk(landscape, hull, Problem.Order, run).Cut(isPlanar),
        };
        if ((hull != Domain.Region || Domain.Forbidden.Length > 0) && DropInfeasible(ref cells, landscape.Frame, run))
            return [.. cells, .. new BoxBranchAndBound(landscape, Domain, Problem.Order, run).CutBorders(cells)];

        // A walk that stops early has still passed only optima, or has one point.
        _cutOnlyOptima = run.IsComplete || Problem.Order != Order.LexAll;
        return cells;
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
