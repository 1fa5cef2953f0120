using ExactLoc.Cells;
using ExactLoc.Solving;

namespace ExactLoc.Dominance;

/// <summary>The second shared step: the parts of cells that no point of any cell beats.</summary>
internal static class Optima
{
    public static IReadOnlyList<Cell> Keep(IReadOnlyList<Cell> cells, Order order, SolveRun run) => cells.Count == 0 ? cells : order switch
    {
        Order.Lex => Lexicographic.Keep(cells),
        Order.LexAll => Lexicographic.KeepForAllOrderings(cells, run),
        Order.Max => Minimax.Keep(cells),
        _ => KeepUnbeaten(cells, order, run),
    };

    private static IReadOnlyList<Cell> KeepUnbeaten(IReadOnlyList<Cell> cells, Order order, SolveRun run)
    {
        var kept = cells;
        foreach (var rival in cells)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            var shadow = Shadow.Of(rival, weak: order == Order.WeakPareto);
            kept = [.. kept.SelectMany(cell => Subtract(cell, shadow))];
        }

        return kept;
    }

    private static List<Cell> Subtract(Cell cell, List<ValueBound> shadow)
    {
        List<Cell> outside = [];
        var inside = cell;
        foreach (var bound in shadow)
        {
            if (inside.Clip(bound.Complement()) is { } part)
                outside.Add(part);
            if (inside.Clip(bound) is not { } rest)
                return [cell];
            inside = rest;
        }

        return outside;
    }
}
