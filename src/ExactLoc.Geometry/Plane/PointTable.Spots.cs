using System.Runtime.CompilerServices;
using ExactLoc.Geometry.Numbers.Filters;

namespace ExactLoc.Geometry.Plane;

/// <summary>
/// A point named by how it arises, so that its fractions are built only on demand: the crossing of the lines of the
/// segments <paramref name="First"/> and <paramref name="Second"/>, or if the second is negative, the
/// point <paramref name="First"/>.
/// </summary>
internal readonly record struct Spot(int First, int Second)
{
    public bool IsCrossing => Second >= 0;
}

/// <summary>A spot with an estimate of its x, which decides nearly all comparisons.</summary>
internal readonly struct SweepSpot(Spot spot, ErrorBall x)
{
    public readonly Spot Spot = spot;
    public readonly ErrorBall X = x;
}

internal sealed partial class PointTable
{
    public Point2 this[Spot spot] =>
        spot.IsCrossing ? Segment(spot.First).CrossingOfLines(Segment(spot.Second)) : this[spot.First];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SweepSpot At(int point) => new(new Spot(point, -1), Estimate(point, 0));

    /// <summary>Where the lines of two segments cross. They must not be parallel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SweepSpot Crossing(int first, int second) => new(new Spot(first, second), EstimateCrossing(first, second, 0));

    /// <summary>The order of two spots by x alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CompareX(in SweepSpot a, in SweepSpot b) =>
        (a.X - b.X).CertainSign is not 0 and var order ? order : CompareExactly(a.Spot, b.Spot, a.X.Radius + b.X.Radius, 0);

    /// <summary>The order of two spots, by x and then y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Compare(in SweepSpot a, in SweepSpot b) =>
        CompareX(a, b) is not 0 and var order ? order : CompareY(a.Spot, b.Spot);

    private int CompareY(Spot a, Spot b)
    {
        ErrorBall first = Estimate(a, 1), second = Estimate(b, 1);
        return (first - second).CertainSign is not 0 and var order
            ? order
            : CompareExactly(a, b, first.Radius + second.Radius, 1);
    }

    private ErrorBall Estimate(Spot spot, int axis) =>
        spot.IsCrossing ? EstimateCrossing(spot.First, spot.Second, axis) : Estimate(spot.First, axis);

    // With a, b the ends of one segment and c, d of the other, the crossing is a + (b − a) · (c − a)×(d − c) / (b − a)×(d − c).
    private ErrorBall EstimateCrossing(int first, int second, int axis)
    {
        int a = 2 * first, c = 2 * second;
        if (_grid is null)
        {
            var share = EstimateCross(a, c, c, c + 1) / EstimateCross(a, a + 1, c, c + 1);
            return Estimate(a, axis) + ((Estimate(a + 1, axis) - Estimate(a, axis)) * share);
        }

        // Two conversions, a division and a product put the step within 2^-51 of its value; the sum adds 2^-53 of its own.
        double start = _grid[(2 * a) + axis];
        var step = (_grid[(2 * a) + 2 + axis] - start) * ((double)GridCross(a, c, c, c + 1) / GridCross(a, a + 1, c, c + 1));
        return new ErrorBall(start + step, (Math.Abs(start) + Math.Abs(step)) * (1.0 / (1L << 50)));
    }

    // Only off the grid.
    private ErrorBall EstimateCross(int a, int b, int c, int d)
    {
        var near = _estimates!;
        return ((near[2 * b] - near[2 * a]) * (near[(2 * d) + 1] - near[(2 * c) + 1]))
            - ((near[(2 * b) + 1] - near[(2 * a) + 1]) * (near[2 * d] - near[2 * c]));
    }

    // For coordinates that the filter could not tell apart, with the sum of their radii.
    private int CompareExactly(Spot a, Spot b, double radii, int axis)
    {
        if (a == b)
            return 0;
        if (_grid is null || radii > 0.25)
            return Math.Sign(Coordinate(a, axis).CompareTo(Coordinate(b, axis)));

        // The coordinates differ by less than 1 and both denominators are below 2^63. So the difference of the cross
        // products is below 2^126, and arithmetic modulo 2^128 finds it although the products themselves overflow.
        var (first, firstDenominator) = GridFraction(a, axis);
        var (second, secondDenominator) = GridFraction(b, axis);
        return Int128.Sign(unchecked((first * secondDenominator) - (second * firstDenominator)));
    }

    // Crossings on one axis-parallel segment always tie, and its ends give that coordinate without arithmetic.
    private Rational Coordinate(Spot spot, int axis)
    {
        foreach (var segment in spot.IsCrossing ? [spot.First, spot.Second] : (ReadOnlySpan<int>)[])
        {
            if (Of(this[2 * segment]) == Of(this[(2 * segment) + 1]))
                return Of(this[2 * segment]);
        }

        return Of(this[spot]);

        Rational Of(Point2 point) => axis == 0 ? point.X : point.Y;
    }

    private (Int128 Numerator, long Denominator) GridFraction(Spot spot, int axis)
    {
        if (!spot.IsCrossing)
            return (_grid![(2 * spot.First) + axis], 1);
        int a = 2 * spot.First, c = 2 * spot.Second;
        long start = _grid![(2 * a) + axis], above = GridCross(a, c, c, c + 1), below = GridCross(a, a + 1, c, c + 1);
        if (below < 0)
            (above, below) = (-above, -below);
        return (unchecked(Math.BigMul(start, below) + Math.BigMul(_grid[(2 * a) + 2 + axis] - start, above)), below);
    }
}
