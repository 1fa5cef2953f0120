using ExactLoc.Networks.Graph.Streets;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using Envelope = NetTopologySuite.Geometries.Envelope;

namespace ExactLoc.Formats.Gis;

/// <summary>The place on a street that is nearest to a point.</summary>
/// <param name="Street">The street.</param>
/// <param name="Segment">The index of the street's point before the place.</param>
/// <param name="Share">How far it is from there to the next point, from 0 to 1.</param>
/// <param name="At">Its coordinates.</param>
/// <param name="Gap">Its distance from the point.</param>
internal sealed record Footpoint(OrientedEdge Street, int Segment, double Share, MapPoint At, double Gap);

/// <summary>Finds nearest places on the edges that have a shape and join two through nodes.</summary>
/// <remarks>
/// Degrees are scaled to metres at the point in question, which is true to a part in 1,000 within some kilometres.
/// </remarks>
internal sealed class StreetIndex : IItemDistance<Envelope, StreetIndex.Segment>
{
    /// <summary>Far above the rounding of doubles, so that the window misses no segment. A wider one only costs time.</summary>
    private const double Margin = 1e-9;

    private readonly STRtree<Segment> _tree = new();
    private readonly bool _isLonLat;
    private readonly double _meridian;

    public StreetIndex(Network network, bool isLonLat)
    {
        _isLonLat = isLonLat;
        List<OrientedEdge> streets =
            [.. Enumerable.Range(0, network.Edges.Length).Select(e => OrientedEdge.Of(network, e)).OfType<OrientedEdge>()];

        // Longitudes are counted on from a street's, so that the 180th meridian is no border.
        _meridian = streets.Count == 0 ? 0 : streets.Max(street => MapPoint.Near(street.Points[0]).X);
        foreach (var street in streets)
        {
            var points = Array.ConvertAll(street.Points, point => Unwrap(MapPoint.Near(point)));
            if (!Array.TrueForAll(points, point => isLonLat ? Math.Abs(point.Y) <= 90 && point.IsMeasurable : point.IsMeasurable))
            {
                throw new InvalidInputException(
                    $"Edge '{street.Edge.Id}' has coordinates outside the range of its system. Correct them.");
            }

            for (var k = 1; k < points.Length; k++)
            {
                var (start, end) = (points[k - 1], points[k]);
                _tree.Insert(new Envelope(start.X, end.X, start.Y, end.Y), new Segment(start, end, street, k - 1));
                Extent.Add(start);
                Extent.Add(end);
                MeanLength += Gap(start, end) / streets.Count;
            }
        }
    }

    /// <summary>The box around the streets. It is empty if none has a shape.</summary>
    public MapExtent Extent { get; } = new();

    public double MeanLength { get; }

    public double Diagonal => Gap(Extent.Middle, new MapPoint(Extent.Middle.X + Extent.Width, Extent.Middle.Y + Extent.Height));

    /// <summary>Roughly how far the point is from the box around the streets.</summary>
    public double GapToExtent(MapPoint point) => Gap(Extent.Clamp(Unwrap(point)), Unwrap(point));

    /// <summary>
    /// Of equally near places it gives the westernmost, then the southernmost, so that row order plays no part.
    /// </summary>
    public Footpoint Nearest(MapPoint point)
    {
        point = Unwrap(point);
        var (east, north) = Scale(point);
        var near = _tree.NearestNeighbour(
            new Envelope(point.X, point.X, point.Y, point.Y), new Segment(point, point, null, 0), this);
        var best = near.FootOf(point, east, north);
        var reach = best.Gap + (Margin * (best.Gap + Math.Abs(point.X * east) + Math.Abs(point.Y * north)));
        var window = new Envelope(
            point.X - (reach / east), point.X + (reach / east), point.Y - (reach / north), point.Y + (reach / north));
        foreach (var segment in _tree.Query(window))
        {
            if (segment.FootOf(point, east, north) is var foot && Precedes(foot, best))
                best = foot;
        }

        return _isLonLat && Math.Abs(best.At.X) > 180
            ? best with { At = best.At with { X = Math.IEEERemainder(best.At.X, 360) } }
            : best;
    }

    /// <summary>The distance in raw coordinates, as the tree's boxes have it. One of the two is the point sought.</summary>
    public double Distance(IBoundable<Envelope, Segment> item1, IBoundable<Envelope, Segment> item2) => item1.Item.Street is null
        ? item2.Item.FootOf(item1.Item.Start, 1, 1).Gap
        : item1.Item.FootOf(item2.Item.Start, 1, 1).Gap;

    private static bool Precedes(Footpoint foot, Footpoint other) =>
        foot.Gap != other.Gap ? foot.Gap < other.Gap
        : foot.At != other.At ? foot.At.Precedes(other.At)
        : foot.Street != other.Street ? OrientedEdge.Compare(foot.Street, other.Street) < 0
        : foot.Segment < other.Segment;

    private MapPoint Unwrap(MapPoint point) => _isLonLat && Math.Abs(point.X - _meridian) > 180
        ? point with { X = _meridian + Math.IEEERemainder(point.X - _meridian, 360) }
        : point;

    private (double East, double North) Scale(MapPoint point) => _isLonLat ? Geodesic.MetresPerDegree(point.Y) : (1, 1);

    private double Gap(MapPoint from, MapPoint to)
    {
        var (east, north) = Scale(from);
        return double.Hypot((to.X - from.X) * east, (to.Y - from.Y) * north);
    }

    internal sealed record Segment(MapPoint Start, MapPoint End, OrientedEdge? Street, int Index)
    {
        public Footpoint FootOf(MapPoint point, double east, double north)
        {
            var (x, y) = ((End.X - Start.X) * east, (End.Y - Start.Y) * north);
            var along = (x * (point.X - Start.X) * east) + (y * (point.Y - Start.Y) * north);
            var share = along <= 0 ? 0 : Math.Min(along / ((x * x) + (y * y)), 1);
            var at = share == 1 ? End : Start.Toward(End, share);
            return new Footpoint(Street!, Index, share, at, double.Hypot((point.X - at.X) * east, (point.Y - at.Y) * north));
        }
    }
}
