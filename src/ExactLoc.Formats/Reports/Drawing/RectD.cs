namespace ExactLoc.Formats.Reports.Drawing;

/// <summary>A rectangle by two corners. As a window, it mirrors an axis on which they are swapped.</summary>
internal readonly record struct RectD(PointD From, PointD To)
{
    public RectD(double fromX, double fromY, double toX, double toY)
        : this(new PointD(fromX, fromY), new PointD(toX, toY))
    {
    }

    public double Width => To.X - From.X;

    public double Height => To.Y - From.Y;

    public double Size => Math.Max(Width, Height);

    public PointD Middle => From.Toward(To, 0.5);

    /// <summary>The smallest rectangle around the dots, or the origin if there are none.</summary>
    public static RectD Around(IEnumerable<PointD> dots)
    {
        RectD? box = null;
        foreach (var dot in dots)
        {
            var (from, to) = box ?? new RectD(dot, dot);
            box = new RectD(Math.Min(from.X, dot.X), Math.Min(from.Y, dot.Y), Math.Max(to.X, dot.X), Math.Max(to.Y, dot.Y));
        }

        return box ?? default;
    }

    public RectD Grown(double margin) => new(From - new PointD(margin, margin), To + new PointD(margin, margin));

    /// <summary>Widened or heightened about its middle to the proportions of <paramref name="other"/>.</summary>
    public RectD ShapedLike(RectD other)
    {
        var half = new PointD(other.Width, other.Height) * (Math.Max(Width / other.Width, Height / other.Height) / 2);
        return new RectD(Middle - half, Middle + half);
    }

    public bool Holds(PointD dot) => dot.X >= From.X && dot.X <= To.X && dot.Y >= From.Y && dot.Y <= To.Y;

    public bool Meets(RectD other) =>
        From.X <= other.To.X && other.From.X <= To.X && From.Y <= other.To.Y && other.From.Y <= To.Y;
}
