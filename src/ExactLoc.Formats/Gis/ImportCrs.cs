using ExactLoc.Formats.Records;
using ExactLoc.Formats.Records.Coordinates;
using ExactLoc.Formats.Text;
using ExactLoc.Networks.Graph.Streets;

namespace ExactLoc.Formats.Gis;

/// <summary>
/// The coordinate system of one import. The first file with coordinates sets it, and the others are reprojected into it.
/// </summary>
internal sealed class ImportCrs
{
    /// <summary>A billionth of a degree is at most 0.12 mm.</summary>
    private const int DegreeDecimals = 9;

    /// <summary>The system of the first file, which files that name none are taken to share.</summary>
    private CoordinateSystem? _given;

    public ImportCrs(CoordinateSystem? system) => _given = System = system;

    /// <summary>The system of the problem, if it is known.</summary>
    public CoordinateSystem? System { get; private set; }

    /// <summary>Whether an unknown system may turn out to be longitude and latitude, as nothing was measured in it.</summary>
    public bool MayBeLonLat { get; set; }

    public bool IsLonLat => System is { IsLonLat: true };

    /// <summary>Such as " m", to follow a length.</summary>
    public string Unit => System?.Unit is { } unit ? $" {unit}" : "";

    /// <summary>The system that the table's shapes set. Shapes in a distorted system become longitude and latitude.</summary>
    /// <param name="table">A table with shapes.</param>
    /// <param name="guessesLonLat">Whether coordinates in no named system are taken for degrees if they look like them.</param>
    public static ImportCrs Of(SourceTable table, bool guessesLonLat)
    {
        var extent = table.Extent();
        var crs = new ImportCrs(Stated(table, extent)) { MayBeLonLat = extent.FitsLonLat };
        if (extent.LooksLikeLonLat && (crs.System is null ? guessesLonLat : crs.System.Unit is null))
            crs = new ImportCrs(Guessed(table));
        else if (crs.System is null && table.IsLonLatByDefault)
            table.Note("the coordinates are no longitudes and latitudes, so they were taken to lie in a plane.");
        if (crs.System is { IsDistorted: true })
            crs.System = CoordinateSystem.LonLat;
        crs.Convert(table, crs._given);
        return crs;
    }

    /// <summary>Brings the shapes of another table into this system.</summary>
    /// <exception cref="InvalidInputException">The systems differ, and one of them is unknown.</exception>
    public void Reproject(SourceTable table)
    {
        var extent = table.Extent();
        if (System is null)
        {
            ReprojectIntoUnknown(table);
            return;
        }

        var looksForeign = extent.LooksLikeLonLat && _given is { IsLonLat: false } && !table.IsChosen(ColumnRole.X);
        Convert(table, Stated(table, extent) ?? (looksForeign ? Guessed(table) : _given));
    }

    /// <summary>Replaces a system of degrees by a plane around the table's shapes, and moves the shapes there.</summary>
    public void ProjectToPlane(SourceTable table)
    {
        MayBeLonLat = false;
        if (!IsLonLat)
            return;

        // Points on both sides of the 180th meridian lie in a narrower box when longitudes run from 0 to 360.
        var (usual, shifted) = (table.Extent(), new MapExtent());
        table.ForEachPoint((_, point) => shifted.Add(point.X.Sign < 0 ? point with { X = point.X + 360 } : point));
        var middle = (shifted.Width + 1 < usual.Width ? shifted : usual).Middle;
        var centre = new MapPoint(Math.Round(Math.IEEERemainder(middle.X, 360), 4), Math.Round(middle.Y, 4));
        System = CoordinateSystem.Around(centre);
        Move(table, CoordinateSystem.LonLat);

        // Directions from the centre keep their scale. Across them it grows to c / sin c at the angle c.
        var angle = 0.0;
        table.ForEachPoint((_, point) => angle = Math.Max(angle, MapPoint.Near(point).DistanceTo(default, false)));
        angle /= Geodesic.EquatorRadius;
        var stretch = angle == 0 ? 0 : 100 * ((angle / Math.Sin(angle)) - 1);
        table.Note(
            "longitude and latitude were projected to metres east and north of " +
            FormattableString.Invariant($"({centre.X}, {centre.Y}) ") +
            $"(azimuthal equidistant), {table.Context.Rounded}. This stretches distances by " +
            (stretch < 0.01 ? "less than 0.01%." : $"up to about {Phrases.Roughly(stretch)}%."));
    }

