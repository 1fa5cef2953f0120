using ExactLoc.Cells;
using ExactLoc.Execution;
using ExactLoc.Geometry.Algorithms;

namespace ExactLoc.Merging;

/// <summary>Tiles of one host and flat whose closures hang together through their insides and facets.</summary>
internal sealed class CoplanarComponent
{
    public List<LiftedCell> Tiles { get; } = [];

    /// <summary>
    /// Cells of one dimension less whose closures make up the border of the union. A lone tile may have none listed.
    /// </summary>
    public List<Cell> Walls { get; } = [];

    /// <summary>The patches of tiles that share a host and a flat.</summary>
    public static List<CoplanarComponent> AllOf(List<LiftedCell> tiles, Overtime overtime)
    {
        if (tiles.Count == 1)
            return [new CoplanarComponent { Tiles = { tiles[0] } }];
        var index = new LiftedCellIndex(tiles);
        var (joined, walls) = (new DisjointSets(tiles.Count), new List<Cell>[tiles.Count]);
        for (var k = 0; k < tiles.Count; k++)
        {
            var near = index.Near(tiles[k].Box);
            near.Remove(k);
            foreach (var other in near)
            {
                if (HaveSameCorners(tiles[k], tiles[other]))
                    joined.Union(other, k);
            }

            walls[k] = [];
            for (var side = 0; near.Count > 0 && side < tiles[k].Facets.Count; side++)
            {
                overtime.Check();
                walls[k].AddRange(BareParts(tiles, k, side, near, joined));
            }
        }

        var bySet = new CoplanarComponent?[tiles.Count];
        List<CoplanarComponent> patches = [];
        for (var k = 0; k < tiles.Count; k++)
        {
            ref var patch = ref bySet[joined.Find(k)];
            if (patch is null)
                patches.Add(patch = new CoplanarComponent());
            patch.Tiles.Add(tiles[k]);
            patch.Walls.AddRange(walls[k]);
        }

        return patches;
    }

    // The parts of a facet with no tile behind them. The tiles that are behind it join the patch.
    private static List<Cell> BareParts(List<LiftedCell> tiles, int own, int side, List<int> near, DisjointSets joined)
    {
        var facet = tiles[own].Cell.Leaving([]).Face(tiles[own].Facets[side])!;
        var box = LiftedCell.BoxOf(facet);
        List<Cell> bare = [facet];
        foreach (var other in near)
        {
            if (!tiles[other].MayMeet(box) || !ReachesBeyond(tiles[other], tiles[own].Sides[side]))
                continue;
            var shared = HasCorners(tiles[other], facet) ? facet : facet.Clip(tiles[other].Sides);
            if (shared is null || (shared != facet && shared.Dimension < facet.Dimension))
                continue;
            joined.Union(other, own);
            bare = shared == facet ? [] : Cell.Subtract(bare, tiles[other].Sides);
        }

        return bare.FindAll(part => part == facet || part.Dimension == facet.Dimension);
    }

    private static bool ReachesBeyond(LiftedCell tile, ValueBound side)
    {
        foreach (var corner in tile.Cell.Corners)
        {
            if (side.SignAt(corner.Values) < 0)
                return true;
        }

        return false;
    }

    private static bool HaveSameCorners(LiftedCell x, LiftedCell y) =>
        x.Cell.Corners.Length == y.Cell.Corners.Length && HasCorners(x, y.Cell);

    private static bool HasCorners(LiftedCell tile, Cell cell)
    {
        foreach (var corner in cell.Corners)
        {
            if (tile.CornerAt(corner.Values) < 0)
                return false;
        }

        return true;
    }
}
