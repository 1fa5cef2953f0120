using ExactLoc.Cells;
using ExactLoc.Execution;
using ExactLoc.Geometry.Algorithms;

namespace ExactLoc.Merging;

/// <summary>A union of lifted cells over all hosts, which tells what it covers of another cell.</summary>
/// <remarks>
/// Hosts meet where a coordinate is 0 or 1, as edges meet in a node. So a cell's face on its host's border is also a cell of a
/// smaller host, and a query looks on one host only. Such faces are many, and are added by dimension when needed.
/// Invariant, from <see cref="AddBorderFaces"/> to the next <see cref="Add"/>: each border face of at least that dimension is
/// stored on its smallest host. A gap is a face that a cell leaves out, because the values jump or are beaten there.
/// </remarks>
internal sealed class LiftedUnion(Func<Cell, Cell> normalize, SolveRun run)
{
    private const int FacesPerBatch = 16;

    private readonly Dictionary<Cell, HostCells> _byHost = new(SameHost.Comparer);

    // Stored cells and faces whose own border faces are not stored yet.
    private readonly List<BorderFace> _unexpanded = [];

    /// <summary>Adds cells. Their faces on smaller hosts wait for <see cref="AddBorderFaces"/>.</summary>
    public void Add(List<LiftedCell> cells)
    {
        foreach (var lifted in cells)
        {
            Store(lifted);
            if (!lifted.Cell.Host.Codes.IsEmpty)
                _unexpanded.Add(new BorderFace(lifted, lifted.Cell, 0));
        }
    }

    /// <summary>Stores the border faces of this dimension and more.</summary>
    public void AddBorderFaces(int dimension)
    {
        while (_unexpanded.FindAll(IsWider) is { Count: > 0 } wider)
        {
            _unexpanded.RemoveAll(IsWider);
            var faces = run.Workers.Collect<BorderFace>(
                wider.Count, FacesPerBatch, found => k => FindBorderFaces(wider[k], found));
            foreach (var face in faces)
            {
                Store(face.Lifted);
                _unexpanded.Add(face);
            }
        }

        bool IsWider(BorderFace border) => border.Face.Dimension > dimension;
    }

