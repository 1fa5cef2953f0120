using System.Numerics;
using System.Runtime.InteropServices;

namespace ExactLoc.Geometry.Polyhedra;

/// <summary>Finds the neighbours among the rays of a cone's new facet, from their tight rows alone.</summary>
/// <remarks>
/// Neighbours share at least dimension − 2 rows. That is also enough if one of them is simple, which means that it has only
/// the dimension − 1 independent rows that every ray needs. Otherwise no third ray may have all the rows they share.
/// </remarks>
/// <param name="dimension">The dimension of the space, in which the cone holds no line.</param>
/// <param name="rowCount">The number of rows.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class RayLinker(int dimension, int rowCount, CancellationToken cancellation)
{
    private const int Fanout = 8;

    private readonly Dictionary<RowSubset, ConeRay> _unpaired = [];
    private readonly int[] _bitOfRowPlusOne = new int[rowCount];

    // Level 0 holds each ray's rows as bits; an entry of a later level is the union of Fanout entries of the one before.
    private readonly List<ulong[]> _levels = [];
    private readonly List<long> _near = [];
    private readonly List<ulong> _edges = [];
    private int _words;

    public void Link(List<ConeRay> facet)
    {
        var areAllSimple = true;
        foreach (var ray in facet)
        {
            cancellation.ThrowIfCancellationRequested();
            if (IsSimple(ray))
                PairSimple(ray);
            else
                areAllSimple = false;
        }

        if (areAllSimple)
            return;
        _unpaired.Clear();

        // Sorting puts similar rays together, which keeps the unions small.
        facet.Sort((a, b) => a.Tight.AsSpan().SequenceCompareTo(b.Tight));
        BuildLevels(facet);
        for (var index = 0; index < facet.Count; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!IsSimple(facet[index]))
                LinkDegenerate(facet, index);
        }
    }

    // The finaliser of SplitMix64.
    private static int Scatter(int row)
    {
        unchecked
        {
            var mixed = (ulong)(row + 1) * 0x9E3779B97F4A7C15;
            mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
            return (int)(((mixed ^ (mixed >> 27)) * 0x94D049BB133111EB) >> 32);
        }
    }

    private bool IsSimple(ConeRay ray) => ray.Tight.Length == dimension - 1;

    // Leaving out the last row, the new one, would lead off the facet.
    private void PairSimple(ConeRay ray)
    {
        var hash = 0;
        foreach (var row in ray.Tight)
            hash ^= Scatter(row);
        for (var omitted = 0; omitted < ray.Tight.Length - 1; omitted++)
        {
            var edge = new RowSubset(ray.Tight, omitted, hash ^ Scatter(ray.Tight[omitted]));
            if (_unpaired.Remove(edge, out var other))
            {
                ray.Neighbors.Add(other);
                other.Neighbors.Add(ray);
            }
            else
            {
                _unpaired.Add(edge, ray);
            }
        }
    }

    private void BuildLevels(List<ConeRay> facet)
    {
        List<int> rows = [];
        foreach (var ray in facet)
        {
            foreach (var row in ray.Tight)
            {
                if (_bitOfRowPlusOne[row] != 0)
                    continue;
                rows.Add(row);
                _bitOfRowPlusOne[row] = rows.Count;
            }
        }

        _words = (rows.Count + 63) >> 6;
        var bits = new ulong[facet.Count * _words];
        for (var index = 0; index < facet.Count; index++)
        {
            foreach (var row in facet[index].Tight)
                bits[(index * _words) + ((_bitOfRowPlusOne[row] - 1) >> 6)] |= 1UL << (_bitOfRowPlusOne[row] - 1);
        }

        foreach (var row in rows)
            _bitOfRowPlusOne[row] = 0;
        _levels.Clear();
        _levels.Add(bits);
        for (var count = facet.Count; count > Fanout; count = (count + Fanout - 1) / Fanout)
        {
            var unions = new ulong[(count + Fanout - 1) / Fanout * _words];
            for (var k = 0; k < count * _words; k++)
                unions[(k / _words / Fanout * _words) + (k % _words)] |= _levels[^1][k];
            _levels.Add(unions);
        }
    }

    // A pair that is no edge spans a face with a true edge at this ray, and that edge has more rows. So it is met earlier.
    private void LinkDegenerate(List<ConeRay> facet, int index)
    {
        var own = _levels[0].AsSpan(index * _words, _words);
        _near.Clear();
        _edges.Clear();
        FindNear(own, _levels.Count - 1, 0);
        _near.Sort();
        for (var k = _near.Count - 1; k >= 0; k--)
        {
            var other = (int)(_near[k] & int.MaxValue);
            var theirs = _levels[0].AsSpan(other * _words, _words);
            if (other == index || LiesOnAnEdge(own, theirs))
                continue;
            _edges.AddRange(theirs);
            facet[index].Neighbors.Add(facet[other]);
            if (IsSimple(facet[other]))
                facet[other].Neighbors.Add(facet[index]);
        }
    }

    /// <summary>Lists the rays below a block that share enough rows: the count in the high half, the index in the low.</summary>
    private void FindNear(ReadOnlySpan<ulong> own, int level, int first)
    {
        var bits = _levels[level];

        // Counts and indices are bounded by the lengths of arrays.
        unchecked
        {
            for (int index = first, at = first * own.Length; index < first + Fanout && at < bits.Length; index++)
            {
                var shared = 0;
                foreach (var word in own)
                    shared += BitOperations.PopCount(word & bits[at++]);
                if (shared < dimension - 2)
                    continue;
                if (level == 0)
                    _near.Add(((long)shared << 32) + index);
                else
                    FindNear(own, level - 1, index * Fanout);
            }
        }
    }

    private bool LiesOnAnEdge(ReadOnlySpan<ulong> own, ReadOnlySpan<ulong> theirs)
    {
        for (var edges = CollectionsMarshal.AsSpan(_edges); !edges.IsEmpty; edges = edges[own.Length..])
        {
            var w = 0;
            while (w < own.Length && (own[w] & theirs[w] & ~edges[w]) == 0)
                w++;
            if (w == own.Length)
                return true;
        }

        return false;
    }

    /// <summary>The rows of a simple ray, less one.</summary>
    private readonly record struct RowSubset(int[] Rows, int Omitted, int Hash)
    {
        public bool Equals(RowSubset other)
        {
            for (var k = 0; k < Rows.Length - 1; k++)
            {
                if (Rows[k < Omitted ? k : k + 1] != other.Rows[k < other.Omitted ? k : k + 1])
                    return false;
            }

            return true;
        }

        public override int GetHashCode() => Hash;
    }
}
