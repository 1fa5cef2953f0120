using System.Numerics;
using System.Runtime.CompilerServices;

namespace ExactLoc.Networks.Graph.Distances;

/// <summary>
/// A radix heap: a queue for keys that never fall below the last one taken. An entry sits in the bucket of the highest
/// bit in which it differs from that key, so it moves a few times in all, however long the queue is.
/// </summary>
internal sealed class NodeQueue<T>
    where T : IBinaryInteger<T>
{
    private (T Key, int Node)[][] _buckets = new (T, int)[Bits][];
    private int[] _counts = new int[Bits];
    private T _last = T.Zero;
    private int _size;

    private static int Bits => 8 * Unsafe.SizeOf<T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(int node, T key)
    {
        Place(key, node);
        _size++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryPop(out int node, out T key)
    {
        if (_size == 0)
        {
            (node, key) = (0, T.Zero);
            return false;
        }

        if (_counts[0] == 0)
            Advance();
        _size--;
        (key, node) = _buckets[0][--_counts[0]];
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Place(T key, int node)
    {
        var bucket = (key ^ _last).GetShortestBitLength();
        if (bucket >= _counts.Length || _buckets[bucket] is not { } entries || _counts[bucket] == entries.Length)
            entries = Grow(bucket);
        entries[_counts[bucket]++] = (key, node);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance()
    {
        var bucket = 1;
        while (_counts[bucket] == 0)
            bucket++;
        var entries = _buckets[bucket].AsSpan(0, _counts[bucket]);
        _counts[bucket] = 0;
        var least = entries[0].Key;
        foreach (var entry in entries)
            least = T.Min(least, entry.Key);
        _last = least;
        foreach (var (key, node) in entries)
            Place(key, node);
    }

    private (T, int)[] Grow(int bucket)
    {
        if (bucket >= _counts.Length)
        {
            Array.Resize(ref _counts, 2 * bucket);
            Array.Resize(ref _buckets, 2 * bucket);
        }

        Array.Resize(ref _buckets[bucket], Math.Max(16, 2 * _counts[bucket]));
        return _buckets[bucket];
    }
}
