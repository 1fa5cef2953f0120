using System.Runtime.CompilerServices;

namespace ExactLoc.Geometry.Algorithms;

/// <summary>A k-d tree over vectors of doubles, which finds those that are nowhere above a ceiling.</summary>
/// <remarks>Node 1 is the root, and node n has the children 2n and 2n + 1. The same input gives the same tree.</remarks>
internal sealed class OrthantIndex
{
    private const int LeafSize = 8;
    private const int LongSplit = 4096;

    private readonly int _axes;
    private readonly int _firstLeaf;
    private readonly int[] _items;
    private readonly double[] _vectors;
    private readonly double[] _least;

    /// <param name="vectors">The vectors, one after another. None has NaN.</param>
    /// <param name="axes">The length of each.</param>
    /// <param name="items">Which of them to hold. The index keeps and reorders the array.</param>
    /// <param name="check">Is called now and then while a large index is built, and may throw to end that.</param>
    public OrthantIndex(double[] vectors, int axes, int[] items, Action? check = null)
    {
        (_axes, _items, _firstLeaf) = (axes, items, 1);
        while ((long)_firstLeaf * LeafSize < items.Length)
            _firstLeaf *= 2;
        Split(1, 0, vectors, new double[items.Length], check);

        _vectors = new double[items.Length * axes];
        _least = new double[Nodes * axes];
        for (var k = 0; k < _least.Length; k++)
            _least[k] = double.PositiveInfinity;
        for (var node = Nodes - 1; node >= 1; node--)
        {
            if (IsLeaf(node))
            {
                for (int place = Start(node), end = End(node); place < end; place++)
                {
                    for (var axis = 0; axis < axes; axis++)
                        Lower(node, axis, _vectors[(place * axes) + axis] = vectors[(items[place] * axes) + axis]);
                }
            }

            for (var axis = 0; axis < axes; axis++)
                Lower(node / 2, axis, _least[(node * axes) + axis]);
        }
    }

    /// <summary>One more than the last node's number.</summary>
    public int Nodes => 2 * _firstLeaf;

    public bool IsLeaf(int node) => node >= _firstLeaf;

    public ReadOnlySpan<int> ItemsOf(int node) => _items.AsSpan(Start(node), End(node) - Start(node));

    /// <summary>Some item that is nowhere above a ceiling, or -1. Any number of threads may ask at once.</summary>
    /// <param name="ceiling">The ceiling.</param>
    /// <param name="except">An item that does not count.</param>
    public int AnyUnder(ReadOnlySpan<double> ceiling, int except = -1) => AnyUnder(1, ceiling, except);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsUnder(double[] table, int row, ReadOnlySpan<double> ceiling)
    {
        var vector = table.AsSpan(row * ceiling.Length, ceiling.Length);
        var isUnder = true;
        for (var axis = 0; axis < vector.Length; axis++)
            isUnder &= vector[axis] <= ceiling[axis];
        return isUnder;
    }

    private int AnyUnder(int node, ReadOnlySpan<double> ceiling, int except)
    {
        for (; IsUnder(_least, node, ceiling); node = (2 * node) + 1)
        {
            if (IsLeaf(node))
            {
                for (int place = Start(node), end = End(node); place < end; place++)
                {
                    if (IsUnder(_vectors, place, ceiling) && _items[place] != except)
                        return _items[place];
                }

                break;
            }

            if (AnyUnder(2 * node, ceiling, except) is >= 0 and var item)
                return item;
        }

        return -1;
    }

    // Each level of the tree shares the items out evenly.
    private int Start(int node) => Border(node, 0);

    private int End(int node) => Border(node, 1);

    private int Border(int node, int offset)
    {
        var level = int.Log2(node);
        return (int)(((long)node - (1 << level) + offset) * _items.Length >> level);
    }

    private void Lower(int node, int axis, double value)
    {
        if (value < _least[(node * _axes) + axis])
            _least[(node * _axes) + axis] = value;
    }

    // The axes take turns, so that their units do not matter; one on which all agree is passed over.
    private void Split(int node, int axis, double[] vectors, double[] keys, Action? check)
    {
        if (IsLeaf(node))
            return;
        int start = Start(node), end = End(node);
        if (end - start >= LongSplit)
            check?.Invoke();
        var varies = false;
        for (var tries = 0; tries < _axes && !varies; tries++, axis = (axis + 1) % _axes)
        {
            for (var k = start; k < end; k++)
                varies |= (keys[k] = vectors[(_items[k] * _axes) + axis]) != keys[start];
        }

        Selection.Partition(keys.AsSpan(start..end), End(2 * node) - start, _items.AsSpan(start..end));
        Split(2 * node, axis, vectors, keys, check);
        Split((2 * node) + 1, axis, vectors, keys, check);
    }

    /// <summary>One thread's walk through the index. It meets low vectors early.</summary>
    public class Cursor(OrthantIndex index)
    {
        private readonly int[] _waiting = new int[32];
        private int _count, _place, _end;

        /// <summary>It may be lowered during a walk.</summary>
        public double[] Ceiling { get; } = new double[index._axes];

        public void Restart() => (_waiting[0], _count, _place, _end) = (1, 1, 0, 0);

        public bool Next(out int item)
        {
            var (ceiling, least) = (Ceiling, index._least);
            while (true)
            {
                while (_place < _end)
                {
                    item = index._items[_place];
                    if (IsUnder(index._vectors, _place++, ceiling))
                        return true;
                }

                item = -1;
                if (_count == 0)
                    return false;
                var node = _waiting[--_count];
                if (!IsUnder(least, node, ceiling) || PassesOver(node, least.AsSpan(node * ceiling.Length, ceiling.Length)))
                    continue;

                if (index.IsLeaf(node))
                {
                    (_place, _end) = (index.Start(node), index.End(node));
                    continue;
                }

                _waiting[_count++] = (2 * node) + 1;
                _waiting[_count++] = 2 * node;
            }
        }

        /// <summary>Whether a node is of no interest, though its least values are under the ceiling.</summary>
        protected virtual bool PassesOver(int node, ReadOnlySpan<double> least) => false;
    }
}
