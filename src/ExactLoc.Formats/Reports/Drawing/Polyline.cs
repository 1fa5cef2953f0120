namespace ExactLoc.Formats.Reports.Drawing;

/// <summary>Places along a street's shape, by the share of its drawn length.</summary>
internal static class Polyline
{
    /// <summary>The part between two shares: its ends and bends, each with its share. One dot if they are equal.</summary>
    /// <param name="line">At least one dot.</param>
    /// <param name="from">The lower share.</param>
    /// <param name="to">The higher share.</param>
    /// <param name="stretch">The length of a unit of x, in units of y.</param>
    public static List<(PointD Dot, double Share)> Between(PointD[] line, double from, double to, double stretch = 1)
    {
        var shares = new double[line.Length];
        for (var k = 1; k < line.Length; k++)
            shares[k] = shares[k - 1] + new PointD((line[k].X - line[k - 1].X) * stretch, line[k].Y - line[k - 1].Y).Length;
        var length = shares[^1];
        if (length == 0)
            return from == to ? [(line[0], from)] : [(line[0], from), (line[0], to)];
        shares = Array.ConvertAll(shares, part => part / length);
        var bends = line.Zip(shares).Where(bend => bend.Second > from && bend.Second < to);
        return from == to ? [At(from)] : [At(from), .. bends, At(to)];

        (PointD, double) At(double share)
        {
            var next = Array.FindIndex(shares, reached => reached >= share && reached > 0);
            return (line[next - 1].Toward(line[next], (share - shares[next - 1]) / (shares[next] - shares[next - 1])), share);
        }
    }

    public static PointD At(PointD[] line, double share) => Between(line, share, share)[0].Dot;

    /// <summary>The area inside a ring: positive if it turns to the left where y points up.</summary>
    public static double Area(PointD[] ring) => ring.Zip(ring.Skip(1), (from, to) => (From: from - ring[0], To: to - ring[0]))
        .Sum(side => (side.From.X * side.To.Y) - (side.From.Y * side.To.X)) / 2;

    /// <summary>The corners of the convex hull, in turn.</summary>
    public static IEnumerable<PointD> Hull(IEnumerable<PointD> dots) => ConvexPolygon
        .Hull(dots.Select(dot => new Point2((Rational)dot.X, (Rational)dot.Y)))
        .Vertices.Select(corner => new PointD((double)corner.X, (double)corner.Y));
}
