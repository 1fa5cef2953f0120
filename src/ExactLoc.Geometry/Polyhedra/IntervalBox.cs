using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Numbers.Intervals;

namespace ExactLoc.Geometry.Polyhedra;

/// <summary>A box as one interval for each coordinate.</summary>
internal static class IntervalBox
{
    public static Interval[] At(Rational[] point) => Array.ConvertAll(point, x => new Interval(x, x));

    public static Interval[] Around(Rational[][] points) => Of(BoundingBox.Of(points));

    public static Interval[] Of(BoundingBox bounds)
    {
        var box = new Interval[bounds.Low.Length];
        for (var k = 0; k < box.Length; k++)
            box[k] = new Interval(bounds.Low[k], bounds.High[k]);
        return box;
    }

    public static int WidestAxis(this Interval[] box)
    {
        var widest = 0;
        for (var k = 1; k < box.Length; k++)
            widest = box[k].Width() > box[widest].Width() ? k : widest;
        return widest;
    }

    public static Rational Width(this Interval[] box) => box[box.WidestAxis()].Width();

    /// <summary>The least dot product of a vector in the box with the given one.</summary>
    public static Rational LeastDot(this Interval[] box, Rational[] vector)
    {
        var sum = Rational.Zero;
        for (var k = 0; k < box.Length; k++)
            sum += vector[k] * (vector[k].Sign > 0 ? box[k].Low : box[k].High);
        return sum;
    }

    public static Polytope ToPolytope(this Interval[] box) =>
        Polytope.Box(Array.ConvertAll(box, bounds => bounds.Low), Array.ConvertAll(box, bounds => bounds.High));

    public static bool Holds(this Interval[] box, Rational[] point)
    {
        for (var k = 0; k < box.Length; k++)
        {
            if (point[k] < box[k].Low || point[k] > box[k].High)
                return false;
        }

        return true;
    }

    public static bool Meets(this Interval[] box, Interval[] other)
    {
        for (var k = 0; k < box.Length; k++)
        {
            if (other[k].High < box[k].Low || other[k].Low > box[k].High)
                return false;
        }

        return true;
    }

    public static Interval[] Union(Interval[] box, Interval[] other) =>
        [.. box.Zip(other, (a, b) => new Interval(Rational.Min(a.Low, b.Low), Rational.Max(a.High, b.High)))];
}
