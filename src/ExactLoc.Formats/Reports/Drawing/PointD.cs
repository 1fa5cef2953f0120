namespace ExactLoc.Formats.Reports.Drawing;

/// <summary>A point of a picture. Pictures are rounded, and nothing is decided from them.</summary>
internal readonly record struct PointD(double X, double Y)
{
    public double Length => Math.Sqrt((X * X) + (Y * Y));

    /// <summary>Turned a quarter to the left.</summary>
    public PointD Normal => new(-Y, X);

    public static PointD operator +(PointD left, PointD right) => new(left.X + right.X, left.Y + right.Y);

    public static PointD operator -(PointD left, PointD right) => new(left.X - right.X, left.Y - right.Y);

    public static PointD operator *(PointD dot, double factor) => new(dot.X * factor, dot.Y * factor);

    /// <summary>The point that share of the way to <paramref name="other"/>. At 0 and 1 it is the end itself.</summary>
    public PointD Toward(PointD other, double share) => share == 1 ? other : this + ((other - this) * share);
}
