using ExactLoc.Cells;
using ExactLoc.Execution;
using ExactLoc.Geometry.Linear;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Convex;

/// <summary>The Pareto set of two attracting medians under l1, or under linf in the plane, in O(M log M).</summary>
/// <remarks>
/// Such a median is a sum of one function for each axis; under linf the axes are the diagonals. From the first criterion's
/// optimum, the chain always steps along the axis that trades the first criterion for the second at the best rate. Where rates
/// tie, the whole box of the steps is optimal.
/// </remarks>
internal static class MedianChain
{
    public static bool Fits(SpaceInstance instance)
    {
        var kind = instance.Distances[0][0].Kind;
        var separates = kind == DistanceKind.L1 || (kind == DistanceKind.LInfinity && instance.Dimension == 2);
        if (!separates || instance.Criteria.Length != 2 || instance.Problem.Order != Order.Pareto)
            return false;
        for (var q = 0; q < 2; q++)
        {
            var demands = instance.Criteria[q];
            for (var k = 0; k < demands.Count; k++)
            {
                if (demands.Runs.Length > 1 || demands.Runs[0].Factor.Sign * demands.Weights[k].Sign <= 0
                    || instance.Distances[q][k].Kind != kind)
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>The maximal optimal faces where the facility may stand anywhere.</summary>
    public static List<Cell> Cut(SpaceInstance instance, SolveRun run)
    {
        var isTurned = instance.Distances[0][0].Kind == DistanceKind.LInfinity;
        var axes = new Axis[instance.Dimension];
        run.ForEach(axes.Length, instance.Problem.Points.Length < 2048 ? 1 : run.Threads, k =>
            axes[k] = new Axis(instance, isTurned ? [1, k == 0 ? 1 : -1] : Vectors.OnAxis(axes.Length, k, 1), isTurned ? 2 : 1));
        List<Cell> cells = [];
        do
        {
            Rational? best = null;
            foreach (var axis in axes)
                best = best is null || axis.Rate < best ? axis.Rate : best;
            cells.Add(Step(axes, best));
            run.Counters?.Add(Counter.MedianChainSteps);
        }
        while (Array.Exists(axes, axis => axis.Rate is not null) && !run.ShouldStop());
        return cells;
    }

    private static Cell Step(Axis[] axes, Rational? rate)
    {
        Corner[] corners = [new(new Rational[axes.Length], new Rational[2])];
        foreach (var axis in axes)
        {
            var ends = axis.Advance(rate);
            var product = new Corner[corners.Length * ends.Length];
            for (var k = 0; k < product.Length; k++)
            {
                Corner corner = corners[k % corners.Length], end = ends[k / corners.Length];
                product[k] = new Corner(Vectors.Sum(corner.At, end.At), Vectors.Sum(corner.Values, end.Values));
            }

            corners = product;
        }

        return new Cell(default, corners, []);
    }

    /// <summary>A demand's coordinate, with each criterion's share of the value there and its slope just beyond.</summary>
    private sealed record Stop(Rational At, Rational[] Values, Rational[] Slopes);

    /// <summary>The criteria's shares along one axis, and a place on its way from the first's optimum to the second's.</summary>
    private sealed class Axis
    {
        private readonly Rational[] _direction;
        private readonly List<Stop> _stops = [];
        private readonly int _last;
        private int _here;

        /// <summary>A point's coordinate is its product with the direction, over the divisor.</summary>
        public Axis(SpaceInstance instance, Rational[] direction, Rational divisor)
        {
            _direction = direction;
            var (points, criteria) = (instance.Problem.Points, instance.Criteria);
            var count = criteria[0].Count + criteria[1].Count;
            var (coordinates, weights) = (new Rational[count], new Rational[count]);
            for (int q = 0, next = 0; q < 2; q++)
            {
                for (var k = 0; k < criteria[q].Count; k++, next++)
                {
                    coordinates[next] = Vectors.Dot(direction, points[criteria[q].Indices[k]].At.AsSpan()) / divisor;
                    weights[next] = criteria[q].Runs[0].Factor * criteria[q].Weights[k];
                }
            }

            var order = Vectors.Ascending(coordinates);
            var stop = new Stop(coordinates[order[0]], new Rational[2], new Rational[2]);
            for (var k = 0; k < count; k++)
            {
                stop.Values[k < criteria[0].Count ? 0 : 1] += weights[k] * (coordinates[k] - stop.At);
                stop.Slopes[k < criteria[0].Count ? 0 : 1] -= weights[k];
            }

            _stops.Add(stop);
            foreach (var k in order)
            {
                if (coordinates[k] != stop.At)
                {
                    var values = Vectors.Copy(stop.Values);
                    Vectors.Add(values, coordinates[k] - stop.At, stop.Slopes);
                    _stops.Add(stop = new Stop(coordinates[k], values, Vectors.Copy(stop.Slopes)));
                }

                stop.Slopes[k < criteria[0].Count ? 0 : 1] += 2 * weights[k];
            }

            (_here, _last) = (Optimum(0), Optimum(1));
            Rate = NextRate();
        }

        /// <summary>What the next step adds to the first criterion for each unit off the second; null at the end.</summary>
        public Rational? Rate { get; private set; }

        private int Next => _here + Math.Sign(_last - _here);

        /// <summary>Steps on if the rate is its own. Gives its share of each corner of the chain's next box.</summary>
        public Corner[] Advance(Rational? rate)
        {
            var start = CornerAt(_here);
            if (Rate is null || Rate != rate)
                return Vectors.Size(_stops[_here].Slopes).IsZero ? [start, CornerAt(_here + 1)] : [start];
            _here = Next;
            Rate = NextRate();
            return [start, CornerAt(_here)];
        }

        private Corner CornerAt(int index) => new(Vectors.Times(_direction, _stops[index].At), _stops[index].Values);

        private Rational? NextRate() =>
            _here != _last && _stops[Math.Min(_here, Next)].Slopes is var slopes ? -slopes[0] / slopes[1] : null;

        // The first stop beyond which this criterion, and where it is level the other, falls no more.
        private int Optimum(int q) => _stops.FindIndex(stop => stop.Slopes[stop.Slopes[q].IsZero ? 1 - q : q].Sign >= 0);
    }
}
