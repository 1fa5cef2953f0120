using ExactLoc.Cells;
using ExactLoc.Execution;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Polyhedra;

namespace ExactLoc.Merging;

/// <summary>
/// Divides a component into closed polytopes with nothing missing inside, in a way that does not depend on its cells.
/// </summary>
/// <remarks>
/// The hull is cut along the border and through what is missing, and then neighbours are joined again where they can be.
/// </remarks>
/// <param name="component">The component.</param>
/// <param name="missing">What the set lacks of the component's closure.</param>
/// <param name="run">Ends the work.</param>
internal sealed class ConvexParts(CoplanarComponent component, List<Cell> missing, SolveRun run)
{
    public List<LiftedCell> Find()
    {
        var hull = HullOf(component.Cells);
        List<Obstacle> obstacles = [];
        foreach (var cell in component.Walls.Concat(missing))
        {
            run.Deadline.Check();
            if (hull.Inside(cell) is { } inner)
                obstacles.Add(Obstacle.Of(inner, hull.Cell));
        }

        if (obstacles.Count == 0)
            return [hull];
        List<LiftedCell> parts = [];
        Divide(hull.Cell, obstacles, parts);
        parts.Sort((x, y) => CellOrder.ByPlace.Compare(x.Cell, y.Cell));
        for (var k = 0; k < parts.Count; k++)
            k = Grow(parts, k, obstacles);
        return parts;
    }

    private static List<Obstacle> Clip(List<Obstacle> obstacles, ValueBound side)
    {
        var open = side with { IsStrict = true };
        List<Obstacle> within = [];
        foreach (var obstacle in obstacles)
        {
            if (obstacle.Cell.Clip(open) is { } part)
                within.Add(obstacle with { Cell = part });
        }

        return within;
    }

    // Only the widest obstacles are the same however the cells were cut. The middle one keeps the recursion shallow.
    private static ValueBound ChooseWall(List<Obstacle> obstacles)
    {
        var widest = obstacles.Max(obstacle => obstacle.Dimension);
        var walls = new SortedSet<Obstacle>(
            obstacles.FindAll(obstacle => obstacle.Dimension == widest),
            Comparer<Obstacle>.Create((x, y) => x.Name.CompareTo(y.Name)));
        return walls.ElementAt(walls.Count / 2).Wall;
    }

    // Two polytopes whose insides are disjoint have a convex union just if each breaks one side of the other, and that only.
    private static bool BreaksOneSide(LiftedCell part, LiftedCell other)
    {
        var broken = Array.FindAll(
            part.Sides, side => Array.Exists(other.Cell.Corners, corner => side.SignAt(corner.Values) < 0));
        return broken.Length == 1 && Array.TrueForAll(broken[0].Through, values => other.CornerAt(values) >= 0);
    }

    private LiftedCell HullOf(List<LiftedCell> cells)
    {
        Dictionary<Rational[], Rational[]> valuesAt = new(VectorComparer.Comparer);
        foreach (var lifted in cells)
        {
            foreach (var corner in lifted.Cell.Corners)
                valuesAt[corner.At] = corner.Values;
        }

        var shape = Polytope.Hull([.. valuesAt.Keys], run.Cancellation);
        var corners = new Corner[shape.Vertices.Length];
        for (var k = 0; k < corners.Length; k++)
            corners[k] = new Corner(shape.Vertices[k], valuesAt[shape.Vertices[k]]);
        return new LiftedCell(new Cell(cells[0].Cell.Host, corners, [], shape));
    }

    private void Divide(Cell region, List<Obstacle> obstacles, List<LiftedCell> parts)
    {
        run.Deadline.Check();
        if (obstacles.Count == 0)
        {
            var middle = region.InnerValues();
            if (component.Cells.Exists(lifted => ValueBound.AllAdmit(lifted.Sides, middle)))
                parts.Add(new LiftedCell(region.Sorted()));
            return;
        }

        var wall = ChooseWall(obstacles);
        Divide(region.Clip(wall)!, Clip(obstacles, wall), parts);
        Divide(region.Clip(wall.Opposite())!, Clip(obstacles, wall.Opposite()), parts);
    }

    // Lets a part take in others for as long as it can, and returns its new place in the list.
    private int Grow(List<LiftedCell> parts, int place, List<Obstacle> obstacles)
    {
        for (var k = 0; k < parts.Count; k++)
        {
            LiftedCell part = parts[place], other = parts[k];
            if (k == place || !other.MayMeet(part.Box) || !BreaksOneSide(part, other) || !BreaksOneSide(other, part))
                continue;
            run.Deadline.Check();
            var union = HullOf([part, other]);
            if (obstacles.Exists(obstacle => union.Inside(obstacle.Cell) is not null))
                continue;
            parts[place] = union;
            parts.RemoveAt(k);
            (place, k) = (k < place ? place - 1 : place, -1);
        }

        return place;
    }

    /// <summary>Something that no part may have inside it, and a hyperplane through it.</summary>
    private sealed record Obstacle(Cell Cell, int Dimension, ValueBound Wall, IntegerVector Name)
    {
        public static Obstacle Of(Cell cell, Cell hull)
        {
            var flat = new AffineHull(cell.Shape.Vertices, cell.Dimension);
            var wall = ValueBound.Supporting(flat, hull.Corners, Corner.ValuesOf(cell.Corners), out var name);
            return new Obstacle(cell, cell.Dimension, wall, name);
        }
    }
}
