using ExactLoc.Geometry.Algorithms;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Polyhedra;

namespace ExactLoc.Cells;

internal sealed partial class Cell
{
    /// <summary>The part where the values meet all bounds, or null if there is none.</summary>
    public Cell? Clip(ReadOnlySpan<ValueBound> bounds)
    {
        var part = this;
        for (var k = 0; k < bounds.Length && part is not null; k++)
            part = part.Clip(bounds[k]);
        return part;
    }

    /// <summary>The part where the values meet the bound: this very object if that is all, or null if there is none.</summary>
    public Cell? Clip(ValueBound bound)
    {
        bool below = false, above = false;
        List<int>? border = null;
        for (var k = 0; k < Corners.Length; k++)
        {
            var sign = bound.SignAt(Corners[k].Values);
            below |= sign < 0;
            above |= sign > 0;
            if (sign == 0)
                (border ??= []).Add(k);
        }

        if (below && above)
            return Corners.Length == 2 ? CutSegment(bound) : Cut(bound);
        if (!above)
            return bound.IsStrict || border is null ? null : Face([.. border]);
        return bound.IsStrict && border is not null && Includes([.. border])
            ? Leaving(MaximalSets.OfFaces([.. Without, [.. border]]))
            : this;
    }

    /// <summary>Disjoint cells that make up the part where the values fail some bound; null if that is the whole cell.</summary>
    public List<Cell>? Subtract(ValueBound[] bounds)
    {
        foreach (var bound in bounds)
        {
            var meets = false;
            for (var k = 0; k < Corners.Length && !meets; k++)
                meets = bound.Admits(bound.SignAt(Corners[k].Values));
            if (!meets)
                return null;
        }

        if (Clip(bounds) is not { } inside)
            return null;
        List<Cell> outside = [];
        var rest = this;
        foreach (var bound in inside == this ? [] : Bordering(inside, bounds))
        {
            if (rest.Clip(bound.Complement()) is not { } part)
                continue;
            outside.Add(part);
            rest = rest.Clip(bound)!;
        }

        return outside;
    }

    /// <summary>Cells that make up the parts of some cells where the values fail some bound.</summary>
    public static List<Cell> Subtract(List<Cell> cells, ValueBound[] bounds)
    {
        List<Cell> outside = [];
        foreach (var cell in cells)
        {
            if (cell.Subtract(bounds) is { } parts)
                outside.AddRange(parts);
            else
                outside.Add(cell);
        }

        return outside;
    }

    // A bound that does not touch the inside would only break up the outside; so might one that goes before those with
    // more contact.
    private static List<ValueBound> Bordering(Cell inside, ValueBound[] bounds)
    {
        var contacts = Array.ConvertAll(
            bounds, bound => Array.FindAll(inside.Corners, corner => bound.SignAt(corner.Values) == 0).Length);
        List<ValueBound> bordering = [];
        for (var contact = inside.Corners.Length; contact > 0; contact--)
        {
            for (var k = 0; k < bounds.Length; k++)
            {
                if (contacts[k] == contact)
                    bordering.Add(bounds[k]);
            }
        }

        return bordering;
    }

    private Cell CutSegment(ValueBound bound)
    {
        Rational first = bound.Slack(Corners[0].Values), second = bound.Slack(Corners[1].Values);
        var cut = Corners[0].Toward(Corners[1], first / (first - second));
        return first.Sign > 0
            ? Segment(Host, Corners[0], cut, !Includes(0), bound.IsStrict)
            : Segment(Host, cut, Corners[1], bound.IsStrict, !Includes(1));
    }

    private Cell Cut(ValueBound bound)
    {
        var heights = new Rational[Corners.Length];
        for (var k = 0; k < heights.Length; k++)
            heights[k] = bound.Slack(Corners[k].Values);
        List<VertexOrigin> origins = [];
        var part = Shape.Clip(heights, origins)!;
        var cut = new Corner[origins.Count];
        int[] starts = new int[cut.Length], ends = new int[cut.Length];
        List<int> border = [];
        for (var k = 0; k < cut.Length; k++)
        {
            var (from, to, share) = origins[k];
            (starts[k], ends[k]) = (from, to);
            cut[k] = from == to
                ? Corners[from]
                : new Corner(part.Vertices[k], Vectors.Lerp(Corners[from].Values, Corners[to].Values, share));
            if (from != to || heights[from].IsZero)
                border.Add(k);
        }

        return new Cell(Host, cut, Gaps(starts, ends, bound.IsStrict ? [.. border] : null)) { _shape = part };
    }

    // What is left out of a part whose k-th corner lies between the corners starts[k] and ends[k] of this cell.
    private int[][] Gaps(int[] starts, int[] ends, int[]? further)
    {
        if (Without.Length == 0)
            return further is null ? [] : [further];
        List<int[]> gaps = further is null ? [] : [further];
        foreach (var face in Without)
        {
            List<int> gap = [];
            for (var k = 0; k < starts.Length; k++)
            {
                if (Array.IndexOf(face, starts[k]) >= 0 && Array.IndexOf(face, ends[k]) >= 0)
                    gap.Add(k);
            }

            gaps.Add([.. gap]);
        }

        return MaximalSets.OfFaces(gaps);
    }
}
