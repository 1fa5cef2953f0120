using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Polyhedra;

namespace ExactLoc.Spaces.Common;

/// <summary>An axis-parallel closed box in a <see cref="UnitCubeFrame"/>.</summary>
internal sealed record FrameBox(double[] Center, double[] Radius)
{
    public static FrameBox Around(double[] center, double radius)
    {
        var radii = new double[center.Length];
        for (var axis = 0; axis < radii.Length; axis++)
            radii[axis] = radius;
        return new FrameBox(center, radii);
    }

    /// <summary>Whether another box lies in this one. Sums of the frame's powers of two are exact.</summary>
    public bool Holds(double[] center, double[] radius)
    {
        for (var axis = 0; axis < center.Length; axis++)
        {
            if (Math.Abs(center[axis] - Center[axis]) + radius[axis] > Radius[axis])
                return false;
        }

        return true;
    }
}

/// <summary>
/// The coordinates in which doubles filter. The demand points and all that matters lie strictly inside the cube [−1, 1]^n,
/// whatever the size of the problem's numbers, so rounding errors are absolute and nothing overflows.
/// </summary>
internal sealed class UnitCubeFrame
{
    /// <summary>
    /// A bound on the error of n·(x − a) in a box, for |n|₁ ≤ 1, |a|∞ ≤ 1, |x|∞ ≤ 4, radii ≤ 1 and at most 6 axes.
    /// Each input is within 2^-50 of its value, relatively: n, a weight, a factor and the coordinates add 6·2^-50 each, and 20
    /// roundings add 6·2^-53 each. That is below 40·2^-50, and below 128·2^-50 for the difference of two such products.
    /// </summary>
    public const double Slack = 1.0 / (1L << 43);

    /// <summary>Covers what underflow loses in any sum.</summary>
    public const double Underflow = 1e-280;

    /// <summary>Boxes smaller than this tell nothing new.</summary>
    public const double Resolution = 1.0 / (1L << 40);

    private readonly Rational[] _origin;

    /// <summary>For assertions: whether <see cref="Slack"/> holds in a box.</summary>
    public static bool SlackHoldsIn(FrameBox box) =>
        box.Center.Length <= 6 && FrameBox.Around(new double[box.Center.Length], 4).Holds(box.Center, box.Radius)
        && Array.TrueForAll(box.Radius, radius => radius is >= 0 and <= 1);

    /// <summary>Makes a frame with a power of two as its unit, and an origin that is a multiple of half the unit.</summary>
    public UnitCubeFrame(BoundingBox bounds)
    {
        var width = Vectors.Size(Vectors.Difference(bounds.High, bounds.Low));
        var bits = (int)(width.Numerator.GetBitLength() - width.Denominator.GetBitLength());
        var half = width.IsZero ? 1 : Rational.Pow(2, bits - 1);
        while (3 * half <= 2 * width)
            half *= 2;
        Unit = 2 * half;

        // The middle is at most Unit/4 from the origin, and the bounds less than 3·Unit/8 from the middle.
        _origin = new Rational[bounds.Low.Length];
        for (var axis = 0; axis < _origin.Length; axis++)
            _origin[axis] = Rational.Floor((bounds.Low[axis] + bounds.High[axis] + half) / Unit) * half;
    }

    public int Dimension => _origin.Length;

    public Rational Unit { get; }

    public ReadOnlySpan<Rational> Origin => _origin;

    public FrameBox Whole => FrameBox.Around(new double[Dimension], 1);

    public double[] Round(ReadOnlySpan<Rational> point)
    {
        var rounded = new double[Dimension];
        for (var axis = 0; axis < rounded.Length; axis++)
            rounded[axis] = ((point[axis] - _origin[axis]) / Unit).Estimate();
        return rounded;
    }

    /// <summary>The bounds as a box, up to errors that <see cref="Slack"/> covers.</summary>
    public FrameBox Around(BoundingBox bounds)
    {
        double[] low = Round(bounds.Low), high = Round(bounds.High);
        var box = new FrameBox(new double[Dimension], new double[Dimension]);
        for (var axis = 0; axis < Dimension; axis++)
            (box.Center[axis], box.Radius[axis]) = ((low[axis] + high[axis]) / 2, (high[axis] - low[axis]) / 2);
        return box;
    }

    public Polytope Outline(FrameBox box) => Polytope.Box(Exact(box, -1), Exact(box, 1));

    /// <summary>The middle of a box if <paramref name="side"/> is 0, its least corner if −1, its greatest if 1.</summary>
    public Rational[] Exact(FrameBox box, int side)
    {
        var point = new Rational[Dimension];
        for (var axis = 0; axis < point.Length; axis++)
            point[axis] = _origin[axis] + (Unit * (Rational)(box.Center[axis] + (side * box.Radius[axis])));
        return point;
    }
}
