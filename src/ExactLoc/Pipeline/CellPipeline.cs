using ExactLoc.Cells;
using ExactLoc.Dominance;
using ExactLoc.Execution;
using ExactLoc.Merging;
using static System.Runtime.InteropServices.ImmutableCollectionsMarshal;

namespace ExactLoc.Pipeline;

/// <summary>Solves a problem whose criteria are piecewise affine: cut into cells, keep what nothing beats, merge.</summary>
internal sealed class CellPipeline(Problem problem, OrderRule order, ILocationSpace space, ICutter cutter) : ISolver
{
    public ImmutableArray<Piece> Solve(SolveRun run)
    {
        var cells = KeepAndMerge(Cut(run), run);
        if (!run.IsComplete && !run.IsAbridged)
            run.Note(SolveRun.TimeLimitNote);
        else if (cells.Count == 0)
            run.Note("No optimum is attained: every location is beaten by another, ever nearer to a limit that is not reached.");
        return [.. cells.Select(ToPiece)];
    }

    public Explanation Explain(Location location, SolveRun run)
    {
        var values = space.Evaluate(location);
        var cut = Cut(run);
        var rival = Witness.Beating(values, KeepAndMerge(cut, run), cut.Cells, order) is { } point
            ? space.Normalize(point)
            : null;
        return new Explanation(problem.AsDefined(values))
        {
            BeatenBy = rival is null ? null : new Location(space.SitesOf(rival.Host), [.. rival.Corners[0].At]),
            BeatenByValues = rival is null ? [] : problem.AsDefined(rival.Corners[0].Values),
            Notes = [.. problem.Notes, .. run.Notes],
            IsComplete = run.IsComplete,
        };
    }

    public CutResult Cut(SolveRun run)
    {
        try
        {
            return cutter.Cut(run);
        }
        catch (OutOfTimeException)
        {
            return new CutResult([]);
        }
    }

    private static List<Cell> Sorted(IReadOnlyList<Cell> pieces)
    {
        List<Cell> sorted = [.. pieces.Select(cell => cell.Sorted())];
        sorted.Sort(CellOrder.BestFirst);
        return sorted;
    }

    private List<Cell> KeepAndMerge(CutResult cut, SolveRun run) => cut.State switch
    {
        CellState.Candidates => CellMerger.Merge(order.Keep(cut.Cells, run), space.Normalize, run),
        CellState.Optimal => CellMerger.Merge(cut.Cells, space.Normalize, run),
        CellState.Merged => Sorted(cut.Cells),
    };

    // A cell's arrays never change, so the piece may share them.
    private Piece ToPiece(Cell cell)
    {
        var vertices = new PieceVertex[cell.Corners.Length];
        for (var k = 0; k < vertices.Length; k++)
            vertices[k] = new PieceVertex(AsImmutableArray(cell.Corners[k].At), problem.AsDefined(cell.Corners[k].Values));
        var without = new ImmutableArray<int>[cell.Without.Length];
        for (var k = 0; k < without.Length; k++)
            without[k] = AsImmutableArray(cell.Without[k]);
        return new Piece(space.SitesOf(cell.Host), AsImmutableArray(vertices), AsImmutableArray(without));
    }
}
