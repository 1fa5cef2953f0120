using System.Runtime.CompilerServices;

namespace ExactLoc.Geometry.Algorithms;

/// <summary>Room on the stack for a few numbers of a type that <c>stackalloc</c> does not take.</summary>
[InlineArray(Length)]
internal struct SmallBuffer<T>
{
    private const int Length = 8;

    private T _first;

    /// <summary>So many entries of the buffer, or of a new array if it has too few.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> Take(ref SmallBuffer<T> buffer, int count) => count <= Length ? buffer[..count] : new T[count];
}
