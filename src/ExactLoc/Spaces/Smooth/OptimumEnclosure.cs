using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Numbers.Intervals;
using ExactLoc.Geometry.Polyhedra;

namespace ExactLoc.Spaces.Smooth;

/// <summary>An exact set of optimal locations, or a small box that holds one.</summary>
/// <param name="Shape">The set, or some feasible points of the box.</param>
/// <param name="Box">The box.</param>
/// <param name="Part">Null if the set is exact. Else the convex set on which it was sought.</param>
internal sealed record OptimumEnclosure(Polytope Shape, Interval[] Box, Polytope? Part)
{
    public bool IsExact => Part is null;

    public static OptimumEnclosure Exactly(Polytope shape) => new(shape, IntervalBox.Around(shape.Vertices), null);

    /// <summary>Drops repeated sets, and joins boxes that meet as long as they stay within a width.</summary>
    public static List<OptimumEnclosure> Distinct(IEnumerable<OptimumEnclosure> spots, Rational mostWidth)
    {
        List<OptimumEnclosure> distinct = [];
        foreach (var spot in spots)
        {
            var same = distinct.FindIndex(known => known.IsExact && spot.IsExact
                ? known.Corners().SequenceEqual(spot.Corners(), VectorComparer.Comparer)
                : known.Box.Meets(spot.Box) && IntervalBox.Union(known.Box, spot.Box).Width() <= mostWidth);
            if (same < 0)
                distinct.Add(spot);
            else if (!spot.IsExact || !distinct[same].IsExact)
                distinct[same] =
                    (spot.IsExact ? distinct[same] : spot) with { Box = IntervalBox.Union(distinct[same].Box, spot.Box) };
        }

        return distinct;
    }

    /// <summary>The shape's vertices in lexicographic order.</summary>
    public Rational[][] Corners()
    {
        Rational[][] corners = [.. Shape.Vertices];
        Array.Sort(corners, VectorComparer.Comparer);
        return corners;
    }
}
