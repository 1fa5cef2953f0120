namespace ExactLoc.Testing.Exhaustive;

/// <summary>An affine function of a point.</summary>
internal sealed class Form(Rational[] slopes, Rational offset) : IEquatable<Form>
{
    public Rational[] Slopes => slopes;

    public Rational Offset => offset;

    public static Form operator +(Form left, Form right) => left.Plus(1, right);

    public static Form operator -(Form left, Form right) => left.Plus(-1, right);

    public static Form operator +(Form form, Rational shift) => new(form.Slopes, form.Offset + shift);

    public static Form operator *(Rational factor, Form form) =>
        new(Array.ConvertAll(form.Slopes, slope => factor * slope), factor * form.Offset);

    public static Form Constant(int dimension, Rational value) => new(new Rational[dimension], value);

    public static Form Coordinate(int dimension, int axis)
    {
        var unit = new Rational[dimension];
        unit[axis] = 1;
        return new Form(unit, 0);
    }

    public Rational At(ReadOnlySpan<Rational> point)
    {
        var sum = offset;
        for (var k = 0; k < slopes.Length; k++)
            sum += slopes[k] * point[k];
        return sum;
    }

    /// <summary>This function of the results of <paramref name="map"/>, whose arguments have the given dimension.</summary>
    public Form After(Form[] map, int dimension)
    {
        var sum = Constant(dimension, offset);
        for (var k = 0; k < slopes.Length; k++)
            sum = slopes[k].IsZero ? sum : sum.Plus(slopes[k], map[k]);
        return sum;
    }

    public Form Plus(Rational factor, Form other)
    {
        var sums = new Rational[slopes.Length];
        for (var k = 0; k < sums.Length; k++)
            sums[k] = slopes[k] + (factor * other.Slopes[k]);
        return new Form(sums, offset + (factor * other.Offset));
    }

    public bool Equals(Form? other) => other is not null && offset == other.Offset && slopes.AsSpan().SequenceEqual(other.Slopes);

    public override bool Equals(object? obj) => Equals(obj as Form);

    public override int GetHashCode() => slopes.Aggregate(offset.GetHashCode(), HashCode.Combine);
}

/// <summary>The points where the form is at most 0, or below 0 if it is strict.</summary>
internal readonly record struct HalfSpace(Form Form, bool IsStrict = false)
{
    public HalfSpace Complement => new(-1 * Form, !IsStrict);

    public bool Holds(ReadOnlySpan<Rational> point) => Form.At(point).Sign < (IsStrict ? 0 : 1);

    public HalfSpace After(Form[] map, int dimension) => this with { Form = Form.After(map, dimension) };
}
