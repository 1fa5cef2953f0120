using ExactLoc.Networks.Graph.Streets;

namespace ExactLoc.Formats.Gis;

/// <summary>The box around some points, and what it suggests about their coordinate system.</summary>
internal sealed class MapExtent
{
    /// <summary>Degrees need more than three decimals to tell streets apart.</summary>
    private const int CoarseSteps = 1_000;

    private double _west = double.MaxValue, _east = double.MinValue, _south = double.MaxValue, _north = double.MinValue;
    private bool _hasFineDecimals;

    public MapPoint Middle => new((_west + _east) / 2, (_south + _north) / 2);

    public double Width => _east - _west;

    public double Height => _north - _south;

    public bool IsEmpty => _west > _east;

    /// <summary>Whether the points could be longitudes and latitudes.</summary>
    public bool FitsLonLat => !IsEmpty && _west >= -180 && _east <= 180 && _south >= -90 && _north <= 90;

    /// <summary>Whether the points could be latitudes and longitudes.</summary>
    public bool FitsLatLon => !IsEmpty && _west >= -90 && _east <= 90 && _south >= -180 && _north <= 180;

    /// <summary>Whether they are likely degrees: finely given, and in a patch away from (0, 0), where drawings start.</summary>
    public bool LooksLikeLonLat => FitsLonLat && _hasFineDecimals && Math.Max(Width, Height) < double.Hypot(Middle.X, Middle.Y);

    public void Add(Point2 point)
    {
        Add(MapPoint.Near(point));
        _hasFineDecimals = _hasFineDecimals || !(point.X * CoarseSteps).IsInteger || !(point.Y * CoarseSteps).IsInteger;
    }

    public void Add(MapPoint point)
    {
        (_west, _east) = (Math.Min(_west, point.X), Math.Max(_east, point.X));
        (_south, _north) = (Math.Min(_south, point.Y), Math.Max(_north, point.Y));
    }

    /// <summary>The point of the box that is nearest.</summary>
    public MapPoint Clamp(MapPoint point) => new(Math.Clamp(point.X, _west, _east), Math.Clamp(point.Y, _south, _north));
}
