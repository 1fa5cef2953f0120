namespace ExactLoc.Geometry;

/// <summary>Andrew's monotone chain, after discarding the points that a sample shows to be inside.</summary>
internal static class PlanarHull
{
    private const int SampleSize = 1024;

    public static ConvexPolygon Of(PointTable points)
    {
        var corners = Chain(points, points.Count < 4 * SampleSize ? Spread(points.Count, points.Count) : Candidates(points));
        var vertices = new Point2[corners.Length];
        for (var i = 0; i < vertices.Length; i++)
            vertices[i] = points[corners[i]];
        return new ConvexPolygon(System.Runtime.InteropServices.ImmutableCollectionsMarshal.AsImmutableArray(vertices));
    }

    private static int[] Spread(int count, int range)
    {
        var indices = new int[count];
        for (var i = 0; i < count; i++)
            indices[i] = (int)((long)i * range / count);
        return indices;
    }

    private static Span<int> Candidates(PointTable points)
    {
        var inner = Chain(points, Spread(SampleSize, points.Count));
        var kept = GC.AllocateUninitializedArray<int>(points.Count);
        var count = 0;
        for (var i = 0; i < points.Count; i++)
        {
            if (inner.Length < 3 || !IsInside(points, inner, i))
                kept[count++] = i;
        }

        return kept.AsSpan(0, count);
    }

    // True only if the point is in the polygon and no corner of it.
    private static bool IsInside(PointTable points, ReadOnlySpan<int> polygon, int point)
    {
        int low = 1, high = polygon.Length - 1;
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = points.Orientation(polygon[0], polygon[middle], point) >= 0 ? (middle, high) : (low, middle);
        }

        return points.Orientation(polygon[low], polygon[high], point) > 0
            && points.Orientation(polygon[0], polygon[1], point) > 0
            && points.Orientation(polygon[^1], polygon[0], point) > 0;
    }

    private static Span<int> Chain(PointTable points, Span<int> candidates)
    {
        points.Sort(candidates);
        if (candidates.IsEmpty || points.Compare(candidates[0], candidates[^1]) == 0)
            return candidates[..Math.Min(candidates.Length, 1)];

        var hull = new int[2 * candidates.Length];
        var count = 0;
        for (var half = 0; half < 2; half++)
        {
            var start = count;
            foreach (var point in candidates)
            {
                while (count >= start + 2 && points.Orientation(hull[count - 2], hull[count - 1], point) <= 0)
                    count--;
                hull[count++] = point;
            }

            // Each half ends where the other starts.
            count--;
            candidates.Reverse();
        }

        return hull.AsSpan(0, count);
    }
}
