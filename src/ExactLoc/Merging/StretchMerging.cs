using ExactLoc.Cells;
using ExactLoc.Execution;

namespace ExactLoc.Merging;

/// <summary>Merges points, and stretches of hosts with one coordinate, in one sweep.</summary>
internal static class StretchMerging
{
    public static List<Cell> Merge(IReadOnlyList<Cell> cells, Func<Cell, Cell> normalize, SolveRun run)
    {
        HashSet<Cell> points = new(SamePoint.Comparer);
        List<Cell> stretches = [];
        for (var k = 0; k < cells.Count; k++)
        {
            run.Deadline.CheckNowAndThen(k);
            if (cells[k].Corners.Length == 1)
                points.Add(normalize(cells[k]));
            else
                stretches.Add(cells[k].Sorted());
        }

        var closed = ClosedEnds(stretches, points, normalize, run);
        CellOrder.ByPlace.Sort(stretches);
        var pieces = Joined(stretches, closed, run);
        for (var k = 0; k < pieces.Count; k++)
        {
            run.Deadline.CheckNowAndThen(k);
            var piece = pieces[k];
            Cell start = EndOf(piece, 0, normalize), end = EndOf(piece, 1, normalize);
            if (piece.Without.Length > 0)
            {
                var isOpenAtStart = !piece.Includes(0) && !closed.Contains(start);
                var isOpenAtEnd = !piece.Includes(1) && !closed.Contains(end);
                pieces[k] = Cell.Segment(piece.Host, piece.Corners[0], piece.Corners[1], isOpenAtStart, isOpenAtEnd);
            }

            points.Remove(start);
            points.Remove(end);
        }

        points.RemoveWhere(point => IsInside(point, pieces));
        pieces.AddRange(points);
        return pieces;
    }

    // The open ends that another cell holds.
    private static HashSet<Cell> ClosedEnds(
        List<Cell> stretches, HashSet<Cell> points, Func<Cell, Cell> normalize, SolveRun run)
    {
        HashSet<Cell> open = new(SamePoint.Comparer), closed = new(SamePoint.Comparer);
        foreach (var stretch in stretches)
        {
            foreach (var gap in stretch.Without)
            {
                var end = EndOf(stretch, gap[0], normalize);
                (points.Contains(end) ? closed : open).Add(end);
            }
        }

        for (var k = 0; k < 2 * stretches.Count && open.Count > 0; k++)
        {
            run.Deadline.CheckNowAndThen(k);
            if (stretches[k / 2].Includes(k % 2) && EndOf(stretches[k / 2], k % 2, normalize) is var end && open.Remove(end))
                closed.Add(end);
        }

        return closed;
    }

    private static List<Cell> Joined(List<Cell> stretches, HashSet<Cell> closed, SolveRun run)
    {
        List<Cell> joined = [];
        for (var k = 0; k < stretches.Count; k++)
        {
            run.Deadline.CheckNowAndThen(k);
            var next = stretches[k];
            if (joined.Count == 0 || joined[^1] is var last && !Continues(last, next, closed))
                joined.Add(next);
            else if (next.Corners[1].At[0] > last.Corners[1].At[0])
                joined[^1] = Cell.Segment(next.Host, last.Corners[0], next.Corners[1], !last.Includes(0), !next.Includes(1));
        }

        return joined;
    }

    // Stretches that overlap have the same values there, and so the same function.
    private static bool Continues(Cell left, Cell right, HashSet<Cell> closed)
    {
        if (!left.Host.Equals(right.Host))
            return false;
        Corner start = left.Corners[0], joint = left.Corners[1], end = right.Corners[1];
        if (right.Corners[0].At[0] != joint.At[0])
            return right.Corners[0].At[0] < joint.At[0];
        for (var q = 0; q < joint.Values.Length; q++)
        {
            if (joint.Values[q] != right.Corners[0].Values[q])
                return false;
            if (Point2.Orientation(Graph(start, q), Graph(joint, q), Graph(end, q)) != 0)
                return false;
        }

        return left.Includes(1) || closed.Contains(Cell.Point(left.Host, joint));

        static Point2 Graph(Corner corner, int criterion) => new(corner.At[0], corner.Values[criterion]);
    }

    private static Cell EndOf(Cell stretch, int end, Func<Cell, Cell> normalize)
    {
        var point = Cell.Point(stretch.Host, stretch.Corners[end]);
        return Host.IsBorder(stretch.Corners[end].At[0]) ? normalize(point) : point;
    }

    private static bool IsInside(Cell point, List<Cell> stretches)
    {
        var before = ~stretches.BinarySearch(point, CellOrder.ByPlace) - 1;
        return before >= 0
            && stretches[before].Host.Equals(point.Host)
            && point.Corners[0].At[0] < stretches[before].Corners[1].At[0];
    }
}
