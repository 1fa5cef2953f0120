using System.Globalization;

namespace ExactLoc.Networks.Graph.Streets;

/// <summary>A position in doubles, for the measuring and projecting whose results are rounded once on import.</summary>
internal readonly record struct MapPoint(double X, double Y)
{
    /// <summary>Below this size no sum or square of coordinates overflows.</summary>
    private const double Largest = 1e100;

    /// <summary>Whether both coordinates are numbers that are small enough to measure with.</summary>
    public bool IsMeasurable => Math.Abs(X) <= Largest && Math.Abs(Y) <= Largest;

    /// <summary>Whether it can be a longitude and a latitude. Longitudes may also run from 0 to 360.</summary>
    public bool IsLonLat => X is >= -180 and <= 360 && Y is >= -90 and <= 90;

    public static MapPoint Near(Point2 point) => new((double)point.X, (double)point.Y);

    /// <summary>The shortest decimals that give these doubles: what was typed, if it had up to 15 digits.</summary>
    /// <exception cref="InvalidInputException">A coordinate is too large or not a number.</exception>
    public Point2 AsTyped() => new(Shortest(X), Shortest(Y));

    /// <inheritdoc cref="AsTyped" path="/exception"/>
    public Point2 Round(int decimals) => new(Rational.Round(Shortest(X), decimals), Rational.Round(Shortest(Y), decimals));

    /// <summary>Whether this comes first, from west to east and then from south to north.</summary>
    public bool Precedes(MapPoint other) => X < other.X || (X == other.X && Y < other.Y);

    public MapPoint Toward(MapPoint other, double share) => new(X + (share * (other.X - X)), Y + (share * (other.Y - Y)));

    /// <summary>The distance along the earth in metres, or else in the plane. It is the same in both directions.</summary>
    public double DistanceTo(MapPoint other, bool isLonLat) => !isLonLat
        ? Math.Sqrt(((X - other.X) * (X - other.X)) + ((Y - other.Y) * (Y - other.Y)))
        : Precedes(other) ? Geodesic.Between(this, other).Metres : Geodesic.Between(other, this).Metres;

    /// <summary>For each point of a line, the distance along it from its start.</summary>
    public static double[] Chainage(ReadOnlySpan<Point2> line, bool isLonLat)
    {
        var along = new double[line.Length];
        for (var k = 1; k < line.Length; k++)
            along[k] = along[k - 1] + Near(line[k - 1]).DistanceTo(Near(line[k]), isLonLat);
        return along;
    }

    private static Rational Shortest(double value) => Rational.Parse(InRange(value).ToString("R", CultureInfo.InvariantCulture));

    private static double InRange(double value) => Math.Abs(value) <= Largest
        ? value
        : throw new InvalidInputException("A coordinate is not a number, or is beyond ±1e100. Correct it.");
}
