using ExactLoc.Formats.Records;
using ExactLoc.Formats.Text;
using ExactLoc.Networks.Graph.Streets;

namespace ExactLoc.Formats.Gis;

/// <summary>Moves the points of tables to the nearest streets, and tells how far.</summary>
internal sealed class Snapper(Network network, ImportCrs crs)
{
    /// <summary>A point farther than this many mean street lengths from all streets gets a warning.</summary>
    private const int FarStreets = 5;

    /// <summary>A point this many times the network's size away from it is an error; on the earth, not within 50 km.</summary>
    private const int AbsurdSizes = 10, LeastAbsurdMetres = 50_000;

    private StreetIndex? _index;

    /// <summary>The foot of each row's point. The table must be in the import's system.</summary>
    /// <exception cref="InvalidInputException">The streets have no coordinates, or a point is nowhere near them.</exception>
    public Footpoint[] Snap(SourceTable table)
    {
        var index = _index ??= new StreetIndex(network, crs.IsLonLat);
        if (index.Extent.IsEmpty)
        {
            throw table.Error(
                "these places are given by coordinates, but no street has any. Add ProblemImport.Nodes, or give node ids here.");
        }

        var absurd = Math.Max(AbsurdSizes * index.Diagonal, crs.IsLonLat ? LeastAbsurdMetres : 0);
        var feet = new Footpoint[table.Rows.Count];
        for (var k = 0; k < feet.Length; k++)
        {
            var point = PointOf(table, k);
            if (index.GapToExtent(point) is var gap && gap > absurd)
            {
                throw table.Error(
                    table.Rows[k], $"this place is far from all streets: about {Length(gap)}. {Remedy(index, table, k)}");
            }

            feet[k] = index.Nearest(point);
        }

        Tell(index, table, Array.ConvertAll(feet, foot => foot.Gap));
        return feet;
    }

    private static MapPoint PointOf(SourceTable table, int k) => MapPoint.Near(table.PointOf(table.Rows[k]));

    private void Tell(StreetIndex index, SourceTable table, double[] gaps)
    {
        var (sorted, farthest) = (gaps.Order().ToArray(), Array.IndexOf(gaps, gaps.Max()));
        var median = (sorted[gaps.Length / 2] + sorted[(gaps.Length - 1) / 2]) / 2;
        table.Note(
            $"{Phrases.Counted(gaps.Length, "point")} snapped to the nearest street, " +
            $"at a distance along it {table.Context.Rounded}. " +
            $"The median snapping distance is {Length(median)} and the largest {Length(sorted[^1])}; " +
            "these count in no criterion.");
        if (gaps.Count(gap => gap > FarStreets * index.MeanLength) is > 0 and var far)
        {
            table.Warn(
                $"{Phrases.Counted(far, "point")} far from all streets, up to {Length(sorted[^1])} at " +
                $"{table.Place(table.Rows[farthest])}. {Remedy(index, table, farthest)}");
        }
    }

    private string Remedy(StreetIndex index, SourceTable table, int k)
    {
        var point = PointOf(table, k);
        var (swapped, gap) = (crs.Swapped(table, point), index.GapToExtent(point));
        return swapped.IsMeasurable && index.GapToExtent(swapped) * AbsurdSizes < gap
            ? $"{(crs.IsLonLat || table.Crs is { IsLonLat: true } ? "Longitude and latitude" : "X and y")} look swapped: " +
              "exchange them."
            : "Check the coordinates, and that the files share one coordinate system.";
    }

    private string Length(double value) => Phrases.Roughly(value) + crs.Unit;
}
