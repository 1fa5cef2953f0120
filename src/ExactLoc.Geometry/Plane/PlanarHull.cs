using System.Runtime.InteropServices;
using ExactLoc.Geometry.Numbers.Filters;

namespace ExactLoc.Geometry.Plane;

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
        return new ConvexPolygon(ImmutableCollectionsMarshal.AsImmutableArray(vertices));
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
        var box = new InnerBox(points, inner);
        var kept = GC.AllocateUninitializedArray<int>(points.Count);
        var count = 0;
        for (var i = 0; i < points.Count; i++)
        {
            if (!box.Holds(points.Estimate(i, 0), points.Estimate(i, 1)) && (inner.Length < 3 || !IsInside(points, inner, i)))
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

    /// <summary>An open box with an input point beyond each of its corners, so that it lies inside the hull.</summary>
    /// <remarks>Any four points give such a box, perhaps an empty one. The diagonals' extremes give a large one.</remarks>
    private readonly struct InnerBox
    {
        private readonly double _left, _right, _bottom, _top;

        public InnerBox(PointTable points, ReadOnlySpan<int> corners)
        {
            int southWest = Farthest(points, corners, -1, -1), southEast = Farthest(points, corners, 1, -1);
            int northWest = Farthest(points, corners, -1, 1), northEast = Farthest(points, corners, 1, 1);
            _left = Math.Max(points.Estimate(southWest, 0).High, points.Estimate(northWest, 0).High);
            _right = Math.Min(points.Estimate(southEast, 0).Low, points.Estimate(northEast, 0).Low);
            _bottom = Math.Max(points.Estimate(southWest, 1).High, points.Estimate(southEast, 1).High);
            _top = Math.Min(points.Estimate(northWest, 1).Low, points.Estimate(northEast, 1).Low);
        }

        public bool Holds(ErrorBall x, ErrorBall y) => x.Low > _left && x.High < _right && y.Low > _bottom && y.High < _top;

        private static int Farthest(PointTable points, ReadOnlySpan<int> corners, int east, int north)
        {
            var (farthest, most) = (corners[0], double.NegativeInfinity);
            foreach (var corner in corners)
            {
                var reach = (east * points.Estimate(corner, 0).Center) + (north * points.Estimate(corner, 1).Center);
                if (reach > most)
                    (farthest, most) = (corner, reach);
            }

            return farthest;
        }
    }
}
