using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Dominance;
using ExactLoc.Execution;
using ExactLoc.Geometry.Numbers;

namespace ExactLoc.Placements;

/// <summary>
/// The bounding step of multi-objective branch and bound: tests whether the front beats a whole set of placements, and notes the
/// samples that would improve the front. One for each thread.
/// </summary>
/// <remarks>
/// <para>
/// A tuple of clusters is bounded by its ideal point, and then by <see cref="SiteReduction{TDistance, TValue}"/>. A box of
/// positions, as in the big square small square method, is bounded by concave underestimators at its corners, and tested for
/// monotonicity by <see cref="SlopeBounds{TDistance, TValue}"/>. A box has a low and a high position for each facility of a host
/// that is on an edge. Those facilities come last, and the positions are even, so that the centre is a whole number.
/// </para>
/// <para>
/// Invariant: a set is ruled out only if each placement that it answers for is beaten, and each sample has the exact values of a
/// feasible placement. The front is only read here; <see cref="PlacementWorkers{TDistance, TValue}"/> updates it between rounds.
/// </para>
/// </remarks>
internal sealed class PlacementBounds<TDistance, TValue>(
    RowProblem problem, SiteRow<TDistance>[] sites, Archive<TValue, Sample<TValue>> archive, Counters? counters)
    where TDistance : IBinaryInteger<TDistance>
    where TValue : IBinaryInteger<TValue>
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    // Site reduction looks at every site of a tuple, which pays only if the sites make many more hosts.
    private const int FewestHostsPerSite = 4;

    private readonly RowCriterion<TDistance, TValue>[] _criteria =
        [.. problem.Criteria.Select(each => new RowCriterion<TDistance, TValue>(each))];
    private readonly bool _isAnyRanked = Array.Exists(problem.Criteria, each => !each.Source.IsSum);
    private readonly bool _isAnyMedian = Array.Exists(problem.Criteria, each => each.Source.IsSum);
    private readonly bool _hasSlopes = Array.TrueForAll(problem.Criteria, each => each.Factors.Runs <= 2);
    private readonly bool _isAnyRepelled = !problem.AllAttract;

    // Scratch rows of distances. Row j of the partial ones counts the facilities on edges from the j-th on.
    private readonly TDistance[] _flat = new TDistance[problem.Columns];
    private readonly TDistance[] _least = new TDistance[problem.Columns];
    private readonly TDistance[] _most = new TDistance[problem.Columns];
    private TDistance[][] _partialRows = [];

    // Scratch values: one for each criterion, and the same for each corner of a box in turn.
    private readonly TValue[] _point = new TValue[problem.Criteria.Length];
    private TValue[] _cornerValues = [];
    private TValue[] _cornerBounds = [];

    private SiteReduction<TDistance, TValue>? _reduction;
    private SlopeBounds<TDistance, TValue>? _slopes;
    private List<Sample<TValue>>? _found;

    /// <summary>The samples noted since the last call.</summary>
    public List<Sample<TValue>>? TakeFound() => Interlocked.Exchange(ref _found, null);

    /// <summary>Tries a placement on nodes, as the last facility goes to each of <paramref name="nodes"/> in turn.</summary>
    public void TryLast(int[] others, ReadOnlySpan<int> nodes)
    {
        var flat = FlatRow(others);
        foreach (var node in nodes)
        {
            Rows.Min(flat, sites[node].Flat, _least);
            for (var q = 0; q < _point.Length; q++)
                _point[q] = _criteria[q].Value(_least);
            if (!archive.Front.IsImprovedBy(_point))
                continue;
            int[] codes = [.. others, node];
            Array.Sort(codes);
            (_found ??= []).Add(new Sample<TValue>([.. _point], codes, new Rational[codes.Length]));
        }
    }

    /// <summary>False only if every placement with a facility in each of the clusters is beaten.</summary>
    /// <remarks>It leaves the ideal point in <see cref="_point"/>. There must be at least two clusters.</remarks>
    [MethodImpl(Hot)]
    public bool MayHoldOptimum(Cluster<TDistance>[] clusters)
    {
        for (var k = 1; k < clusters.Length; k++)
        {
            Rows.Min(k == 1 ? clusters[0].Least : _least, clusters[k].Least, _least);
            if (_isAnyRepelled)
                Rows.Min(k == 1 ? clusters[0].Most : _most, clusters[k].Most, _most);
        }

        for (var q = 0; q < _point.Length; q++)
            _point[q] = _criteria[q].Least(_least, _most);
        return !archive.Front.Beats(_point);
    }

    /// <summary>The clusters less sites that are in beaten placements only, or null if all are.</summary>
    public Cluster<TDistance>[]? Narrow(Cluster<TDistance>[] clusters)
    {
        if (!MayHoldOptimum(clusters))
        {
            counters?.Add(Counter.TuplesPruned);
            return null;
        }

        double siteCount = 0, hostCount = 1;
        foreach (var cluster in clusters)
        {
            siteCount += cluster.Size;
            hostCount *= cluster.Size;
        }

        if (!_isAnyMedian || hostCount < FewestHostsPerSite * siteCount)
            return clusters;
        _reduction ??= new SiteReduction<TDistance, TValue>(_criteria, sites, archive, _least.Length, counters);
        return _reduction.Narrow(clusters, idealPoint: _point, _most);
    }

    /// <summary>False only if every placement in the box is beaten. Otherwise its corners are tried as samples.</summary>
    /// <remarks>
    /// Each criterion gets a concave function below it, so the values lie above the hull of these at the corners. A median's
    /// pull (its positive weights) is concave itself. Its push (its negative weights) is convex, hence at least twice that at the
    /// centre less that at the opposite point. A ranked criterion gets a constant, from each distance's range.
    /// </remarks>
    [MethodImpl(Hot)]
    public bool MayHoldOptimum(int[] codes, ReadOnlySpan<TDistance> box)
    {
        var moving = box.Length / 2;
        var size = _criteria.Length << moving;
        if (_cornerValues.Length < size)
            GrowScratch(moving, size);

        var edges = codes.AsSpan(codes.Length - moving);
        var flat = FlatRow(codes);
        if (Descends(edges, box, flat))
        {
            counters?.Add(Counter.PositionBoxesDescending);
            return false;
        }

        BoundWithoutCorners(edges, box, flat);
        BoundAtCorners(edges, box, flat);
        if (archive.Front.BeatsHull(_cornerBounds.AsSpan(0, size)))
        {
            counters?.Add(Counter.PositionBoxesPruned);
            return false;
        }

        TryCorners(codes, box, flat);
        return true;
    }

    private void GrowScratch(int moving, int size)
    {
        _cornerValues = new TValue[size];
        _cornerBounds = new TValue[size];
        _partialRows = [.. Enumerable.Range(0, moving).Select(_ => new TDistance[_flat.Length])];
    }

    // The monotonicity test. It is skipped where a criterion may jump for the worse at an edge's end: a descent toward that end
    // reaches no optimum, and the places along it are needed to beat others.
    private bool Descends(ReadOnlySpan<int> edges, ReadOnlySpan<TDistance> box, TDistance[] flat)
    {
        if (!_hasSlopes || edges.IsEmpty)
            return false;
        foreach (var edge in edges)
        {
            if (_isAnyRepelled && (sites[edge].JumpAtTail ?? sites[edge].JumpAtHead) is not null)
                return false;
        }

        _slopes ??= new SlopeBounds<TDistance, TValue>(_criteria, sites, problem.Order, flat.Length);
        return _slopes.Descend(edges, box, flat);
    }

    // Sets _point to the part of each criterion's bound that is the same at all corners.
    [MethodImpl(Hot)]
    private void BoundWithoutCorners(ReadOnlySpan<int> edges, ReadOnlySpan<TDistance> box, TDistance[] flat)
    {
        var centre = flat;
        for (var j = 0; j < edges.Length && _isAnyRepelled; j++)
        {
            sites[edges[j]].At((box[2 * j] + box[(2 * j) + 1]) >> 1, centre, _least);
            centre = _least;
        }

        for (var q = 0; q < _point.Length; q++)
            _point[q] = _criteria[q].Push(centre) << 1;
        if (!_isAnyRanked)
            return;

        TDistance[] least = flat, most = flat;
        for (var j = 0; j < edges.Length; j++)
        {
            TDistance low = box[2 * j], high = box[(2 * j) + 1];
            sites[edges[j]].Least(low, high, least, _least);
            least = _least;
            if (!_isAnyRepelled)
                continue;
            sites[edges[j]].Most(low, high, most, _most);
            most = _most;
        }

        for (var q = 0; q < _point.Length; q++)
        {
            if (_criteria[q].IsRanked)
                _point[q] = _criteria[q].Least(least, most);
        }
    }

    // Completes _point to the bounds at each corner. The medians' values there come as a by-product.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void BoundAtCorners(ReadOnlySpan<int> edges, ReadOnlySpan<TDistance> box, TDistance[] flat)
    {
        var criteria = _criteria.Length;
        var corners = 1 << edges.Length;
        for (var corner = 0; corner < corners; corner++)
            _point.CopyTo(_cornerBounds.AsSpan(corner * criteria));
        for (var corner = 0; corner < corners; corner++)
        {
            var row = CornerRow(edges, box, flat, corner);
            int here = corner * criteria, opposite = (corners - 1 - corner) * criteria;
            for (var q = 0; q < criteria; q++)
            {
                TValue pull = _criteria[q].Pull(row), push = _criteria[q].Push(row);
                _cornerValues[here + q] = pull + push;
                _cornerBounds[here + q] += pull;
                _cornerBounds[opposite + q] -= push;
            }
        }
    }

    // Adds the ranked criteria's values to those of the medians, and notes the corners that would improve the front.
    private void TryCorners(int[] codes, ReadOnlySpan<TDistance> box, TDistance[] flat)
    {
        var moving = box.Length / 2;
        var edges = codes.AsSpan(codes.Length - moving);
        for (var corner = 0; corner < 1 << moving; corner++)
        {
            var values = _cornerValues.AsSpan(corner * _criteria.Length, _criteria.Length);
            var row = _isAnyRanked ? CornerRow(edges, box, flat, corner) : flat;
            for (var q = 0; q < values.Length; q++)
            {
                if (_criteria[q].IsRanked)
                    values[q] = _criteria[q].Value(row);
            }

            if (BelongsToHost(edges, box, corner) && archive.Front.IsImprovedBy(values))
                (_found ??= []).Add(new Sample<TValue>(values.ToArray(), codes, Shares(codes, box, corner)));
        }
    }

    // Each facility's share of its edge at a corner, and 0 on a node.
    private Rational[] Shares(int[] codes, ReadOnlySpan<TDistance> box, int corner)
    {
        var shares = new Rational[codes.Length];
        var onNodes = codes.Length - (box.Length / 2);
        for (var k = onNodes; k < codes.Length; k++)
        {
            var position = IntegerScaling.ToRational(Position(box, corner, k - onNodes));
            shares[k] = position / IntegerScaling.ToRational(sites[codes[k]].Span);
        }

        return shares;
    }

    // An edge's ends, where values may jump, are left to the hosts with those nodes. Facilities on one edge must be in order.
    private bool BelongsToHost(ReadOnlySpan<int> edges, ReadOnlySpan<TDistance> box, int corner)
    {
        for (var j = 0; j < edges.Length; j++)
        {
            var position = Position(box, corner, j);
            if (TDistance.IsZero(position) || position == sites[edges[j]].Span)
                return false;
            if (j > 0 && edges[j] == edges[j - 1] && position < Position(box, corner, j - 1))
                return false;
        }

        return true;
    }

    // Bit j of a corner's number is set if the j-th facility on an edge is at its high position.
    private static TDistance Position(ReadOnlySpan<TDistance> box, int corner, int facility) =>
        box[(2 * facility) + ((corner >> facility) & 1)];

    // The distances at a corner. Corners must come in ascending order, because the partial rows of the facilities whose bits
    // have not changed are reused.
    [MethodImpl(Hot)]
    private TDistance[] CornerRow(ReadOnlySpan<int> edges, ReadOnlySpan<TDistance> box, TDistance[] flat, int corner)
    {
        var last = edges.Length - 1;
        for (var j = Math.Min(BitOperations.TrailingZeroCount(corner), last); j >= 0; j--)
            sites[edges[j]].At(Position(box, corner, j), j == last ? flat : _partialRows[j + 1], _partialRows[j]);
        return edges.IsEmpty ? flat : _partialRows[0];
    }

    // The shortest of the routes that depend on no position. Edges mostly share one row of them, which then is not copied.
    private TDistance[] FlatRow(int[] codes)
    {
        var flat = sites[codes[0]].Flat;
        for (var k = 1; k < codes.Length; k++)
        {
            if (sites[codes[k]].Flat == sites[codes[k - 1]].Flat)
                continue;
            Rows.Min(flat, sites[codes[k]].Flat, _flat);
            flat = _flat;
        }

        return flat;
    }
}
