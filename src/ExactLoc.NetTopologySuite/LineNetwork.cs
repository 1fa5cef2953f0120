using ExactLoc.Networks.Graph.Streets;
using NetTopologySuite.Geometries;

namespace ExactLoc.NetTopologySuite;

/// <summary>Makes a road network from drawn lines.</summary>
public static class LineNetwork
{
    /// <summary>Joins the lines wherever they share a vertex, also an inner one. Lines that merely cross stay apart.</summary>
    /// <remarks>
    /// Nodes are numbered from west to east, and edges keep their shapes. A line and its reverse are one two-way street.
    /// Empty lines are passed over.
    /// </remarks>
    /// <param name="lines">The streets.</param>
    /// <param name="isLonLat">
    /// Whether X and Y are degrees on WGS 84, which gives geodesic metres. If not, lengths are planar.
    /// </param>
    /// <param name="isOneWay">Tells the lines that are travelled only as drawn. Without it all are two-way.</param>
    /// <param name="precision">The decimals to which each edge's length is rounded.</param>
    /// <exception cref="InvalidInputException">A coordinate is not a number, or is no longitude or latitude.</exception>
    public static Network Build(
        IEnumerable<LineString> lines, bool isLonLat, Func<LineString, bool>? isOneWay = null, int precision = 3)
    {
        ArgumentNullException.ThrowIfNull(lines);
        ArgumentOutOfRangeException.ThrowIfNegative(precision);
        var drawn = lines
            .Where(line => !line.IsEmpty)
            .Select(line => new StreetLine(Array.ConvertAll(line.Coordinates, Vertex), isOneWay?.Invoke(line) ?? false));
        var list = LineJoiner.Join(drawn, isLonLat, []);
        Twins.MergeAndRound(list.Streets, precision);
        return list.Build(isLonLat ? "EPSG:4326" : null);

        Point2 Vertex(Coordinate at) => isLonLat && !new MapPoint(at.X, at.Y).IsLonLat
            ? throw new InvalidInputException($"{at} is no longitude and latitude. X must be the longitude; are the two swapped?")
            : new MapPoint(at.X, at.Y).AsTyped();
    }
}
