namespace ExactLoc.Cells;

/// <summary>The third shared step: few pieces, in a form that depends on the set of locations alone.</summary>
internal static class Merging
{
    /// <summary>Merges optimal cells, drops those that lie in others, and sorts them best first.</summary>
    /// <param name="cells">The cells. Those of one host meet at their ends only.</param>
    /// <param name="normalize">Respells a cell on the smallest host that holds it.</param>
    public static List<Cell> Merge(IReadOnlyList<Cell> cells, Func<Cell, Cell> normalize)
    {
        if (cells.Count > 0 && cells[0].Corners[0].At.Length > 1)
            return [.. new SortedSet<Cell>(cells.Select(normalize), CellOrder.BestFirst)];
        List<Cell> merged = [];
        foreach (var group in cells.Select(normalize).GroupBy(cell => cell.Host))
        {
            var start = merged.Count;
            foreach (var cell in group.OrderBy(cell => cell.Corners[0].At[0]).ThenBy(cell => cell.Corners.Length))
            {
                if (merged.Count > start && Join(merged[^1], cell) is { } joined)
                    merged[^1] = joined;
                else
                    merged.Add(cell);
            }
        }

        HashSet<(Host, Rational)> covered = [];
        foreach (var cell in merged.Where(cell => cell.Corners.Length == 2))
        {
            foreach (var end in Enumerable.Range(0, 2).Where(cell.Includes).Select(k => normalize(Cell.Point(cell.Host, cell.Corners[k]))))
                covered.Add((end.Host, end.Corners[0].At[0]));
        }

        return
        [
            .. merged
                .Where(cell => cell.Corners.Length > 1 || !covered.Contains((cell.Host, cell.Corners[0].At[0])))
                .OrderBy(cell => cell.Corners.Select(corner => corner.Values).Min(Tuples.Comparer)!, Tuples.Comparer)
                .ThenBy(cell => cell.Host)
                .ThenBy(cell => cell.Corners[0].At[0]),
        ];
    }

    private static Cell? Join(Cell left, Cell right)
    {
        Corner start = left.Corners[0], joint = left.Corners[^1], end = right.Corners[^1];
        if (joint.At[0] != right.Corners[0].At[0] || !(left.Includes(left.Corners.Length - 1) || right.Includes(0)))
            return null;
        if (start.At[0] == end.At[0])
            return left;
        var share = (joint.At[0] - start.At[0]) / (end.At[0] - start.At[0]);
        return Tuples.Comparer.Equals(start.Toward(end, share).Values, joint.Values)
            ? Cell.Segment(left.Host, start, end, !left.Includes(0), !right.Includes(right.Corners.Length - 1))
            : null;
    }
}
