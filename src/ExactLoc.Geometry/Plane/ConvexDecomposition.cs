namespace ExactLoc.Geometry;

/// <summary>Cuts a simple polygon into convex parts along diagonals, in O(n·r) for r reflex corners on usual input.</summary>
internal static class ConvexDecomposition
{
    /// <summary>The parts of a simple counter-clockwise ring that never runs straight on.</summary>
    public static ImmutableArray<ConvexPolygon> Of(ImmutableArray<Point2> ring)
    {
        var points = PointTable.Of([.. ring]);

        // For each directed side of a part, the corners before and after it.
        Dictionary<(int From, int To), (int Before, int After)> sides = [];
        List<(int, int)> diagonals = [];
        foreach (var (a, b, c) in Ears(points))
        {
            (sides[(a, b)], sides[(b, c)], sides[(c, a)]) = ((c, c), (a, a), (b, b));
            diagonals.Add((c, a));
        }

        // The last ear's third side is a side of the ring or an earlier diagonal.
        foreach (var (a, b) in diagonals.SkipLast(1))
        {
            var (near, far) = (sides[(a, b)], sides[(b, a)]);
            if (points.Orientation(near.Before, a, far.After) < 0 || points.Orientation(far.Before, b, near.After) < 0)
                continue;
            Link(near.Before, a, far.After);
            Link(far.Before, b, near.After);
            sides.Remove((a, b));
            sides.Remove((b, a));
        }

        List<ConvexPolygon> parts = [];
        foreach (var start in sides.Keys.Order().ToList())
        {
            List<Point2> corners = [];
            for (var side = start; sides.Remove(side, out var neighbours); side = (side.To, neighbours.After))
                corners.Add(ring[side.From]);
            if (corners.Count > 0)
                parts.Add(new ConvexPolygon(Rings.FromLeast(Rings.Corners(corners))));
        }

        return [.. parts];

        void Link(int before, int corner, int after)
        {
            sides[(before, corner)] = (sides[(before, corner)].Before, after);
            sides[(corner, after)] = (before, sides[(corner, after)].After);
        }
    }

    // An ear is a left turn whose closed triangle holds no other corner. If it holds any, it holds one that is no left turn.
    private static IEnumerable<(int, int, int)> Ears(PointTable points)
    {
        var count = points.Count;
        int[] next = [.. Enumerable.Range(1, count - 1), 0], previous = [count - 1, .. Enumerable.Range(0, count - 1)];
        var blockers = Enumerable.Range(0, count).Where(corner => !TurnsLeft(corner)).ToHashSet();
        for (var b = 0; count >= 3; b = next[b])
        {
            int a = previous[b], c = next[b];
            if (blockers.Contains(b) || blockers.Any(corner => corner != a && corner != c && Holds(a, b, c, corner)))
                continue;
            yield return (a, b, c);
            (next[a], previous[c], b) = (c, a, c);
            count--;
            blockers.ExceptWith(new[] { a, c }.Where(TurnsLeft));
        }

        bool TurnsLeft(int corner) => points.Orientation(previous[corner], corner, next[corner]) > 0;

        bool Holds(int a, int b, int c, int corner) =>
            points.Orientation(c, a, corner) >= 0 && points.Orientation(a, b, corner) >= 0
                && points.Orientation(b, c, corner) >= 0;
    }
}
