using ExactLoc.Execution;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Convex;

/// <summary>Minimises a sum of convex objectives in a convex region, by Kelley's cutting planes.</summary>
/// <remarks>It treats a yes from <paramref name="isMoot"/> like a time limit.</remarks>
internal sealed class KelleyMinimizer(
    NestedBoxes windows, Side[] sides, FunctionRange objectives, SolveRun run, Func<bool>? isMoot = null)
{
    private readonly List<Rational[]> _tangents = [];

    /// <summary>A vertex of the complex at which the sum is least. After a time limit, some point of the region.</summary>
    /// <param name="within">Further bounds, or none.</param>
    /// <remarks>It is a vertex of a polyhedron of tangents that lies on the sum's graph, and so a vertex of the graph.</remarks>
    public LocalCriteria ToOptimum(Polytope? within = null)
    {
        var frame = windows.Frame;
        var dimension = frame.Dimension;
        Rational[] low = frame.Exact(frame.Whole, -1), high = frame.Exact(frame.Whole, 1);
        List<AffineForm> cuts = [], equations = [];
        for (var axis = 0; axis < dimension; axis++)
        {
            cuts.Add(new AffineForm(-low[axis], Vectors.OnAxis(dimension + 1, axis, 1)));
            cuts.Add(new AffineForm(high[axis], Vectors.OnAxis(dimension + 1, axis, -1)));
        }

        foreach (var side in sides)
            cuts.Add(Upright(side.Form));
        if (within is not null)
        {
            cuts.AddRange(within.Constraints.Inequalities.Select(Upright));
            equations.AddRange(within.Constraints.Equations.Select(Upright));
        }

        var height = new AffineForm(0, Vectors.OnAxis(dimension + 1, dimension, 1));
        var here = windows.At(within?.Vertices[0] ?? frame.Exact(frame.Whole, 0));
        for (LinearProgramResult? lowest = null; ;)
        {
            var tangent = TangentAt(here);
            if (lowest is not null && (lowest.Point[dimension] == Vectors.ValueAt(tangent, here.Point) || GivesUp()))
                return here;
            _tangents.Add(tangent);
            var above = Vectors.Times(tangent, -1);
            above[dimension] = 1;
            cuts.Add(new AffineForm(-tangent[dimension], above));
            lowest = LinearProgram.Minimize(height, cuts, equations, run.Cancellation);
            here = windows.At(lowest.Point.AsSpan(0, dimension).ToArray());
        }
    }

    /// <summary>All points at which the sum is least. After a time limit, some point of the region.</summary>
    /// <param name="within">Further bounds, or none. If all of it is optimal, this very object is returned.</param>
    public Polytope ToAllOptima(Polytope? within)
    {
        var best = ToOptimum(within);
        var least = Vectors.ValueAt(TangentAt(best), best.Point);
        var rest = within ?? windows.Frame.Outline(windows.Frame.Whole);

        // The tangents that prove the optimum mostly leave little else.
        foreach (var tangent in _tangents)
        {
            if (Vectors.ValueAt(tangent, best.Point) == least)
                rest = rest.Clip(AtMost(tangent, least))!;
        }

        var optimal = new HashSet<Rational[]>(VectorComparer.Comparer) { best.Point };
        while (!run.ShouldStop())
        {
            if (Array.Find(rest.Vertices, vertex => !optimal.Contains(vertex)) is not { } doubtful)
                return rest;
            var cut = Array.Find(sides, side => side.Form.AtLeading(doubtful).Sign < 0)?.Form
                ?? AtMost(TangentAt(windows.At(doubtful)), least);
            if (cut.AtLeading(doubtful).Sign < 0)
                rest = rest.Clip(cut)!;
            else
                optimal.Add(doubtful);
        }

        return Polytope.Point(best.Point);
    }

    private static AffineForm Upright(AffineForm form) => new(form.Constant, Vectors.Join(form.Coefficients.AsSpan(), [0]));

    private static AffineForm AtMost(Rational[] form, Rational level) =>
        new(level - form[^1], Vectors.Times(form.AsSpan(..^1), -1));

    private bool GivesUp() => isMoot?.Invoke() == true || run.ShouldStop();

    private Rational[] TangentAt(LocalCriteria here)
    {
        var (tangents, sum) = (here.Tangents(), new Rational[here.Point.Length + 1]);
        for (var q = objectives.First; q < objectives.First + objectives.Count; q++)
            Vectors.Add(sum, 1, tangents[q]);
        return sum;
    }
}
