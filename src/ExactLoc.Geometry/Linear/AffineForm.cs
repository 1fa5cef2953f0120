using System.Runtime.CompilerServices;
using System.Text;

namespace ExactLoc.Geometry;

/// <summary>The function x ↦ Constant + Coefficients · x. As an inequality it says "≥ 0", as an equation "= 0".</summary>
public sealed class AffineForm : IEquatable<AffineForm>
{
    /// <summary>Makes the function x ↦ <paramref name="constant"/> + <paramref name="coefficients"/> · x.</summary>
    public AffineForm(Rational constant, ReadOnlySpan<Rational> coefficients)
    {
        Constant = constant;
        Coefficients = [.. coefficients];
    }

    /// <summary>The value at the origin.</summary>
    public Rational Constant { get; }

    /// <summary>The factor of each coordinate.</summary>
    public ImmutableArray<Rational> Coefficients { get; }

    /// <summary>The inequality <paramref name="coefficients"/> · x ≥ <paramref name="bound"/>.</summary>
    public static AffineForm AtLeast(ReadOnlySpan<Rational> coefficients, Rational bound) => new(-bound, coefficients);

    /// <summary>The inequality <paramref name="coefficients"/> · x ≤ <paramref name="bound"/>.</summary>
    public static AffineForm AtMost(ReadOnlySpan<Rational> coefficients, Rational bound) => -AtLeast(coefficients, bound);

    /// <summary>The negated function: as an inequality, the other side of the same hyperplane.</summary>
    public static AffineForm operator -(AffineForm form)
    {
        ArgumentNullException.ThrowIfNull(form);
        return new AffineForm(-form.Constant, [.. form.Coefficients.Select(coefficient => -coefficient)]);
    }

    /// <summary>The value at a point.</summary>
    /// <exception cref="ArgumentException">The point does not have one coordinate for each coefficient.</exception>
    public Rational ValueAt(ReadOnlySpan<Rational> point) => point.Length == Coefficients.Length
        ? AtLeading(point)
        : throw new ArgumentException($"The point has {point.Length} coordinates, not {Coefficients.Length}.", nameof(point));

    /// <inheritdoc cref="ValueAt(ReadOnlySpan{Rational})"/>
    [OverloadResolutionPriority(-1)]
    public Rational ValueAt(ImmutableArray<Rational> point) => ValueAt(point.AsSpan());

    /// <inheritdoc/>
    public bool Equals(AffineForm? other) =>
        other is not null && Constant == other.Constant && Coefficients.AsSpan().SequenceEqual(other.Coefficients.AsSpan());

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as AffineForm);

    /// <inheritdoc/>
    public override int GetHashCode() => Coefficients.Aggregate(Constant.GetHashCode(), HashCode.Combine);

    /// <summary>The function as text, such as <c>3 - x1 + 1/2 x3</c>.</summary>
    public override string ToString()
    {
        var text = new StringBuilder(Constant.IsZero ? "" : Constant.ToString());
        for (var k = 0; k < Coefficients.Length; k++)
        {
            if (Coefficients[k].IsZero)
                continue;
            var size = Rational.Abs(Coefficients[k]);
            text.Append(Coefficients[k].Sign < 0 ? (text.Length == 0 ? "-" : " - ") : (text.Length == 0 ? "" : " + "));
            text.Append(size == Rational.One ? "" : size.ToString() + " ").Append('x').Append(k + 1);
        }

        return text.Length == 0 ? "0" : text.ToString();
    }

    /// <summary>The value at a point that may have further coordinates, which do not count.</summary>
    internal Rational AtLeading(ReadOnlySpan<Rational> point) => Constant + Along(point);

    /// <summary>How much the value grows with one step in a direction.</summary>
    internal Rational Along(ReadOnlySpan<Rational> direction)
    {
        var sum = Rational.Zero;
        for (var k = 0; k < Coefficients.Length; k++)
        {
            if (!Coefficients[k].IsZero && !direction[k].IsZero)
                sum += Coefficients[k] * direction[k];
        }

        return sum;
    }
}
