using ExactLoc.Cells;
using ExactLoc.Dominance;
using ExactLoc.Execution;
using ExactLoc.Geometry.Linear;
using ExactLoc.Pipeline;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Subdivision;

/// <summary>
/// A cutter for polyhedral distances, which works on scaled criteria in a box that holds all that may be optimal.
/// </summary>
internal abstract class GaugeCutter(SpaceInstance instance) : ICutter
{
    protected Domain Domain => instance.Domain;

    protected OrderRule Order => instance.Order;

    public CutResult Cut(SolveRun run)
    {
        instance.Notes().ForEach(run.Note);
        var scale = instance.WholeScale();
        var rankings = instance.Rankings(scale);
        var cut = Cut(new GaugeCriteria(rankings, Growth.Enclose(instance, rankings, 0, run)), run);
        if (cut.Cells.Count > 0)
            return scale == 1 ? cut : cut with { Cells = [.. cut.Cells.Select(cell => Scaled(cell, 1 / scale))] };
        if (run.IsComplete)
            throw Domain.NothingFeasible();
        // The time ran out before the search met a feasible point.
        if (Domain.AnyPoint([.. instance.Problem.Points[0].At]) is not { } point)
            return cut;
        var values = new GaugeLocations(instance).Evaluate(Location.Point(point));
        return new CutResult([Cell.Point(default, new Corner(point, values))]);
    }

    /// <summary>As <see cref="ICutter.Cut"/>, with scaled values.</summary>
    protected abstract CutResult Cut(GaugeCriteria criteria, SolveRun run);

    private static Cell Scaled(Cell cell, Rational factor) =>
        cell.WithValues(cell.Host, Array.ConvertAll(Corner.ValuesOf(cell.Corners), values => Vectors.Times(values, factor)));
}
