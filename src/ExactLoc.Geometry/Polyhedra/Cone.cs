using ExactLoc.Geometry.Algorithms;
using ExactLoc.Geometry.Linear;

namespace ExactLoc.Geometry.Polyhedra;

/// <summary>
/// The solutions of homogeneous equations and inequalities, as lines and extreme rays: the double description method.
/// It keeps the graph of the rays, and for each waiting row one ray that violates it, so a step touches only what it cuts off.
/// </summary>
/// <remarks>
/// The result depends on the set of solutions alone: the lines are a <see cref="Subspace"/>'s, which reduces the rays.
/// </remarks>
internal sealed class Cone
{
    /// <summary>The most numbers that the rays may hold at one time, which is some gigabytes.</summary>
    public const int MaxEntries = 50_000_000;

    private readonly int _width;
    private readonly int[] _order;
    private readonly IntegerVector[] _rows;
    private readonly ConeRay?[] _violated;
    private readonly int[] _nextConflict;
    private readonly CancellationToken _cancellation;
    private long _rayCount;

    /// <summary>Solves row · x ≥ 0 for each inequality and row · x = 0 for each equation.</summary>
    /// <exception cref="InsufficientMemoryException">The rays would pass <see cref="MaxEntries"/>.</exception>
    public Cone(int width, IntegerVector[] inequalities, IEnumerable<IntegerVector> equations, CancellationToken cancellation)
    {
        (_width, _cancellation) = (width, cancellation);
        var order = InsertionOrder(inequalities, width);
        var start = new SimplicialCone(width, Array.ConvertAll(order, index => inequalities[index]), equations, cancellation);
        var dimension = start.Basis.Count;
        _order = [.. start.Basis.Select(place => order[place]),
            .. order.Where((_, place) => start.Basis.BinarySearch(place) < 0)];
        _rows = Array.ConvertAll(_order, index => inequalities[index]);
        (_violated, _nextConflict, _rayCount) = (new ConeRay?[_rows.Length], new int[_rows.Length], dimension);

        List<ConeRay> newest = [];
        for (var k = 0; k < dimension; k++)
            newest.Add(new ConeRay(start.Rays[k], [.. Enumerable.Range(0, k), .. Enumerable.Range(k + 1, dimension - k - 1)]));
        foreach (var ray in newest)
            ray.Neighbors.AddRange(newest.Where(other => other != ray));
        for (var row = dimension; row < _rows.Length; row++)
            FindConflict(row, newest);
        var linker = new RayLinker(dimension, _rows.Length, cancellation);
        for (var row = dimension; row < _rows.Length; row++)
        {
            if (_violated[row] is { } ray)
                linker.Link(newest = Insert(row, ray));
        }

        (Lines, Rays) = (start.Lines, Reach(newest));
    }

    public List<IntegerVector> Lines { get; }

    /// <summary>The extreme rays, in lexicographic order.</summary>
    public List<ConeRay> Rays { get; }

    /// <summary>For each facet, the index of one inequality that defines it, and the rays on it. All indices ascend.</summary>
    public List<(int Row, int[] Rays)> Facets()
    {
        // The facet of a lone ray holds no ray.
        if (Rays is [var lone])
            return [(_order[Array.FindIndex(_rows, row => row.SignOfDot(lone.Direction) > 0)], [])];
        var raysOn = new List<int>?[_rows.Length];
        var companions = new int[]?[_rows.Length];
        foreach (var (index, ray) in Rays.Index())
        {
            foreach (var row in ray.Tight)
            {
                (raysOn[row] ??= []).Add(index);
                companions[row] = companions[row] is not { } others ? ray.Tight
                    : others.Length == 1 ? others : Common(others, ray.Tight, []);
            }
        }

        // A row's companions are 0 wherever it is. It defines a facet unless one of them defines a larger proper face.
        List<(int Row, int[] Rays)> facets = [];
        for (var row = 0; row < _rows.Length; row++)
        {
            if (raysOn[row] is not { } rays || rays.Count == Rays.Count)
                continue;
            if (!Array.Exists(companions[row]!, other => Outranks(other, row)))
                facets.Add((_order[row], [.. rays]));
        }

        facets.Sort((a, b) => a.Row.CompareTo(b.Row));
        return facets;

        bool Outranks(int other, int row) =>
            raysOn[other]!.Count < Rays.Count && (other < row || raysOn[other]!.Count > raysOn[row]!.Count);
    }

