namespace ExactLoc.Geometry;

/// <summary>An extreme ray of a <see cref="Cone"/>.</summary>
internal sealed class ConeRay(IntegerVector direction, int[] tight)
{
    public IntegerVector Direction => direction;

    /// <summary>The rows that are 0 on the ray, of those that have cut the cone, as ascending places in the order of insertion.</summary>
    public int[] Tight { get; set; } = tight;

    /// <summary>The rays with which this one spans a face.</summary>
    public List<ConeRay> Neighbors { get; } = [];

    /// <summary>The first of the waiting rows that this ray violates, or -1.</summary>
    public int Conflict { get; set; } = -1;

    /// <summary>The last row that was evaluated here, and its value.</summary>
    public (int Row, Rational Value) Seen { get; set; } = (-1, default);
}

/// <summary>
/// The solutions of homogeneous equations and inequalities, as lines and extreme rays: the double description method.
/// It keeps the graph of the rays, and for each waiting row one ray that violates it, so a step touches only what it cuts off.
/// </summary>
/// <remarks>
/// The result depends on the set of solutions alone. The lines are in reduced echelon form, read from the last coordinate,
/// and the rays are 0 at the lines' pivots.
/// </remarks>
internal sealed class Cone
{
    private readonly IntegerVector[] _rows;
    private readonly int[] _order;
    private readonly ConeRay?[] _violated;
    private readonly int[] _nextConflict;
    private readonly RayLinker _linker;
    private ConeRay? _survivor;

    /// <summary>Solves row · x ≥ 0 for the inequalities and row · x = 0 for the equations, in <paramref name="width"/> unknowns.</summary>
    public Cone(int width, IReadOnlyList<IntegerVector> inequalities, IEnumerable<IntegerVector> equations, CancellationToken cancellation)
    {
        Lines = [.. Enumerable.Range(0, width).Select(axis => IntegerVector.Unit(width, axis))];
        foreach (var equation in equations)
            TakeLine(equation);

        // The first independent rows make a simplicial cone, and go to the front.
        List<int> basis = [], waiting = [];
        List<IntegerVector> directions = [];
        foreach (var index in InsertionOrder(inequalities, Lines.Count))
        {
            cancellation.ThrowIfCancellationRequested();
            if (TakeLine(inequalities[index]) is { } line)
            {
                Project(directions, inequalities[index], line);
                directions.Add(line);
                basis.Add(index);
            }
            else
            {
                waiting.Add(index);
            }
        }

        _order = [.. basis, .. waiting];
        _rows = Array.ConvertAll(_order, index => inequalities[index]);
        _violated = new ConeRay?[_rows.Length];
        _nextConflict = new int[_rows.Length];
        _linker = new RayLinker(basis.Count, _rows.Length, cancellation);
        List<ConeRay> simplex =
            [.. directions.Select((direction, k) => new ConeRay(direction, [.. Enumerable.Range(0, basis.Count).Where(row => row != k)]))];
        foreach (var ray in simplex)
            ray.Neighbors.AddRange(simplex.Where(other => other != ray));
        _survivor = simplex.FirstOrDefault();
        for (var row = basis.Count; row < _rows.Length; row++)
            FindConflict(row, simplex);
        for (var row = basis.Count; row < _rows.Length; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (_violated[row] is { } ray)
                Insert(row, ray, cancellation);
        }

        Rays = CollectRays();
    }

    public List<IntegerVector> Lines { get; }

    /// <summary>The extreme rays, in lexicographic order.</summary>
    public List<ConeRay> Rays { get; }

    /// <summary>The indices of inequalities that are 0 on the ray. Those that the others imply may be missing, from all rays alike.</summary>
    public IEnumerable<int> TightAt(ConeRay ray) => ray.Tight.Select(row => _order[row]);

    /// <summary>The indices of the inequalities that define facets, one for each, ascending. The cone must have an interior.</summary>
    public List<int> FacetRows()
    {
        // A row defines a facet if no other row is 0 wherever it is. The facet of a lone ray holds no ray.
        if (Rays.Count == 1)
            return [_order[0]];
        var companions = new int[]?[_rows.Length];
        foreach (var ray in Rays)
        {
            foreach (var row in ray.Tight)
                companions[row] = companions[row] is not { } so ? ray.Tight : so.Length == 1 ? so : Common(so, ray.Tight, []);
        }

        return [.. Enumerable.Range(0, _rows.Length).Where(row => companions[row]?.Length == 1).Select(row => _order[row]).Order()];
    }

