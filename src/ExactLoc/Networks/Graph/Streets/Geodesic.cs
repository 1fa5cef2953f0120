namespace ExactLoc.Networks.Graph.Streets;

/// <summary>Shortest lines on the WGS 84 ellipsoid by Vincenty's series, good to about 0.1 mm.</summary>
/// <remarks>Points are longitude and latitude in degrees. Azimuths are radians, clockwise from north.</remarks>
internal static class Geodesic
{
    public const double EquatorRadius = 6_378_137;

    private const double Flattening = 1 / 298.257223563;
    private const double PolarRadius = EquatorRadius * (1 - Flattening);
    private const double Settled = 1e-14;
    private const int MostRounds = 200;

    /// <exception cref="InvalidInputException">The points are so nearly opposite that the series does not settle.</exception>
    public static (double Metres, double Azimuth) Between(MapPoint from, MapPoint to)
    {
        var (sinFrom, cosFrom) = Math.SinCos(ReducedLatitude(from.Y));
        var (sinTo, cosTo) = Math.SinCos(ReducedLatitude(to.Y));
        var gap = double.DegreesToRadians(Math.IEEERemainder(to.X - from.X, 360));
        var turn = gap;
        for (var round = 0; round < MostRounds; round++)
        {
            var (sinTurn, cosTurn) = Math.SinCos(turn);
            var (east, north) = (cosTo * sinTurn, (cosFrom * sinTo) - (sinFrom * cosTo * cosTurn));
            var (sinArc, cosArc) = (double.Hypot(east, north), (sinFrom * sinTo) + (cosFrom * cosTo * cosTurn));
            if (sinArc == 0 && cosArc > 0)
                return (0, 0);
            var line = new Line(cosFrom * east / sinArc);
            var arc = Math.Atan2(sinArc, cosArc);
            var cosMiddle = line.CosSquared == 0 ? 0 : cosArc - (2 * sinFrom * sinTo / line.CosSquared);
            var next = gap + line.LongitudeLag(arc, cosMiddle);
            if (Math.Abs(next - turn) <= Settled * Math.Abs(next))
                return (line.MetresPerRadian * (arc - line.ArcExcess(arc, cosMiddle)), Math.Atan2(east, north));
            turn = next;
        }

        throw new InvalidInputException(FormattableString.Invariant(
            $"({from.X}, {from.Y}) and ({to.X}, {to.Y}) lie on opposite sides of the earth. Check these coordinates."));
    }

    /// <summary>Where the line from a point ends.</summary>
    public static MapPoint Travel(MapPoint from, double azimuth, double metres)
    {
        var (sinFrom, cosFrom) = Math.SinCos(ReducedLatitude(from.Y));
        var (sinAzimuth, cosAzimuth) = Math.SinCos(azimuth);
        var line = new Line(cosFrom * sinAzimuth);
        var start = Math.Atan2(sinFrom, cosFrom * cosAzimuth);
        var (arc, cosMiddle) = (metres / line.MetresPerRadian, 0.0);

        // Each round gains more than two digits.
        for (var round = 0; round < 8; round++)
        {
            cosMiddle = Math.Cos((2 * start) + arc);
            arc = (metres / line.MetresPerRadian) + line.ArcExcess(arc, cosMiddle);
        }

        var (sinArc, cosArc) = Math.SinCos(arc);
        var latitude = Math.Atan2(
            (sinFrom * cosArc) + (cosFrom * sinArc * cosAzimuth),
            (1 - Flattening) * double.Hypot(line.Sin, (sinFrom * sinArc) - (cosFrom * cosArc * cosAzimuth)));
        var turn = Math.Atan2(sinArc * sinAzimuth, (cosFrom * cosArc) - (sinFrom * sinArc * cosAzimuth));
        var longitude = from.X + double.RadiansToDegrees(turn - line.LongitudeLag(arc, cosMiddle));
        return new MapPoint(Math.IEEERemainder(longitude, 360), double.RadiansToDegrees(latitude));
    }

    /// <summary>The metres in a degree of longitude and in one of latitude, at a latitude.</summary>
    public static (double East, double North) MetresPerDegree(double latitude)
    {
        const double EccentricitySquared = Flattening * (2 - Flattening);
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(latitude));
        var squeeze = 1 - (EccentricitySquared * sin * sin);
        var across = double.DegreesToRadians(EquatorRadius / Math.Sqrt(squeeze));
        return (across * cos, across * (1 - EccentricitySquared) / squeeze);
    }

    private static double ReducedLatitude(double latitude) =>
        Math.Atan((1 - Flattening) * Math.Tan(double.DegreesToRadians(latitude)));

    /// <summary>A geodesic, by the sine of its azimuth at the equator. Arcs are angles on the auxiliary sphere.</summary>
    private readonly record struct Line(double Sin)
    {
        public double CosSquared => 1 - (Sin * Sin);

        public double MetresPerRadian =>
            PolarRadius * (1 + (Bulge / 16384 * (4096 + (Bulge * (-768 + (Bulge * (320 - (175 * Bulge))))))));

        private double Bulge => CosSquared * ((EquatorRadius * EquatorRadius / (PolarRadius * PolarRadius)) - 1);

        public double ArcExcess(double arc, double cosMiddle)
        {
            var size = Bulge / 1024 * (256 + (Bulge * (-128 + (Bulge * (74 - (47 * Bulge))))));
            var (sin, cos) = Math.SinCos(arc);
            var square = cosMiddle * cosMiddle;
            var third = size / 6 * cosMiddle * ((4 * sin * sin) - 3) * ((4 * square) - 3);
            return size * sin * (cosMiddle + (size / 4 * ((cos * ((2 * square) - 1)) - third)));
        }

        public double LongitudeLag(double arc, double cosMiddle)
        {
            var size = Flattening / 16 * CosSquared * (4 + (Flattening * (4 - (3 * CosSquared))));
            var (sin, cos) = Math.SinCos(arc);
            var second = size * cos * ((2 * cosMiddle * cosMiddle) - 1);
            return (1 - size) * Flattening * Sin * (arc + (size * sin * (cosMiddle + second)));
        }
    }
}
