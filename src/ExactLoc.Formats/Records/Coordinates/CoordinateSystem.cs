using System.Globalization;
using ExactLoc.Formats.Text;
using ExactLoc.Networks.Graph.Streets;

namespace ExactLoc.Formats.Records.Coordinates;

/// <summary>A coordinate system, from a name such as <c>EPSG:4326</c>, a PROJ string or the text of a .prj file.</summary>
internal sealed class CoordinateSystem
{
    private static readonly string[] WebMercatorNames =
        ["Auxiliary_Sphere", "Pseudo-Mercator", "Pseudo_Mercator", "Web_Mercator"];

    private readonly Lazy<MapProjection?> _projection;

    private CoordinateSystem(string text, string name, string? unit, Func<MapProjection?> projection) =>
        (Text, Name, Unit, _projection) = (text, name, unit, new Lazy<MapProjection?>(projection));

    /// <summary>Degrees on WGS 84, or on another datum that is centred on the earth.</summary>
    public static CoordinateSystem LonLat { get; } = new("EPSG:4326", "longitude and latitude", "m", () => MapProjection.None);

    /// <summary>What a problem file keeps as its <c>crs</c>.</summary>
    public string Text { get; }

    public string Name { get; }

    /// <summary>The unit of the lengths that are measured in it, if it is known.</summary>
    public string? Unit { get; }

    public bool IsLonLat => this == LonLat;

    /// <summary>Whether distances in its plane are far from true, as in Mercator's.</summary>
    public bool IsDistorted { get; private init; }

    /// <summary>Whether its datum is an old one and it does not tell how that lies against WGS 84.</summary>
    public bool LacksDatumShift { get; private init; }

    /// <summary>Whether it can be converted to and from longitude and latitude.</summary>
    public bool CanConvert => _projection.Value is not null;

    private string? Code { get; init; }

    private string? Definition { get; init; }

    /// <summary>The system of this name. One that is unknown is a plane that cannot be converted.</summary>
    public static CoordinateSystem Named(string text)
    {
        text = text.Trim();
        return InWkt(text) is { } system ? FromWkt(text, system)
            : text.Contains('[', StringComparison.Ordinal) ? FromCode(text, 0)
            : text.Contains("+proj=", StringComparison.Ordinal) ? FromProj(text)
            : text.ToUpperInvariant() is "WGS84" or "WGS 84" or [.., 'C', 'R', 'S', '8', '4'] ? LonLat
            : FromCode(text, text.Contains("epsg", StringComparison.OrdinalIgnoreCase) ? LastNumber(text) : 0);
    }

    /// <summary>The system in the .prj file beside a file, if there is one.</summary>
    /// <exception cref="InvalidInputException">It holds no coordinate system.</exception>
    public static CoordinateSystem? Beside(string path)
    {
        if (InputFile.Beside(path, ".prj") is not { } prj || TextFile.Read(prj).Text().Trim() is not { Length: > 0 } text)
            return null;
        return InWkt(text) is not null || Named(text).CanConvert
            ? Named(text)
            : throw new InvalidInputException(
                $"{prj}: this is no coordinate system in WKT. Export the layer again, or delete it.");
    }

    /// <summary>The plane in which distances and directions from the centre are true.</summary>
    public static CoordinateSystem Around(MapPoint centre) =>
        Named(FormattableString.Invariant($"+proj=aeqd +lat_0={centre.Y} +lon_0={centre.X} +datum=WGS84 +units=m"));

    /// <summary>Programs spell one system in many ways, so its code and its numbers are compared too.</summary>
    public bool IsSameAs(CoordinateSystem other) =>
        (Code ?? Text) == (other.Code ?? other.Text) || (Definition is not null && Definition == other.Definition);

    /// <summary>Needs <see cref="CanConvert"/>. Outside the system's range the result may be NaN.</summary>
    public MapPoint ToLonLat(MapPoint point) => _projection.Value!.ToLonLat(point);

    /// <inheritdoc cref="ToLonLat"/>
    public MapPoint FromLonLat(MapPoint point) => _projection.Value!.FromLonLat(point);

    /// <summary>The horizontal system in a text of WKT, if there is one.</summary>
    private static CrsNode? InWkt(string text) =>
        CrsNode.Parse(text)?.Find("PROJCS", "PROJCRS", "GEOGCS", "GEOGCRS", "GEODCRS", "LOCAL_CS", "ENGCRS");

    private static CoordinateSystem FromCode(string text, int code) => code switch
    {
        4326 or 4979 or 4269 or 4258 or 4283 or 4617 or 4674 or 4490 or 4167 or 4171 or 6318 or 6668 or 7844 => LonLat,
        3857 or 3785 or 900913 or 102100 => WebMercator(),
        (> 32600 and <= 32660) or (> 32700 and <= 32760) or (>= 25828 and <= 25838) or (> 26900 and <= 26923) =>
            Utm($"EPSG:{code}", code % 100, isNorth: code < 32700),
        _ => new(code > 0 ? $"EPSG:{code}" : text, code > 0 ? $"EPSG:{code}" : Phrases.Quote(text), null, () => null),
    };