    // Sorted rows keep the cones on the way small where many rows meet in a ray; in few dimensions a random order is best.
    private static int[] InsertionOrder(IntegerVector[] rows, int width)
    {
        int[] order = Ranges.Below(rows.Length);
        if (rows.Length <= width + 4)
            return order;
        if (width > 5)
            Array.Sort(order, (a, b) => rows[a].CompareTo(rows[b]));
        else if (rows.Length > 32)
            new Random(1).Shuffle(order);
        return order;
    }

    /// <summary>What two ascending lists share, followed by <paramref name="tail"/>.</summary>
    private static int[] Common(int[] first, int[] second, ReadOnlySpan<int> tail)
    {
        var room = Math.Min(first.Length, second.Length);
        var shared = room <= 256 ? stackalloc int[room] : new int[room];
        var count = 0;
        for (int i = 0, j = 0; i < first.Length && j < second.Length;)
        {
            int a = first[i], b = second[j];
            shared[count] = a;
            count += a == b ? 1 : 0;
            i += a <= b ? 1 : 0;
            j += a >= b ? 1 : 0;
        }

        return [.. shared[..count], .. tail];
    }

    private void FindConflict(int row, List<ConeRay> candidates)
    {
        _cancellation.ThrowIfCancellationRequested();
        _violated[row] = null;
        foreach (var ray in candidates)
        {
            if (_rows[row].SignOfDot(ray.Direction) < 0)
            {
                (_violated[row], _nextConflict[row], ray.Conflict) = (ray, ray.Conflict, row);
                return;
            }
        }
    }

    /// <summary>Cuts the cone with a row, and returns the rays of the new facet, not yet linked to each other.</summary>
    /// <remarks>The rays that violate a row are connected, and each ray in its hyperplane is next to one of them.</remarks>
    private List<ConeRay> Insert(int row, ConeRay start)
    {
        List<ConeRay> lost = [start], touching = [], facet = [];
        (start.SeenRow, start.Value) = (row, _rows[row].Dot(start.Direction));
        for (var k = 0; k < lost.Count; k++, _rayCount--)
        {
            _cancellation.ThrowIfCancellationRequested();
            foreach (var other in lost[k].Neighbors)
            {
                if (other.SeenRow != row)
                {
                    (other.SeenRow, other.Value) = (row, _rows[row].Dot(other.Direction));
                    if (other.Value.Sign <= 0)
                        (other.Value.IsZero ? touching : lost).Add(other);
                }

                if (other.Value.Sign > 0)
                    facet.Add(Cross(other, lost[k], row));
            }
        }

        foreach (var ray in touching)
        {
            ray.Neighbors.RemoveAll(other => other.SeenRow == row && other.Value.Sign <= 0);
            ray.Tight = [.. ray.Tight, row];
            facet.Add(ray);
        }

        // A row that cuts off a lost ray and anything that is left also cuts off a ray of the new facet.
        _violated[row] = null;
        foreach (var ray in lost)
        {
            for (int waiting = ray.Conflict, next; waiting >= 0; waiting = next)
            {
                next = _nextConflict[waiting];
                if (waiting != row)
                    FindConflict(waiting, facet);
            }
        }

        return facet;
    }

    private ConeRay Cross(ConeRay inner, ConeRay outer, int row)
    {
        if (++_rayCount * _width > MaxEntries)
        {
            throw new InsufficientMemoryException(
                $"The polyhedron, or one on the way to it, needs more than {MaxEntries / _width} rows.");
        }

        var crossing = new ConeRay(
            IntegerVector.Combine(inner.Value, outer.Direction, outer.Value, inner.Direction),
            Common(inner.Tight, outer.Tight, [row]));
        crossing.Neighbors.Add(inner);
        var place = 0;
        while (inner.Neighbors[place] != outer)
            place++;
        inner.Neighbors[place] = crossing;
        return crossing;
    }

    /// <summary>Adds all other rays to some, and sorts them.</summary>
    private List<ConeRay> Reach(List<ConeRay> rays)
    {
        foreach (var ray in rays)
            ray.SeenRow = _rows.Length;
        for (var k = 0; k < rays.Count; k++)
        {
            foreach (var other in rays[k].Neighbors)
            {
                if (other.SeenRow != _rows.Length)
                    rays.Add(other);
                other.SeenRow = _rows.Length;
            }
        }

        rays.Sort((a, b) => a.Direction.CompareTo(b.Direction));
        return rays;
    }
}
