namespace ExactLoc.Formats.Records;

/// <summary>The geometry of one feature, whatever its type, with exact coordinates.</summary>
/// <param name="Points">Its lone points.</param>
/// <param name="Lines">Its lines. None is empty.</param>
/// <param name="Polygons">Its polygons, each as an outer ring and then its holes. No ring is empty.</param>
internal sealed record FeatureShape(Point2[] Points, Point2[][] Lines, Point2[][][] Polygons)
{
    /// <summary>All its arrays of points. Changing them moves the shape.</summary>
    public IEnumerable<Point2[]> Parts => Lines.Concat(Polygons.SelectMany(rings => rings)).Prepend(Points);

    public bool IsEmpty => Points.Length + Lines.Length + Polygons.Length == 0;

    public static FeatureShape At(Point2 point) => new([point], [], []);
}

/// <summary>Collects the parts of a shape, passing over empty ones.</summary>
internal sealed class ShapeBuilder
{
    private readonly List<Point2> _points = [];
    private readonly List<Point2[]> _lines = [];
    private readonly List<Point2[][]> _polygons = [];

    public void AddPoint(Point2 point) => _points.Add(point);

    public void AddLine(Point2[] line)
    {
        if (line.Length > 0)
            _lines.Add(line);
    }

    public void AddPolygon(IEnumerable<Point2[]> rings)
    {
        if (rings.Where(ring => ring.Length > 0).ToArray() is [_, ..] polygon)
            _polygons.Add(polygon);
    }

    /// <summary>The shape so far. The builder then starts a new one.</summary>
    public FeatureShape Take()
    {
        var shape = new FeatureShape([.. _points], [.. _lines], [.. _polygons]);
        _points.Clear();
        _lines.Clear();
        _polygons.Clear();
        return shape;
    }
}
