using ExactLoc.Cells;
using ExactLoc.Execution;
using ExactLoc.Geometry.Algorithms;

namespace ExactLoc.Merging;

/// <summary>Lifted cells of one host and affine hull whose closures hang together through their insides and facets.</summary>
internal sealed class CoplanarComponent
{
    public List<LiftedCell> Cells { get; } = [];

    /// <summary>
    /// Cells of one dimension less whose closures make up the border of the union. A lone cell may have none listed.
    /// </summary>
    public List<Cell> Walls { get; } = [];

    /// <summary>The components of cells that share a host and a flat.</summary>
    public static List<CoplanarComponent> AllOf(List<LiftedCell> cells, SolveRun run)
    {
        if (cells.Count == 1)
            return [new CoplanarComponent { Cells = { cells[0] } }];
        var index = new LiftedCellIndex(cells);
        var (joined, walls) = (new DisjointSets(cells.Count), new List<Cell>[cells.Count]);
        for (var k = 0; k < cells.Count; k++)
        {
            var near = index.Near(cells[k].Box);
            near.Remove(k);
            foreach (var other in near)
            {
                if (HaveSameCorners(cells[k], cells[other]))
                    joined.Union(other, k);
            }

            walls[k] = [];
            for (var side = 0; near.Count > 0 && side < cells[k].Facets.Count; side++)
            {
                run.Deadline.Check();
                walls[k].AddRange(BareParts(cells, k, side, near, joined));
            }
        }

        var bySet = new CoplanarComponent?[cells.Count];
        List<CoplanarComponent> components = [];
        for (var k = 0; k < cells.Count; k++)
        {
            ref var component = ref bySet[joined.Find(k)];
            if (component is null)
                components.Add(component = new CoplanarComponent());
            component.Cells.Add(cells[k]);
            component.Walls.AddRange(walls[k]);
        }

        return components;
    }

    // The parts of a facet with no cell behind them. The cells that are behind it join the component.
    private static List<Cell> BareParts(List<LiftedCell> cells, int own, int side, List<int> near, DisjointSets joined)
    {
        var facet = cells[own].Cell.Leaving([]).Face(cells[own].Facets[side])!;
        var box = LiftedCell.BoxOf(facet);
        List<Cell> bare = [facet];
        foreach (var other in near)
        {
            if (!cells[other].MayMeet(box) || !ReachesBeyond(cells[other], cells[own].Sides[side]))
                continue;
            var shared = HasCorners(cells[other], facet) ? facet : facet.Clip(cells[other].Sides);
            if (shared is null || (shared != facet && shared.Dimension < facet.Dimension))
                continue;
            joined.Union(other, own);
            bare = shared == facet ? [] : Cell.Subtract(bare, cells[other].Sides);
        }

        return bare.FindAll(part => part == facet || part.Dimension == facet.Dimension);
    }

    private static bool ReachesBeyond(LiftedCell lifted, ValueBound side)
    {
        foreach (var corner in lifted.Cell.Corners)
        {
            if (side.SignAt(corner.Values) < 0)
                return true;
        }

        return false;
    }

    private static bool HaveSameCorners(LiftedCell x, LiftedCell y) =>
        x.Cell.Corners.Length == y.Cell.Corners.Length && HasCorners(x, y.Cell);

    private static bool HasCorners(LiftedCell lifted, Cell cell)
    {
        foreach (var corner in cell.Corners)
        {
            if (lifted.CornerAt(corner.Values) < 0)
                return false;
        }

        return true;
    }
}
