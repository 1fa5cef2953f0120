using ExactLoc.Cells;
using ExactLoc.Geometry.Algorithms;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Numbers.Filters;

namespace ExactLoc.Merging;

/// <summary>
/// A lifted cell, with the bounds that describe it. They are made on first use, and threads that race make equal ones.
/// </summary>
/// <remarks>
/// A lifted cell's values are its coordinates and then the criteria. So bounds cut it by place, cells of one affine function
/// share a flat, and the limit at a jump is another point than the node.
/// </remarks>
/// <param name="cell">The lifted cell.</param>
/// <param name="original">The cell before it was lifted, if that is at hand.</param>
internal sealed class LiftedCell(Cell cell, Cell? original = null)
{
    public Cell Cell => cell;

    public Cell Lowered => original ?? Lower(cell);

    /// <summary>A number not above the cell for each value, and then one not above each negated value.</summary>
    public double[] Box => field ??= BoxOf(cell);

    public AffineHull Flat => field ??= new AffineHull(Corner.ValuesOf(cell.Corners), cell.Dimension);

    public List<int[]> Facets => field ??= cell.Shape.Facets();

    /// <summary>Within the flat, a closed bound for each of the <see cref="Facets"/>.</summary>
    public ValueBound[] Sides => field ??= Facets.ConvertAll(SideAt).ToArray();

    /// <summary>Within the flat, the bounds of the cell less its gaps.</summary>
    public ValueBound[] Outline => field ??= [.. Sides, .. Array.ConvertAll(cell.Without, Barring)];

    /// <summary>The bounds whose slack is 0 in just the flat.</summary>
    public ValueBound[] Equations => field ??= FindEquations();

    /// <summary>All bounds of the cell.</summary>
    public ValueBound[] Bounds => field ??= [.. Equations, .. Array.ConvertAll(Equations, bound => bound.Opposite()), .. Outline];

    /// <summary>Puts the coordinates before the values, in place of the first <paramref name="stale"/> of these.</summary>
    public static Cell Lift(Cell cell, int stale = 0) => Rewritten(cell, cell.Corners[0].At.Length, stale);

    public static Cell Lower(Cell cell) => Rewritten(cell, 0, cell.Corners[0].At.Length);

    /// <summary>A lifted cell on the smallest host that holds it.</summary>
    public static Cell Respell(Cell cell, Func<Cell, Cell> normalize)
    {
        var moved = cell.Respelled(normalize);
        return moved == cell ? cell : Lift(moved, cell.Corners[0].At.Length);
    }

    public static double[] BoxOf(Cell cell)
    {
        var axes = cell.Criteria;
        var box = new double[2 * axes];
        for (var k = 0; k < box.Length; k++)
            box[k] = double.PositiveInfinity;
        foreach (var corner in cell.Corners)
        {
            for (var axis = 0; axis < axes; axis++)
            {
                var estimate = DoubleFilter.Of(corner.Values[axis]);
                box[axis] = Math.Min(box[axis], DoubleFilter.Below(estimate));
                box[axes + axis] = Math.Min(box[axes + axis], DoubleFilter.Below(-estimate));
            }
        }

        return box;
    }

    /// <summary>False only if the cell has no point in the box.</summary>
    public bool MayMeet(double[] box)
    {
        var (own, axes) = (Box, box.Length / 2);
        for (var axis = 0; axis < axes; axis++)
        {
            if (own[axis] > -box[axes + axis] || box[axis] > -own[axes + axis])
                return false;
        }

        return true;
    }

    /// <summary>The index of the corner with these lifted values, or -1.</summary>
    public int CornerAt(Rational[] values)
    {
        for (var k = 0; k < cell.Corners.Length; k++)
        {
            if (VectorComparer.Comparer.Equals(cell.Corners[k].Values, values))
                return k;
        }

        return -1;
    }

    public bool Holds(Rational[] values)
    {
        var corner = CornerAt(values);
        return corner >= 0 ? cell.Includes(corner) : IsInFlat(values) && ValueBound.AllAdmit(Outline, values);
    }

    public bool IsInFlat(Rational[] values)
    {
        foreach (var equation in Equations)
        {
            if (equation.SignAt(values) != 0)
                return false;
        }

        return true;
    }

    /// <summary>The part of a cell of the same flat that lies on none of the facets, or null.</summary>
    public Cell? Inside(Cell other) => other.Clip(Array.ConvertAll(Sides, side => side with { IsStrict = true }));

    /// <summary>The smallest face that holds a point of the closed cell.</summary>
    public int[] FaceAround(Rational[] values)
    {
        int[] face = Ranges.Below(cell.Corners.Length);
        for (var k = 0; k < Sides.Length; k++)
        {
            if (Sides[k].SignAt(values) == 0)
                face = [.. face.Intersect(Facets[k])];
        }

        return face;
    }

    private static Cell Rewritten(Cell cell, int coordinates, int dropped)
    {
        var values = new Rational[cell.Corners.Length][];
        for (var k = 0; k < values.Length; k++)
        {
            values[k] = new Rational[coordinates + cell.Criteria - dropped];
            Array.Copy(cell.Corners[k].At, values[k], coordinates);
            Array.Copy(cell.Corners[k].Values, dropped, values[k], coordinates, cell.Criteria - dropped);
        }

        return cell.WithValues(cell.Host, values);
    }

    private ValueBound[] FindEquations()
    {
        var (through, equations) = (Corner.ValuesOf(cell.Corners), new ValueBound[Flat.Equations.Length]);
        for (var k = 0; k < equations.Length; k++)
            equations[k] = ValueBound.Of(Flat.Equations[k], through);
        return equations;
    }

    private ValueBound SideAt(int[] facet)
    {
        var (places, through) = (new Rational[facet.Length][], new Rational[facet.Length][]);
        for (var k = 0; k < facet.Length; k++)
            (places[k], through[k]) = cell.Corners[facet[k]];
        var off = 0;
        while (off < facet.Length && facet[off] == off)
            off++;
        return ValueBound.Supporting(new AffineHull(places, cell.Dimension - 1), [cell.Corners[off]], through, out _);
    }

    private ValueBound Barring(int[] gap)
    {
        ValueBound? sum = null;
        for (var k = 0; k < Sides.Length; k++)
        {
            if (MaximalSets.IsSubset(gap, Facets[k]))
                sum = sum?.StrictSum(Sides[k]) ?? Sides[k] with { IsStrict = true };
        }

        return sum!;
    }
}
