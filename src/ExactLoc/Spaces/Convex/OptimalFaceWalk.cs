using ExactLoc.Cells;
using ExactLoc.Execution;
using ExactLoc.Geometry.Linear;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Convex;

/// <summary>Solves convex criteria in a convex region by following the optimal edges from one optimal vertex.</summary>
/// <remarks>
/// The maximal sets on which all criteria are affine form a complex. The optimal set is a connected union of its faces, and
/// convexity makes a local test decide each face, so nothing else of the complex is ever built.
/// Threads share the vertices that are still open. For two criteria the set is mostly a chain, which leaves nothing to share,
/// so an idle thread starts from one criterion's own optimum. If that is not optimal, no optimal edge leaves it.
/// </remarks>
internal sealed class OptimalFaceWalk
{
    private const int KinksForThreads = 2048;

    private readonly GaugeCriteria _landscape;
    private readonly Side[] _sides;
    private readonly FunctionRange _goal;
    private readonly SolveRun _run;
    private readonly long _kinks;

    // The lock guards all that follows.
    private readonly object _lock = new();
    private readonly Dictionary<Rational[], Vertex> _vertices = new(VectorComparer.Comparer);
    private readonly Dictionary<Rational[], List<Corner>> _faces = new(VectorComparer.Comparer);
    private readonly Stack<Vertex> _open = [];
    private readonly List<Cell> _cells = [];
    private int _busy = 1;
    private int _criteriaTried;
    private volatile bool _isOver;

    /// <summary>Takes convex criteria, a convex region or none, and one of the Pareto orders or the max order.</summary>
    public OptimalFaceWalk(GaugeCriteria landscape, Shape? region, Order order, SolveRun run)
    {
        (_landscape, _sides, _run) = (landscape, region?.Sides ?? [], run);
        var criteria = landscape.Sums.Length;
        _goal = order == Order.Max ? new FunctionRange(criteria, 1, IsWeak: true) : new FunctionRange(0, criteria, order == Order.WeakPareto);
        _kinks = OrderedSum.KinksOf(landscape.Sums);
    }

    /// <summary>The maximal optimal faces, in no fixed order. After a time limit, parts of some; or one feasible point.</summary>
    /// <param name="isPlanar">Whether to find stars in the way that only works in the plane.</param>
    public List<Cell> Cut(bool isPlanar)
    {
        LocalCriteria? start = null;
        _run.OnThreads(_kinks >= KinksForThreads || _run.Tuning.AlwaysUsesThreads ? _run.Threads : 1, thread =>
        {
            try
            {
                var walker = new EdgeFollower(_landscape, _sides, _goal, isPlanar, _run);
                var vertex = thread == 0 ? Begin(start = walker.Descend(_goal, () => _isOver)) : null;
                while ((vertex ?? Await(walker)) is { } next && !_isOver && !_run.ShouldStop())
                    vertex = Visit(walker, next);
            }
            finally
            {
                End();
            }
        });
        foreach (var corners in _faces.Values)
            _cells.Add(new Cell(default, [.. corners], []));
        return _cells.Count > 0 ? _cells : [Cell.Point(default, new Corner(start!.Point, start.Values))];
    }

    // Takes over a thread that counts as busy. Gives null if the vertex is known already.
    private Vertex? Begin(LocalCriteria seed)
    {
        lock (_lock)
        {
            if (Register(seed, out var vertex))
                return vertex;
            _busy--;
            return null;
        }
    }

    // Waits for an open vertex. Gives null once no thread can open another.
    private Vertex? Await(EdgeFollower walker)
    {
        while (true)
        {
            int criterion;
            lock (_lock)
            {
                while (!_isOver && _open.Count == 0 && _busy > 0 && (_goal.Count == 1 || _criteriaTried == _goal.Count))
                    Monitor.Wait(_lock);
                if (_isOver || (_open.Count == 0 && _busy == 0))
                    return null;
                if (_open.TryPop(out var vertex))
                {
                    _busy++;
                    return vertex;
                }

                criterion = _criteriaTried++;
            }

            var seed = walker.Descend(new FunctionRange(criterion, 1, IsWeak: true), () => _isOver);
            lock (_lock)
            {
                if (_isOver || !Register(seed, out var vertex))
                    continue;
                _busy++;
                return vertex;
            }
        }
    }

    // Gives a new neighbour to go on with, and leaves the other new ones open.
    private Vertex? Visit(EdgeFollower walker, Vertex vertex)
    {
        var star = walker.StarOf(vertex.Leave());
        Vertex? onward = null;
        foreach (var spoke in star.Spokes)
        {
            lock (_lock)
            {
                if (vertex.WasReachedAgainst(spoke.Direction))
                    continue;
            }

            var end = walker.Follow(vertex.Corner.At, spoke);
            lock (_lock)
            {
                // Another thread may have come the other way meanwhile.
                if (vertex.WasReachedAgainst(spoke.Direction) || Arrive(vertex, spoke, end) is not { } found)
                    continue;
                if (onward is not null)
                {
                    _open.Push(onward);
                    Monitor.Pulse(_lock);
                }

                onward = found;
            }
        }

        lock (_lock)
        {
            foreach (var name in star.Faces)
            {
                if (!_faces.TryGetValue(name, out var corners))
                    _faces.Add(name, corners = []);
                corners.Add(vertex.Corner);
            }

            _busy -= onward is null ? 1 : 0;
        }

        return onward;
    }

    // Gives the edge's end if that is new.
    private Vertex? Arrive(Vertex from, Spoke spoke, LocalCriteria end)
    {
        var isNew = Register(end, out var to);
        to.Arrivals.Add(spoke.Direction);
        if (spoke.IsMaximal)
            _cells.Add(Cell.Segment(default, from.Corner, to.Corner));
        return isNew ? to : null;
    }

    private bool Register(LocalCriteria place, out Vertex vertex)
    {
        if (_vertices.TryGetValue(place.Point, out vertex!))
            return false;
        _vertices.Add(place.Point, vertex = new Vertex(place));

        // The size of the answer is not known in advance; a path through the points passes about as many kinks as there are.
        if (_vertices.Count % 256 == 0)
            _run.Report((double)_vertices.Count / (_vertices.Count + _kinks));
        return true;
    }

    private void End()
    {
        lock (_lock)
        {
            _isOver = true;
            Monitor.PulseAll(_lock);
        }
    }

    private sealed class Vertex(LocalCriteria vicinity)
    {
        private LocalCriteria? _vicinity = vicinity;

        public Corner Corner { get; } = new(vicinity.Point, vicinity.Values);

        /// <summary>The directions in which edges were followed to it.</summary>
        public List<Rational[]> Arrivals { get; } = [];

        /// <summary>Hands over the vicinity, which is needed once.</summary>
        public LocalCriteria Leave()
        {
            (var left, _vicinity) = (_vicinity!, null);
            return left;
        }

        public bool WasReachedAgainst(Rational[] direction)
        {
            foreach (var arrival in Arrivals)
            {
                var axis = 0;
                while (axis < direction.Length && arrival[axis] == -direction[axis])
                    axis++;
                if (axis == direction.Length)
                    return true;
            }

            return false;
        }
    }
}
