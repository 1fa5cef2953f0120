using System.Runtime.CompilerServices;

namespace ExactLoc.Geometry.Algorithms;

/// <summary>A list that grows by chunks, so that a long one is never copied and never holds much spare room.</summary>
internal sealed class ChunkedList<T>
{
    private const int Shift = 14, Mask = (1 << Shift) - 1;

    private T[][] _chunks = [new T[16]];
    private int _capacity = 16;

    public int Count { get; private set; }

    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _chunks[index >> Shift][index & Mask];
    }

    /// <summary>Appends the item and gives its index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(T item)
    {
        if (Count == _capacity)
            Grow();
        this[Count] = item;
        return Count++;
    }

    // The first chunk doubles up to the full size, which keeps short lists small.
    private void Grow()
    {
        var chunk = _capacity >> Shift;
        if (chunk == _chunks.Length)
            Array.Resize(ref _chunks, 2 * chunk);
        _capacity += Math.Min(_capacity, Mask + 1);
        Array.Resize(ref _chunks[chunk], Math.Min(_capacity, Mask + 1));
    }
}
