using ExactLoc.Cells;
using ExactLoc.Networks;
using ExactLoc.Solving;

namespace ExactLoc.Placements;

/// <summary>Cuts the cells of several facilities on nodes only.</summary>
internal static class NodePlacements
{
    public static IReadOnlyList<Cell> Cut(NetworkInstance instance, SolveRun run) => PlacementCells.Cut(instance, run);
}
