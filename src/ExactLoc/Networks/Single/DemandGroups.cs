using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Execution;
using ExactLoc.Networks.Graph.Distances;

namespace ExactLoc.Networks.Single;

/// <summary>
/// One direction's distances for one batch, with the demands pooled. Demands whose rows are parallel have the same
/// bottleneck on every edge of the batch, so a weighted sum needs only their total weight. From afar a batch is reached
/// by few routes, so there are far fewer pools than demands.
/// </summary>
/// <remarks>Sums are within <see cref="TracingCutter.ValueBound"/>, which <typeparamref name="TValue"/> holds.</remarks>
internal sealed class DemandGroups<TDistance, TValue>
    where TDistance : IBinaryInteger<TDistance>
    where TValue : IBinaryInteger<TValue>
{
    private readonly int[] _demandRows;
    private readonly int[] _poolOfRow;
    private readonly TDistance[] _firstLane;
    private readonly int[] _table;
    private readonly int[] _entryOf;
    private readonly int[] _inside;
    private readonly int[] _slots;
    private readonly TDistance[] _bottlenecks;
    private readonly TValue[]?[] _weights;

    // A copy of the first row of each pool, so that an edge's pass stays in the cache.
    private readonly ArraySegment<TDistance> _shapes;
    private int _count;

    // Each pool's least and greatest entry, less its first.
    private (TDistance Least, TDistance Most)[] _spreads = [];

    public DemandGroups(int rowCount, int[] demandRows, int criteria)
    {
        (Rows, _demandRows, _weights) = (Lanes<TDistance>.Allocate(rowCount), demandRows, new TValue[criteria][]);
        (_poolOfRow, _firstLane, _shapes) = (
            new int[rowCount],
            new TDistance[rowCount],
            Lanes<TDistance>.Allocate(demandRows.Length));
        var most = demandRows.Length;
        (_entryOf, _inside, _slots, _bottlenecks) = (new int[most], new int[most], new int[most], new TDistance[most]);
        _table = new int[2 * BitOperations.RoundUpToPowerOf2((uint)demandRows.Length)];
    }

    public ArraySegment<TDistance> Rows { get; }

    /// <summary>Pools the demands after the rows were filled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(Counters? counters)
    {
        var (table, poolOfRow, firstLane) = (_table, _poolOfRow, _firstLane);
        foreach (var entry in _entryOf.AsSpan(0, _count))
            table[entry] = 0;
        ref var rows = ref Rows.AsSpan()[0];
        ref var shapes = ref _shapes.AsSpan()[0];
        var (count, pool, shift) = (0, -1, BitOperations.LeadingZeroCount((uint)table.Length) + 1);
        foreach (var index in _demandRows)
        {
            ref var row = ref Lanes<TDistance>.Row(ref rows, index);
            if (pool < 0 || !Lanes<TDistance>.AreParallel(ref row, ref Lanes<TDistance>.Row(ref shapes, pool)))
            {
                var entry = unchecked((int)(Lanes<TDistance>.HashOfShape(ref row) >> shift));
                while ((pool = unchecked(table[entry] - 1)) >= 0
                    && !Lanes<TDistance>.AreParallel(ref row, ref Lanes<TDistance>.Row(ref shapes, pool)))
                    entry = unchecked(entry + 1) & (table.Length - 1);
                if (pool < 0)
                {
                    (_entryOf[pool = count], table[entry]) = (entry, ++count);
                    Lanes<TDistance>.Copy(ref Lanes<TDistance>.Row(ref shapes, pool), ref row);
                }
            }

            (poolOfRow[index], firstLane[index]) = (pool, row);
        }

        _count = count;
        counters?.Add(Counter.DemandsPooled, _demandRows.Length - count);
    }

    /// <summary>Makes <see cref="Range"/> ready for this batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PrepareRanges()
    {
        if (_spreads.Length < _count)
            _spreads = new (TDistance, TDistance)[_demandRows.Length];
        for (var pool = 0; pool < _count; pool++)
        {
            ref var shape = ref Lanes<TDistance>.Row(ref _shapes.AsSpan()[0], pool);
            var (least, most) = Lanes<TDistance>.Range(ref shape);
            _spreads[pool] = (least - shape, most - shape);
        }
    }

    /// <summary>The least and the greatest entry of a demand's row. If it is pooled, the row need not be read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (TDistance Least, TDistance Most) Range(int row)
    {
        if (_count == 0)
            return Lanes<TDistance>.Range(ref Rows.AsSpan()[row * Lanes<TDistance>.Count]);
        var (first, (least, most)) = (_firstLane[row], _spreads[_poolOfRow[row]]);
        return unchecked((first + least, first + most));
    }

    /// <summary>Takes in a criterion's weights, and writes their sum of weight × distance for each lane.</summary>
    /// <returns>The size of the negative weights that remain after pooling.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TValue Weigh(int criterion, int[] rows, TValue[] weights, Span<TValue> sums)
    {
        unchecked
        {
            var pooled = (_weights[criterion] ??= new TValue[_demandRows.Length]).AsSpan(0, _count);
            var (poolOfRow, firstLane, atFirstLane, repulsion) = (_poolOfRow, _firstLane, TValue.Zero, TValue.Zero);
            pooled.Clear();
            for (var k = 0; k < rows.Length; k++)
            {
                pooled[poolOfRow[rows[k]]] += weights[k];
                atFirstLane += weights[k] * TValue.CreateTruncating(firstLane[rows[k]]);
            }

            sums.Clear();
            ref var shapes = ref _shapes.AsSpan()[0];
            for (var pool = 0; pool < pooled.Length; pool++)
            {
                repulsion -= TValue.Min(pooled[pool], TValue.Zero);
                Lanes<TDistance>.AddMultiple(sums, ref Lanes<TDistance>.Row(ref shapes, pool), pooled[pool]);
            }

            var offset = atFirstLane - sums[0];
            foreach (ref var sum in sums)
                sum += offset;
            return repulsion;
        }
    }

    /// <summary>Adds the bottlenecks of a two-way edge. Each turns a distance's slope from 1 to -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddBottlenecks(BatchEdge edge, TDistance length, Breakpoints<TValue> kinks)
    {
        unchecked
        {
            ref var tails = ref _shapes.AsSpan()[edge.TailLane];
            ref var heads = ref _shapes.AsSpan()[edge.HeadLane];
            var (inside, bottlenecks, pools, count) = (_inside, _bottlenecks, _count, 0);
            for (var pool = 0; pool < pools; pool++)
            {
                var x = (Lanes<TDistance>.Row(ref heads, pool) - Lanes<TDistance>.Row(ref tails, pool) + length) >> 1;
                (inside[count], bottlenecks[count]) = (pool, x);
                count += Unsafe.BitCast<bool, byte>(x > TDistance.Zero) & Unsafe.BitCast<bool, byte>(x < length);
            }

            var slots = _slots.AsSpan(0, count);
            kinks.FindSlots<TDistance>(bottlenecks.AsSpan(0, count), slots);
            for (var q = 0; q < _weights.Length; q++)
            {
                if (_weights[q] is not { } weights)
                    continue;
                var turns = kinks.Turns(q);
                for (var k = 0; k < slots.Length; k++)
                    turns[slots[k]] -= weights[inside[k]] << 1;
            }
        }
    }
}
