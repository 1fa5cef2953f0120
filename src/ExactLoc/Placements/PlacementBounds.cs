using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Execution;
using ExactLoc.Geometry.Numbers;

namespace ExactLoc.Placements;

/// <summary>
/// Holds sets of placements against the front, and notes the samples that would improve it. One for each thread.
/// </summary>
/// <remarks>
/// A box has a low and a high position, both even, for each facility of a host that is on an edge. Those come last.
/// </remarks>
internal sealed class PlacementBounds<TLength, TValue>(
    ScaledCriteria scaled, SiteRow<TLength>[] sites, SampleFront<TValue> front, Counters? counters)
    where TLength : IBinaryInteger<TLength>
    where TValue : IBinaryInteger<TValue>
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
    private const int FewestHostsPerSite = 4;

    private readonly RowCriterion<TLength, TValue>[] _criteria =
        [.. scaled.Criteria.Select(each => new RowCriterion<TLength, TValue>(each))];
    private readonly bool _isAnyRanked = Array.Exists(scaled.Criteria, each => each.Runs.Length > 1);
    private readonly bool _isAnyMedian = Array.Exists(scaled.Criteria, each => each.Runs.Length == 1);
    private readonly bool _hasSlopes = Array.TrueForAll(scaled.Criteria, each => each.Runs.Length <= 2);
    private readonly bool _isAnyRepelled = !scaled.AllAttract;
    private readonly TLength[] _still = new TLength[scaled.Columns.Length];
    private readonly TLength[] _least = new TLength[scaled.Columns.Length];
    private readonly TLength[] _most = new TLength[scaled.Columns.Length];
    private readonly TValue[] _point = new TValue[scaled.Criteria.Length];
    private SiteReduction<TLength, TValue>? _sieve;
    private SlopeBounds<TLength, TValue>? _slopes;
    private TLength[][] _partial = [];
    private TValue[] _values = [];
    private TValue[] _bounds = [];
    private List<Sample<TValue>>? _found;

    /// <summary>The samples noted since the last call.</summary>
    public List<Sample<TValue>>? TakeFound() => Interlocked.Exchange(ref _found, null);

    /// <summary>Tries a placement on nodes, as the last facility goes to each of <paramref name="nodes"/> in turn.</summary>
    public void TryLast(int[] others, ReadOnlySpan<int> nodes)
    {
        var still = Still(others);
        foreach (var node in nodes)
        {
            Rows.Min(still, sites[node].Flat, _least);
            for (var q = 0; q < _point.Length; q++)
                _point[q] = _criteria[q].Value(_least);
            if (!front.Wants(_point))
                continue;
            int[] codes = [.. others, node];
            Array.Sort(codes);
            (_found ??= []).Add(new Sample<TValue>([.. _point], codes, new Rational[codes.Length]));
        }
    }

    /// <summary>False only if every placement with a facility in each of the clusters is beaten.</summary>
    [MethodImpl(Hot)]
    public bool Survives(Cluster<TLength>[] clusters)
    {
        for (var k = 1; k < clusters.Length; k++)
        {
            Rows.Min(k == 1 ? clusters[0].Least : _least, clusters[k].Least, _least);
            if (_isAnyRepelled)
                Rows.Min(k == 1 ? clusters[0].Most : _most, clusters[k].Most, _most);
        }

        for (var q = 0; q < _point.Length; q++)
            _point[q] = _criteria[q].Least(_least, _most);
        return !front.Beats(_point);
    }

    /// <summary>The clusters less sites that are in beaten placements only, or null if all are.</summary>
    public Cluster<TLength>[]? Narrow(Cluster<TLength>[] clusters)
    {
        if (!Survives(clusters))
        {
            counters?.Add(Counter.TuplesPruned);
            return null;
        }

        double members = 0, hosts = 1;
        foreach (var cluster in clusters)
            (members, hosts) = (members + cluster.Size, hosts * cluster.Size);

        // The sieve looks at every site, which pays only if the sites make many more hosts.
        if (!_isAnyMedian || hosts < FewestHostsPerSite * members)
            return clusters;
        _sieve ??= new SiteReduction<TLength, TValue>(_criteria, sites, front, _least.Length, counters);
        return _sieve.Narrow(clusters, _point, _most);
    }

    /// <summary>False only if every placement in the box is beaten. Otherwise its corners are tried.</summary>
    /// <remarks>
    /// Each criterion gets a concave function below it, so the values lie above the hull of these at the corners. A median's
    /// pull is concave itself. Its push is convex, hence at least twice that at the centre less that at the opposite point.
    /// Both errors shrink with the square of the box. A ranked criterion gets a constant, from each distance's range.
    /// </remarks>
    [MethodImpl(Hot)]
    public bool Survives(int[] codes, ReadOnlySpan<TLength> box)
    {
        var (moving, criteria) = (box.Length / 2, _criteria.Length);
        var size = criteria << moving;
        if (_values.Length < size)
        {
            (_values, _bounds) = (new TValue[size], new TValue[size]);
            _partial = [.. Enumerable.Range(0, moving).Select(_ => new TLength[_still.Length])];
        }

        var edges = codes.AsSpan(codes.Length - moving);
        var still = Still(codes);
        if (Descends(edges, box, still))
        {
            counters?.Add(Counter.PositionBoxesDescending);
            return false;
        }

        BoundWithoutCorners(edges, box, still);
        for (var start = 0; start < size; start += criteria)
            _point.CopyTo(_bounds.AsSpan(start));
        for (var corner = 0; corner < 1 << moving; corner++)
        {
            var row = CornerRow(edges, box, still, corner);
            var (here, opposite) = (corner * criteria, size - ((corner + 1) * criteria));
            for (var q = 0; q < criteria; q++)
            {
                TValue pull = _criteria[q].Pull(row), push = _criteria[q].Push(row);
                _values[here + q] = pull + push;
                _bounds[here + q] += pull;
                _bounds[opposite + q] -= push;
            }
        }

        if (front.BeatsHull(_bounds.AsSpan(0, size), _point))
        {
            counters?.Add(Counter.PositionBoxesPruned);
            return false;
        }

        TryCorners(codes, box, still);
        return true;
    }

    // Toward a jump that makes a criterion worse, a descent may never end. The places along it are needed to beat others.
    private bool Descends(ReadOnlySpan<int> edges, ReadOnlySpan<TLength> box, TLength[] still)
    {
        if (!_hasSlopes || edges.IsEmpty)
            return false;
        foreach (var edge in edges)
        {
            if (_isAnyRepelled && (sites[edge].JumpAtTail ?? sites[edge].JumpAtHead) is not null)
                return false;
        }

        _slopes ??= new SlopeBounds<TLength, TValue>(_criteria, sites, front.Order, still.Length);
        return _slopes.Descend(edges, box, still);
    }

    // The part of each criterion's bound that is the same at all corners.
    [MethodImpl(Hot)]
    private void BoundWithoutCorners(ReadOnlySpan<int> edges, ReadOnlySpan<TLength> box, TLength[] still)
    {
        TLength[] least = still, most = still, centre = still;
        for (var j = 0; j < edges.Length && _isAnyRepelled; j++)
            sites[edges[j]].At((box[2 * j] + box[(2 * j) + 1]) >> 1, centre, centre = _least);
        for (var q = 0; q < _point.Length; q++)
            _point[q] = _criteria[q].Push(centre) << 1;
        if (!_isAnyRanked)
            return;
        for (var j = 0; j < edges.Length; j++)
        {
            sites[edges[j]].Least(box[2 * j], box[(2 * j) + 1], least, least = _least);
            if (_isAnyRepelled)
                sites[edges[j]].Most(box[2 * j], box[(2 * j) + 1], most, most = _most);
        }

        for (var q = 0; q < _point.Length; q++)
        {
            if (_criteria[q].IsRanked)
                _point[q] = _criteria[q].Least(least, most);
        }
    }

    private void TryCorners(int[] codes, ReadOnlySpan<TLength> box, TLength[] still)
    {
        var moving = box.Length / 2;
        var edges = codes.AsSpan(codes.Length - moving);
        for (var corner = 0; corner < 1 << moving; corner++)
        {
            var values = _values.AsSpan(corner * _criteria.Length, _criteria.Length);
            var row = _isAnyRanked ? CornerRow(edges, box, still, corner) : still;
            for (var q = 0; q < values.Length; q++)
            {
                if (_criteria[q].IsRanked)
                    values[q] = _criteria[q].Value(row);
            }

            if (!IsPlain(edges, box, corner) || !front.Wants(values))
                continue;
            var shares = new Rational[codes.Length];
            for (var j = 0; j < moving; j++)
                shares[^(moving - j)] = IntegerScaling.ToRational(Position(box, corner, j)) / IntegerScaling.ToRational(sites[edges[j]].Span);
            (_found ??= []).Add(new Sample<TValue>(values.ToArray(), codes, shares));
        }
    }

    // An edge's ends, where values may jump, are left to the hosts with those nodes. Facilities on one edge must be in order.
    private bool IsPlain(ReadOnlySpan<int> edges, ReadOnlySpan<TLength> box, int corner)
    {
        for (var j = 0; j < edges.Length; j++)
        {
            var position = Position(box, corner, j);
            if (TLength.IsZero(position) || position == sites[edges[j]].Span)
                return false;
            if (j > 0 && edges[j] == edges[j - 1] && position < Position(box, corner, j - 1))
                return false;
        }

        return true;
    }

    private static TLength Position(ReadOnlySpan<TLength> box, int corner, int facility) =>
        box[(2 * facility) + ((corner >> facility) & 1)];

    // Corners must come in ascending order: the row of the facilities whose bits have not changed is still there.
    [MethodImpl(Hot)]
    private TLength[] CornerRow(ReadOnlySpan<int> edges, ReadOnlySpan<TLength> box, TLength[] still, int corner)
    {
        for (var j = Math.Min(BitOperations.TrailingZeroCount(corner), edges.Length - 1); j >= 0; j--)
            sites[edges[j]].At(Position(box, corner, j), j == edges.Length - 1 ? still : _partial[j + 1], _partial[j]);
        return edges.IsEmpty ? still : _partial[0];
    }

    // The shortest flat routes. Edges mostly share one row of them.
    private TLength[] Still(int[] codes)
    {
        var still = sites[codes[0]].Flat;
        for (var k = 1; k < codes.Length; k++)
        {
            if (sites[codes[k]].Flat != sites[codes[k - 1]].Flat)
                Rows.Min(still, sites[codes[k]].Flat, still = _still);
        }

        return still;
    }
}
