namespace ExactLoc.Formats.Reports;

/// <summary>A point of a picture. Pictures are rounded, and nothing is decided from them.</summary>
internal readonly record struct Dot(double X, double Y)
{
    public double Length => Math.Sqrt((X * X) + (Y * Y));

    /// <summary>Turned a quarter to the left.</summary>
    public Dot Normal => new(-Y, X);

    public static Dot operator +(Dot left, Dot right) => new(left.X + right.X, left.Y + right.Y);

    public static Dot operator -(Dot left, Dot right) => new(left.X - right.X, left.Y - right.Y);

    public static Dot operator *(Dot dot, double factor) => new(dot.X * factor, dot.Y * factor);

    /// <summary>The point that share of the way to <paramref name="other"/>. At 0 and 1 it is the end itself.</summary>
    public Dot Toward(Dot other, double share) => share == 1 ? other : this + ((other - this) * share);
}

/// <summary>A rectangle by two corners. As a window, it mirrors an axis on which they are swapped.</summary>
internal readonly record struct Extent(Dot From, Dot To)
{
    public Extent(double fromX, double fromY, double toX, double toY)
        : this(new Dot(fromX, fromY), new Dot(toX, toY))
    {
    }

    public double Width => To.X - From.X;

    public double Height => To.Y - From.Y;

    public double Size => Math.Max(Width, Height);

    public Dot Middle => From.Toward(To, 0.5);

    /// <summary>The smallest rectangle around the dots, or the origin if there are none.</summary>
    public static Extent Around(IEnumerable<Dot> dots)
    {
        Extent? box = null;
        foreach (var dot in dots)
        {
            var (from, to) = box ?? new Extent(dot, dot);
            box = new Extent(Math.Min(from.X, dot.X), Math.Min(from.Y, dot.Y), Math.Max(to.X, dot.X), Math.Max(to.Y, dot.Y));
        }

        return box ?? default;
    }

    public Extent Grown(double margin) => new(From - new Dot(margin, margin), To + new Dot(margin, margin));

    /// <summary>Widened or heightened about its middle to the proportions of <paramref name="other"/>.</summary>
    public Extent ShapedLike(Extent other)
    {
        var half = new Dot(other.Width, other.Height) * (Math.Max(Width / other.Width, Height / other.Height) / 2);
        return new Extent(Middle - half, Middle + half);
    }

    public bool Holds(Dot dot) => dot.X >= From.X && dot.X <= To.X && dot.Y >= From.Y && dot.Y <= To.Y;

    public bool Meets(Extent other) =>
        From.X <= other.To.X && other.From.X <= To.X && From.Y <= other.To.Y && other.From.Y <= To.Y;
}
