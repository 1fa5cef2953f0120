using System.Numerics;
using ExactLoc.Execution;

namespace ExactLoc.Placements;

/// <summary>A set of sites, with bounds on each column's distance from anywhere in it.</summary>
/// <param name="Least">The lower bounds.</param>
/// <param name="Most">The upper bounds; the same object as <paramref name="Least"/> if no criterion reads them.</param>
/// <param name="Size">The number of sites.</param>
internal sealed record Cluster<T>(T[] Least, T[] Most, int Size)
{
    /// <summary>For a single site, its code.</summary>
    public int Code { get; init; }

    /// <summary>For more sites, the two halves.</summary>
    public Cluster<T>[] Halves { get; init; } = [];

    /// <summary>The tuple of so many facilities in this cluster.</summary>
    public Cluster<T>[] Times(int facilities) => [.. Enumerable.Repeat(this, facilities)];

    /// <summary>The cluster less the sites whose codes are marked, or null. It shares the rows of this one's parts.</summary>
    public Cluster<T>? Without(bool[] isOut)
    {
        if (Size == 1)
            return isOut[Code] ? null : this;
        Cluster<T>? left = Halves[0].Without(isOut), right = Halves[1].Without(isOut);
        return left is null || right is null ? left ?? right
            : left.Size + right.Size == Size ? this
            : this with { Size = left.Size + right.Size, Halves = [left, right] };
    }
}

/// <summary>Halves the sites again and again, so that those with similar distances stay together.</summary>
internal static class ClusterTree
{
    private const int MostLandmarks = 32;

    /// <summary>The cluster of all sites.</summary>
    /// <exception cref="OutOfTimeException">The time ran out.</exception>
    public static Cluster<T> Build<T>(SiteRow<T>[] sites, bool withMost, SolveRun run)
        where T : IBinaryInteger<T>
    {
        int[] codes = [.. Enumerable.Range(0, sites.Length).Where(code => sites[code] is not null)];
        var leaves = new (Cluster<T> Cluster, T[] Marks)[codes.Length];
        run.Workers.ForEach(codes.Length, run.Workers.Threads, k => leaves[k] = Leaf(sites[codes[k]], codes[k], withMost));

        // Only the grouping depends on these coarse coordinates.
        var unit = (leaves.Max(leaf => leaf.Marks.Max())! >> 16) + T.One;
        return Join([.. leaves.Select(leaf => (leaf.Cluster, Array.ConvertAll(leaf.Marks, Coarse)))]);

        long Coarse(T mark) => long.CreateChecked(mark / unit);

        Cluster<T> Join(Span<(Cluster<T> Cluster, long[] Marks)> part)
        {
            if (part.Length == 1)
                return part[0].Cluster;
            SortAlongLongestAxis(part);
            var half = part.Length / 2;
            Cluster<T> left = Join(part[..half]), right = Join(part[half..]);
            run.Deadline.Check();
            var least = new T[left.Least.Length];
            var most = withMost ? new T[least.Length] : least;
            Rows.Min(left.Least, right.Least, least);
            if (withMost)
                Rows.Max(left.Most, right.Most, most);
            return new Cluster<T>(least, most, part.Length) { Halves = [left, right] };
        }
    }

    // With the site comes its place in a few evenly spaced columns.
    private static (Cluster<T>, T[]) Leaf<T>(SiteRow<T> site, int code, bool withMost)
        where T : IBinaryInteger<T>
    {
        T[] least = site.Flat, most = site.Flat;
        if (!T.IsZero(site.Span))
        {
            site.Least(T.Zero, site.Span, site.Flat, least = most = new T[least.Length]);
            if (withMost)
            {
                // Two routes cross no higher than their mean.
                site.Most(T.Zero, site.Span, site.Flat, most = new T[least.Length]);
                for (var k = 0; k < most.Length; k++)
                    most[k] = T.Min(most[k], (site.Rise[k] + site.Fall[k] + site.Span + T.One) >> 1);
            }
        }

        var marks = new T[Math.Min(least.Length, MostLandmarks)];
        for (var mark = 0; mark < marks.Length; mark++)
        {
            var k = (int)((long)mark * least.Length / marks.Length);
            marks[mark] = T.Min(site.Flat[k], T.Min(site.Rise[k], site.Fall[k]) + (site.Span >> 1));
        }

        return (new Cluster<T>(least, most, 1) { Code = code }, marks);
    }

    private static void SortAlongLongestAxis<T>(Span<(Cluster<T> Cluster, long[] Marks)> part)
    {
        var start = Farthest(part, part[0].Marks);
        var end = Farthest(part, start);
        var keys = new long[part.Length];
        for (var k = 0; k < keys.Length; k++)
            keys[k] = SquaredGap(part[k].Marks, start) - SquaredGap(part[k].Marks, end);
        keys.AsSpan().Sort(part);
    }

    private static long[] Farthest<T>(Span<(Cluster<T> Cluster, long[] Marks)> part, long[] from)
    {
        var (farthest, gap) = (from, 0L);
        foreach (var (_, marks) in part)
        {
            var own = SquaredGap(marks, from);
            if (own > gap)
                (farthest, gap) = (marks, own);
        }

        return farthest;
    }

    private static long SquaredGap(long[] first, long[] second)
    {
        var sum = 0L;
        for (var k = 0; k < first.Length; k++)
            sum += (first[k] - second[k]) * (first[k] - second[k]);
        return sum;
    }
}
