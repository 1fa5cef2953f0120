using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Dominance;
using ExactLoc.Execution;

namespace ExactLoc.Placements;

/// <summary>
/// Reduced-cost fixing for a tuple of clusters: takes out the sites that Lagrangian bounds on the medians rule out. One for each
/// thread.
/// </summary>
/// <remarks>
/// <para>
/// A cluster's rows of bounds let its facility be near all demands at once. The bounds here do not, as they have one
/// <em>term</em> for each facility that depends on its site alone. Give each demand any multiplier: its distance is at least that
/// less what each facility saves on it, which is max(multiplier − distance, 0). This bounds a median's pull (its positive
/// weights). Assign each demand to any one facility: its distance is at most that one's. This bounds the push (the negative
/// weights). The multipliers and the assignment are guessed once for each tuple, and not optimised.
/// </para>
/// <para>
/// Invariant: for every placement on the sites that remain, each median is at least the total of the least terms. If a facility
/// stands on a given site, that site's term may replace the least of its cluster. The site goes if the front beats the result.
/// </para>
/// </remarks>
internal sealed class SiteReduction<TDistance, TValue>(
    RowCriterion<TDistance, TValue>[] criteria,
    SiteRow<TDistance>[] sites,
    Archive<TValue, Sample<TValue>> archive,
    int columns,
    Counters? counters)
    where TDistance : IBinaryInteger<TDistance>
    where TValue : IBinaryInteger<TValue>
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    // A site that goes may have had its group's least term, so another pass may drop more.
    private const int MostPasses = 3;

    private readonly bool _isAnyPushed = Array.Exists(criteria, criterion => criterion.Pushes);
    private readonly List<FacilityGroup> _groups = [];

    // The single sites of all groups, group after group. The clusters of a tuple are the same or disjoint, so none comes twice.
    private readonly Cluster<TDistance>[] _leaves = new Cluster<TDistance>[sites.Length];

    // By column. The cap is an upper bound for the demands assigned to the group at hand, and 0 for all others.
    private readonly TDistance[] _closest = new TDistance[columns];
    private readonly TDistance[] _second = new TDistance[columns];
    private readonly TDistance[] _multipliers = new TDistance[columns];
    private readonly TDistance[] _cap = new TDistance[columns];
    private readonly TDistance[] _row = new TDistance[columns];
    private readonly bool[] _isAssigned = new bool[columns];

    // By criterion.
    private readonly TValue[] _pullAtMultipliers = new TValue[criteria.Length];
    private readonly TValue[] _total = new TValue[criteria.Length];
    private readonly TValue[] _point = new TValue[criteria.Length];

    // By site code, and then by criterion. A term is the push of the assigned demands less the saving, so it is not positive.
    private readonly TValue[] _savings = new TValue[sites.Length * criteria.Length];
    private readonly TValue[] _terms = new TValue[sites.Length * criteria.Length];

    // By site code. A node's savings are up to date if its stamp is that of the multipliers.
    private readonly bool[] _isOut = new bool[sites.Length];
    private readonly long[] _savingsStamps = new long[sites.Length];
    private long _stamp;

    // By group, and then by criterion.
    private TValue[] _leastTerms = [];

    /// <summary>The clusters without sites that are in beaten placements only, or null if all are.</summary>
    /// <param name="clusters">The tuple.</param>
    /// <param name="idealPoint">Lower bounds on its values.</param>
    /// <param name="most">Upper bounds on its distances, if any criterion pushes.</param>
    [MethodImpl(Hot)]
    public Cluster<TDistance>[]? Narrow(Cluster<TDistance>[] clusters, TValue[] idealPoint, TDistance[] most)
    {
        GroupFacilities(clusters);
        SetMultipliers(clusters);
        foreach (var group in _groups)
            FindTerms(group, most);

        var isNarrower = false;
        for (var pass = 0; pass < MostPasses; pass++)
        {
            if (!SumLeastTerms() || IsBeaten(_total, idealPoint))
                return null;
            if (!DropSites(idealPoint))
                break;
            isNarrower = true;
            counters?.Add(Counter.SitesDropped);
        }

        return isNarrower ? Remaining(clusters) : clusters;
    }

    private void GroupFacilities(Cluster<TDistance>[] clusters)
    {
        _groups.Clear();
        for (int first = 0, end = 0, leaves = 0; first < clusters.Length; first = end)
        {
            while (end < clusters.Length && ReferenceEquals(clusters[end], clusters[first]))
                end++;
            var firstLeaf = leaves;
            leaves = AddLeaves(clusters[first], leaves);
            _groups.Add(new FacilityGroup(first, end - first, firstLeaf, leaves));
        }

        if (_leastTerms.Length < _groups.Count * criteria.Length)
            _leastTerms = new TValue[2 * _groups.Count * criteria.Length];
    }

    // Appends a cluster's sites to so many leaves, and gives their new number.
    [MethodImpl(Hot)]
    private int AddLeaves(Cluster<TDistance> cluster, int count)
    {
        if (cluster.Halves is [var left, var right])
            return AddLeaves(right, AddLeaves(left, count));
        _leaves[count] = cluster;
        _isOut[cluster.Code] = false;
        return count + 1;
    }

    // The bound is exact for a demand whose multiplier lies between its two shortest distances. The second least of the clusters'
    // lower bounds is never too high. It is raised to the mean of the two shortest distances in one typical placement.
    [MethodImpl(Hot)]
    private void SetMultipliers(Cluster<TDistance>[] clusters)
    {
        TwoLeast(clusters, typical: false);
        _second.CopyTo(_multipliers, 0);
        TwoLeast(clusters, typical: true);
        for (var k = 0; k < _multipliers.Length; k++)
            _multipliers[k] = TDistance.Max(_multipliers[k], (_closest[k] + _second[k]) >> 1);
        for (var q = 0; q < criteria.Length; q++)
            _pullAtMultipliers[q] = criteria[q].Pull(_multipliers);
        Array.Clear(_isAssigned);
        _stamp++;
    }

    // Sets each column's two least distances among the facilities, from their clusters' lower bounds or their typical sites.
    [MethodImpl(Hot)]
    private void TwoLeast(Cluster<TDistance>[] clusters, bool typical)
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

    // The row of the site in the middle of a group's cluster.
    private TDistance[] Typical(FacilityGroup group) => _leaves[(group.Start + group.End) / 2].Least;

    // Each demand goes to the first group that is closest to it in the typical placement.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AssignDemands(FacilityGroup group, TDistance[] most)
    {
        var typical = Typical(group);
        for (var k = 0; k < _cap.Length; k++)
        {
            var isOwn = !_isAssigned[k] && typical[k] == _closest[k];
            _cap[k] = isOwn ? most[k] : TDistance.Zero;
            _isAssigned[k] |= isOwn;
        }
    }

    [MethodImpl(Hot)]
    private void FindTerms(FacilityGroup group, TDistance[] most)
    {
        if (_isAnyPushed)
            AssignDemands(group, most);
        foreach (var leaf in _leaves.AsSpan(group.Start..group.End))
        {
            // Savings are convex along an edge, so they are greatest at one of its nodes.
            int tail = NodeSavings(sites[leaf.Code].Tail), head = NodeSavings(sites[leaf.Code].Head);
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

    // Brings a node's savings up to date, and gives the index of the first.
    [MethodImpl(Hot)]
    private int NodeSavings(int node)
    {
        if (_savingsStamps[node] != _stamp)
        {
            _savingsStamps[node] = _stamp;
            Rows.Min(sites[node].Flat, _multipliers, _row);
            for (var q = 0; q < criteria.Length; q++)
                _savings[(node * criteria.Length) + q] = _pullAtMultipliers[q] - criteria[q].Pull(_row);
        }

        return node * criteria.Length;
    }

    // Sets the total of the least terms; false if a group has no site left. The push of a group's demands counts for one of its
    // facilities only, so each of the others adds just the greatest saving.
    [MethodImpl(Hot)]
    private bool SumLeastTerms()
    {
        _pullAtMultipliers.CopyTo(_total, 0);
        for (var index = 0; index < _groups.Count; index++)
        {
            var group = _groups[index];
            for (var q = 0; q < criteria.Length; q++)
            {
                var isEmpty = true;
                TValue term = TValue.Zero, saving = TValue.Zero;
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
                _leastTerms[(index * criteria.Length) + q] = term;
                _total[q] += term - (saving * TValue.CreateTruncating(group.Facilities - 1));
            }
        }

        return true;
    }

    [MethodImpl(Hot)]
    private bool DropSites(TValue[] idealPoint)
    {
        var hasDropped = false;
        for (var index = 0; index < _groups.Count; index++)
        {
            foreach (var leaf in _leaves.AsSpan(_groups[index].Start.._groups[index].End))
            {
                if (_isOut[leaf.Code])
                    continue;
                int least = index * criteria.Length, own = leaf.Code * criteria.Length;
                for (var q = 0; q < criteria.Length; q++)
                    _point[q] = _total[q] - _leastTerms[least + q] + _terms[own + q];
                var isBeaten = IsBeaten(_point, idealPoint);
                _isOut[leaf.Code] = isBeaten;
                hasDropped |= isBeaten;
            }
        }

        return hasDropped;
    }

    // The terms say nothing about a ranked criterion, which keeps its bound from the ideal point.
    [MethodImpl(Hot)]
    private bool IsBeaten(TValue[] bounds, TValue[] idealPoint)
    {
        for (var q = 0; q < criteria.Length; q++)
            _point[q] = criteria[q].IsRanked ? idealPoint[q] : TValue.Max(bounds[q], idealPoint[q]);
        return archive.Front.Beats(_point);
    }

    private Cluster<TDistance>[]? Remaining(Cluster<TDistance>[] clusters)
    {
        var remaining = new Cluster<TDistance>[clusters.Length];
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
