namespace ExactLoc.Geometry;

/// <summary>A point of the plane.</summary>
/// <param name="X">The first coordinate.</param>
/// <param name="Y">The second coordinate.</param>
public readonly record struct Point2(Rational X, Rational Y)
{
    /// <summary>The exact coordinates, such as <c>(1, 2/3)</c>.</summary>
    public override string ToString() => $"({X}, {Y})";
}
