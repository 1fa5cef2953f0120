using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Execution;

namespace ExactLoc.Placements;

/// <summary>Takes out of a tuple of clusters the sites that bounds on medians rule out. One for each thread.</summary>
/// <remarks>
/// A cluster's rows let its facility be near all demands at once. The bounds here do not, as they have one term for each
/// facility that depends on its site alone. Give each demand any price: its distance is at least that price less what each
/// facility saves on it. Assign it to any facility: its distance is at most that one's. The first bounds a median's pull, the
/// second its push, and both are exact for a demand whose closest facility is the same throughout the clusters.
/// </remarks>
internal sealed class SiteReduction<TLength, TValue>(
    RowCriterion<TLength, TValue>[] criteria, SiteRow<TLength>[] sites, SampleFront<TValue> front, int columns, Counters? counters)
    where TLength : IBinaryInteger<TLength>
    where TValue : IBinaryInteger<TValue>
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
    private const int MostPasses = 3;

    private readonly bool _isAnyPushed = Array.Exists(criteria, criterion => criterion.Pushes);
    private readonly TLength[] _closest = new TLength[columns];
    private readonly TLength[] _second = new TLength[columns];
    private readonly TLength[] _prices = new TLength[columns];
    private readonly TLength[] _cap = new TLength[columns];
    private readonly TLength[] _row = new TLength[columns];
    private readonly bool[] _isAssigned = new bool[columns];
    private readonly TValue[] _atPrices = new TValue[criteria.Length];
    private readonly TValue[] _total = new TValue[criteria.Length];
    private readonly TValue[] _point = new TValue[criteria.Length];
    private readonly List<FacilityGroup> _groups = [];

    // By site code. The clusters of a tuple are the same or disjoint, so no site is in two groups.
    private readonly Cluster<TLength>[] _leaves = new Cluster<TLength>[sites.Length];
    private readonly TValue[] _savings = new TValue[sites.Length * criteria.Length];
    private readonly TValue[] _terms = new TValue[sites.Length * criteria.Length];
    private readonly bool[] _isOut = new bool[sites.Length];
    private readonly long[] _pricedAt = new long[sites.Length];
    private TValue[] _bestTerms = [];
    private long _turn;

    /// <summary>The clusters without sites that are in beaten placements only, or null if all are.</summary>
    /// <param name="clusters">The tuple.</param>
    /// <param name="floor">Lower bounds on its values.</param>
    /// <param name="most">Upper bounds on its distances, if any criterion pushes.</param>
    [MethodImpl(Hot)]
    public Cluster<TLength>[]? Narrow(Cluster<TLength>[] clusters, TValue[] floor, TLength[] most)
    {
        Gather(clusters);
        SetPrices(clusters);
        foreach (var group in _groups)
            FindTerms(group, most);

        // A site that goes may have had its group's best term.
        var isNarrower = false;
        for (var pass = 0; pass < MostPasses; pass++)
        {
            if (!Total() || IsBeaten(_total, floor))
                return null;
            if (!DropSites(floor))
                break;
            isNarrower = true;
            counters?.Add(Counter.SitesDropped);
        }

        return isNarrower ? Remaining(clusters) : clusters;
    }

    private void Gather(Cluster<TLength>[] clusters)
    {
        _groups.Clear();
        for (int first = 0, end = 0, count = 0; first < clusters.Length; first = end)
        {
            while (end < clusters.Length && ReferenceEquals(clusters[end], clusters[first]))
                end++;
            _groups.Add(new FacilityGroup(first, end - first, count, count = Gather(clusters[first], count)));
        }

        if (_bestTerms.Length < _groups.Count * criteria.Length)
            _bestTerms = new TValue[2 * _groups.Count * criteria.Length];
    }

    [MethodImpl(Hot)]
    private int Gather(Cluster<TLength> cluster, int count)
    {
        if (cluster.Halves is [var left, var right])
            return Gather(right, Gather(left, count));
        (_leaves[count], _isOut[cluster.Code]) = (cluster, false);
        return count + 1;
    }

    // A price costs the bound nothing while it is between the demand's two shortest distances. The second least of the
    // lower bounds always is below the second; the middle between the two is taken from one site of each cluster.
    [MethodImpl(Hot)]
    private void SetPrices(Cluster<TLength>[] clusters)
    {
        TwoLeast(clusters, typical: false);
        _second.CopyTo(_prices, 0);
        TwoLeast(clusters, typical: true);
        for (var k = 0; k < _prices.Length; k++)
            _prices[k] = TLength.Max(_prices[k], (_closest[k] + _second[k]) >> 1);
        for (var q = 0; q < criteria.Length; q++)
            _atPrices[q] = criteria[q].Pull(_prices);
        Array.Clear(_isAssigned);
        _turn++;
    }

    [MethodImpl(Hot)]
    private void TwoLeast(Cluster<TLength>[] clusters, bool typical)
    {
        var seen = 0;
        foreach (var group in _groups)
        {
            var row = typical ? Typical(group) : clusters[group.First].Least;
            for (var copy = 0; copy < Math.Min(group.Facilities, 2); copy++, seen++)
            {
                if (seen == 0)
                {
                    row.CopyTo(_closest, 0);
                    continue;
                }

                Rows.Max(_closest, row, _row);
                Rows.Min(seen == 1 ? _row : _second, _row, _second);
                Rows.Min(_closest, row, _closest);
            }
        }
    }

    private TLength[] Typical(FacilityGroup group) => _leaves[(group.Start + group.End) / 2].Least;

    [MethodImpl(Hot)]
    private void FindTerms(FacilityGroup group, TLength[] most)
    {
        if (_isAnyPushed)
        {
            var typical = Typical(group);
            for (var k = 0; k < _cap.Length; k++)
            {
                var isOwn = !_isAssigned[k] && typical[k] == _closest[k];
                _cap[k] = isOwn ? most[k] : TLength.Zero;
                _isAssigned[k] |= isOwn;
            }
        }

        foreach (var leaf in _leaves.AsSpan(group.Start..group.End))
        {
            // Savings are convex along an edge, so they are greatest at one of its nodes.
            int tail = PricedNode(sites[leaf.Code].Tail), head = PricedNode(sites[leaf.Code].Head);
            var own = leaf.Code * criteria.Length;
            if (_isAnyPushed)
                Rows.Min(leaf.Most, _cap, _row);
            for (var q = 0; q < criteria.Length; q++)
            {
                _savings[own + q] = TValue.Max(_savings[tail + q], _savings[head + q]);
                _terms[own + q] = criteria[q].Push(_row) - _savings[own + q];
            }
        }
    }

    // Where the node's savings are.
    [MethodImpl(Hot)]
    private int PricedNode(int node)
    {
        if (_pricedAt[node] != _turn)
        {
            _pricedAt[node] = _turn;
            Rows.Min(sites[node].Flat, _prices, _row);
            for (var q = 0; q < criteria.Length; q++)
                _savings[(node * criteria.Length) + q] = _atPrices[q] - criteria[q].Pull(_row);
        }

        return node * criteria.Length;
    }

    // Adds up the best terms; false if a group has no site left. One facility of a group answers for its assigned demands.
    [MethodImpl(Hot)]
    private bool Total()
    {
        _atPrices.CopyTo(_total, 0);
        for (var index = 0; index < _groups.Count; index++)
        {
            var group = _groups[index];
            for (var q = 0; q < criteria.Length; q++)
            {
                var (isEmpty, term, saving) = (true, TValue.Zero, TValue.Zero);
                foreach (var leaf in _leaves.AsSpan(group.Start..group.End))
                {
                    if (_isOut[leaf.Code])
                        continue;
                    isEmpty = false;
                    term = TValue.Min(term, _terms[(leaf.Code * criteria.Length) + q]);
                    saving = TValue.Max(saving, _savings[(leaf.Code * criteria.Length) + q]);
                }

                if (isEmpty)
                    return false;
                _bestTerms[(index * criteria.Length) + q] = term;
                _total[q] += term - (saving * TValue.CreateTruncating(group.Facilities - 1));
            }
        }

        return true;
    }

    [MethodImpl(Hot)]
    private bool DropSites(TValue[] floor)
    {
        var hasDropped = false;
        for (var index = 0; index < _groups.Count; index++)
        {
            foreach (var leaf in _leaves.AsSpan(_groups[index].Start.._groups[index].End))
            {
                if (_isOut[leaf.Code])
                    continue;
                for (var q = 0; q < criteria.Length; q++)
                    _point[q] = _total[q] - _bestTerms[(index * criteria.Length) + q] + _terms[(leaf.Code * criteria.Length) + q];
                hasDropped |= _isOut[leaf.Code] = IsBeaten(_point, floor);
            }
        }

        return hasDropped;
    }

    [MethodImpl(Hot)]
    private bool IsBeaten(TValue[] bounds, TValue[] floor)
    {
        for (var q = 0; q < criteria.Length; q++)
            _point[q] = criteria[q].IsRanked ? floor[q] : TValue.Max(bounds[q], floor[q]);
        return front.Beats(_point);
    }

    private Cluster<TLength>[]? Remaining(Cluster<TLength>[] clusters)
    {
        var remaining = new Cluster<TLength>[clusters.Length];
        foreach (var group in _groups)
        {
            if (clusters[group.First].Without(_isOut) is not { } rest)
                return null;
            Array.Fill(remaining, rest, group.First, group.Facilities);
        }

        return remaining;
    }

    /// <summary>Facilities that share a cluster, and the range of its leaves.</summary>
    private sealed record FacilityGroup(int First, int Facilities, int Start, int End);
}