    /// <summary>Where a point of the table would be if its file had given the two coordinates the other way round.</summary>
    public MapPoint Swapped(SourceTable table, MapPoint point)
    {
        if (table.Crs is not { IsLonLat: true } || System is not { CanConvert: true })
            return new MapPoint(point.Y, point.X);
        var given = System.ToLonLat(point);
        return System.FromLonLat(new MapPoint(given.Y, given.X));
    }

    /// <summary>GeoJSON is in degrees unless it names a system, but many exports break that rule.</summary>
    private static CoordinateSystem? Stated(SourceTable table, MapExtent extent) =>
        table.Crs ?? (table.IsLonLatByDefault && (extent.FitsLonLat || extent.FitsLatLon) ? CoordinateSystem.LonLat : null);

    private static CoordinateSystem Guessed(SourceTable table)
    {
        table.Note("the coordinates look like longitude and latitude, and were read as such.");
        return CoordinateSystem.LonLat;
    }

    private static void RequireLonLat(SourceTable table, Row row, Point2 point)
    {
        var at = MapPoint.Near(point);
        if (at.IsLonLat)
            return;
        var remedy = new MapPoint(at.Y, at.X).IsLonLat
            ? "Longitude and latitude look swapped: exchange them."
            : "Correct it, or give the file's coordinate system.";
        throw table.Error(row, FormattableString.Invariant($"longitude {at.X}, latitude {at.Y} is no place on earth. {remedy}"));
    }

    private static void RequireMeasurable(SourceTable table, Row row, Point2 point)
    {
        if (!MapPoint.Near(point).IsMeasurable)
            throw table.Error(row, "a coordinate is beyond ±1e100. Correct it.");
    }

    private void ReprojectIntoUnknown(SourceTable table)
    {
        if (table.Crs is { IsLonLat: true })
        {
            if (!MayBeLonLat)
            {
                throw table.Error(
                    "this file has longitude and latitude, but the other coordinates lie in a plane of no known system. " +
                    "Give all files in one system, or put a .prj file beside the first.");
            }

            _given = System = CoordinateSystem.LonLat;
            table.Note("this file has longitude and latitude, so the network's coordinates were read as such too.");
        }
        else if (table.Crs is { } named)
        {
            table.Note($"the other coordinates name no system, and were taken to share this file's, {named.Name}.");
        }

        Convert(table, System);
    }

    private void Convert(SourceTable table, CoordinateSystem? source)
    {
        if (source is { IsLonLat: true })
            table.ForEachPoint((row, point) => RequireLonLat(table, row, point));
        else
            table.ForEachPoint((row, point) => RequireMeasurable(table, row, point));
        if (source is null || source.IsSameAs(System!))
            return;
        table.Crs = source;
        if (!source.CanConvert || !System!.CanConvert)
        {
            throw table.Error(
                $"the coordinates are in {source.Name} and must be brought into {System!.Name}, but ExactLoc cannot convert " +
                $"{(source.CanConvert ? System : source).Name}. Export the files in one system, such as EPSG:4326.");
        }

        Move(table, source);
        var rounded = IsLonLat ? $"rounded to {DegreeDecimals} decimals" : table.Context.Rounded;
        table.Note($"the coordinates were converted from {source.Name} to {System.Name}, and {rounded}.");
        if (source.LacksDatumShift || System.LacksDatumShift)
        {
            table.Warn(
                "a .prj file names an old datum without its shift to WGS 84 (TOWGS84), so converted places may be off by " +
                "up to some hundred metres. Export all files in one modern system.");
        }
    }

    private void Move(SourceTable table, CoordinateSystem source) => table.Move((row, point) =>
    {
        var lonLat = source.ToLonLat(MapPoint.Near(point));
        return lonLat.IsLonLat && System!.FromLonLat(lonLat) is { IsMeasurable: true } moved
            ? moved.Round(IsLonLat ? DegreeDecimals : table.Context.Precision)
            : throw table.Error(
                row, $"this place cannot be brought from {source.Name} into {System!.Name}. Check its coordinates.");
    });
}
