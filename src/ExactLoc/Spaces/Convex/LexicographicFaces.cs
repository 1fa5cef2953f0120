using ExactLoc.Cells;
using ExactLoc.Dominance;
using ExactLoc.Execution;
using ExactLoc.Geometry.Algorithms;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Convex;

/// <summary>Finds the lexicographic optima of convex criteria: each criterion in turn shrinks a polytope to its optima.</summary>
/// <remarks>The other criteria never cut up these polytopes, however often they bend in them.</remarks>
internal sealed class LexicographicFaces(GaugeCriteria criteria, Shape? region, SolveRun run)
{
    private readonly NestedBoxes[] _windows =
        Array.ConvertAll(criteria.Sums, sum => new NestedBoxes(criteria.Frame, [sum], false));
    private readonly List<Polytope> _seen = [];

    /// <summary>The optima for the criteria as listed, or for every ordering of them.</summary>
    public List<Cell> Cut(bool everyOrdering)
    {
        List<Cell> cells = [];
        var search = new LexicographicSearch<Face>
        {
            Minimize = (face, criterion) => cells.Count > 0 && run.ShouldStop() ? null : Shrink(face, criterion),
            IsNew = (face, _) => IsNew(face.Shape!),
            Accept = face => cells.Add(ToCell(face.Shape!)),
        };
        search.Run(new Face(null), Ranges.Below(_windows.Length), everyOrdering);
        return cells;
    }

    private bool IsNew(Polytope face)
    {
        var vertices = new HashSet<Rational[]>(face.Vertices, VectorComparer.Comparer);
        if (_seen.Exists(other => vertices.SetEquals(other.Vertices)))
            return false;
        _seen.Add(face);
        return true;
    }

    private Face Shrink(Face face, int criterion)
    {
        if (face.Shape?.Dimension == 0)
            return face;
        var minimizer = new KelleyMinimizer(_windows[criterion], region?.Sides ?? [], new FunctionRange(0, 1, IsWeak: true), run);
        var optima = minimizer.ToAllOptima(face.Shape);
        return optima == face.Shape ? face : new Face(optima);
    }

    // Every criterion is constant on the face.
    private Cell ToCell(Polytope face)
    {
        run.Counters?.Add(Counter.LexicographicFaces);
        var values = new Rational[_windows.Length];
        for (var q = 0; q < values.Length; q++)
            values[q] = _windows[q].At(face.Vertices[0]).Values[0];
        var corners = new Corner[face.Vertices.Length];
        for (var k = 0; k < corners.Length; k++)
            corners[k] = new Corner(face.Vertices[k], values);
        return new Cell(default, corners, []);
    }

    /// <summary>The locations that are left: a polytope, or at first the whole region.</summary>
    private sealed record Face(Polytope? Shape);
}
