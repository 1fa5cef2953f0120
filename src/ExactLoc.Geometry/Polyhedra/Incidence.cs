using System.Numerics;
using ExactLoc.Geometry.Algorithms;

namespace ExactLoc.Geometry.Polyhedra;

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

    /// <summary>The walls that hold all the given vertices, of which there is at least one.</summary>
    public List<int> WallsThrough(ReadOnlySpan<int> vertices)
    {
        List<int> walls = [];
        for (var w = 0; w < _words; w++)
        {
            for (var rest = Shared(vertices, w); rest != 0; rest &= rest - 1)
                walls.Add((w << 6) + BitOperations.TrailingZeroCount(rest));
        }

        return walls;
    }

    /// <summary>The vertices of the smallest face that holds the given ones, of which there is at least one.</summary>
    public int[] Closure(ReadOnlySpan<int> vertices)
    {
        List<int> face = [.. Enumerable.Range(0, Vertices)];
        for (int w = 0, words = _words; w < words; w++)
        {
            var (bits, word, shared) = (_bits, w, Shared(vertices, w));
            face.RemoveAll(vertex => (shared & ~bits[(vertex * words) + word]) != 0);
        }

        return [.. face];
    }

    /// <summary>
    /// The facets of a face: the largest of its proper, non-empty parts on a wall. Each ascends, as the face does.
    /// </summary>
    public List<int[]> FacetsOf(ReadOnlySpan<int> face)
    {
        // Sorting the pairs, with the wall in the high half, brings each part together.
        List<long> pairs = [];
        for (var w = 0; w < _words; w++)
        {
            var proper = ~Shared(face, w);
            foreach (var vertex in face)
            {
                for (var rest = _bits[(vertex * _words) + w] & proper; rest != 0; rest &= rest - 1)
                    pairs.Add(((long)((w << 6) + BitOperations.TrailingZeroCount(rest)) << 32) + vertex);
            }
        }

        pairs.Sort();
        List<int> walls = [];
        List<int[]> parts = [], facets = [];
        for (int start = 0, end = 0; start < pairs.Count; start = end)
        {
            while (end < pairs.Count && pairs[end] >> 32 == pairs[start] >> 32)
                end++;
            walls.Add((int)(pairs[start] >> 32));
            parts.Add(new int[end - start]);
            for (var k = start; k < end; k++)
                parts[^1][k - start] = (int)(pairs[k] & int.MaxValue);
        }

        for (var k = 0; k < parts.Count; k++)
        {
            if (IsFirstLargest(k, walls, parts))
                facets.Add(parts[k]);
        }

        return facets;
    }

    /// <summary>The facets of several faces, each once, in lexicographic order.</summary>
    public List<int[]> FacetsOfAll(List<int[]> faces, CancellationToken cancellation)
    {
        var facets = new SortedSet<int[]>(LexicographicComparer<int>.Order);
        foreach (var face in faces)
        {
            cancellation.ThrowIfCancellationRequested();
            facets.UnionWith(FacetsOf(face));
        }

        return [.. facets];
    }

    private ulong Shared(ReadOnlySpan<int> vertices, int word)
    {
        var shared = ulong.MaxValue;
        foreach (var vertex in vertices)
            shared &= _bits[(vertex * _words) + word];
        return shared;
    }

    private bool IsFirstLargest(int part, List<int> walls, List<int[]> parts)
    {
        for (var w = 0; w < _words; w++)
        {
            for (var rest = Shared(parts[part], w); rest != 0; rest &= rest - 1)
            {
                var other = walls.BinarySearch((w << 6) + BitOperations.TrailingZeroCount(rest));
                if (other >= 0 && (other < part || parts[other].Length > parts[part].Length))
                    return false;
            }
        }

        return true;
    }
}
