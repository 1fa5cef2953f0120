using ExactLoc.Formats.Text;

namespace ExactLoc.Formats.Records;

/// <summary>The usual headings for one role, best first. docs/inputs.md lists them.</summary>
internal sealed class Heading(ColumnRole role, string words)
{
    private static readonly string[] Units =
        "m km mi ft meters metres kilometers kilometres miles feet s sec min minutes h deg degrees dd wgs84".Split(' ');

    private readonly string[] _words = words.Split(' ');

    public static Vocabulary<ColumnRole> Roles { get; } = new(
        "a role of a column",
        ("id", ColumnRole.Id),
        ("from", ColumnRole.From),
        ("to", ColumnRole.To),
        ("length", ColumnRole.Length),
        ("oneway", ColumnRole.OneWay),
        ("x", ColumnRole.X),
        ("y", ColumnRole.Y),
        ("lon", ColumnRole.Lon),
        ("lat", ColumnRole.Lat));

    /// <summary>Headings that surely mean a node of the network.</summary>
    public static Heading Node { get; } = new(ColumnRole.Id, "node nodeid nodeno nodenumber nodename vertex vertexid");

    public static Heading Id { get; } = new(
        ColumnRole.Id,
        "node nodeid nodeno nodenumber vertex vertexid id osmid zone zoneid site siteid point pointid junction nodename name " +
        "label place city town");

    /// <summary>Headings that surely mean an edge of the network.</summary>
    public static Heading Edge { get; } = new(ColumnRole.Id, "edge edgeid link linkid");

    public static Heading EdgeId { get; } = new(ColumnRole.Id, "edgeid linkid id edge link");

    public static Heading From { get; } = new(
        ColumnRole.From,
        "from fromnode fromid fromnodeid initnode u source sourceid sourcenode src start startnode startid origin originid " +
        "tail tailnode anode fnode node1 nodea site siteid facility facilityid");

    public static Heading To { get; } = new(
        ColumnRole.To,
        "to tonode toid tonodeid termnode v target targetid targetnode dst end endnode endid destination destinationid dest " +
        "head headnode bnode tnode node2 nodeb customer customerid client demandid demand");

    public static Heading Length { get; } = new(
        ColumnRole.Length, "length len distance dist meters metres km miles cost totalcost weight traveltime time minutes");

    /// <summary>Drawn lines can be measured, so only a heading that leaves no doubt replaces that.</summary>
    public static Heading LineLength { get; } = new(ColumnRole.Length, "length");

    public static Heading OneWay { get; } = new(ColumnRole.OneWay, "oneway isoneway directed");

    public static Heading X { get; } = new(ColumnRole.X, "x xcoord xcoordinate coordx pointx easting east");

    public static Heading Y { get; } = new(ColumnRole.Y, "y ycoord ycoordinate coordy pointy northing north");

    public static Heading Lon { get; } = new(ColumnRole.Lon, "lon longitude long lng longitud");

    public static Heading Lat { get; } = new(ColumnRole.Lat, "lat latitude latitud");

    public ColumnRole Role => role;

    /// <summary>How errors advise choosing the column for a role.</summary>
    public static string Choice(ColumnRole role, string name = "NAME") => $"ProblemImport.Column(ColumnRole.{role}, {name})";

    /// <summary>The letters and digits of a heading, in lower case.</summary>
    public static string Plain(string heading) => string.Concat(heading.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>Whether a column of this name holds shapes as WKT.</summary>
    public static bool IsGeometry(string heading) => Plain(heading) is "wkt" or "geometry" or "geom" or "thegeom" or "wktgeom";

    /// <summary>Whether a column of this name promises that its values differ, as a name or a label does not.</summary>
    public static bool IsId(string heading) => Plain(heading) is "id" or "edgeid" or "linkid" or "pointid" or "nodeid";

    /// <summary>
    /// How well a heading fits, from 0 for the best, or null. A unit may follow: <c>Length (km)</c>, <c>length_m</c>.
    /// </summary>
    public int? Rank(string heading)
    {
        var plain = Plain(heading);
        if (Array.IndexOf(_words, plain) is >= 0 and var exact)
            return 2 * exact;
        var rank = heading.AsSpan().IndexOfAny("([\uFF08") is > 0 and var end ? Array.IndexOf(_words, Plain(heading[..end]))
            : role is ColumnRole.Id or ColumnRole.From or ColumnRole.To ? -1
            : Array.FindIndex(_words, IsFollowedByUnit);
        return rank < 0 ? null : (2 * rank) + 1;

        bool IsFollowedByUnit(string word) =>
            plain.StartsWith(word, StringComparison.Ordinal) && Units.Contains(plain[word.Length..]);
    }
}
