using ExactLoc.Cells;
using ExactLoc.Execution;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Convex;

/// <summary>Finds the lexicographic optima of convex criteria: each criterion in turn shrinks a polytope to its optima.</summary>
/// <remarks>The other criteria never cut up these polytopes, however often they bend in them.</remarks>
internal sealed class LexicographicFaces(GaugeCriteria landscape, Shape? region, SolveRun run)
{
    private readonly NestedBoxes[] _windows = Array.ConvertAll(landscape.Sums, sum => new NestedBoxes(landscape.Frame, [sum], false));
    private readonly List<Polytope> _seen = [];
    private readonly List<Cell> _cells = [];

    /// <summary>The optima for the criteria as listed.</summary>
    public List<Cell> CutAsListed()
    {
        var face = Shrink(null, 0);
        for (var q = 1; q < _windows.Length && face.Dimension > 0; q++)
            face = Shrink(face, q);
        return [ToCell(face)];
    }

    /// <summary>The optima for every ordering of the criteria.</summary>
    public List<Cell> CutForAllOrderings()
    {
        Branch(null, [.. Enumerable.Range(0, _windows.Length)]);
        return _cells;
    }

    // What follows depends on the face alone, and a criterion that is constant on it has no more say.
    private void Branch(Polytope? face, List<int> criteria)
    {
        List<int> varying = [];
        List<Polytope> smaller = [];
        for (var k = 0; k < criteria.Count && face?.Dimension != 0; k++)
        {
            if (Shrink(face, criteria[k]) is var optima && optima != face)
            {
                varying.Add(criteria[k]);
                smaller.Add(optima);
            }

            if (smaller.Count > 0 && run.ShouldStop())
                break;
        }

        if (smaller.Count == 0)
            _cells.Add(ToCell(face!));
        for (var k = 0; k < smaller.Count; k++)
        {
            if (IsNew(smaller[k]))
                Branch(smaller[k], [.. varying[..k], .. varying[(k + 1)..]]);
        }
    }

    private bool IsNew(Polytope face)
    {
        var vertices = new HashSet<Rational[]>(face.Vertices, VectorComparer.Comparer);
        if (_seen.Exists(other => vertices.SetEquals(other.Vertices)))
            return false;
        _seen.Add(face);
        return true;
    }

    private Polytope Shrink(Polytope? face, int criterion) =>
        new KelleyMinimizer(_windows[criterion], region?.Sides ?? [], new FunctionRange(0, 1, IsWeak: true), run).ToAllOptima(face);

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
}
