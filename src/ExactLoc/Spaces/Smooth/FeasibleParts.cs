using ExactLoc.Execution;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Smooth;

/// <summary>Cuts what is feasible of a polytope into closed convex parts.</summary>
internal static class FeasibleParts
{
    /// <summary>
    /// The parts may overlap, and some may be flat. After the time limit, those found so far, if there are any.
    /// </summary>
    public static List<Polytope> Of(Polytope whole, Domain domain, SolveRun run)
    {
        List<Polytope> parts = [];
        Stack<(Polytope, Side[])> open = new([(whole, SidesOf(domain))]);
        while (open.Count > 0 && (parts.Count == 0 || !run.ShouldStop()))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            var (cell, sides) = open.Pop();
            if (TrySplit(cell, ref sides, open))
                continue;
            if (domain.Admits(cell.InnerPoint()))
            {
                parts.Add(cell);
                continue;
            }

            // The border of a barred cell may be all that is left between two forbidden areas.
            foreach (var facet in cell.Facets())
                open.Push((cell.Face(facet), sides));
        }

        var solid = parts.FindAll(part => part.Dimension == whole.Dimension)
            .ConvertAll(part => (Box: IntervalBox.Around(part.Vertices), part));
        parts.RemoveAll(flat => flat.Dimension < whole.Dimension && solid.Exists(
            other => Array.TrueForAll(flat.Vertices, other.Box.Holds) && other.part.Contains(flat)));
        return parts;
    }

    /// <summary>Whether all of a polytope is feasible.</summary>
    public static bool Cover(Polytope whole, Domain domain, CancellationToken cancellation)
    {
        Stack<(Polytope, Side[])> open = new([(whole, SidesOf(domain))]);
        while (open.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var (cell, sides) = open.Pop();
            if (!TrySplit(cell, ref sides, open) && !domain.Admits(cell.InnerPoint()))
                return false;
        }

        return true;
    }

    /// <summary>The same set in the fewest parts, for points and segments of one line.</summary>
    public static List<Polytope> Joined(IEnumerable<Polytope> collinear)
    {
        List<Rational[][]> joined = [];
        var stretches = collinear.Select(part => part.Vertices.Order(VectorComparer.Comparer).ToArray());
        foreach (var ends in stretches.OrderBy(ends => ends[0], VectorComparer.Comparer))
        {
            if (joined.Count == 0 || VectorComparer.Comparer.Compare(ends[0], joined[^1][^1]) > 0)
                joined.Add(ends);
            else if (VectorComparer.Comparer.Compare(ends[^1], joined[^1][^1]) > 0)
                joined[^1] = [joined[^1][0], ends[^1]];
        }

        return joined.ConvertAll(Polytope.Simplex);
    }

    private static Side[] SidesOf(Domain domain) =>
        [.. domain.Region?.Sides ?? [], .. domain.Forbidden.SelectMany(shape => shape.Sides)];

    // A cell that no side passes through is feasible in all of its relative interior, or in none of it.
    private static bool TrySplit(Polytope cell, ref Side[] sides, Stack<(Polytope, Side[])> open)
    {
        var box = IntervalBox.Around(cell.Vertices);
        sides = Array.FindAll(sides, side => box.Meets(IntervalBox.Of(side.Bounds)));

        // Starting in the middle of a border halves it.
        for (var k = 0; k < sides.Length; k++)
        {
            if (cell.Split(sides[(k + (sides.Length / 2)) % sides.Length].Form) is not ({ } below, { } above))
                continue;
            open.Push((below, sides));
            open.Push((above, sides));
            return true;
        }

        return false;
    }
}
