using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using ExactLoc.Execution;
using ExactLoc.Geometry.Algorithms;

namespace ExactLoc.Dominance;

/// <summary>How much better than a target a point must be.</summary>
internal enum Lead
{
    /// <summary>As good in all criteria.</summary>
    None,

    /// <summary>As good in all criteria, and better in one.</summary>
    InOne,

    /// <summary>Better in all criteria.</summary>
    InAll,
}

/// <summary>
/// Finds a point that leads a target, among value vectors of which none is as good as another. It is immutable.
/// </summary>
/// <remarks>
/// Up to two criteria the points form a staircase, which is searched by the first value. From three on they are in a k-d tree.
/// Doubles only choose the one point to look at, so rounding may hide a lead but never makes one.
/// </remarks>
internal sealed class ParetoIndex<T>
    where T : INumber<T>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private const int MostBitsOfKeys = 1000;
    private const int LeastForKeys = 1000;

    private readonly int _criteria;
    private readonly T[] _points;
    private readonly int _shift;
    private readonly OrthantIndex? _tree;

    // The first value is cut into equal bins, and this counts the points before each. Rounding never reverses two bins.
    private readonly int[] _before = [];
    private readonly double _origin;
    private readonly double _binsPerUnit;

    /// <param name="points">The points in lexicographic order, one after the other. The array is kept.</param>
    /// <param name="criteria">The length of each.</param>
    /// <param name="deadline">Is checked while a large tree is built.</param>
    public ParetoIndex(T[] points, int criteria, Deadline deadline)
    {
        (_points, _criteria, Count) = (points, criteria, points.Length / criteria);
        for (var k = 0; typeof(T) == typeof(BigInteger) && k < points.Length; k++)
            _shift = Math.Max(_shift, (int)BigInteger.CreateTruncating(points[k]).GetBitLength() - MostBitsOfKeys);
        if (criteria > 2)
        {
            _tree = new OrthantIndex(Array.ConvertAll(points, Key), criteria, Ranges.Below(Count), deadline.Check);
            return;
        }

        _origin = Count == 0 ? 0 : Key(points[0]);
        var density = Count < 2 ? 0 : Count / (Key(points[^criteria]) - _origin);
        _binsPerUnit = double.IsNormal(density) ? density : 0;
        _before = new int[Count + 2];
        for (var k = 0; k < Count; k++)
            _before[Bin(points[k * criteria]) + 1]++;
        for (var bin = 1; bin < _before.Length; bin++)
            _before[bin] += _before[bin - 1];
    }

    public int Count { get; }

    public ReadOnlySpan<T> this[int index] { [MethodImpl(Inline)] get => _points.AsSpan(index * _criteria, _criteria); }

    [MethodImpl(Inline)]
    public static bool Leads(ReadOnlySpan<T> point, ReadOnlySpan<T> target, Lead lead)
    {
        bool inOne = false, inAll = true;
        for (var q = 0; q < point.Length; q++)
        {
            if (point[q] > target[q])
                return false;
            inOne |= point[q] < target[q];
            inAll &= point[q] < target[q];
        }

        return lead == Lead.None || (lead == Lead.InOne ? inOne : inAll);
    }

    /// <summary>
    /// The places of the points that no other is as good as, in lexicographic order. Of equal ones the first stays.
    /// </summary>
    /// <param name="points">The points, one after the other.</param>
    /// <param name="count">How many there are. The array may be longer.</param>
    /// <param name="criteria">The length of each.</param>
    /// <param name="deadline">Is checked now and then.</param>
    public static int[] NonDominated(T[] points, int count, int criteria, Deadline deadline)
    {
        // Large arrays are rented, because new ones bring on full collections, which stop every thread.
        var order = ArrayPool<int>.Shared.Rent(count);
        Sort(points, criteria, order.AsSpan(0, count));
        // Up to two criteria, this pass drops all that are dominated.
        var kept = 0;
        foreach (var k in order.AsSpan(0, count))
        {
            var point = points.AsSpan(k * criteria, criteria);
            if (kept == 0 || !Leads(points.AsSpan(order[kept - 1] * criteria, criteria), point, Lead.None))
                order[kept++] = k;
        }

        if (criteria > 2)
        {
            var index = new ParetoIndex<T>(Gather(points, criteria, order.AsSpan(0, kept)), criteria, deadline);
            kept = index.KeepNonDominated(order, deadline);
        }

        var places = order[..kept];
        ArrayPool<int>.Shared.Return(order);
        return places;
    }

    /// <summary>The points at some places, one after the other.</summary>
    public static T[] Gather(T[] points, int criteria, ReadOnlySpan<int> places)
    {
        var gathered = new T[places.Length * criteria];
        for (var k = 0; k < places.Length; k++)
        {
            for (var q = 0; q < criteria; q++)
                gathered[(k * criteria) + q] = points[(places[k] * criteria) + q];
        }

        return gathered;
    }

    /// <summary>True only if some point has this lead over the target.</summary>
    [MethodImpl(Inline)]
    public bool Leads(ReadOnlySpan<T> target, Lead lead) =>
        _tree is null ? StaircaseLeads(target, lead) : TreeLeads(target, lead);

    // Many points are sorted by a double for the first value, and exactly where those are equal. Few would not repay the
    // compiling of that sort.
    private static void Sort(T[] points, int criteria, Span<int> order)
    {
        for (var k = 0; k < order.Length; k++)
            order[k] = k;
        Comparison<int> exactly = (x, y) =>
        {
            for (var q = 0; q < criteria; q++)
            {
                if (points[(x * criteria) + q] != points[(y * criteria) + q])
                    return points[(x * criteria) + q] < points[(y * criteria) + q] ? -1 : 1;
            }

            return x - y;
        };
        if (order.Length < LeastForKeys)
        {
            order.Sort(exactly);
            return;
        }

        var room = ArrayPool<double>.Shared.Rent(order.Length);
        var keys = room.AsSpan(0, order.Length);
        for (var k = 0; k < keys.Length; k++)
            keys[k] = double.CreateTruncating(points[k * criteria]);
        RadixSort.Sort(keys, order);
        for (int start = 0, end = 1; end <= order.Length; end++)
        {
            if (end < order.Length && keys[end] == keys[start])
                continue;
            if (end - start > 1)
                order[start..end].Sort(exactly);
            start = end;
        }

        ArrayPool<double>.Shared.Return(room);
    }

    // The points are different here, but may dominate each other. Moves the names of those that are not dominated to the front.
    private int KeepNonDominated(int[] names, Deadline deadline)
    {
        var (cursor, kept) = (new OrthantIndex.Cursor(_tree!), 0);
        for (var k = 0; k < Count; k++)
        {
            deadline.CheckNowAndThen(k);
            for (var q = 0; q < _criteria; q++)
                cursor.Ceiling[q] = Key(this[k][q]);
            var other = _tree!.AnyUnder(cursor.Ceiling, except: k);
            // A point that only rounding puts under the ceiling says nothing of the others there.
            for (cursor.Restart(); other >= 0 && !Leads(this[other], this[k], Lead.InOne);)
                cursor.Next(out other);
            if (other < 0)
                names[kept++] = names[k];
        }

        return kept;
    }

    // As the first value rises along the points, the second falls. So the last point that is far enough left decides.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool StaircaseLeads(ReadOnlySpan<T> target, Lead lead)
    {
        unchecked
        {
            var (points, criteria, first, bin) = (_points, _criteria, target[0], Bin(target[0]));
            int last = _before[bin] - 1, end = _before[bin + 1];
            // Mostly the neighbouring bins tell.
            if (last >= 0 && points[((last + 1) * criteria) - 1] < target[^1])
                return true;
            if (end == 0 || points[(end * criteria) - 1] > target[^1])
                return false;
            for (int length = end - last, half; (half = length >> 1) > 0; length -= half)
            {
                var value = points[(last + half) * criteria];
                last += half & -Unsafe.BitCast<bool, byte>(lead == Lead.InAll ? value < first : value <= first);
            }

            return last >= 0 && Leads(this[last], target, lead);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TreeLeads(ReadOnlySpan<T> target, Lead lead)
    {
        var room = default(SmallBuffer<double>);
        var ceiling = SmallBuffer<double>.Take(ref room, _criteria);
        for (var q = 0; q < ceiling.Length; q++)
        {
            ceiling[q] = lead != Lead.InAll ? Key(target[q])
                : typeof(T) == typeof(double) ? Math.BitDecrement(Key(target[q]))
                : Key(target[q] - T.One);
        }

        var found = _tree!.AnyUnder(ceiling);
        return found >= 0 && Leads(this[found], target, lead);
    }

    // It never falls as the value grows.
    [MethodImpl(Inline)]
    private double Key(T value) =>
        typeof(T) == typeof(BigInteger) ? (double)(BigInteger.CreateTruncating(value) >> _shift) : double.CreateTruncating(value);

    [MethodImpl(Inline)]
    private int Bin(T first) => _binsPerUnit == 0
        ? 0
        : double.ConvertToIntegerNative<int>(double.MinNative(double.MaxNative((Key(first) - _origin) * _binsPerUnit, 0), Count));
}
