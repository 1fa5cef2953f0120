using ExactLoc.Cells;
using ExactLoc.Dominance;
using ExactLoc.Execution;
using ExactLoc.Merging;
using static System.Runtime.InteropServices.ImmutableCollectionsMarshal;

namespace ExactLoc.Pipeline;

/// <summary>A family whose criteria are piecewise affine. It cuts cells; keeping and merging them is shared.</summary>
internal abstract class CellFamily(Problem problem) : Family(problem)
{
    public override ImmutableArray<Piece> Solve(SolveRun run)
    {
        var cells = Merge(Keep(Cut(run), run), run);
        if (!run.IsComplete && !run.IsAbridged)
            run.Note("The time limit ended the search. These are the best locations found, and others may beat them.");
        else if (cells.Count == 0)
            run.Note("No optimum is attained: every location is beaten by another, ever nearer to a limit that is not reached.");
        return [.. cells.Select(ToPiece)];
    }

    public override Explanation Explain(Location location, SolveRun run)
    {
        var values = Evaluate(location);
        var cells = Cut(run);
        var optimal = Merge(Keep(cells, run), run);
        var rival = Witness.Beating(values, optimal, cells, Problem.Order) is { } point ? Normalize(point) : null;
        return new Explanation(AsDefined(values))
        {
            BeatenBy = rival is null ? null : new Location(SitesOf(rival.Host), [.. rival.Corners[0].At]),
            BeatenByValues = rival is null ? [] : AsDefined(rival.Corners[0].Values),
            Notes = [.. Problem.Notes, .. run.Notes],
            IsComplete = run.IsComplete,
        };
    }

    /// <summary>
    /// Cells of feasible locations. Under the problem's order, each feasible location lies in one of them or is beaten
    /// by a point of one. They may overlap. After <see cref="SolveRun.ShouldStop"/>, those found so far.
    /// </summary>
    internal abstract IReadOnlyList<Cell> Cut(SolveRun run);

    /// <summary>The values to minimise at a location, straight from their definition.</summary>
    /// <exception cref="InvalidInputException">The location is not feasible.</exception>
    internal abstract Rational[] Evaluate(Location location);

    /// <summary>The optimal parts of the cells. A family that cuts only optimal cells may return them as they are.</summary>
    protected virtual IReadOnlyList<Cell> Keep(IReadOnlyList<Cell> cells, SolveRun run) => Optima.Keep(cells, Problem.Order, run);

    /// <summary>The pieces, best first. A family whose cells are the pieces already need only sort them.</summary>
    protected virtual List<Cell> Merge(IReadOnlyList<Cell> cells, SolveRun run) => CellMerger.Merge(cells, Normalize, run);

    /// <summary>The same locations on the smallest host that holds them all, in the one spelling that answers use.</summary>
    protected virtual Cell Normalize(Cell cell) => cell;

    protected virtual ImmutableArray<Site> SitesOf(Host host) => [];

    // A cell's arrays never change, so the piece may share them.
    private Piece ToPiece(Cell cell)
    {
        var vertices = new PieceVertex[cell.Corners.Length];
        for (var k = 0; k < vertices.Length; k++)
            vertices[k] = new PieceVertex(AsImmutableArray(cell.Corners[k].At), AsDefined(cell.Corners[k].Values));
        var without = new ImmutableArray<int>[cell.Without.Length];
        for (var k = 0; k < without.Length; k++)
            without[k] = AsImmutableArray(cell.Without[k]);
        return new Piece(SitesOf(cell.Host), AsImmutableArray(vertices), AsImmutableArray(without));
    }
}
