using ExactLoc.Geometry.Algorithms;

namespace ExactLoc.Geometry.Tests.Algorithms;

public sealed class OrthantIndexTests
{
    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 9)]
    [InlineData(3, 300)]
    [InlineData(5, 1000)]
    public void It_finds_what_a_scan_does(int axes, int count)
    {
        var random = new Random(count);
        double[] vectors = [.. Enumerable.Range(0, axes * count).Select(_ => (double)random.Next(5))];
        int[] held = [.. Enumerable.Range(0, count).Where(item => item % 7 != 0)];
        var index = new OrthantIndex(vectors, axes, [.. held]);
        var search = new OrthantIndex.Cursor(index);
        for (var round = 0; round < 100; round++)
        {
            for (var axis = 0; axis < axes; axis++)
                search.Ceiling[axis] = random.Next(-1, 5);
            var expected = Array.FindAll(
                held, item => search.Ceiling.Index().All(limit => vectors[(item * axes) + limit.Index] <= limit.Item));
            List<int> found = [];
            for (search.Restart(); search.Next(out var item);)
                found.Add(item);
            Assert.Equal(expected, found.Order());
            Assert.Contains(index.AnyUnder(search.Ceiling), expected.DefaultIfEmpty(-1));
        }
    }
}
