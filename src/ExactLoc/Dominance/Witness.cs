using ExactLoc.Cells;

namespace ExactLoc.Dominance;

/// <summary>Finds the reason why a location is not optimal.</summary>
internal static class Witness
{
    /// <summary>A point that beats <paramref name="values"/>, an optimal one where there is one; null if they are optimal.</summary>
    public static Cell? Beating(Rational[] values, IReadOnlyList<Cell> optimal, IReadOnlyList<Cell> all, Order order) =>
        throw new InvalidInputException($"Explaining {values.Length} values under {order} is not supported yet ({optimal.Count} of {all.Count} cells).");
}