    private static CoordinateSystem WebMercator() =>
        new("EPSG:3857", "Web Mercator", "m", () => MapProjection.WebMercator) { IsDistorted = true };

    private static CoordinateSystem Utm(string text, int zone, bool isNorth) =>
        new(text, $"UTM zone {zone}{(isNorth ? 'N' : 'S')}", "m", () => ProjNetProjections.Utm(zone, isNorth));

    private static CoordinateSystem FromProj(string text)
    {
        var words = text.Split(' ');
        return (Value("proj"), Value("units") ?? "m") switch
        {
            ("longlat" or "latlong", _) => LonLat,
            ("webmerc", "m") => WebMercator(),
            ("utm", "m") when Number("zone") is >= 1 and <= 60 and var zone => Utm(text, (int)zone, !words.Contains("+south")),
            ("aeqd", "m") when new MapPoint(Number("lon_0"), Number("lat_0")) is { IsLonLat: true } centre
                && Value("x_0") is null or "0" && Value("y_0") is null or "0" =>
                new(text, "a local plane", "m", () => MapProjection.Equidistant(centre)),
            (_, var unit) => new(text, Phrases.Quote(text), unit, () => null),
        };

        string? Value(string key) =>
            Array.Find(words, word => word.StartsWith($"+{key}=", StringComparison.Ordinal))?.Split('=')[1];

        double Number(string key) => double.TryParse(Value(key), CultureInfo.InvariantCulture, out var value)
            ? value
            : double.NaN;
    }

    private static CoordinateSystem FromWkt(string text, CrsNode system)
    {
        var isGeographic = system.Keyword.StartsWith("GEO", StringComparison.Ordinal);
        var angles = system.Find("GEOGCS")?.Child("UNIT") ?? system.Find("ANGLEUNIT");
        var isInDegrees = (system.Find("PRIMEM")?.Number(1) ?? 0) == 0
            && (angles is null || Math.Abs(double.RadiansToDegrees(angles.Number(1)) - 1) < 1e-6);

        // The datums on this ellipsoid are centred on the earth, and agree with WGS 84 to about two metres.
        var isModern = system.Find("SPHEROID", "ELLIPSOID")?.Number(1) == Geodesic.EquatorRadius;
        if (isGeographic && isInDegrees && isModern)
            return LonLat;
        var method = system.Find("PROJECTION", "METHOD")?.Name ?? "";
        if (Array.Exists(WebMercatorNames, name => $"{system.Name} {method}".Contains(name, StringComparison.OrdinalIgnoreCase)))
            return WebMercator();

        // ProjNET knows the names of WKT 1 only. A text in WKT 2 ends with its code.
        if (system.Child("ID") is { Values: ["EPSG", var number, ..] }
            && FromCode(text, LastNumber(number)) is { CanConvert: true } known)
            return known;
        var unit = isGeographic
            ? null
            : system.Child("UNIT") ?? system.Child("LENGTHUNIT") ?? system.Child("AXIS")?.Child("LENGTHUNIT");
        return new(text, Phrases.Quote(system.Name), UnitName(unit), () => isInDegrees ? ProjNetProjections.From(system) : null)
        {
            IsDistorted = isGeographic || method.StartsWith("Mercator", StringComparison.OrdinalIgnoreCase),
            Code = (system.Child("AUTHORITY") ?? system.Child("ID"))?.Values is ["EPSG", var code, ..] ? $"EPSG:{code}" : null,
            Definition = string.Join(' ', DefiningParts(system).Order(StringComparer.Ordinal)).ToUpperInvariant(),
            LacksDatumShift = !isModern && system.Find("TOWGS84") is null,
        };
    }

    private static IEnumerable<string> DefiningParts(CrsNode part) => part.Keyword switch
    {
        "AUTHORITY" or "ID" or "AXIS" => [],
        "PROJECTION" or "METHOD" or "DATUM" => part.Children.SelectMany(DefiningParts).Append(part.Name),
        "PARAMETER" => [FormattableString.Invariant($"{part.Name.ToUpperInvariant()}={part.Number(1):G10}")],
        _ => part.Children.SelectMany(DefiningParts).Append(FormattableString.Invariant($"{part.Keyword}={part.Number(1):G10}")),
    };

    private static string UnitName(CrsNode? unit) => unit?.Number(1) switch
    {
        null => "units",
        1 => "m",
        > 0.3047 and < 0.3049 => "ft",
        _ => unit.Name,
    };

    private static int LastNumber(string text)
    {
        var head = text.AsSpan(0, text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1);
        return NumberText.TryParseCount(head[(head.LastIndexOfAnyExceptInRange('0', '9') + 1)..], out var number) ? number : 0;
    }
}
