using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Polyhedra;

namespace ExactLoc.Spaces.Smooth;

/// <summary>A box as one enclosure for each coordinate.</summary>
internal static class IntervalBox
{
    public static Enclosure[] At(Rational[] point) => Array.ConvertAll(point, x => new Enclosure(x, x));

    public static Enclosure[] Around(Rational[][] points) => Of(BoundingBox.Of(points));

    public static Enclosure[] Of(BoundingBox bounds)
    {
        var box = new Enclosure[bounds.Low.Length];
        for (var k = 0; k < box.Length; k++)
            box[k] = new Enclosure(bounds.Low[k], bounds.High[k]);
        return box;
    }

    public static Rational Width(this Enclosure bounds) => bounds.High - bounds.Low;

    public static Rational Middle(this Enclosure bounds) => (bounds.Low + bounds.High) / 2;

    /// <summary>The greatest distance from a number within the bounds to <paramref name="value"/>.</summary>
    public static Rational Reach(this Enclosure bounds, Rational value) => Rational.Max(bounds.High - value, value - bounds.Low);

    public static Rational Clamp(this Enclosure bounds, Rational value) =>
        Rational.Min(Rational.Max(value, bounds.Low), bounds.High);

    public static int WidestAxis(this Enclosure[] box)
    {
        var widest = 0;
        for (var k = 1; k < box.Length; k++)
            widest = box[k].Width() > box[widest].Width() ? k : widest;
        return widest;
    }

    public static Rational Width(this Enclosure[] box) => box[box.WidestAxis()].Width();

    /// <summary>The least dot product of a vector in the box with the given one.</summary>
    public static Rational LeastDot(this Enclosure[] box, Rational[] vector)
    {
        var sum = Rational.Zero;
        for (var k = 0; k < box.Length; k++)
            sum += vector[k] * (vector[k].Sign > 0 ? box[k].Low : box[k].High);
        return sum;
    }

    public static Polytope ToPolytope(this Enclosure[] box) =>
        Polytope.Box(Array.ConvertAll(box, bounds => bounds.Low), Array.ConvertAll(box, bounds => bounds.High));

    public static bool Holds(this Enclosure[] box, Rational[] point)
    {
        for (var k = 0; k < box.Length; k++)
        {
            if (point[k] < box[k].Low || point[k] > box[k].High)
                return false;
        }

        return true;
    }

    public static bool Meets(this Enclosure[] box, Enclosure[] other)
    {
        for (var k = 0; k < box.Length; k++)
        {
            if (other[k].High < box[k].Low || other[k].Low > box[k].High)
                return false;
        }

        return true;
    }

    public static Enclosure[] Union(Enclosure[] box, Enclosure[] other) =>
        [.. box.Zip(other, (a, b) => new Enclosure(Rational.Min(a.Low, b.Low), Rational.Max(a.High, b.High)))];
}
