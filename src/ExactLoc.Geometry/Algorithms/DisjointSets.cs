namespace ExactLoc.Geometry.Algorithms;

/// <summary>Union-find with path halving, over the numbers from 0. A set is named by its least member.</summary>
internal sealed class DisjointSets
{
    private readonly ChunkedList<int> _parents = new();

    public DisjointSets(int count = 0)
    {
        for (var k = 0; k < count; k++)
            Add();
    }

    /// <summary>Adds the next number as a set of its own, and gives it.</summary>
    public int Add() => _parents.Add(_parents.Count);

    public int Find(int member)
    {
        while (_parents[member] != member)
            member = _parents[member] = _parents[_parents[member]];
        return member;
    }

    /// <summary>Joins the sets of two members, and tells whether they were apart.</summary>
    public bool Union(int first, int second)
    {
        (first, second) = (Find(first), Find(second));
        _parents[Math.Max(first, second)] = Math.Min(first, second);
        return first != second;
    }
}
