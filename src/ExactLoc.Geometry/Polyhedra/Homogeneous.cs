using System.Runtime.CompilerServices;
using ExactLoc.Geometry.Linear;

namespace ExactLoc.Geometry.Polyhedra;

/// <summary>
/// Checks callers' arguments, and puts a coordinate in front: 1 for a point, 0 for a direction, a form's constant.
/// </summary>
internal static class Homogeneous
{
    public static IntegerVector[] Rows(
        int dimension, IEnumerable<AffineForm> forms, [CallerArgumentExpression(nameof(forms))] string name = "")
    {
        ArgumentNullException.ThrowIfNull(forms, name);
        return [.. forms.Select(form => Row(dimension, form, name))];
    }

    public static IntegerVector Row(int dimension, AffineForm form, [CallerArgumentExpression(nameof(form))] string name = "")
    {
        ArgumentNullException.ThrowIfNull(form, name);
        return Vector(dimension, form.Constant, form.Coefficients.AsSpan(), name);
    }

    public static IntegerVector[] Vectors(
        int dimension, Rational first, IEnumerable<ImmutableArray<Rational>>? vectors, string name) =>
        [.. (vectors ?? []).Select(vector => Vector(dimension, first, vector.AsSpan(), name))];

    public static IntegerVector Vector(int dimension, Rational first, ReadOnlySpan<Rational> rest, string name) =>
        rest.Length == dimension
        ? IntegerVector.Of(first, rest)
        : throw new ArgumentException($"Expected {dimension} numbers, one for each coordinate, but got {rest.Length}.", name);
}
