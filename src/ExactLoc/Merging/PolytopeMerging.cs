using ExactLoc.Cells;
using ExactLoc.Execution;
using ExactLoc.Geometry.Algorithms;
using ExactLoc.Geometry.Linear;

namespace ExactLoc.Merging;

/// <summary>Merges cells of any dimension into convex pieces in a canonical form, the widest first.</summary>
/// <remarks>
/// <para>
/// Cells are lifted to the graph of the criteria, so those of one affine function and one dimension are coplanar. What wider
/// pieces leave of the set falls into affine hulls (flats), and within each into a <see cref="CoplanarComponent"/> or several,
/// which are divided into <see cref="ConvexParts"/>. Each of these depends on the set alone, not on how it was cut.
/// </para>
/// <para>
/// Invariant, between dimensions: the pieces and the waiting cells together make up the set. So what a piece's gaps take from the
/// set waits for a lower dimension.
/// </para>
/// </remarks>
internal sealed class PolytopeMerging
{
    // How many items a thread takes at a time: the more work each is, the fewer.
    private const int GroupsPerBatch = 4;
    private const int CellsPerBatch = 16;
    private const int CheapCellsPerBatch = 256;

    private readonly Func<Cell, Cell> _normalize;
    private readonly SolveRun _run;

    // By dimension, the cells that are still to be merged.
    private readonly List<LiftedCell>[] _waiting;
    private readonly LiftedUnion _widerPieces;

    // The whole set. It is filled on first need, and until then the list holds its cells.
    private readonly LiftedUnion _inputUnion;
    private List<LiftedCell>? _inputNotInUnion;

    private PolytopeMerging(IReadOnlyList<Cell> cells, Func<Cell, Cell> normalize, SolveRun run)
    {
        (_normalize, _run) = (normalize, run);
        _inputUnion = new LiftedUnion(normalize, run);
        _widerPieces = new LiftedUnion(normalize, run);
        _waiting = new List<LiftedCell>[cells[0].Corners[0].At.Length + 1];
        for (var dimension = 0; dimension < _waiting.Length; dimension++)
            _waiting[dimension] = [];
        _inputNotInUnion = run.Workers.Collect<LiftedCell>(
            cells.Count, CellsPerBatch, lifted => k => lifted.Add(Lift(cells[k].Respelled(normalize))));
        _inputNotInUnion.ForEach(Enqueue);
    }

    public static List<Cell> Merge(IReadOnlyList<Cell> cells, Func<Cell, Cell> normalize, SolveRun run) =>
        new PolytopeMerging(cells, normalize, run).Pieces();

    // Asking for the dimension may compute a hull. It is cached, and here all threads share that work.
    private static LiftedCell Lift(Cell cell)
    {
        _ = cell.Dimension;
        return new LiftedCell(LiftedCell.Lift(cell), cell);
    }

    private List<Cell> Pieces()
    {
        List<LiftedCell> pieces = [];
        var stored = 0;
        for (var dimension = _waiting.Length - 1; dimension >= 0; dimension--)
        {
            if (_waiting[dimension].Count == 0)
                continue;
            _widerPieces.Add(pieces[stored..]);
            _widerPieces.AddBorderFaces(dimension);
            stored = pieces.Count;
            var cells = UncoveredCells(dimension);
            if (dimension == 0)
                pieces.AddRange(cells.DistinctBy(point => point.Cell, SamePoint.Comparer));
            else
                pieces.AddRange(JoinIntoPieces(cells, dimension));
        }

        return _run.Workers.Collect<Cell>(
            pieces.Count, CheapCellsPerBatch, lowered => k => lowered.Add(pieces[k].Lowered.Sorted()));
    }

    private void Enqueue(LiftedCell lifted) => _waiting[lifted.Cell.Dimension].Add(lifted);

    // What wider pieces leave of the waiting cells of a dimension. Narrower remains wait for their own.
    private List<LiftedCell> UncoveredCells(int dimension)
    {
        var cells = _waiting[dimension];
        _waiting[dimension] = [];
        _run.Workers.Collect<LiftedCell>(cells.Count, CellsPerBatch, parts => k =>
        {
            foreach (var part in _widerPieces.Trim(cells[k]))
                parts.Add(part == cells[k].Cell ? cells[k] : new LiftedCell(LiftedCell.Respell(part, _normalize)));
        }).ForEach(Enqueue);
        return _waiting[dimension];
    }

    private List<LiftedCell> JoinIntoPieces(List<LiftedCell> cells, int dimension)
    {
        FillInputUnionIfNeeded(cells);
        var groups = ByFingerprint(cells);
        var found = _run.Workers.Collect<LiftedCell>(groups.Count, GroupsPerBatch, parts => k => JoinGroup(groups[k], parts));
        found.FindAll(lifted => lifted.Cell.Dimension < dimension).ForEach(Enqueue);
        return found.FindAll(lifted => lifted.Cell.Dimension == dimension);
    }

