using ExactLoc.Cells;
using ExactLoc.Execution;
using ExactLoc.Geometry.Algorithms;
using ExactLoc.Geometry.Linear;

namespace ExactLoc.Merging;

/// <summary>Merges cells of any dimension, the widest first.</summary>
/// <remarks>
/// What wider pieces leave of the set falls into flats, and within a flat into patches. Each of these depends on the set alone,
/// and so do a patch's convex parts. What their gaps take from the set is left to lower dimensions.
/// </remarks>
internal sealed class PolytopeMerging
{
    private readonly Func<Cell, Cell> _normalize;
    private readonly Overtime _overtime;
    private readonly List<LiftedCell>[] _waiting;
    private readonly LiftedUnion _whole;
    private readonly LiftedUnion _wider;
    private List<LiftedCell>? _unshelved;

    private PolytopeMerging(IReadOnlyList<Cell> cells, Func<Cell, Cell> normalize, Overtime overtime)
    {
        (_normalize, _overtime) = (normalize, overtime);
        (_whole, _wider) = (new LiftedUnion(normalize, overtime), new LiftedUnion(normalize, overtime));
        _waiting = new List<LiftedCell>[cells[0].Corners[0].At.Length + 1];
        for (var dimension = 0; dimension < _waiting.Length; dimension++)
            _waiting[dimension] = [];
        _unshelved = overtime.Collect<LiftedCell>(cells.Count, 16, tiles => k => tiles.Add(TileOf(cells[k].Respelled(normalize))));
        _unshelved.ForEach(Queue);
    }

    public static List<Cell> Merge(IReadOnlyList<Cell> cells, Func<Cell, Cell> normalize, Overtime overtime) =>
        new PolytopeMerging(cells, normalize, overtime).Pieces();

    // The dimension may take a hull, which is better made on all threads.
    private static LiftedCell TileOf(Cell cell)
    {
        _ = cell.Dimension;
        return new LiftedCell(LiftedCell.Lift(cell), cell);
    }

    private List<Cell> Pieces()
    {
        List<LiftedCell> pieces = [];
        var shelved = 0;
        for (var dimension = _waiting.Length - 1; dimension >= 0; dimension--)
        {
            if (_waiting[dimension].Count == 0)
                continue;
            _wider.Add(pieces[shelved..]);
            _wider.Descend(dimension);
            shelved = pieces.Count;
            var tiles = Trimmed(dimension);
            pieces.AddRange(dimension == 0 ? tiles.DistinctBy(tile => tile.Cell, SamePoint.Comparer) : Joined(tiles, dimension));
        }

        return _overtime.Collect<Cell>(pieces.Count, 256, lowered => k => lowered.Add(pieces[k].Lowered.Sorted()));
    }

    private void Queue(LiftedCell tile) => _waiting[tile.Cell.Dimension].Add(tile);

    private List<LiftedCell> Trimmed(int dimension)
    {
        var tiles = _waiting[dimension];
        _waiting[dimension] = [];
        _overtime.Collect<LiftedCell>(tiles.Count, 16, parts => k =>
        {
            foreach (var part in _wider.Trim(tiles[k]))
                parts.Add(part == tiles[k].Cell ? tiles[k] : new LiftedCell(LiftedCell.Respell(part, _normalize)));
        }).ForEach(Queue);
        return _waiting[dimension];
    }

    private List<LiftedCell> Joined(List<LiftedCell> tiles, int dimension)
    {
        // Only gaps raise the question of what else the set holds.
        if (_unshelved is not null && tiles.Exists(tile => tile.Cell.Without.Length > 0))
        {
            _whole.Add(_unshelved);
            _whole.Descend(0);
            _unshelved = null;
        }

        var groups = ByFingerprint(tiles);
        var found = _overtime.Collect<LiftedCell>(groups.Count, 4, parts => k =>
        {
            if (groups[k] is [var lone])
            {
                parts.Add(Closed(lone));
                return;
            }

            foreach (var flat in groups[k].GroupBy(CheckedFlat))
                CoplanarComponent.AllOf([.. flat], _overtime).ForEach(patch => AddPieces(patch, parts));
        });
        found.FindAll(tile => tile.Cell.Dimension < dimension).ForEach(Queue);
        return found.FindAll(tile => tile.Cell.Dimension == dimension);
    }

    // Groups of one host each, which never part two tiles of one flat.
    private List<List<LiftedCell>> ByFingerprint(List<LiftedCell> tiles)
    {
        var prints = new long[tiles.Count];
        _overtime.ForEach(tiles.Count, 256, () => k => prints[k] = Fingerprint.Of(tiles[k].Cell));
        var areKnown = true;
        foreach (var print in prints)
            areKnown &= print != Fingerprint.Unknown;
        Dictionary<FlatKey, List<LiftedCell>> groups = new(tiles.Count);
        for (var k = 0; k < tiles.Count; k++)
        {
            _overtime.CheckNowAndThen(k);
            var key = new FlatKey(tiles[k].Cell, areKnown ? prints[k] : Fingerprint.Unknown);
            if (!groups.TryGetValue(key, out var group))
                groups.Add(key, group = new List<LiftedCell>(1));
            group.Add(tiles[k]);
        }

        return [.. groups.Values];
    }

    private AffineHull CheckedFlat(LiftedCell tile)
    {
        _overtime.Check();
        return tile.Flat;
    }

    // The tile with all faces that the set holds.
    private LiftedCell Closed(LiftedCell tile) =>
        tile.Cell.Without.Length == 0 ? tile : new LiftedCell(tile.Cell.Leaving(_whole.GapsOf(tile.Cell)));

    // Adds the patch's pieces, and the narrower parts of it that lie in their gaps.
    private void AddPieces(CoplanarComponent patch, List<LiftedCell> found)
    {
        if (patch.Tiles is [var only])
        {
            found.Add(Closed(only));
            return;
        }

        List<Cell> missing = [];
        foreach (var tile in patch.Tiles)
            _whole.AddMissing(tile.Cell, missing);
        foreach (var part in new ConvexParts(patch, missing, _overtime).Find())
        {
            List<int[]> gaps = [];
            foreach (var cell in missing)
            {
                if (cell.Clip(part.Sides) is { } lack)
                    gaps.Add(part.FaceAround(lack.InnerValues()));
            }

            found.Add(gaps.Count == 0 ? part : new LiftedCell(part.Cell.Leaving(MaximalSets.OfFaces(gaps))));
            foreach (var gap in found[^1].Cell.Without)
                AddRemains(part.Cell.Face(gap)!, patch, found);
        }
    }

    private void AddRemains(Cell gap, CoplanarComponent patch, List<LiftedCell> found)
    {
        _overtime.Check();
        var box = LiftedCell.BoxOf(gap);
        foreach (var tile in patch.Tiles)
        {
            if (tile.MayMeet(box) && gap.Clip(tile.Outline) is { } rest)
                found.Add(new LiftedCell(LiftedCell.Respell(rest, _normalize)));
        }
    }

    private sealed record FlatKey(Cell OnHost, long Print)
    {
        public bool Equals(FlatKey? other) => other is not null && Print == other.Print && OnHost.Host.Equals(other.OnHost.Host);

        public override int GetHashCode() => OnHost.Host.GetHashCode() ^ (int)Print;
    }
}
