using ExactLoc.Formats.Records.Coordinates;
using ExactLoc.Formats.Reports.Drawing;

namespace ExactLoc.Formats.Reports.Scenes;

/// <summary>Where a network's sites lie in its own coordinates.</summary>
internal sealed class Geography(Network network)
{
    private readonly bool _isLonLat = network.Crs is { } crs && CoordinateSystem.Named(crs).IsLonLat;

    /// <summary>The length of a unit of x at this y, in units of y. It is 1 unless they are longitude and latitude.</summary>
    public double Stretch(double y) => _isLonLat && Math.Abs(y) < 90 ? Math.Round(Math.Cos(double.DegreesToRadians(y)), 9) : 1;

    /// <summary>The node, or the edge's shape between two shares. It is null if coordinates are missing or too large.</summary>
    public PointD[]? PathOf(Site site, Rational from, Rational to)
    {
        Point2?[] points = site.IsEdge ? Shape(network.FindEdge(site.Id)) : [network.Nodes[network.FindNode(site.Id)].Position];
        var line = Array.ConvertAll(
            points, point => point is { } at ? new PointD((double)at.X, (double)at.Y) : new(double.NaN, 0));
        return Array.TrueForAll(line, dot => double.IsFinite((dot * 2).Length))
            ? [.. Polyline.Between(line, (double)from, (double)to, Stretch(line[0].Y)).Select(spot => spot.Dot)]
            : null;
    }

    private Point2?[] Shape(int edge) =>
        [network.Nodes[network.Tails[edge]].Position, .. network.Edges[edge].Bends, network.Nodes[network.Heads[edge]].Position];
}
