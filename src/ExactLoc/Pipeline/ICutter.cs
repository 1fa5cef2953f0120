using ExactLoc.Cells;
using ExactLoc.Execution;

namespace ExactLoc.Pipeline;

/// <summary>The first step, and the only one that a family of problems has of its own.</summary>
internal interface ICutter
{
    /// <summary>
    /// Cells of feasible locations. Under the problem's order, each feasible location lies in one of them or is beaten by a point
    /// of one. At the time limit, those found so far.
    /// </summary>
    /// <exception cref="OutOfTimeException">The time ran out before any was found.</exception>
    CutResult Cut(SolveRun run);
}

/// <summary>The cells that were cut, and which of the later steps they still need.</summary>
internal sealed record CutResult(IReadOnlyList<Cell> Cells, CellState State = CellState.Candidates);

/// <summary>How far a cutter's cells have come.</summary>
internal enum CellState
{
    /// <summary>They may beat each other, and overlap.</summary>
    Candidates,

    /// <summary>No point of them beats another.</summary>
    Optimal,

    /// <summary>They are the pieces already, in any order.</summary>
    Merged,
}
