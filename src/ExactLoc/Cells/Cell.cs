namespace ExactLoc.Cells;

/// <summary>A cell's corner: its coordinates in the host, and the values to minimise there. The arrays never change.</summary>
internal readonly record struct Corner(Rational[] At, Rational[] Values)
{
    /// <summary>The point at <paramref name="share"/> of the way to <paramref name="other"/>.</summary>
    public Corner Toward(Corner other, Rational share) => new(Mix(At, other.At, share), Mix(Values, other.Values, share));

    private static Rational[] Mix(Rational[] start, Rational[] end, Rational share)
    {
        var mixed = new Rational[start.Length];
        for (var k = 0; k < mixed.Length; k++)
            mixed[k] = start[k] + (share * (end[k] - start[k]));
        return mixed;
    }
}

/// <summary>A polytope of locations, less some closed faces, on which every criterion is affine. It is never empty.</summary>
/// <param name="host">The chart of the coordinates.</param>
/// <param name="corners">Exactly the polytope's vertices, each once.</param>
/// <param name="without">The faces that are left out, each as all its corners' indices, ascending.</param>
internal sealed class Cell(Host host, Corner[] corners, int[][] without)
{
    public Host Host => host;

    public Corner[] Corners => corners;

    public int[][] Without => without;

    public int Criteria => corners[0].Values.Length;

    public static Cell Point(Host host, Corner corner) => new(host, [corner], []);

    public static Cell Segment(Host host, Corner start, Corner end, bool openStart = false, bool openEnd = false) =>
        new(host, [start, end], openStart ? (openEnd ? [[0], [1]] : [[0]]) : (openEnd ? [[1]] : []));

    public bool Includes(int corner)
    {
        foreach (var face in without)
        {
            if (face.AsSpan().Contains(corner))
                return false;
        }

        return true;
    }

    /// <summary>The infimum of a criterion.</summary>
    public Rational Least(int criterion)
    {
        var least = corners[0].Values[criterion];
        for (var k = 1; k < corners.Length; k++)
            least = Rational.Min(least, corners[k].Values[criterion]);
        return least;
    }

    /// <summary>The best corner that belongs to the cell, or if none does, the mean of all.</summary>
    public Corner AnyPoint()
    {
        Corner? best = null;
        var mean = corners[0];
        for (var k = 0; k < corners.Length; k++)
        {
            mean = mean.Toward(corners[k], new Rational(1, k + 1));
            if (Includes(k) && (best is null || Tuples.Comparer.Compare(corners[k].Values, best.Value.Values) < 0))
                best = corners[k];
        }

        return best ?? mean;
    }

    /// <summary>The part where the values meet all bounds, or null if there is none.</summary>
    public Cell? Clip(ReadOnlySpan<ValueBound> bounds)
    {
        var part = this;
        for (var k = 0; k < bounds.Length && part is not null; k++)
            part = part.Clip(bounds[k]);
        return part;
    }

    /// <summary>The part where the values meet the bound, or null if there is none.</summary>
    public Cell? Clip(ValueBound bound)
    {
        var first = bound.Slack(corners[0].Values);
        if (corners.Length == 1)
            return bound.Admits(first) ? this : null;
        if (corners.Length > 2)
            throw new InvalidInputException("Cells of two and more dimensions are not supported yet.");
        var second = bound.Slack(corners[1].Values);
        bool keepsFirst = bound.Admits(first), keepsSecond = bound.Admits(second);
        if (keepsFirst == keepsSecond)
            return keepsFirst ? this : null;
        var kept = keepsFirst ? 0 : 1;
        if ((keepsFirst ? first : second).IsZero)
            return Includes(kept) ? Point(host, corners[kept]) : null;
        var cut = corners[0].Toward(corners[1], first / (first - second));
        return keepsFirst
            ? Segment(host, corners[0], cut, !Includes(0), bound.IsStrict)
            : Segment(host, cut, corners[1], bound.IsStrict, !Includes(1));
    }
}
