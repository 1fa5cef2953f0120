using ExactLoc.Geometry.Algorithms;

namespace ExactLoc.Merging;

/// <summary>Finds the tiles of one host that may meet a box.</summary>
internal sealed class LiftedCellIndex
{
    private const int MostUnindexed = 32;

    private readonly List<LiftedCell> _tiles;
    private readonly OrthantIndex? _index;

    public LiftedCellIndex(List<LiftedCell> tiles)
    {
        _tiles = tiles;
        if (tiles.Count <= MostUnindexed)
            return;
        var axes = tiles[0].Box.Length;
        var (boxes, items) = (new double[tiles.Count * axes], new int[tiles.Count]);
        for (var k = 0; k < items.Length; k++)
        {
            tiles[k].Box.CopyTo(boxes, k * axes);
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
            for (var k = 0; k < _tiles.Count; k++)
            {
                if (_tiles[k].MayMeet(box))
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
