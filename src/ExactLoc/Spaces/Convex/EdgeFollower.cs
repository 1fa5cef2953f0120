using ExactLoc.Execution;
using ExactLoc.Geometry.Linear;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Convex;

/// <summary>The moves of an <see cref="OptimalFaceWalk"/>, for one thread. Each is cheap if it starts near the last.</summary>
internal sealed class EdgeFollower(
    GaugeCriteria criteria, Side[] sides, FunctionRange objectives, bool isPlanar, SolveRun run)
{
    private readonly NestedBoxes _windows =
        new(criteria.Frame, criteria.Sums, withMaximum: objectives.First == criteria.Sums.Length);
    private readonly PlanarStar? _planar = isPlanar ? new PlanarStar(objectives) : null;

    // In the frame, a running mean of the edges' lengths. It only chooses where to probe.
    private double _stride = 1.0 / 1024;

    /// <summary>A vertex at which the sum of some functions is least; any point once <paramref name="isMoot"/> says so.</summary>
    public LocalCriteria Descend(FunctionRange functions, Func<bool> isMoot) =>
        new KelleyMinimizer(_windows, sides, functions, run, isMoot).ToOptimum();

    public Star StarOf(LocalCriteria vertex)
    {
        List<AffineForm> through = [];
        foreach (var side in sides)
        {
            if (side.Form.AtLeading(vertex.Point).IsZero)
                through.Add(side.Form);
        }

        run.Counters?.Add(_planar is null ? Counter.SpatialStars : Counter.PlanarStars);
        return _planar?.Of(vertex, through) ?? SpatialStar.Of(vertex, through, objectives, run.Cancellation);
    }

    /// <summary>The other end of an optimal edge.</summary>
    /// <remarks>It probes until a function has bent, then closes in by Newton's method, which ends exactly.</remarks>
    public LocalCriteria Follow(Rational[] start, Spoke spoke)
    {
        var direction = spoke.Direction;
        var unit = criteria.Frame.Unit / Vectors.Size(direction);

        // No optimal edge leaves the frame, which is 2 units wide.
        var limit = 2 * unit;
        foreach (var side in sides)
        {
            if (side.Form.Along(direction) is { Sign: < 0 } slope)
                limit = Rational.Min(limit, -side.Form.AtLeading(start) / slope);
        }

        var strideBits = -Math.ILogB(Math.Clamp(_stride, UnitCubeFrame.Resolution, 1));
        var step = Rational.Min(limit, unit * new Rational(2, 1L << strideBits));
        for (var hasBent = false; ;)
        {
            var point = Vectors.Copy(start);
            Vectors.Add(point, step, direction);
            var there = _windows.At(point);
            var bend = step;
            var tangents = there.Tangents();
            for (var q = 0; q < tangents.Length; q++)
            {
                if (VectorComparer.Comparer.Equals(tangents[q], spoke.Tangents[q]))
                    continue;
                var excess = Vectors.Difference(tangents[q], spoke.Tangents[q]);
                if (Vectors.Dot(direction, excess) is { Sign: > 0 } slope)
                    (bend, hasBent) = (Rational.Min(bend, -Vectors.ValueAt(excess, start) / slope), true);
            }

            if (bend == step && (hasBent || step == limit))
            {
                _stride += ((step / unit).Estimate() - _stride) / 4;
                return there;
            }

            step = hasBent ? bend : Rational.Min(limit, 4 * step);
        }
    }
}
