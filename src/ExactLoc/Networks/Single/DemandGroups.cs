using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Execution;
using ExactLoc.Networks.Graph.Distances;

namespace ExactLoc.Networks.Single;

/// <summary>
/// The distances between one batch and the demands, in one direction, with the demands aggregated without error.
/// </summary>
/// <remarks>
/// <para>
/// A demand's row holds its distance for each node (lane) of the batch. Demands whose rows differ by a constant form a group.
/// They have the same bottleneck point on every edge of the batch, so a weighted sum needs only their total weight. From afar a
/// batch is reached by few routes, so there are far fewer groups than demands.
/// </para>
/// <para>
/// Invariant, after <see cref="Regroup"/>: a demand's row is its group's representative, shifted to match in the first lane.
/// Sums are within <see cref="TracingCutter.ValueBound"/>, which <typeparamref name="TValue"/> holds.
/// </para>
/// </remarks>
internal sealed class DemandGroups<TDistance, TValue>
    where TDistance : IBinaryInteger<TDistance>
    where TValue : IBinaryInteger<TValue>
{
    private readonly int[] _demandRows;

    // By row: the demand's group, and its distance in the first lane.
    private readonly int[] _groupOfRow;
    private readonly TDistance[] _firstLane;

    // A hash table with linear probing, at most half full. An entry is 1 + a group, or 0.
    private readonly int[] _table;
    private readonly int[] _entryOfGroup;

    // A copy of the first row of each group, so that an edge's pass stays in the cache.
    private readonly ArraySegment<TDistance> _representatives;

    // By criterion, the total weight of each group; null for a criterion that sums no groups in this direction.
    private readonly TValue[]?[] _groupWeights;

    // For the edge in hand: the groups with a bottleneck strictly inside it, those bottlenecks, and their slots.
    private readonly int[] _innerGroups;
    private readonly TDistance[] _bottlenecks;
    private readonly int[] _slots;

    // Each representative's least and greatest entry, less its first.
    private (TDistance Least, TDistance Most)[] _spreads = [];

    // It stays 0 if no criterion asks for groups.
    private int _groupCount;

    public DemandGroups(int rowCount, int[] demandRows, int criteria)
    {
        var mostGroups = demandRows.Length;
        Rows = Lanes<TDistance>.Allocate(rowCount);
        _demandRows = demandRows;
        _groupOfRow = new int[rowCount];
        _firstLane = new TDistance[rowCount];
        _table = new int[2 * BitOperations.RoundUpToPowerOf2((uint)mostGroups)];
        _entryOfGroup = new int[mostGroups];
        _representatives = Lanes<TDistance>.Allocate(mostGroups);
        _groupWeights = new TValue[criteria][];
        _innerGroups = new int[mostGroups];
        _bottlenecks = new TDistance[mostGroups];
        _slots = new int[mostGroups];
    }

    /// <summary>The rows, which the search fills anew for each batch.</summary>
    public ArraySegment<TDistance> Rows { get; }

    /// <summary>Groups the demands after the rows were filled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Regroup(Counters? counters)
    {
        var table = _table;
        var groupOfRow = _groupOfRow;
        var firstLane = _firstLane;
        foreach (var entry in _entryOfGroup.AsSpan(0, _groupCount))
            table[entry] = 0;

        ref var rows = ref Rows.AsSpan()[0];
        ref var representatives = ref _representatives.AsSpan()[0];
        var hashShift = BitOperations.LeadingZeroCount((uint)table.Length) + 1;
        int count = 0, group = -1;
        foreach (var index in _demandRows)
        {
            // Successive rows often share a group, so the last one is tried before the table.
            ref var row = ref Lanes<TDistance>.Row(ref rows, index);
            if (group < 0 || !IsInGroup(ref row, ref representatives, group))
            {
                var entry = unchecked((int)(Lanes<TDistance>.HashOfShape(ref row) >> hashShift));
                while ((group = unchecked(table[entry] - 1)) >= 0 && !IsInGroup(ref row, ref representatives, group))
                    entry = unchecked(entry + 1) & (table.Length - 1);
                if (group < 0)
                {
                    group = count++;
                    table[entry] = count;
                    _entryOfGroup[group] = entry;
                    Lanes<TDistance>.Copy(ref Lanes<TDistance>.Row(ref representatives, group), ref row);
                }
            }

            groupOfRow[index] = group;
            firstLane[index] = row;
        }

        _groupCount = count;
        counters?.Add(Counter.DemandsGrouped, _demandRows.Length - count);
    }

    /// <summary>Makes <see cref="Range"/> ready for this batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PrepareRanges()
    {
        if (_spreads.Length < _groupCount)
            _spreads = new (TDistance, TDistance)[_demandRows.Length];
        for (var group = 0; group < _groupCount; group++)
        {
            ref var first = ref Lanes<TDistance>.Row(ref _representatives.AsSpan()[0], group);
            var (least, most) = Lanes<TDistance>.Range(ref first);
            _spreads[group] = (least - first, most - first);
        }
    }

    /// <summary>The least and the greatest entry of a demand's row. With groups, the row need not be read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (TDistance Least, TDistance Most) Range(int row)
    {
        if (_groupCount == 0)
            return Lanes<TDistance>.Range(ref Rows.AsSpan()[row * Lanes<TDistance>.Count]);
        var first = _firstLane[row];
        var (least, most) = _spreads[_groupOfRow[row]];
        return unchecked((first + least, first + most));
    }

    /// <summary>Takes in a criterion's weights, and writes their sum of weight × distance for each lane.</summary>
    /// <returns>The total size of the groups' weights that are negative.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TValue Weigh(int criterion, int[] rows, TValue[] weights, Span<TValue> sums)
    {
        unchecked
        {
            var groupWeights = (_groupWeights[criterion] ??= new TValue[_demandRows.Length]).AsSpan(0, _groupCount);
            var (groupOfRow, firstLane) = (_groupOfRow, _firstLane);
            var sumAtFirstLane = TValue.Zero;
            groupWeights.Clear();
            for (var k = 0; k < rows.Length; k++)
            {
                groupWeights[groupOfRow[rows[k]]] += weights[k];
                sumAtFirstLane += weights[k] * TValue.CreateTruncating(firstLane[rows[k]]);
            }

            var repulsion = TValue.Zero;
            sums.Clear();
            ref var representatives = ref _representatives.AsSpan()[0];
            for (var group = 0; group < groupWeights.Length; group++)
            {
                repulsion -= TValue.Min(groupWeights[group], TValue.Zero);
                Lanes<TDistance>.AddMultiple(sums, ref Lanes<TDistance>.Row(ref representatives, group), groupWeights[group]);
            }

            // The sums over the representatives are off by the same amount in every lane.
            var offset = sumAtFirstLane - sums[0];
            foreach (ref var sum in sums)
                sum += offset;
            return repulsion;
        }
    }

    /// <summary>Adds the bottleneck points of a two-way edge. At each, a distance's slope changes from 1 to -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddBottlenecks(BatchEdge edge, TDistance length, Breakpoints<TValue> breakpoints)
    {
        unchecked
        {
            ref var tails = ref _representatives.AsSpan()[edge.TailLane];
            ref var heads = ref _representatives.AsSpan()[edge.HeadLane];
            var (innerGroups, bottlenecks) = (_innerGroups, _bottlenecks);
            int groups = _groupCount, count = 0;
            for (var group = 0; group < groups; group++)
            {
                // Here tail + x = head + length − x. Each is written, and kept only if it is inside, which spares a branch.
                var x = (Lanes<TDistance>.Row(ref heads, group) - Lanes<TDistance>.Row(ref tails, group) + length) >> 1;
                (innerGroups[count], bottlenecks[count]) = (group, x);
                count += Unsafe.BitCast<bool, byte>(x > TDistance.Zero) & Unsafe.BitCast<bool, byte>(x < length);
            }

            var slots = _slots.AsSpan(0, count);
            breakpoints.FindSlots<TDistance>(bottlenecks.AsSpan(0, count), slots);
            for (var q = 0; q < _groupWeights.Length; q++)
            {
                if (_groupWeights[q] is not { } weights)
                    continue;
                var changes = breakpoints.SlopeChanges(q);
                for (var k = 0; k < slots.Length; k++)
                    changes[slots[k]] -= weights[innerGroups[k]] << 1;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsInGroup(ref TDistance row, ref TDistance representatives, int group) =>
        Lanes<TDistance>.AreParallel(ref row, ref Lanes<TDistance>.Row(ref representatives, group));
}
