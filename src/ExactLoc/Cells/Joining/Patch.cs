namespace ExactLoc.Cells.Joining;

/// <summary>Tiles of one host and flat whose closures hang together through their insides and facets.</summary>
internal sealed class Patch
{
    public List<Tile> Tiles { get; } = [];

    /// <summary>
    /// Cells of one dimension less whose closures make up the border of the union. A lone tile may have none listed.
    /// </summary>
    public List<Cell> Walls { get; } = [];

    /// <summary>The patches of tiles that share a host and a flat.</summary>
    public static List<Patch> AllOf(List<Tile> tiles, Overtime overtime)
    {
        if (tiles.Count == 1)
            return [new Patch { Tiles = { tiles[0] } }];
        var index = new TileIndex(tiles);
        var (leaders, walls) = (new int[tiles.Count], new List<Cell>[tiles.Count]);
        for (var k = 0; k < leaders.Length; k++)
            leaders[k] = k;
        for (var k = 0; k < tiles.Count; k++)
        {
            var near = index.Near(tiles[k].Box);
            near.Remove(k);
            foreach (var other in near)
            {
                if (HaveSameCorners(tiles[k], tiles[other]))
                    leaders[Leader(leaders, other)] = Leader(leaders, k);
            }

            walls[k] = [];
            for (var side = 0; near.Count > 0 && side < tiles[k].Facets.Count; side++)
            {
                overtime.Check();
                walls[k].AddRange(BareParts(tiles, k, side, near, leaders));
            }
        }

        var byLeader = new Patch?[tiles.Count];
        List<Patch> patches = [];
        for (var k = 0; k < tiles.Count; k++)
        {
            ref var patch = ref byLeader[Leader(leaders, k)];
            if (patch is null)
                patches.Add(patch = new Patch());
            patch.Tiles.Add(tiles[k]);
            patch.Walls.AddRange(walls[k]);
        }

        return patches;
    }

    // The parts of a facet with no tile behind them. The tiles that are behind it join the patch.
    private static List<Cell> BareParts(List<Tile> tiles, int own, int side, List<int> near, int[] leaders)
    {
        var facet = tiles[own].Cell.Leaving([]).Face(tiles[own].Facets[side])!;
        var box = Tile.BoxOf(facet);
        List<Cell> bare = [facet];
        foreach (var other in near)
        {
            if (!tiles[other].MayMeet(box) || !ReachesBeyond(tiles[other], tiles[own].Sides[side]))
                continue;
            var shared = HasCorners(tiles[other], facet) ? facet : facet.Clip(tiles[other].Sides);
            if (shared is null || (shared != facet && shared.Dimension < facet.Dimension))
                continue;
            leaders[Leader(leaders, other)] = Leader(leaders, own);
            bare = shared == facet ? [] : Cell.Subtract(bare, tiles[other].Sides);
        }

        return bare.FindAll(part => part == facet || part.Dimension == facet.Dimension);
    }

    private static bool ReachesBeyond(Tile tile, ValueBound side)
    {
        foreach (var corner in tile.Cell.Corners)
        {
            if (side.SignAt(corner.Values) < 0)
                return true;
        }

        return false;
    }

    private static bool HaveSameCorners(Tile x, Tile y) =>
        x.Cell.Corners.Length == y.Cell.Corners.Length && HasCorners(x, y.Cell);

    private static bool HasCorners(Tile tile, Cell cell)
    {
        foreach (var corner in cell.Corners)
        {
            if (tile.CornerAt(corner.Values) < 0)
                return false;
        }

        return true;
    }

    private static int Leader(int[] leaders, int member)
    {
        while (leaders[member] != member)
            member = leaders[member] = leaders[leaders[member]];
        return member;
    }
}
