using ExactLoc.Cells;
using ExactLoc.Solving;

namespace ExactLoc.Gauges;

/// <summary>Solves convex criteria in a convex region by following the optimal edges from one optimal vertex.</summary>
/// <remarks>
/// The maximal sets on which all criteria are affine form a complex. The optimal set is a connected union of its faces, and
/// convexity makes a local test decide each face, so nothing else of the complex is ever built.
/// </remarks>
internal sealed class Walk
{
    private readonly Frame _frame;
    private readonly Side[] _sides;
    private readonly Goal _goal;
    private readonly SolveRun _run;
    private readonly Windows _windows;
    private readonly long _kinks;

    // In the frame, a running mean of the edges' lengths. It only chooses where to probe.
    private double _stride = 1.0 / 1024;

    /// <summary>Takes convex criteria, a convex region or none, and one of the Pareto orders or the max order.</summary>
    public Walk(Landscape landscape, Shape? region, Order order, SolveRun run)
    {
        (_frame, _sides, _run) = (landscape.Frame, region?.Sides ?? [], run);
        var criteria = landscape.Sums.Length;
        _goal = order == Order.Max ? new Goal(criteria, 1, IsWeak: true) : new Goal(0, criteria, order == Order.WeakPareto);
        _windows = new Windows(_frame, landscape.Sums, withMaximum: order == Order.Max);
        _kinks = OrderedSum.KinksOf(landscape.Sums);
    }

    /// <summary>The maximal optimal faces. After a time limit, parts of some; or one feasible point.</summary>
    /// <param name="isPlanar">Whether to find stars in the way that only works in the plane.</param>
    public List<Cell> Cut(bool isPlanar)
    {
        List<Cell> cells = [];
        var start = new Vertex(new Descent(_windows, _sides, _goal, _run).ToOptimum());
        var vertices = new Dictionary<Rational[], Vertex>(Tuples.Comparer) { [start.Corner.At] = start };
        var faces = new Dictionary<Rational[], List<Corner>>(Tuples.Comparer);
        var open = new Stack<Vertex>([start]);
        for (var visited = 1L; open.TryPop(out var vertex) && !_run.ShouldStop(); visited++)
        {
            var here = vertex.Leave();
            var sides = SidesThrough(here.Point);
            var star = isPlanar ? PlanarStar.Of(here, sides, _goal) : SpatialStar.Of(here, sides, _goal, _run.Cancellation);
            foreach (var name in star.Faces)
            {
                if (!faces.TryGetValue(name, out var corners))
                    faces.Add(name, corners = []);
                corners.Add(vertex.Corner);
            }

            foreach (var spoke in star.Spokes)
            {
                if (vertex.WasReachedAlong(spoke.Direction))
                    continue;
                var end = Follow(here.Point, spoke);
                if (!vertices.TryGetValue(end.Point, out var next))
                {
                    vertices.Add(end.Point, next = new Vertex(end));
                    open.Push(next);
                }

                next.Arrivals.Add(Vectors.Times(spoke.Direction, -1));
                if (spoke.IsMaximal)
                    cells.Add(Cell.Segment(default, vertex.Corner, next.Corner));
            }

            // The size of the answer is not known in advance; a path through the points passes about as many kinks as there are.
            if (visited % 256 == 0)
                _run.Report((double)visited / (visited + _kinks));
        }

        foreach (var corners in faces.Values)
            cells.Add(new Cell(default, [.. corners], []));
        return cells.Count > 0 ? cells : [Cell.Point(default, start.Corner)];
    }

    private List<AffineForm> SidesThrough(Rational[] point)
    {
        List<AffineForm> through = [];
        foreach (var side in _sides)
        {
            if (side.Form.AtLeading(point).IsZero)
                through.Add(side.Form);
        }

        return through;
    }

    // Probes ever further until a function has bent, then closes in on the first bend by Newton's method, which ends exactly.
    private Vicinity Follow(Rational[] start, Spoke spoke)
    {
        var direction = spoke.Direction;
        var unit = _frame.Unit / Vectors.Size(direction);

        // No optimal edge leaves the frame, which is 2 units wide.
        var limit = 2 * unit;
        foreach (var side in _sides)
        {
            if (side.Form.Along(direction) is { Sign: < 0 } slope)
                limit = Rational.Min(limit, -side.Form.AtLeading(start) / slope);
        }

        var step = Rational.Min(limit, unit * new Rational(2, 1L << -Math.ILogB(Math.Clamp(_stride, Frame.Resolution, 1))));
        for (var hasBent = false; ;)
        {
            var point = Vectors.Copy(start);
            Vectors.Add(point, step, direction);
            var there = _windows.At(point);
            var bend = step;
            var tangents = there.Tangents();
            for (var q = 0; q < tangents.Length; q++)
            {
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

    private sealed class Vertex(Vicinity vicinity)
    {
        private Vicinity? _vicinity = vicinity;

        public Corner Corner { get; } = new(vicinity.Point, vicinity.Values);

        /// <summary>The directions of its edges that were followed from their other ends.</summary>
        public List<Rational[]> Arrivals { get; } = [];

        /// <summary>Hands over the vicinity, which is needed once.</summary>
        public Vicinity Leave()
        {
            (var left, _vicinity) = (_vicinity!, null);
            return left;
        }

        public bool WasReachedAlong(Rational[] direction) =>
            Arrivals.Exists(arrival => Tuples.Comparer.Equals(arrival, direction));
    }
}
