namespace ExactLoc.Geometry.Plane.Arrangements;

/// <summary>
/// For each slot of the sweep, where it crosses the slot above, with the first such crossing at hand: an indexed heap.
/// </summary>
internal sealed class CrossingQueue(PointTable ends, int slots)
{
    // The heap starts at 1, so that position 0 can mean "no crossing".
    private readonly int[] _heap = new int[slots + 1];
    private readonly int[] _positions = new int[slots];
    private readonly SweepSpot[] _crossings = new SweepSpot[slots];
    private int _count;

    public bool IsEmpty => _count == 0;

    public int FirstSlot => _heap[1];

    public ref readonly SweepSpot this[int slot] => ref _crossings[slot];

    public bool CrossesAt(int slot, in SweepSpot place) => _positions[slot] != 0 && ends.Compare(_crossings[slot], place) == 0;

    public void Set(int slot, in SweepSpot crossing)
    {
        _crossings[slot] = crossing;
        Settle(slot, _positions[slot] == 0 ? ++_count : _positions[slot]);
    }

    public void Clear(int slot)
    {
        var position = _positions[slot];
        if (position == 0)
            return;
        _positions[slot] = 0;
        var last = _heap[_count--];
        if (last != slot)
            Settle(last, position);
    }

    private void Settle(int slot, int position)
    {
        ref readonly var crossing = ref _crossings[slot];
        var start = position;
        for (; position > 1 && ends.Compare(crossing, _crossings[_heap[position >> 1]]) < 0; position >>= 1)
            Put(_heap[position >> 1], position);
        for (var child = 2 * position; position >= start && child <= _count; position = child, child *= 2)
        {
            if (child < _count && ends.Compare(_crossings[_heap[child + 1]], _crossings[_heap[child]]) < 0)
                child++;
            if (ends.Compare(crossing, _crossings[_heap[child]]) <= 0)
                break;
            Put(_heap[child], position);
        }

        Put(slot, position);
    }

    private void Put(int slot, int position) => (_heap[position], _positions[slot]) = (slot, position);
}
