using ExactLoc.Cells;
using ExactLoc.Dominance;
using ExactLoc.Execution;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Merging;

namespace ExactLoc.Cli.Reproduce;

/// <summary>One cell of facilities' shares with its criteria, as the p-facility paper prints them.</summary>
internal sealed class AffineCell(Rational[][] corners, params AffineForm[] criteria)
{
    public static AffineCell UnitSquare(params AffineForm[] criteria) => new([[0, 0], [0, 1], [1, 0], [1, 1]], criteria);

    public string Image() => Cases.Points(Polytope.Hull([.. corners.Select(ValuesAt).Distinct(VectorComparer.Comparer)]).Vertices);

    public string Preimage(params Rational[][] values)
    {
        // The values ride along in front of the shares, where the constraints look.
        var graph = Polytope.Hull(Array.ConvertAll(corners, Rational[] (corner) => [.. ValuesAt(corner), .. corner]));
        var part = graph.Intersect(Polytope.Hull(values).Constraints);
        return Cases.Points(part?.Vertices.Select(vertex => vertex[criteria.Length..]) ?? []);
    }

    public string ParetoSet()
    {
        var run = new SolveRun();
        var cell = new Cell(new Host([]), Array.ConvertAll(corners, corner => new Corner(corner, ValuesAt(corner))), []);
        var parts = CellMerger.Merge(Optima.Keep([cell], Order.Pareto, run), part => part, run);
        return string.Join(
            "; ",
            parts.Select(part =>
                $"the hull of {Cases.Points(part.Corners.Select(corner => corner.At))}"
                + $"{(part.Without.Length > 0 ? " in part" : "")} with values "
                + $"{Cases.Points(part.Corners.Select(corner => corner.Values))}"
            ));
    }

    private Rational[] ValuesAt(Rational[] point) => Array.ConvertAll(criteria, criterion => criterion.ValueAt(point));
}
