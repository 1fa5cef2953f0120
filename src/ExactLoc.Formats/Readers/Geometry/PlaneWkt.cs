using ExactLoc.Formats.Readers.Features;
using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Readers.Geometry;

/// <summary>Takes the points or the segments out of well-known text.</summary>
/// <param name="file">The file that errors name.</param>
/// <param name="wantsSegments">Whether to give both ends of each segment, and a lone point twice.</param>
internal sealed class PlaneWkt(TextFile file, bool wantsSegments)
{
    private readonly WktReader _reader = new(file.Error);

    /// <inheritdoc cref="WktReader.HasDroppedOrdinates"/>
    public bool HasDroppedOrdinates => _reader.HasDroppedOrdinates;

    /// <summary>Whether the first line that is no comment starts a geometry.</summary>
    public static bool Starts(TextFile file)
    {
        var line = file.Lines().Select(line => line.Text).FirstOrDefault(text => text[0] != '#', "");

        // An unknown type should get an error about WKT, but a heading such as "easting (m),northing (m)" is no type.
        var isLikeWkt = line.Split('(', 2) is [var type, var rest]
            && type.TrimEnd().All(char.IsAsciiLetter) && rest.Any(char.IsAsciiDigit);
        return isLikeWkt || WktReader.Starts(line);
    }

    /// <summary>The geometries in turn, and within a collection its points, lines and then polygons.</summary>
    /// <exception cref="InvalidInputException">The text is not WKT of straight geometries.</exception>
    public List<Point2> Read(string text, int line)
    {
        List<Point2> points = [];
        foreach (var (_, shape) in _reader.Read(text, line))
        {
            foreach (var point in shape.Points)
                Add(points, [point]);
            foreach (var path in shape.Lines)
                Add(points, path);
            foreach (var ring in shape.Polygons.SelectMany(rings => rings))
                Add(points, ring);
        }

        return points;
    }

    private void Add(List<Point2> points, ReadOnlySpan<Point2> path)
    {
        if (!wantsSegments)
        {
            points.AddRange(path);
            return;
        }

        if (path is [var only])
            points.AddRange(only, only);
        for (var i = 1; i < path.Length; i++)
            points.AddRange(path[i - 1], path[i]);
    }
}
