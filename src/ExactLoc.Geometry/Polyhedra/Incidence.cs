using System.Numerics;

namespace ExactLoc.Geometry;

/// <summary>Which vertices of a polytope lie on which of its walls. The walls are faces, and every facet is among them.</summary>
internal readonly struct Incidence
{
    private readonly ulong[] _bits;
    private readonly int _words;

    /// <summary>Makes the table with no vertex on any wall.</summary>
    public Incidence(int vertices, int walls)
    {
        (Vertices, Walls, _words) = (vertices, walls, (walls + 63) >> 6);
        _bits = new ulong[vertices * _words];
    }

    public int Vertices { get; }

    public int Walls { get; }

    private Span<ulong> this[int vertex] => _bits.AsSpan(vertex * _words, _words);

    public static Incidence Of(int vertices, IReadOnlyList<int[]> walls)
    {
        var incidence = new Incidence(vertices, walls.Count);
        for (var wall = 0; wall < walls.Count; wall++)
        {
            foreach (var vertex in walls[wall])
                incidence.Put(vertex, wall);
        }

        return incidence;
    }

    public void Put(int vertex, int wall) => _bits[(vertex * _words) + (wall >> 6)] |= 1UL << wall;

    /// <summary>Puts a vertex on the walls that two vertices of an earlier table share.</summary>
    public void Inherit(int vertex, Incidence source, int first, int second)
    {
        for (var w = 0; w < source._words; w++)
            _bits[(vertex * _words) + w] = source._bits[(first * source._words) + w] & source._bits[(second * source._words) + w];
    }

    /// <summary>Whether two vertices span an edge: no third lies on all the walls they share.</summary>
    public bool AreNeighbors(int first, int second, int dimension)
    {
        var count = 0;
        for (var w = 0; w < _words; w++)
            count += BitOperations.PopCount(_bits[(first * _words) + w] & _bits[(second * _words) + w]);
        if (count < dimension - 1)
            return false;
        for (var other = 0; other < Vertices; other++)
        {
            var w = 0;
            while (w < _words && (_bits[(first * _words) + w] & _bits[(second * _words) + w] & ~_bits[(other * _words) + w]) == 0)
                w++;
            if (w == _words && other != first && other != second)
                return false;
        }

        return true;
    }

    /// <summary>The vertices of the smallest face that holds the given ones, of which there is at least one.</summary>
    public int[] Closure(ReadOnlySpan<int> vertices)
    {
        var shared = this[vertices[0]].ToArray();
        foreach (var vertex in vertices)
        {
            for (var w = 0; w < _words; w++)
                shared[w] &= this[vertex][w];
        }

        List<int> face = [];
        for (var vertex = 0; vertex < Vertices; vertex++)
        {
            var w = 0;
            while (w < _words && (shared[w] & ~this[vertex][w]) == 0)
                w++;
            if (w == _words)
                face.Add(vertex);
        }

        return [.. face];
    }

    /// <summary>The facets of a face: the largest of its proper, non-empty parts on a wall. Each is ascending, as the face is.</summary>
    public List<int[]> FacetsOf(ReadOnlySpan<int> face)
    {
        var parts = new List<int>?[Walls];
        foreach (var vertex in face)
        {
            for (var w = 0; w < _words; w++)
            {
                for (var rest = this[vertex][w]; rest != 0; rest &= rest - 1)
                    (parts[(w << 6) + BitOperations.TrailingZeroCount(rest)] ??= []).Add(vertex);
            }
        }

        List<int[]> facets = [];
        var shared = new ulong[_words];
        for (var wall = 0; wall < Walls; wall++)
        {
            if (parts[wall] is { } part && part.Count < face.Length && IsFirstLargest(wall, parts, face.Length, shared))
                facets.Add([.. part]);
        }

        return facets;
    }

    private bool IsFirstLargest(int wall, List<int>?[] parts, int whole, ulong[] shared)
    {
        var part = parts[wall]!;
        Array.Fill(shared, ulong.MaxValue);
        foreach (var vertex in part)
        {
            for (var w = 0; w < _words; w++)
                shared[w] &= this[vertex][w];
        }

        for (var w = 0; w < _words; w++)
        {
            for (var rest = shared[w]; rest != 0; rest &= rest - 1)
            {
                var other = (w << 6) + BitOperations.TrailingZeroCount(rest);
                if (parts[other]!.Count < whole && (other < wall || parts[other]!.Count > part.Count))
                    return false;
            }
        }

        return true;
    }
}
