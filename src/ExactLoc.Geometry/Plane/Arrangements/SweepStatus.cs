namespace ExactLoc.Geometry.Plane.Arrangements;

/// <summary>The edges that the sweep line cuts, from the bottom up: a linked list with a treap over it for searching.</summary>
internal sealed class SweepStatus
{
    /// <summary>A slot below all others that holds no edge. The list is a ring, so it is above them all too.</summary>
    public const int Ground = 0;

    private readonly Slot[] _slots;
    private int _used = 1;
    private int _free = Ground;
    private uint _random = 2463534242;

    public SweepStatus(int capacity)
    {
        // The ground heads the treap, with everything else to its right.
        _slots = new Slot[capacity + 1];
        _slots[Ground].Priority = uint.MaxValue;
    }

    public ref Slot this[int slot] => ref _slots[slot];

    /// <summary>The highest slot whose segment passes strictly below the point.</summary>
    public int Below(PointTable ends, int point)
    {
        var below = Ground;
        for (var slot = _slots[Ground].Right; slot != Ground;)
            (below, slot) = ends.Side(_slots[slot].Segment, point) > 0 ? (slot, _slots[slot].Right) : (below, _slots[slot].Left);
        return below;
    }

    public int InsertAbove(int below)
    {
        var slot = _free == Ground ? _used++ : _free;
        _free = _slots[slot].Up;
        _random ^= _random << 13;
        _random ^= _random >> 17;
        _random ^= _random << 5;

        // Of two neighbours, one has a free child on the side of the other.
        var above = _slots[below].Up;
        var parent = _slots[below].Right == Ground ? below : above;
        (parent == below ? ref _slots[below].Right : ref _slots[above].Left) = slot;
        _slots[slot] = new Slot { Down = below, Up = above, Parent = parent, Priority = _random };
        _slots[below].Up = _slots[above].Down = slot;
        while (_slots[_slots[slot].Parent].Priority < _random)
            RotateUp(slot);
        return slot;
    }

    public void Remove(int slot)
    {
        ref var gone = ref _slots[slot];
        while (gone.Left != Ground && gone.Right != Ground)
            RotateUp(_slots[gone.Left].Priority > _slots[gone.Right].Priority ? gone.Left : gone.Right);
        Replace(gone.Parent, slot, gone.Left == Ground ? gone.Right : gone.Left);
        (_slots[gone.Down].Up, _slots[gone.Up].Down) = (gone.Up, gone.Down);
        (gone.Up, _free) = (_free, slot);
    }

    private void RotateUp(int slot)
    {
        var parent = _slots[slot].Parent;
        Replace(_slots[parent].Parent, parent, slot);
        ref var inner = ref _slots[parent].Left == slot ? ref _slots[slot].Right : ref _slots[slot].Left;
        Replace(parent, slot, inner);
        inner = parent;
        _slots[parent].Parent = slot;
    }

    private void Replace(int parent, int child, int successor)
    {
        (_slots[parent].Left == child ? ref _slots[parent].Left : ref _slots[parent].Right) = successor;
        _slots[successor].Parent = parent;
    }

    public struct Slot
    {
        /// <summary>Of the segments that overlap here, one that reaches farthest.</summary>
        public int Segment;

        public int Edge;
        public int Down, Up;
        public int Parent, Left, Right;
        public uint Priority;
    }
}