    // Sorted rows keep the cones on the way small where many rows meet in a ray; in few dimensions a random order is best.
    private static int[] InsertionOrder(IReadOnlyList<IntegerVector> rows, int dimension)
    {
        int[] order = [.. Enumerable.Range(0, rows.Count)];
        if (dimension > 5)
            Array.Sort([.. rows], order);
        else if (rows.Count > 32)
            new Random(1).Shuffle(order);
        return order;
    }

    /// <summary>Moves each vector along the line into the row's hyperplane. The row is positive on the line.</summary>
    private static void Project(List<IntegerVector> vectors, IntegerVector row, IntegerVector line)
    {
        var rise = row.Dot(line);
        for (var k = 0; k < vectors.Count; k++)
        {
            if (row.Dot(vectors[k]) is { IsZero: false } value)
                vectors[k] = IntegerVector.Combine(rise, vectors[k], value, line);
        }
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

    /// <summary>Removes the first line on which the row is not 0 and returns its positive half; the rest move into the hyperplane.</summary>
    private IntegerVector? TakeLine(IntegerVector row)
    {
        for (var k = 0; k < Lines.Count; k++)
        {
            if (row.SignOfDot(Lines[k]) is not 0 and var sign)
            {
                var line = sign > 0 ? Lines[k] : Lines[k].Negated();
                Lines.RemoveAt(k);
                Project(Lines, row, line);
                return line;
            }
        }

        return null;
    }

    private void FindConflict(int row, List<ConeRay> candidates)
    {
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

    // The rays that violate a row are connected, and each ray in its hyperplane is next to one of them.
    private void Insert(int row, ConeRay start, CancellationToken cancellation)
    {
        List<ConeRay> lost = [start], facet = [], touching = [];
        start.Seen = (row, _rows[row].Dot(start.Direction));
        for (var k = 0; k < lost.Count; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            var outer = lost[k];
            foreach (var inner in outer.Neighbors)
            {
                if (inner.Seen.Row != row)
                {
                    inner.Seen = (row, _rows[row].Dot(inner.Direction));
                    if (inner.Seen.Value.Sign <= 0)
                        (inner.Seen.Value.IsZero ? touching : lost).Add(inner);
                }

                if (inner.Seen.Value.Sign <= 0)
                    continue;
                var crossing = new ConeRay(
                    IntegerVector.Combine(inner.Seen.Value, outer.Direction, outer.Seen.Value, inner.Direction),
                    Common(inner.Tight, outer.Tight, [row]));
                crossing.Neighbors.Add(inner);
                inner.Neighbors[inner.Neighbors.IndexOf(outer)] = crossing;
                facet.Add(crossing);
            }
        }

        foreach (var ray in touching)
        {
            ray.Neighbors.RemoveAll(other => other.Seen.Row == row && other.Seen.Value.Sign <= 0);
            ray.Tight = [.. ray.Tight, row];
            facet.Add(ray);
        }

        _linker.Link(facet);
        _survivor = facet.FirstOrDefault();

        // A row that cuts off a lost ray and anything that is left also cuts off a ray of the new facet.
        _violated[row] = null;
        foreach (var ray in lost)
        {
            for (var waiting = ray.Conflict; waiting >= 0;)
            {
                cancellation.ThrowIfCancellationRequested();
                var next = _nextConflict[waiting];
                if (waiting != row)
                    FindConflict(waiting, facet);
                waiting = next;
            }
        }
    }

    private List<ConeRay> CollectRays()
    {
        List<ConeRay> rays = _survivor is null ? [] : [_survivor];
        _survivor?.Seen = (_rows.Length, default);
        for (var k = 0; k < rays.Count; k++)
        {
            foreach (var other in rays[k].Neighbors)
            {
                if (other.Seen.Row == _rows.Length)
                    continue;
                other.Seen = (_rows.Length, default);
                rays.Add(other);
            }
        }

        rays.Sort((a, b) => a.Direction.CompareTo(b.Direction));
        return rays;
    }
}
