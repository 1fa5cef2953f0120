using ExactLoc.Cells;
using ExactLoc.Execution;
using ExactLoc.Geometry.Linear;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Convex;

/// <summary>Solves convex criteria in a convex region by a graph search along optimal edges from an optimal vertex.</summary>
/// <remarks>
/// <para>
/// The maximal sets on which all criteria are affine form a polyhedral complex. The optimal set is a connected union of its
/// faces, and convexity makes a local test decide each face (see <see cref="Star"/>), so nothing else of the complex is ever
/// built. This is the geometric counterpart of the multi-objective simplex method.
/// </para>
/// <para>
/// Invariant: each known vertex is open, held by a busy thread, or visited, and every optimal edge of a visited vertex has been
/// recorded, once. So the search is complete when no vertex is open and no thread is busy.
/// </para>
/// <para>
/// Threads share the open vertices. For two criteria the set is mostly a chain, which leaves nothing to share, so an idle thread
/// starts from one criterion's own optimum. If that is not optimal, no optimal edge leaves it.
/// </para>
/// </remarks>
internal sealed class OptimalFaceWalk
{
    // With fewer bends, the walk is too short for threads to pay.
    private const int LeastBendsForThreads = 2048;
    private const int VerticesBetweenReports = 256;

    private readonly GaugeCriteria _criteria;
    private readonly Side[] _sides;
    private readonly FunctionRange _objectives;
    private readonly SolveRun _run;
    private readonly long _bends;

    // The lock guards all that follows.
    private readonly object _lock = new();
    private readonly Dictionary<Rational[], Vertex> _vertices = new(VectorComparer.Comparer);
    private readonly Stack<Vertex> _open = [];

    // The answer so far: maximal edges, and the visited corners of each wider maximal face, by its name.
    private readonly List<Cell> _cells = [];
    private readonly Dictionary<Rational[], List<Corner>> _faces = new(VectorComparer.Comparer);

    // The first thread counts as busy from the outset, so that the others do not give up while it seeks the start.
    private int _busyThreads = 1;
    private int _seedsTaken;
    private volatile bool _isOver;

    /// <summary>Takes convex criteria, a convex region or none, and the functions whose optima are sought.</summary>
    public OptimalFaceWalk(GaugeCriteria criteria, Shape? region, FunctionRange objectives, SolveRun run)
    {
        _criteria = criteria;
        _sides = region?.Sides ?? [];
        _objectives = objectives;
        _run = run;
        _bends = OrderedSum.BendsOf(criteria.Sums);
    }

    /// <summary>The maximal optimal faces, in no fixed order. After a time limit, parts of some; or one feasible point.</summary>
    /// <param name="isPlanar">Whether to find stars in the way that only works in the plane.</param>
    public List<Cell> Cut(bool isPlanar)
    {
        LocalCriteria? start = null;
        var usesThreads = _bends >= LeastBendsForThreads || _run.Tuning.AlwaysUsesThreads;
        _run.Workers.Run(usesThreads ? _run.Workers.Threads : 1, thread =>
        {
            try
            {
                var follower = new EdgeFollower(_criteria, _sides, _objectives, isPlanar, _run);
                if (thread == 0)
                    start = follower.Descend(_objectives, () => _isOver);
                Explore(follower, thread == 0 ? RegisterStart(start!) : null);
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

    // Visits vertices until none is left, starting with the one that the thread holds, if any.
    private void Explore(EdgeFollower follower, Vertex? vertex)
    {
        while (true)
        {
            vertex ??= NextOpenVertex(follower);
            if (vertex is null || _isOver || _run.ShouldStop())
                return;
            vertex = Visit(follower, vertex);
        }
    }

    // Gives null if another thread has found the vertex first. Then the first thread is no longer busy.
    private Vertex? RegisterStart(LocalCriteria seed)
    {
        lock (_lock)
        {
            if (Register(seed, out var vertex))
                return vertex;
            _busyThreads--;
            return null;
        }
    }

    // Waits for an open vertex, or makes one from a criterion's own optimum. Gives null once no thread can open another.
    private Vertex? NextOpenVertex(EdgeFollower follower)
    {
        while (true)
        {
            int criterion;
            lock (_lock)
            {
                while (!_isOver && _open.Count == 0 && _busyThreads > 0 && !HasSeedLeft())
                    Monitor.Wait(_lock);
                if (_isOver || (_open.Count == 0 && _busyThreads == 0))
                    return null;
                if (_open.TryPop(out var vertex))
                {
                    _busyThreads++;
                    return vertex;
                }

                criterion = _seedsTaken++;
            }

            var seed = follower.Descend(new FunctionRange(criterion, 1, IsWeak: true), () => _isOver);
            lock (_lock)
            {
                if (_isOver || !Register(seed, out var vertex))
                    continue;
                _busyThreads++;
                return vertex;
            }
        }
    }

    private bool HasSeedLeft() => _objectives.Count != 1 && _seedsTaken != _objectives.Count;

    // Records the optimal edges and faces at a vertex. Gives a new neighbour to go on with, and leaves the other new ones open.
    private Vertex? Visit(EdgeFollower follower, Vertex vertex)
    {
        var star = follower.StarOf(vertex.TakeLocalCriteria());
        Vertex? onward = null;
        foreach (var spoke in star.Spokes)
        {
            lock (_lock)
            {
                if (vertex.HasFollowedEdge(spoke.Direction))
                    continue;
            }

            var end = follower.Follow(vertex.Corner.At, spoke);
            lock (_lock)
            {
                // Another thread may have come the other way meanwhile.
                if (vertex.HasFollowedEdge(spoke.Direction) || AddEdge(vertex, spoke, end) is not { } found)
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
            AddToFaces(vertex, star);
            _busyThreads -= onward is null ? 1 : 0;
        }

        return onward;
    }

    private void AddToFaces(Vertex vertex, Star star)
    {
        foreach (var name in star.Faces)
        {
            if (!_faces.TryGetValue(name, out var corners))
                _faces.Add(name, corners = []);
            corners.Add(vertex.Corner);
        }
    }

    // Gives the edge's end if that is new.
    private Vertex? AddEdge(Vertex from, Spoke spoke, LocalCriteria end)
    {
        var isNew = Register(end, out var to);
        to.Arrivals.Add(spoke.Direction);
        if (spoke.IsMaximal)
            _cells.Add(Cell.Segment(default, from.Corner, to.Corner));
        return isNew ? to : null;
    }

    // Finds or makes the vertex at a place, and tells whether it is new.
    private bool Register(LocalCriteria place, out Vertex vertex)
    {
        if (_vertices.TryGetValue(place.Point, out vertex!))
            return false;
        _vertices.Add(place.Point, vertex = new Vertex(place));

        // The size of the answer is not known in advance; a path through the points passes about as many bends as there are.
        if (_vertices.Count % VerticesBetweenReports == 0)
            _run.Report((double)_vertices.Count / (_vertices.Count + _bends));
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

    private sealed class Vertex(LocalCriteria local)
    {
        private LocalCriteria? _local = local;

        public Corner Corner { get; } = new(local.Point, local.Values);

        /// <summary>The directions in which edges were followed to it.</summary>
        public List<Rational[]> Arrivals { get; } = [];

        /// <summary>Hands over the criteria near the vertex. They are needed once, so their memory can be freed.</summary>
        public LocalCriteria TakeLocalCriteria()
        {
            var taken = _local!;
            _local = null;
            return taken;
        }

        /// <summary>Whether the edge that leaves in this direction was followed from its other end.</summary>
        public bool HasFollowedEdge(Rational[] direction)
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
