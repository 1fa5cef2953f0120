namespace ExactLoc.Cells.Joining;

/// <summary>Merges points, and stretches of hosts with one coordinate, in one sweep.</summary>
internal static class StretchMerging
{
    public static List<Cell> Merge(IReadOnlyList<Cell> cells, Func<Cell, Cell> normalize, Overtime overtime)
    {
        HashSet<Cell> attained = new(SamePoint.Comparer);
        List<Cell> stretches = [], points = [];
        for (var k = 0; k < cells.Count; k++)
        {
            overtime.CheckNowAndThen(k);
            var cell = cells[k];
            if (cell.Corners.Length == 1)
            {
                points.Add(normalize(cell));
                attained.Add(points[^1]);
                continue;
            }

            stretches.Add(cell.Sorted());
            for (var end = 0; end < 2; end++)
            {
                if (cell.Includes(end))
                    attained.Add(EndOf(cell, end, normalize));
            }
        }

        stretches.Sort(CellOrder.ByPlace);
        var pieces = Joined(stretches, attained, overtime);
        HashSet<Cell> listed = new(SamePoint.Comparer);
        for (var k = 0; k < pieces.Count; k++)
        {
            overtime.CheckNowAndThen(k);
            var (piece, start, end) = (pieces[k], EndOf(pieces[k], 0, normalize), EndOf(pieces[k], 1, normalize));
            pieces[k] = Cell.Segment(piece.Host, piece.Corners[0], piece.Corners[1], !attained.Contains(start), !attained.Contains(end));
            listed.Add(start);
            listed.Add(end);
        }

        pieces.AddRange(points.FindAll(point => listed.Add(point) && !IsInside(point, pieces)));
        return pieces;
    }

    private static List<Cell> Joined(List<Cell> stretches, HashSet<Cell> attained, Overtime overtime)
    {
        List<Cell> joined = [];
        for (var k = 0; k < stretches.Count; k++)
        {
            overtime.CheckNowAndThen(k);
            var next = stretches[k];
            if (joined.Count == 0 || !Continues(joined[^1], next, attained))
                joined.Add(next);
            else if (next.Corners[1].At[0] > joined[^1].Corners[1].At[0])
                joined[^1] = Cell.Segment(next.Host, joined[^1].Corners[0], next.Corners[1]);
        }

        return joined;
    }

    // Stretches that overlap have the same values there, and so the same function.
    private static bool Continues(Cell left, Cell right, HashSet<Cell> attained)
    {
        if (!left.Host.Equals(right.Host))
            return false;
        Corner start = left.Corners[0], joint = left.Corners[1], end = right.Corners[1];
        if (right.Corners[0].At[0] != joint.At[0])
            return right.Corners[0].At[0] < joint.At[0];
        Rational before = joint.At[0] - start.At[0], after = end.At[0] - joint.At[0];
        for (var q = 0; q < joint.Values.Length; q++)
        {
            if (joint.Values[q] != right.Corners[0].Values[q]
                || (joint.Values[q] - start.Values[q]) * after != (end.Values[q] - joint.Values[q]) * before)
            {
                return false;
            }
        }

        return attained.Contains(Cell.Point(left.Host, joint));
    }

    private static Cell EndOf(Cell stretch, int end, Func<Cell, Cell> normalize)
    {
        var point = Cell.Point(stretch.Host, stretch.Corners[end]);
        return Host.IsBorder(stretch.Corners[end].At[0]) ? normalize(point) : point;
    }

    private static bool IsInside(Cell point, List<Cell> stretches) =>
        ~stretches.BinarySearch(point, CellOrder.ByPlace) - 1 is >= 0 and var before
        && stretches[before].Host.Equals(point.Host) && point.Corners[0].At[0] < stretches[before].Corners[1].At[0];
}
