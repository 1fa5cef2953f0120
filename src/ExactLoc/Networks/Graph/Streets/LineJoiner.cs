using System.Globalization;
using System.Runtime.InteropServices;

namespace ExactLoc.Networks.Graph.Streets;

/// <summary>A drawn street.</summary>
/// <param name="Points">Its vertices, in the direction of travel if it is one-way.</param>
/// <param name="IsOneWay">Whether it is one-way.</param>
/// <param name="Length">Its stated length, which its parts share out. Without one it is measured.</param>
/// <param name="Id">Its name, if it has one.</param>
internal sealed record StreetLine(Point2[] Points, bool IsOneWay, Rational? Length = null, string? Id = null);

/// <summary>Joins lines where they share a vertex. Lines that merely cross stay apart.</summary>
internal static class LineJoiner
{
    /// <summary>Cuts the lines into streets with unrounded lengths.</summary>
    /// <param name="lines">Each has at least one point.</param>
    /// <param name="isLonLat">Whether to measure along the earth.</param>
    /// <param name="names">
    /// Ids for some nodes. The rest are numbered from west to east, so the lines' order plays no part.
    /// </param>
    public static StreetList Join(IEnumerable<StreetLine> lines, bool isLonLat, Dictionary<Point2, string> names)
    {
        StreetLine[] cleaned = [.. lines.Select(line => line with { Points = WithoutRepeats(line.Points) })];
        var (list, nodeAt, number) = (new StreetList(), new Dictionary<Point2, int>(), 0);
        var named = names.Values.ToHashSet();
        foreach (var point in Junctions(cleaned).Order())
        {
            var id = names.GetValueOrDefault(point);
            while (id is null || (named.Contains(id) && !names.ContainsKey(point)))
                id = (++number).ToString(CultureInfo.InvariantCulture);
            list.Place(nodeAt[point] = list.NodeFor(id), point);
        }

        foreach (var line in cleaned)
            Cut(line, isLonLat, nodeAt, list.Streets);
        return list;
    }

    /// <summary>The points, less each that repeats the one before. A line that never moves keeps its two ends.</summary>
    private static Point2[] WithoutRepeats(Point2[] points)
    {
        Point2[] kept = [.. points.Where((point, k) => k == 0 || point != points[k - 1])];
        return kept.Length > 1 ? kept : [kept[0], kept[0]];
    }

    /// <summary>
    /// The ends of lines, and the vertices where lines meet or part. Lines that run together through a vertex, as the
    /// two directions of a street do, are already joined where they met.
    /// </summary>
    private static HashSet<Point2> Junctions(StreetLine[] lines)
    {
        var junctions = new HashSet<Point2>();
        var firstVisit = new Dictionary<Point2, (Point2[] Line, int Index)>();
        foreach (var points in lines.Select(line => line.Points))
        {
            junctions.Add(points[0]);
            junctions.Add(points[^1]);
            for (var k = 1; k < points.Length - 1; k++)
            {
                ref var first = ref CollectionsMarshal.GetValueRefOrAddDefault(firstVisit, points[k], out var isRevisit);
                if (!isRevisit)
                    first = (points, k);
                var neighbours = (first.Line[first.Index - 1], first.Line[first.Index + 1]);
                if (neighbours != (points[k - 1], points[k + 1]) && neighbours != (points[k + 1], points[k - 1]))
                    junctions.Add(points[k]);
            }
        }

        return junctions;
    }

    private static void Cut(StreetLine line, bool isLonLat, Dictionary<Point2, int> nodeAt, List<Street> streets)
    {
        var points = line.Points;
        var along = MapPoint.Chainage(points, isLonLat);
        var (start, part) = (0, 0);
        for (var end = 1; end < points.Length; end++)
        {
            if (!nodeAt.TryGetValue(points[end], out var to))
                continue;
            var isWhole = start == 0 && end == points.Length - 1;
            var measured = along[end] - along[start];
            var length = line.Length is not { } stated
                ? (Rational)measured
                : isWhole ? stated : stated * (Rational)(along[^1] > 0 ? measured / along[^1] : 0);
            streets.Add(new Street(nodeAt[points[start]], to, length, line.IsOneWay)
            {
                Id = isWhole || line.Id is null ? line.Id : $"{line.Id}.{++part}",
                Bends = [.. points.AsSpan((start + 1)..end)],
            });
            start = end;
        }
    }
}
