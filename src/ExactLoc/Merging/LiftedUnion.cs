using ExactLoc.Cells;
using ExactLoc.Execution;
using ExactLoc.Geometry.Algorithms;

namespace ExactLoc.Merging;

/// <summary>A union of tiles over all hosts. A tile's faces on its host's border count on the smaller hosts there too.</summary>
internal sealed class LiftedUnion(Func<Cell, Cell> normalize, Overtime overtime)
{
    private readonly Dictionary<Cell, HostCells> _shelves = new(SameHost.Comparer);
    private readonly List<BorderFace> _open = [];

    /// <summary>Adds tiles. Their faces on smaller hosts wait for <see cref="Descend"/>.</summary>
    public void Add(List<LiftedCell> tiles)
    {
        foreach (var tile in tiles)
        {
            Shelve(tile);
            if (!tile.Cell.Host.Codes.IsEmpty)
                _open.Add(new BorderFace(tile, tile.Cell, 0));
        }
    }

    /// <summary>Makes sure of the faces of this dimension and more. There are far fewer of them than of all.</summary>
    public void Descend(int dimension)
    {
        while (_open.FindAll(trace => trace.Face.Dimension > dimension) is { Count: > 0 } wide)
        {
            _open.RemoveAll(trace => trace.Face.Dimension > dimension);
            foreach (var trace in overtime.Collect<BorderFace>(wide.Count, 16, traces => k => AddTraces(wide[k], traces)))
            {
                Shelve(trace.Tile);
                _open.Add(trace);
            }
        }
    }

    /// <summary>Parts that make up a cell, less the tiles in whose flats it lies.</summary>
    public List<Cell> Trim(LiftedCell tile)
    {
        var cell = tile.Cell;
        List<Cell> parts = [cell];
        if (!_shelves.ContainsKey(cell))
            return parts;
        if (cell.Corners.Length == 1)
            return Uncovered(cell);
        foreach (var other in Near(cell, tile.Box))
        {
            if (parts.Count > 0 && Array.TrueForAll(cell.Corners, corner => other.IsInFlat(corner.Values)))
                parts = Cell.Subtract(parts, other.Outline);
        }

        return parts;
    }

    /// <summary>The largest faces of a cell whose insides are not all covered. The cell itself must be covered.</summary>
    public int[][] GapsOf(Cell cell)
    {
        List<int[]> gaps = [];
        VisitGaps(cell, (face, inside) =>
        {
            if (gaps.Exists(gap => MaximalSets.IsSubset(face, gap)))
                return false;
            var spelled = AsSpelled(inside);
            if (Holds(spelled, spelled.InnerValues()) && (face.Length == 1 || Uncovered(spelled).Count == 0))
                return true;
            gaps.Add(face);
            return false;
        });
        return MaximalSets.OfFaces(gaps);
    }

    /// <summary>Adds cells that make up what is not covered of a cell's gaps.</summary>
    public void AddMissing(Cell cell, List<Cell> missing) => VisitGaps(cell, (_, inside) =>
    {
        foreach (var part in Uncovered(AsSpelled(inside)))
            missing.Add(LiftedCell.Lift(part.WithValues(cell.Host, Corner.ValuesOf(part.Corners)), cell.Corners[0].At.Length));
        return true;
    });

    // Shows each left-out face and its inside once, and goes on to its facets if the visitor says so.
    private void VisitGaps(Cell cell, Func<int[], Cell, bool> visit)
    {
        if (cell.Without.Length == 0)
            return;
        var closure = cell.Leaving([]);
        List<int[]> faces = [.. cell.Without];
        for (var k = 0; k < faces.Count; k++)
        {
            overtime.Check();
            var face = faces[k];
            var facets = face.Length == 1 ? [] : closure.Shape.FacetsOf(face);
            var border = facets.ConvertAll(facet => Array.ConvertAll(facet, corner => Array.IndexOf(face, corner)));
            if (visit(face, closure.Face(face)!.Leaving([.. border])))
                faces.AddRange(facets.FindAll(facet => !faces.Exists(seen => CellOrder.CompareFaces(seen, facet) == 0)));
        }
    }

    // The host and values are those on the smallest host, while the coordinates stay, so that parts can be mapped back.
    private Cell AsSpelled(Cell inside) =>
        LiftedCell.Respell(inside, normalize) is var moved && moved != inside
            ? inside.WithValues(moved.Host, Corner.ValuesOf(moved.Corners))
            : inside;

    private bool Holds(Cell onHost, Rational[] values) =>
        Near(onHost, LiftedCell.BoxOf(Cell.Point(default, new Corner([], values)))).Exists(tile => tile.Holds(values));

    private List<Cell> Uncovered(Cell cell)
    {
        if (cell.Corners.Length == 1)
            return Holds(cell, cell.Corners[0].Values) ? [] : [cell];
        List<Cell> parts = [cell];
        foreach (var tile in Near(cell, LiftedCell.BoxOf(cell)))
        {
            overtime.Check();
            parts = Cell.Subtract(parts, tile.Bounds);
            if (parts.Count == 0)
                break;
        }

        return parts;
    }

    private List<LiftedCell> Near(Cell onHost, double[] box)
    {
        if (!_shelves.TryGetValue(onHost, out var shelf))
            return [];
        List<LiftedCell> near = [];
        foreach (var place in (shelf.Index ??= new LiftedCellIndex(shelf.Tiles)).Near(box))
            near.Add(shelf.Tiles[place]);
        return near;
    }

    private void Shelve(LiftedCell tile)
    {
        if (!_shelves.TryGetValue(tile.Cell, out var shelf))
            _shelves.Add(tile.Cell, shelf = new HostCells());
        shelf.Tiles.Add(tile);
        shelf.Index = null;
    }

    // Fixing the axes in ascending order reaches each face on the border.
    private void AddTraces(BorderFace parent, List<BorderFace> traces)
    {
        overtime.Check();
        var cell = parent.Face;
        for (var axis = parent.NextAxis; axis < cell.Corners[0].At.Length; axis++)
        {
            for (var end = 0; end < 2; end++)
            {
                List<int> corners = [];
                for (var k = 0; k < cell.Corners.Length; k++)
                {
                    if (cell.Corners[k].At[axis] == end)
                        corners.Add(k);
                }

                if (corners.Count > 0 && corners.Count < cell.Corners.Length && cell.Face([.. corners]) is { } face)
                    traces.Add(new BorderFace(new LiftedCell(LiftedCell.Respell(face, normalize)), face, axis + 1));
            }
        }
    }

    /// <summary>A face on its own host and on that of its tile, and the first axis that may still be fixed.</summary>
    private sealed record BorderFace(LiftedCell Tile, Cell Face, int NextAxis);

    private sealed class HostCells
    {
        public List<LiftedCell> Tiles { get; } = [];

        public LiftedCellIndex? Index { get; set; }
    }
}