    /// <summary>Parts that make up a cell, less the stored cells in whose affine hulls it lies.</summary>
    public List<Cell> Trim(LiftedCell lifted)
    {
        var cell = lifted.Cell;
        List<Cell> parts = [cell];
        if (!_byHost.ContainsKey(cell))
            return parts;
        if (cell.Corners.Length == 1)
            return Uncovered(cell);
        foreach (var other in Near(cell, lifted.Box))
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
            var moved = OnSmallestHost(inside);

            // One inner point mostly shows a gap, and is far cheaper than subtracting cells.
            var isCovered = Holds(moved, moved.InnerValues()) && (face.Length == 1 || Uncovered(moved).Count == 0);
            if (!isCovered)
                gaps.Add(face);
            return isCovered;
        });
        return MaximalSets.OfFaces(gaps);
    }

    /// <summary>Adds cells that make up what is not covered of a cell's gaps.</summary>
    public void AddMissing(Cell cell, List<Cell> missing) => VisitGaps(cell, (_, inside) =>
    {
        foreach (var part in Uncovered(OnSmallestHost(inside)))
        {
            var onOwnHost = part.WithValues(cell.Host, Corner.ValuesOf(part.Corners));
            missing.Add(LiftedCell.Lift(onOwnHost, cell.Corners[0].At.Length));
        }

        return true;
    });

    // Shows each left-out face once, with its relative interior, and goes on to its facets if the visitor says so.
    private void VisitGaps(Cell cell, Func<int[], Cell, bool> visit)
    {
        if (cell.Without.Length == 0)
            return;
        var closure = cell.Leaving([]);
        List<int[]> faces = [.. cell.Without];
        for (var k = 0; k < faces.Count; k++)
        {
            run.Deadline.Check();
            var face = faces[k];
            var facets = face.Length == 1 ? [] : closure.Shape.FacetsOf(face);
            var border = facets.ConvertAll(facet => Array.ConvertAll(facet, corner => Array.IndexOf(face, corner)));
            var relativeInterior = closure.Face(face)!.Leaving([.. border]);
            if (visit(face, relativeInterior))
                faces.AddRange(facets.FindAll(facet => !faces.Exists(seen => CellOrder.CompareFaces(seen, facet) == 0)));
        }
    }

    // The host and values are those on the smallest host, while the coordinates stay, so that parts can be mapped back.
    private Cell OnSmallestHost(Cell cell)
    {
        var moved = LiftedCell.Respell(cell, normalize);
        return moved == cell ? cell : cell.WithValues(moved.Host, Corner.ValuesOf(moved.Corners));
    }

    private bool Holds(Cell onHost, Rational[] values)
    {
        var box = LiftedCell.BoxOf(Cell.Point(default, new Corner([], values)));
        return Near(onHost, box).Exists(lifted => lifted.Holds(values));
    }

    private List<Cell> Uncovered(Cell cell)
    {
        if (cell.Corners.Length == 1)
            return Holds(cell, cell.Corners[0].Values) ? [] : [cell];
        List<Cell> parts = [cell];
        foreach (var lifted in Near(cell, LiftedCell.BoxOf(cell)))
        {
            run.Deadline.Check();
            parts = Cell.Subtract(parts, lifted.Bounds);
            if (parts.Count == 0)
                break;
        }

        return parts;
    }

    // The stored cells on a cell's host that may meet a box.
    private List<LiftedCell> Near(Cell onHost, double[] box)
    {
        if (!_byHost.TryGetValue(onHost, out var onSameHost))
            return [];
        List<LiftedCell> near = [];
        var index = onSameHost.Index ??= new LiftedCellIndex(onSameHost.Cells);
        foreach (var place in index.Near(box))
            near.Add(onSameHost.Cells[place]);
        return near;
    }

    private void Store(LiftedCell lifted)
    {
        if (!_byHost.TryGetValue(lifted.Cell, out var onSameHost))
            _byHost.Add(lifted.Cell, onSameHost = new HostCells());
        onSameHost.Cells.Add(lifted);
        onSameHost.Index = null;
    }

    // The faces on which one more coordinate is 0 or 1. Fixing the axes in ascending order reaches each face on the border.
    private void FindBorderFaces(BorderFace parent, List<BorderFace> found)
    {
        run.Deadline.Check();
        var cell = parent.Face;
        for (var axis = parent.NextAxis; axis < cell.Corners[0].At.Length; axis++)
        {
            for (var end = 0; end < 2; end++)
            {
                if (ProperFaceAt(cell, axis, end) is { } face)
                    found.Add(new BorderFace(new LiftedCell(LiftedCell.Respell(face, normalize)), face, axis + 1));
            }
        }
    }

    // Null if no corner or every corner has that coordinate, or if the cell leaves the face out.
    private static Cell? ProperFaceAt(Cell cell, int axis, int coordinate)
    {
        List<int> corners = [];
        for (var k = 0; k < cell.Corners.Length; k++)
        {
            if (cell.Corners[k].At[axis] == coordinate)
                corners.Add(k);
        }

        return corners.Count > 0 && corners.Count < cell.Corners.Length ? cell.Face([.. corners]) : null;
    }

    /// <summary>A face on its smallest host and on that of its cell, and the first axis that may still be fixed.</summary>
    private sealed record BorderFace(LiftedCell Lifted, Cell Face, int NextAxis);

    /// <summary>The cells of one host. Their index is made on first use.</summary>
    private sealed class HostCells
    {
        public List<LiftedCell> Cells { get; } = [];

        public LiftedCellIndex? Index { get; set; }
    }
}
