using ExactLoc.Formats.Text;
using ExactLoc.Geometry.Plane;

namespace ExactLoc.Formats.Readers.Geometry;

/// <summary>The points of a file of rows or WKT, or the ends of its segments, and what the user should know about it.</summary>
internal sealed record PlaneInput(PointTable Points, string? Note = null)
{
    /// <summary>The edges of an arrangement that the command builds. So many take about 2 GB.</summary>
    private const int MaxEdges = 50_000_000;

    /// <summary>The owners that an envelope of the command lists in all.</summary>
    private const int MaxOwners = 100_000_000;

    public int PointCount => Points.Count;

    public int SegmentCount => Points.Count / 2;

    /// <exception cref="InvalidInputException">The text is neither.</exception>
    public static PlaneInput Read(TextFile file, bool wantsSegments)
    {
        ReadOnlySpan<byte> text = file.Bytes, heading = wantsSegments ? "x1,y1,x2,y2"u8 : "x,y"u8;
        if (text.StartsWith(heading) && text[heading.Length..] is [(byte)'\r' or (byte)'\n', ..] rest)
            text = rest.TrimStart("\r\n"u8);
        return PlaneIntegerRows.TryRead(text.TrimEnd("\r\n"u8), wantsSegments ? 4 : 2) is { } table
            ? new(table)
            : ReadAny(file, wantsSegments);
    }

    public IEnumerable<Point2> AllPoints() => Enumerable.Range(0, Points.Count).Select(i => Points[i]);

    public IEnumerable<Segment2> AllSegments() => Enumerable.Range(0, SegmentCount).Select(Points.Segment);

    public ConvexPolygon ToHull() => PlanarHull.Of(Points);

    /// <exception cref="InsufficientMemoryException">It has too many edges.</exception>
    public Arrangement ToArrangement() => Arrangement.Of(Points, MaxEdges, CancellationToken.None);

    /// <exception cref="InsufficientMemoryException">It lists too many owners.</exception>
    public Envelope2 ToLowerEnvelope() => Envelope2.Of(Points, sense: 1, MaxOwners, CancellationToken.None);

    private static PlaneInput ReadAny(TextFile file, bool wantsSegments)
    {
        var wkt = new PlaneWkt(file, wantsSegments);
        var points = PlaneWkt.Starts(file)
            ? wkt.Read(file.Text(), line: 1)
            : new PlaneRows(file, wantsSegments ? PlaneRows.OfSegments : PlaneRows.OfPoints, wkt).Read();
        var note = wkt.HasDroppedOrdinates ? "Heights and measures are left out: only x and y count." : null;
        return new PlaneInput(PointTable.Of([.. points]), note);
    }
}
