using ExactLoc.Cells;
using ExactLoc.Networks;
using ExactLoc.Solving;

namespace ExactLoc.Placements;

/// <summary>Cuts the cells of several facilities anywhere on a network.</summary>
internal static class PlacementCells
{
    public static IReadOnlyList<Cell> Cut(NetworkInstance instance, SolveRun run) =>
        throw new InvalidInputException("Several 'facilities' are not supported yet. Ask for 1.");
}
