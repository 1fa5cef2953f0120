using ExactLoc.Formats.Records;
using ExactLoc.Formats.Records.Coordinates;

namespace ExactLoc.Formats.Gis;

/// <summary>The places of a table's rows, from its shapes or from columns of coordinates.</summary>
internal static class Positions
{
    /// <summary>Makes shapes of the coordinate columns, unless the rows have shapes.</summary>
    /// <param name="table">The table.</param>
    /// <param name="prefersLonLat">Which pair counts if the table has both, and the user chose neither.</param>
    /// <returns>Whether the rows have places. Those with both cells empty have none.</returns>
    public static bool ReadPositions(this SourceTable table, bool prefersLonLat = false)
    {
        var choseLonLat = table.IsChosen(ColumnRole.Lon) || table.IsChosen(ColumnRole.Lat);
        var chosePlane = table.IsChosen(ColumnRole.X) || table.IsChosen(ColumnRole.Y);
        if (table.HasShapes && !choseLonLat && !chosePlane)
            return true;
        var hasLonLat = table.Has(Heading.Lon) && table.Has(Heading.Lat);
        var hasPlane = chosePlane || (table.Has(Heading.X) && table.Has(Heading.Y));
        var isLonLat = choseLonLat || (hasLonLat && !chosePlane && (prefersLonLat || !hasPlane));
        if (!isLonLat && !hasPlane)
            return false;
        var (first, second) =
            (table.Require(isLonLat ? Heading.Lon : Heading.X), table.Require(isLonLat ? Heading.Lat : Heading.Y));
        var (xs, ys) = (table.OptionalNumbers(first, isLonLat), table.OptionalNumbers(second, isLonLat));
        for (var k = 0; k < xs.Length; k++)
        {
            if (xs[k].HasValue != ys[k].HasValue)
                throw table.Error(table.Rows[k], "this row has only one of its two coordinates. Give both.");
            table.Rows[k].Shape = xs[k] is { } x ? FeatureShape.At(new Point2(x, ys[k]!.Value)) : null;
        }

        if (isLonLat)
            table.Crs = CoordinateSystem.LonLat;
        return table.HasShapes;
    }

    public static InvalidInputException MissingPositions(this SourceTable table) => table.Missing(
        "the coordinates", $"{Heading.Choice(ColumnRole.X)}.Column(ColumnRole.Y, NAME), or ColumnRole.Lon and ColumnRole.Lat");

    /// <exception cref="InvalidInputException">The row has no shape, or one that is not a single point.</exception>
    public static Point2 PointOf(this SourceTable table, Row row) => row.Shape switch
    {
        { Points: [var only], Lines: [], Polygons: [] } => only,
        null or { IsEmpty: true } => throw table.Error(row, "there are no coordinates. Give them, or delete it."),
        _ => throw table.Error(row, "this shape is not a single point. Export points, such as the shapes' centroids."),
    };

    public static MapExtent Extent(this SourceTable table)
    {
        var extent = new MapExtent();
        table.ForEachPoint((_, point) => extent.Add(point));
        return extent;
    }

    public static void ForEachPoint(this SourceTable table, Action<Row, Point2> visit) => table.Move((row, point) =>
    {
        visit(row, point);
        return point;
    });

    /// <summary>Replaces every point of every shape.</summary>
    public static void Move(this SourceTable table, Func<Row, Point2, Point2> move)
    {
        foreach (var row in table.Rows)
        {
            if (row.Shape is { Lines: [], Polygons: [] } points)
                MoveAll(row, points.Points);
            else
                row.Shape?.Parts.ToList().ForEach(part => MoveAll(row, part));
        }

        void MoveAll(Row row, Point2[] part)
        {
            for (var k = 0; k < part.Length; k++)
                part[k] = move(row, part[k]);
        }
    }
}
