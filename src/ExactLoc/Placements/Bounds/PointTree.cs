using System.Numerics;
using System.Runtime.CompilerServices;

namespace ExactLoc.Placements;

/// <summary>How much better than a target a point must be.</summary>
internal enum Lead
{
    /// <summary>As good in all criteria.</summary>
    None,

    /// <summary>As good in all criteria, and better in one.</summary>
    InOne,

    /// <summary>Better in all criteria.</summary>
    InAll,
}

/// <summary>An immutable k-d tree of value vectors, in which each subtree knows its least value of each criterion.</summary>
internal sealed class PointTree<T>
    where T : IBinaryInteger<T>
{
    private const int LeafSize = 4;

    private readonly int _criteria;
    private readonly int _count;
    private readonly T[] _points;
    private readonly T[] _ideals;

    /// <param name="points">The points. They are reordered.</param>
    /// <param name="criteria">The length of each.</param>
    public PointTree(T[][] points, int criteria)
    {
        (_criteria, _count, _points) = (criteria, points.Length, new T[points.Length * criteria]);
        _ideals = new T[2 * (int)BitOperations.RoundUpToPowerOf2((uint)(_count / LeafSize) + 1) * criteria];
        if (_count > 0)
            Build(points, new T[_count], 1, 0, _count);
    }

    /// <summary>The least value of each criterion. The tree must not be empty.</summary>
    public ReadOnlySpan<T> Ideal => _ideals.AsSpan(_criteria, _criteria);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Leads(ReadOnlySpan<T> point, ReadOnlySpan<T> target, Lead lead)
    {
        bool inOne = false, inAll = true;
        for (var q = 0; q < point.Length; q++)
        {
            if (point[q] > target[q])
                return false;
            inOne |= point[q] < target[q];
            inAll &= point[q] < target[q];
        }

        return lead == Lead.None || (lead == Lead.InOne ? inOne : inAll);
    }

    /// <summary>Whether some point has this lead over the target.</summary>
    public bool Leads(ReadOnlySpan<T> target, Lead lead) => _count > 0 && Search(target, lead, 1, 0, _count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Search(ReadOnlySpan<T> target, Lead lead, int node, int start, int end)
    {
        // Indices stay below the lengths of the arrays.
        unchecked
        {
            for (; Leads(_ideals.AsSpan(node * _criteria, _criteria), target, lead); node = (2 * node) + 1)
            {
                if (end - start <= LeafSize)
                {
                    for (var k = start; k < end; k++)
                    {
                        if (Leads(_points.AsSpan(k * _criteria, _criteria), target, lead))
                            return true;
                    }

                    return false;
                }

                var middle = (start + end) >> 1;
                if (Search(target, lead, 2 * node, start, middle))
                    return true;
                start = middle;
            }

            return false;
        }
    }

    private void Build(T[][] points, T[] keys, int node, int start, int end)
    {
        var ideal = _ideals.AsSpan(node * _criteria, _criteria);
        if (end - start <= LeafSize)
        {
            points[start].CopyTo(ideal);
            for (var k = start; k < end; k++)
            {
                points[k].CopyTo(_points, k * _criteria);
                for (var q = 0; q < _criteria; q++)
                    ideal[q] = T.Min(ideal[q], points[k][q]);
            }

            return;
        }

        var axis = BitOperations.Log2((uint)node) % _criteria;
        for (var k = start; k < end; k++)
            keys[k] = points[k][axis];
        Array.Sort(keys, points, start, end - start);
        Build(points, keys, 2 * node, start, (start + end) / 2);
        Build(points, keys, (2 * node) + 1, (start + end) / 2, end);
        for (var q = 0; q < _criteria; q++)
            ideal[q] = T.Min(_ideals[(2 * node * _criteria) + q], _ideals[(((2 * node) + 1) * _criteria) + q]);
    }
}
