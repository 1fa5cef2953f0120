using ExactLoc.Streets;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace ExactLoc.Formats.Gis;

/// <summary>The way from a plane to degrees on WGS 84, and back.</summary>
internal sealed record Projection(Func<MapPoint, MapPoint> ToLonLat, Func<MapPoint, MapPoint> FromLonLat)
{
    public static Projection None { get; } = new(point => point, point => point);

    public static Projection WebMercator { get; } = new(
        point => new MapPoint(
            double.RadiansToDegrees(point.X / Geodesic.EquatorRadius),
            double.RadiansToDegrees(Math.Atan(Math.Sinh(point.Y / Geodesic.EquatorRadius)))),
        point => new MapPoint(
            Geodesic.EquatorRadius * double.DegreesToRadians(point.X),
            Geodesic.EquatorRadius * Math.Asinh(Math.Tan(double.DegreesToRadians(point.Y)))));

    /// <summary>The azimuthal equidistant projection, in metres east and north of the centre.</summary>
    public static Projection Equidistant(MapPoint centre) => new(
        point => Geodesic.Travel(centre, Math.Atan2(point.X, point.Y), double.Hypot(point.X, point.Y)),
        point =>
        {
            var (metres, azimuth) = Geodesic.Between(centre, point);
            return new MapPoint(metres * Math.Sin(azimuth), metres * Math.Cos(azimuth));
        });
}

/// <summary>The projections that need ProjNET, which is loaded only when one is asked for.</summary>
internal static class ProjNetProjections
{
    /// <summary>ProjNET's parser recurses, and real systems have a few dozen brackets.</summary>
    private const int MostBrackets = 500;

    public static Projection Utm(int zone, bool isNorth) => Of(ProjectedCoordinateSystem.WGS84_UTM(zone, isNorth));

    /// <summary>The projection, or null if ProjNET does not know it.</summary>
    public static Projection? FromWkt(string text)
    {
        if (text.Count(letter => letter is '[' or '(') > MostBrackets)
            return null;
        try
        {
            return Of(new CoordinateSystemFactory().CreateFromWkt(text));
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // ProjNET has no exception of its own for what it cannot read.
            return null;
        }
    }

    private static Projection Of(ProjNet.CoordinateSystems.CoordinateSystem system)
    {
        var factory = new CoordinateTransformationFactory();
        var toLonLat = factory.CreateFromCoordinateSystems(system, GeographicCoordinateSystem.WGS84).MathTransform;
        var fromLonLat = factory.CreateFromCoordinateSystems(GeographicCoordinateSystem.WGS84, system).MathTransform;
        return new Projection(point => Apply(toLonLat, point), point => Apply(fromLonLat, point));
    }

    private static MapPoint Apply(MathTransform transform, MapPoint point)
    {
        try
        {
            var (x, y) = transform.Transform(point.X, point.Y);
            return new MapPoint(x, y);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // Each projection throws something else for a point outside its range.
            return new MapPoint(double.NaN, double.NaN);
        }
    }
}
