using System.Buffers;
using System.Runtime.CompilerServices;

namespace ExactLoc.Networks.Single;

/// <summary>Incumbents of two criteria: the unbeaten points, with the first value rising and so the second falling.</summary>
internal sealed class Staircase : Incumbents
{
    private readonly double[] _firsts;
    private readonly double[] _seconds;
    private readonly int _count;

    // The first value is cut into equal bins. This is the best second value in the bins before each, which answers most
    // questions without a search. Rounding never reverses the order of two bins.
    private readonly double[] _bestBefore;
    private readonly double _binsPerUnit;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Staircase(ReadOnlySpan<double> points)
        : base(2)
    {
        var (room, size) = (ArrayPool<double>.Shared.Rent(points.Length), points.Length / 2);
        Span<double> firsts = room.AsSpan(0, size), seconds = room.AsSpan(size, size);
        for (var k = 0; k < size; k++)
            (firsts[k], seconds[k]) = (points[2 * k], points[(2 * k) + 1]);
        firsts.Sort(seconds);
        for (var k = 0; k < size; k++)
        {
            if (_count == 0 || seconds[k] < seconds[_count - 1])
                (firsts[_count], seconds[_count++]) = (firsts[k], seconds[k]);
        }

        (_firsts, _seconds) = (firsts[.._count].ToArray(), seconds[.._count].ToArray());
        ArrayPool<double>.Shared.Return(room);
        _bestBefore = new double[_count + 2];
        _binsPerUnit =
            _count > 1 && _count / (_firsts[_count - 1] - _firsts[0]) is var density && double.IsNormal(density) ? density : 0;
        for (int bin = 0, next = 0; bin < _bestBefore.Length; bin++)
        {
            while (next < _count && Bin(_firsts[next]) < bin)
                next++;
            _bestBefore[bin] = next == 0 ? double.PositiveInfinity : _seconds[next - 1];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool Beat(ReadOnlySpan<double> point)
    {
        if (_count == 0 || _firsts[0] >= point[0])
            return false;
        var bin = Bin(point[0]);
        if (_bestBefore[bin] < point[1] || _bestBefore[bin + 1] >= point[1])
            return _bestBefore[bin] < point[1];
        var last = 0;
        for (int length = _count, half; (half = length / 2) > 0; length -= half)
            last += half & -Unsafe.BitCast<bool, byte>(_firsts[last + half] < point[0]);
        return _seconds[last] < point[1];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Bin(double first) =>
        _binsPerUnit == 0 ? 0 : unchecked((int)double.MinNative((first - _firsts[0]) * _binsPerUnit, _count));
}
