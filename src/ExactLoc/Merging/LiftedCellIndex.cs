using ExactLoc.Geometry.Algorithms;

namespace ExactLoc.Merging;

/// <summary>Finds the cells of one host that may meet a box.</summary>
internal sealed class LiftedCellIndex
{
    private const int MostUnindexed = 32;

    private readonly List<LiftedCell> _cells;
    private readonly OrthantIndex? _index;

    public LiftedCellIndex(List<LiftedCell> cells)
    {
        _cells = cells;
        if (cells.Count <= MostUnindexed)
            return;
        var axes = cells[0].Box.Length;
        var (boxes, items) = (new double[cells.Count * axes], new int[cells.Count]);
        for (var k = 0; k < items.Length; k++)
        {
            cells[k].Box.CopyTo(boxes, k * axes);
            items[k] = k;
        }

        _index = new OrthantIndex(boxes, axes, items);
    }

    /// <summary>Their places in the list.</summary>
    /// <param name="box">A box as in <see cref="LiftedCell.Box"/>.</param>
    public List<int> Near(double[] box)
    {
        List<int> near = [];
        if (_index is null)
        {
            for (var k = 0; k < _cells.Count; k++)
            {
                if (_cells[k].MayMeet(box))
                    near.Add(k);
            }

            return near;
        }

        var search = new OrthantIndex.Cursor(_index);
        for (var axis = 0; axis < box.Length; axis++)
            search.Ceiling[axis] = -box[(axis + (box.Length / 2)) % box.Length];
        search.Restart();
        while (search.Next(out var item))
            near.Add(item);
        return near;
    }
}
