using ExactLoc.Geometry.Linear;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Convex;

/// <summary>
/// Nested boxes that follow a moving point, each a quarter as wide as the last and with the criteria narrowed to it.
/// A box is renewed when the point leaves it, so a path costs each level about as much as the bends that it passes.
/// </summary>
internal sealed class NestedBoxes(UnitCubeFrame frame, OrderedSum[] sums, bool withMaximum)
{
    private const int FewBends = 8;

    private readonly List<Window> _nest = [new(frame.Whole, sums)];
    private readonly double[] _noRadius = new double[frame.Dimension];
    private double[] _last = new double[frame.Dimension];

    public UnitCubeFrame Frame => frame;

    /// <summary>The criteria near a point that is at most 4 from the frame's origin.</summary>
    public LocalCriteria At(Rational[] point)
    {
        var rounded = frame.Round(point);
        var valid = 1;
        while (valid < _nest.Count && Gap(_nest[valid].Box.Center, rounded) <= _nest[valid].Box.Radius[0])
            valid++;
        var left = valid < _nest.Count ? _nest[valid].Box.Center : rounded;
        _nest.RemoveRange(valid, _nest.Count - valid);

        // A window that the next step would leave at once is of no use.
        var step = Math.Max(Gap(_last, rounded), UnitCubeFrame.Resolution);
        _last = rounded;
        while (OrderedSum.BendsOf(_nest[^1].Sums) > FewBends)
        {
            var radius = _nest[^1].Box.Radius[0] / 4;
            if (radius < 2 * step)
                break;
            var box = FrameBox.Around(Ahead(left, rounded, radius), radius);
            _nest.Add(new Window(box, OrderedSum.Narrow(_nest[^1].Sums, box)));
        }

        return new LocalCriteria(OrderedSum.Narrow(_nest[^1].Sums, new FrameBox(rounded, _noRadius)), point, withMaximum);
    }

    // A path mostly goes on as it came, so a window lasts longer if the point starts near its back.
    private static double[] Ahead(double[] from, double[] point, double radius)
    {
        var (center, gap) = (DoubleVectors.Copy(point), Gap(from, point));
        for (var axis = 0; axis < center.Length && gap > 0; axis++)
            center[axis] += 0.625 * radius * (point[axis] - from[axis]) / gap;
        return center;
    }

    private static double Gap(double[] from, double[] to)
    {
        var gap = 0.0;
        for (var axis = 0; axis < from.Length; axis++)
            gap = Math.Max(gap, Math.Abs(from[axis] - to[axis]));
        return gap;
    }

    private sealed record Window(FrameBox Box, OrderedSum[] Sums);
}
