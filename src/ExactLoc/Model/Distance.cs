using ExactLoc.Geometry.Plane.Polygons;

namespace ExactLoc;

/// <summary>The kinds of <see cref="Distance"/>.</summary>
public enum DistanceKind
{
    /// <summary>Rectilinear.</summary>
    L1,

    /// <summary>Chebyshev.</summary>
    LInfinity,

    /// <summary>The gauge of a given polytope.</summary>
    Ball,

    /// <summary>The gauge of a polygon near the unit circle.</summary>
    Polygon,

    /// <summary>Squared Euclidean.</summary>
    L2Squared,

    /// <summary>Euclidean.</summary>
    L2,

    /// <summary>The l_p norm.</summary>
    Lp,
}

/// <summary>How far a facility in a space is from a demand point.</summary>
/// <remarks>Distances that are made from the same numbers are equal.</remarks>
public sealed class Distance : IEquatable<Distance>
{
    /// <summary>The most corners of a ball.</summary>
    internal const int MostCorners = 1024;

    private Distance(DistanceKind kind) => Kind = kind;

    /// <summary>The sum of the coordinate differences.</summary>
    public static Distance L1 { get; } = new(DistanceKind.L1);

    /// <summary>The largest coordinate difference.</summary>
    public static Distance LInfinity { get; } = new(DistanceKind.LInfinity);

    /// <summary>The square of the Euclidean distance.</summary>
    public static Distance L2Squared { get; } = new(DistanceKind.L2Squared);

    /// <summary>The Euclidean distance.</summary>
    public static Distance L2 { get; } = new(DistanceKind.L2);

    /// <summary>Which kind it is.</summary>
    public DistanceKind Kind { get; }

    /// <summary>The corners given to <see cref="Ball"/>.</summary>
    public ImmutableArray<ImmutableArray<Rational>> Corners { get; private init; } = [];

    /// <summary>The number given to <see cref="Polygon"/>.</summary>
    public int CornerCount { get; private init; }

    /// <summary>The exponent given to <see cref="Lp"/>.</summary>
    public Rational P { get; private init; }

    /// <summary>
    /// From demand a to facility x, the least r with x − a in r × the corners' hull. The hull must have the origin
    /// strictly inside, and need not be symmetric.
    /// </summary>
    public static Distance Ball(params IEnumerable<ImmutableArray<Rational>> corners) =>
        new(DistanceKind.Ball) { Corners = [.. corners] };

    /// <summary>
    /// A ball with 3 to 1,024 small rational corners on the unit circle. Answers bound its error against Euclid.
    /// </summary>
    public static Distance Polygon(int cornerCount) => new(DistanceKind.Polygon) { CornerCount = cornerCount };

    /// <summary>The l_p norm, for <paramref name="p"/> above 1.</summary>
    public static Distance Lp(Rational p) => new(DistanceKind.Lp) { P = p };

    /// <inheritdoc/>
    public bool Equals(Distance? other) => ReferenceEquals(this, other) || (
        other is not null && Kind == other.Kind && CornerCount == other.CornerCount && P == other.P &&
        Corners.SequenceEqual(other.Corners, (own, theirs) => own.AsSpan().SequenceEqual(theirs.AsSpan())));

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Distance);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        var hash = HashCode.Combine((int)Kind, CornerCount, P.GetHashCode());
        foreach (var corner in Corners)
        {
            foreach (var coordinate in corner.AsSpan())
                hash = HashCode.Combine(hash, coordinate.GetHashCode());
        }

        return hash;
    }

    /// <summary>The same distance, with a polygon spelt as a ball.</summary>
    /// <exception cref="InvalidInputException">The polygon has too few corners, or too many.</exception>
    internal Distance WrittenOut() => Kind == DistanceKind.Polygon ? Ball(PolygonCorners()) : this;

    /// <inheritdoc cref="WrittenOut" path="/exception"/>
    internal ImmutableArray<ImmutableArray<Rational>> PolygonCorners() => CornerCount is >= 3 and <= MostCorners
        ? CirclePolygon.Corners(CornerCount)
        : throw new InvalidInputException($"A polygon distance has {CornerCount} corners. Choose from 3 to {MostCorners}.");
}
