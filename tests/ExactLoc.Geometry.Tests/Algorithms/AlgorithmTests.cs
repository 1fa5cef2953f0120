using ExactLoc.Geometry.Algorithms;

namespace ExactLoc.Geometry.Tests.Algorithms;

public sealed class AlgorithmTests
{
    private readonly Random _random = new(1);

    [Fact]
    public void Selection_brings_forward_what_sorting_does_and_items_follow_their_keys()
    {
        for (var round = 0; round < 500; round++)
        {
            int[] given = [.. Enumerable.Range(0, _random.Next(40)).Select(_ => _random.Next(1 + (round % 9)))];
            AssertSelects(given, _random.Next(given.Length + 1));
        }
    }

    // The pivot is the key at the wanted rank, and here each round finds the least one there.
    [Fact]
    public void Selection_survives_keys_that_defeat_its_pivots() =>
        AssertSelects([.. Enumerable.Range(1, 299), 0, .. Enumerable.Range(300, 300)], 300);

    [Fact]
    public void Radix_sort_agrees_with_a_stable_sort_on_ties_signs_and_neighbouring_doubles()
    {
        double[] some = [0.0, -0.0, 1, Math.BitIncrement(1), double.Epsilon, double.MaxValue, double.PositiveInfinity];
        for (var count = 0; count < 200; count++)
        {
            double[] given =
                [.. Enumerable.Range(0, count).Select(k => k % 3 == 0 ? _random.NextDouble() : some[k % some.Length])];
            given = Array.ConvertAll(given, key => _random.Next(2) == 0 ? key : -key);
            var (keys, items) = (given.ToArray(), Ranges.Below(count));
            RadixSort.Sort(keys, items);
            Assert.Equal(Ranges.Below(count).OrderBy(item => given[item]), items);
            Assert.Equal(keys, items.Select(item => given[item]));
        }
    }

    [Fact]
    public void Disjoint_sets_are_named_by_their_least_members()
    {
        var sets = new DisjointSets(40);
        int[] names = [.. Enumerable.Range(0, 40)];
        for (var round = 0; round < 60; round++)
        {
            int first = _random.Next(40), second = _random.Next(40);
            int low = Math.Min(names[first], names[second]), high = Math.Max(names[first], names[second]);
            Assert.Equal(low != high, sets.Union(first, second));
            names.AsSpan().Replace(high, low);
            Assert.Equal(names, Enumerable.Range(0, 40).Select(sets.Find));
        }
    }

    [Fact]
    public void Maximal_faces_lie_in_no_other_and_come_once() =>
        Assert.Equal([[0, 2], [1, 2, 3]], MaximalSets.OfFaces([[2], [], [0, 2], [1, 3], [0, 2], [1, 2, 3]]));

    private static void AssertSelects(int[] given, int count)
    {
        int[] keys = [.. given], items = [.. Enumerable.Range(0, given.Length)];
        Selection.Partition<int>(keys, count, items);
        Assert.Equal(given.Order().Take(count), keys.Take(count).Order());
        Assert.Equal(keys, items.Select(item => given[item]));
        Assert.Equal(given.Length, items.Distinct().Count());
    }
}
