using ExactLoc.Geometry.Linear;

namespace ExactLoc.Cells;

/// <summary>A cell's corner: its coordinates in the host, and the values to minimise there. The arrays never change.</summary>
internal readonly record struct Corner(Rational[] At, Rational[] Values)
{
    /// <summary>The point at <paramref name="share"/> of the way to <paramref name="other"/>.</summary>
    public Corner Toward(Corner other, Rational share) =>
        share.IsZero ? this
        : share == Rational.One ? other
        : new(Vectors.Lerp(At, other.At, share), Vectors.Lerp(Values, other.Values, share));

    public static Rational[][] ValuesOf(Corner[] corners)
    {
        var values = new Rational[corners.Length][];
        for (var k = 0; k < values.Length; k++)
            values[k] = corners[k].Values;
        return values;
    }
}
