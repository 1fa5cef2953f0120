using ExactLoc.Networks.Graph.Streets;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace ExactLoc.Formats.Records.Coordinates;

/// <summary>The way from a plane to degrees on WGS 84, and back.</summary>
internal sealed record MapProjection(Func<MapPoint, MapPoint> ToLonLat, Func<MapPoint, MapPoint> FromLonLat)
{
    public static MapProjection None { get; } = new(point => point, point => point);

    public static MapProjection WebMercator { get; } = new(
        point => new MapPoint(
            double.RadiansToDegrees(point.X / Geodesic.EquatorRadius),
            double.RadiansToDegrees(Math.Atan(Math.Sinh(point.Y / Geodesic.EquatorRadius)))),
        point => new MapPoint(
            Geodesic.EquatorRadius * double.DegreesToRadians(point.X),
            Geodesic.EquatorRadius * Math.Asinh(Math.Tan(double.DegreesToRadians(point.Y)))));

    /// <summary>The azimuthal equidistant projection, in metres east and north of the centre.</summary>
    public static MapProjection Equidistant(MapPoint centre) => new(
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
    /// <summary>
    /// The methods that were compared with PROJ, under their names in ProjNET and at Esri. ProjNET accepts others, but puts
    /// Hotine's first variant thousands of kilometres off.
    /// </summary>
    private static readonly Dictionary<string, string> Methods = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Transverse_Mercator"] = "Transverse_Mercator",
        ["Gauss_Kruger"] = "Transverse_Mercator",
        ["Lambert_Conformal_Conic"] = "Lambert_Conformal_Conic_2SP",
        ["Lambert_Conformal_Conic_2SP"] = "Lambert_Conformal_Conic_2SP",
        ["Albers"] = "Albers_Conic_Equal_Area",
        ["Albers_Conic_Equal_Area"] = "Albers_Conic_Equal_Area",
        ["Lambert_Azimuthal_Equal_Area"] = "Lambert_Azimuthal_Equal_Area",
        ["Mercator"] = "Mercator",
        ["Mercator_1SP"] = "Mercator_1SP",
        ["Oblique_Stereographic"] = "Oblique_Stereographic",
        ["Double_Stereographic"] = "Oblique_Stereographic",
        ["Cassini_Soldner"] = "Cassini_Soldner",
        ["Cassini"] = "Cassini_Soldner",
        ["Polyconic"] = "Polyconic",
    };

    public static MapProjection Utm(int zone, bool isNorth) => Of(ProjectedCoordinateSystem.WGS84_UTM(zone, isNorth));

    /// <summary>
    /// The projection of a <c>PROJCS</c> or <c>GEOGCS</c> in degrees from Greenwich, or null if ProjNET lacks it.
    /// </summary>
    public static MapProjection? From(CrsNode system)
    {
        if (system.Find("SPHEROID") is not { } spheroid || !(spheroid.Number(1) > 0 && spheroid.Number(2) >= 0))
            return null;
        try
        {
            var geographic = Geographic(spheroid, system.Find("TOWGS84"));
            return system.Keyword == "GEOGCS" ? Of(geographic)
                : (system.Child("PROJECTION"), system.Child("UNIT")) is ({ } method, { } unit) && IsTrusted(method, system)
                    ? Of(Projected(geographic, method, system.Children.Where(child => child.Keyword == "PARAMETER"), unit))
                    : null;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // ProjNET has no exception of its own for a method or a parameter that it does not know.
            return null;
        }
    }

    /// <summary>ProjNET's Mercator ignores a standard parallel.</summary>
    private static bool IsTrusted(CrsNode method, CrsNode system) => Methods.TryGetValue(method.Name, out var name)
        && !(name == "Mercator" && system.Children.Exists(
            part => part.Name.Equals("Standard_Parallel_1", StringComparison.OrdinalIgnoreCase) && part.Number(1) != 0));

    private static GeographicCoordinateSystem Geographic(CrsNode spheroid, CrsNode? shift)
    {
        var factory = new CoordinateSystemFactory();
        var ellipsoid = factory.CreateFlattenedSphere("ellipsoid", spheroid.Number(1), spheroid.Number(2), LinearUnit.Metre);
        var toWgs84 = shift is null
            ? null
            : new Wgs84ConversionInfo(Term(0), Term(1), Term(2), Term(3), Term(4), Term(5), Term(6));
        var datum = factory.CreateHorizontalDatum("datum", DatumType.HD_Geocentric, ellipsoid, toWgs84);
        return factory.CreateGeographicCoordinateSystem(
            "degrees", AngularUnit.Degrees, datum, PrimeMeridian.Greenwich, East(), North());

        double Term(int index) => index < shift.Values.Count ? shift.Number(index) : 0;
    }

    private static ProjectedCoordinateSystem Projected(
        GeographicCoordinateSystem geographic, CrsNode method, IEnumerable<CrsNode> parameters, CrsNode unit)
    {
        var factory = new CoordinateSystemFactory();
        var projection = factory.CreateProjection(
            method.Name,
            Methods[method.Name],
            [.. parameters.Select(given => new ProjectionParameter(given.Name, given.Number(1)))]);
        var metresPerUnit = new LinearUnit(unit.Number(1), unit.Name, "", 0, "", "", "");
        return factory.CreateProjectedCoordinateSystem("plane", geographic, projection, metresPerUnit, East(), North());
    }

    private static AxisInfo East() => new("East", AxisOrientationEnum.East);

    private static AxisInfo North() => new("North", AxisOrientationEnum.North);

    private static MapProjection Of(ProjNet.CoordinateSystems.CoordinateSystem system)
    {
        var factory = new CoordinateTransformationFactory();
        var toLonLat = factory.CreateFromCoordinateSystems(system, GeographicCoordinateSystem.WGS84).MathTransform;
        var fromLonLat = factory.CreateFromCoordinateSystems(GeographicCoordinateSystem.WGS84, system).MathTransform;
        return new MapProjection(point => Apply(toLonLat, point), point => Apply(fromLonLat, point));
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
