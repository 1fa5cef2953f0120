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
    public static List<OptimumEnclosure> Distinct(IEnumerable<OptimumEnclosure> optima, Rational mostWidth)
    {
        List<OptimumEnclosure> distinct = [];
        foreach (var optimum in optima)
        {
            var same = distinct.FindIndex(known => known.IsExact && optimum.IsExact
                ? known.Corners().SequenceEqual(optimum.Corners(), VectorComparer.Comparer)
                : known.Box.Meets(optimum.Box) && IntervalBox.Union(known.Box, optimum.Box).Width() <= mostWidth);
            if (same < 0)
            {
                distinct.Add(optimum);
            }
            else if (!optimum.IsExact || !distinct[same].IsExact)
            {
                var inexact = optimum.IsExact ? distinct[same] : optimum;
                distinct[same] = inexact with { Box = IntervalBox.Union(distinct[same].Box, optimum.Box) };
            }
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