    // Only gaps raise the question of what else the set holds.
    private void FillInputUnionIfNeeded(List<LiftedCell> cells)
    {
        if (_inputNotInUnion is null || !cells.Exists(lifted => lifted.Cell.Without.Length > 0))
            return;
        _inputUnion.Add(_inputNotInUnion);
        _inputUnion.AddBorderFaces(0);
        _inputNotInUnion = null;
    }

    // Fingerprints may collide, so the exact affine hulls decide. A lone cell needs none.
    private void JoinGroup(List<LiftedCell> group, List<LiftedCell> found)
    {
        if (group is [var lone])
        {
            found.Add(WithCoveredFaces(lone));
            return;
        }

        foreach (var coplanar in group.GroupBy(CheckedFlat))
        {
            foreach (var component in CoplanarComponent.AllOf([.. coplanar], _run))
                AddPieces(component, found);
        }
    }

    // Groups of one host each, which never part two cells of one flat. So one unknown fingerprint voids them all.
    private List<List<LiftedCell>> ByFingerprint(List<LiftedCell> cells)
    {
        var fingerprints = new long[cells.Count];
        _run.Workers.InBatches(cells.Count, CheapCellsPerBatch, () => k => fingerprints[k] = Fingerprint.Of(cells[k].Cell));
        var areKnown = true;
        foreach (var fingerprint in fingerprints)
            areKnown &= fingerprint != Fingerprint.Unknown;
        Dictionary<FlatKey, List<LiftedCell>> groups = new(cells.Count);
        for (var k = 0; k < cells.Count; k++)
        {
            _run.Deadline.CheckNowAndThen(k);
            var key = new FlatKey(cells[k].Cell, areKnown ? fingerprints[k] : Fingerprint.Unknown);
            if (!groups.TryGetValue(key, out var group))
                groups.Add(key, group = new List<LiftedCell>(1));
            group.Add(cells[k]);
        }

        return [.. groups.Values];
    }

    private AffineHull CheckedFlat(LiftedCell lifted)
    {
        _run.Deadline.Check();
        return lifted.Flat;
    }

    // The cell with all faces that the set holds.
    private LiftedCell WithCoveredFaces(LiftedCell lifted) =>
        lifted.Cell.Without.Length == 0 ? lifted : new LiftedCell(lifted.Cell.Leaving(_inputUnion.GapsOf(lifted.Cell)));

    // Adds the component's pieces, and the narrower parts of it that lie in their gaps.
    private void AddPieces(CoplanarComponent component, List<LiftedCell> found)
    {
        if (component.Cells is [var only])
        {
            found.Add(WithCoveredFaces(only));
            return;
        }

        List<Cell> missing = [];
        foreach (var lifted in component.Cells)
            _inputUnion.AddMissing(lifted.Cell, missing);
        foreach (var part in new ConvexParts(component, missing, _run).Find())
        {
            var piece = WithoutMissing(part, missing);
            found.Add(piece);
            foreach (var gap in piece.Cell.Without)
                AddRemains(part.Cell.Face(gap)!, component, found);
        }
    }

    // A piece can leave out whole faces only, so it loses the smallest face around each thing that the set lacks.
    private static LiftedCell WithoutMissing(LiftedCell part, List<Cell> missing)
    {
        List<int[]> gaps = [];
        foreach (var cell in missing)
        {
            if (cell.Clip(part.Sides) is { } lack)
                gaps.Add(part.FaceAround(lack.InnerValues()));
        }

        return gaps.Count == 0 ? part : new LiftedCell(part.Cell.Leaving(MaximalSets.OfFaces(gaps)));
    }

    // Adds what the component does hold of a face that was left out.
    private void AddRemains(Cell gap, CoplanarComponent component, List<LiftedCell> found)
    {
        _run.Deadline.Check();
        var box = LiftedCell.BoxOf(gap);
        foreach (var lifted in component.Cells)
        {
            if (lifted.MayMeet(box) && gap.Clip(lifted.Outline) is { } rest)
                found.Add(new LiftedCell(LiftedCell.Respell(rest, _normalize)));
        }
    }

    /// <summary>A host, by any cell on it, and a fingerprint.</summary>
    private sealed record FlatKey(Cell OnHost, long Hash)
    {
        public bool Equals(FlatKey? other) => other is not null && Hash == other.Hash && OnHost.Host.Equals(other.OnHost.Host);

        public override int GetHashCode() => OnHost.Host.GetHashCode() ^ (int)Hash;
    }
}
