using System.Runtime.CompilerServices;

namespace ExactLoc.Networks.Tracing;

/// <summary>Incumbents of three criteria and more: a k-d tree in which each node knows the best corner of its points.</summary>
internal sealed class PointTree : Incumbents
{
    private const int LeafSize = 8;

    private readonly int _criteria;
    private readonly double[] _points;
    private readonly int[] _order;

    // Node 1 is the root, and node k has the children 2k and 2k + 1, each with half of its points.
    private readonly double[] _best;

    public PointTree(double[] points, int criteria)
        : base(criteria)
    {
        (_criteria, _points, _order) = (criteria, points, new int[points.Length / criteria]);
        for (var k = 0; k < _order.Length; k++)
            _order[k] = k * criteria;
        _best = new double[((4 * (_order.Length / LeafSize)) + 4) * criteria];
        Array.Fill(_best, double.PositiveInfinity);
        Build(1, _order, new double[_order.Length]);
    }

    /// <summary>A tree of only those points that no other beats.</summary>
    public PointTree WithoutBeaten()
    {
        List<double> kept = [];
        foreach (var start in _order)
        {
            if (!Beat(_points.AsSpan(start, _criteria)))
                kept.AddRange(_points.AsSpan(start, _criteria));
        }

        return new PointTree([.. kept], _criteria);
    }

    protected override bool Beat(ReadOnlySpan<double> point) => Beat(1, _order, point);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsBelow(double[] values, int start, ReadOnlySpan<double> point)
    {
        var isBelow = true;
        for (var q = 0; q < point.Length; q++)
            isBelow &= values[start + q] < point[q];
        return isBelow;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Beat(int node, ReadOnlySpan<int> members, ReadOnlySpan<double> point)
    {
        if (!IsBelow(_best, node * _criteria, point))
            return false;
        if (members.Length > LeafSize)
            return Beat(2 * node, members[..(members.Length / 2)], point) || Beat((2 * node) + 1, members[(members.Length / 2)..], point);
        foreach (var start in members)
        {
            if (IsBelow(_points, start, point))
                return true;
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Build(int node, Span<int> members, Span<double> keys)
    {
        var (widest, widestSpread) = (0, 0.0);
        for (var q = 0; q < _criteria; q++)
        {
            double least = double.PositiveInfinity, most = double.NegativeInfinity;
            foreach (var start in members)
                (least, most) = (double.MinNative(least, _points[start + q]), double.MaxNative(most, _points[start + q]));
            _best[(node * _criteria) + q] = least;
            if (most - least > widestSpread)
                (widest, widestSpread) = (q, most - least);
        }

        if (members.Length <= LeafSize)
            return;
        for (var k = 0; k < members.Length; k++)
            keys[k] = _points[members[k] + widest];
        keys[..members.Length].Sort(members);
        Build(2 * node, members[..(members.Length / 2)], keys);
        Build((2 * node) + 1, members[(members.Length / 2)..], keys);
    }
}
