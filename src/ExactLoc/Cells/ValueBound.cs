using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Numbers.Filters;

namespace ExactLoc.Cells;

/// <summary>A half-space of value vectors z: Factors · z + Constant ≥ 0, or above 0 if it is strict.</summary>
/// <remarks>Entries of z beyond the factors do not count.</remarks>
internal sealed record ValueBound(Rational[] Factors, Rational Constant, bool IsStrict)
{
    private readonly double[] _estimates = DoubleFilter.Of(Factors);

    /// <summary>The factors, which a copy must keep for the sake of their estimates.</summary>
    public Rational[] Factors { get; } = Factors;

    /// <summary>Vectors that are known to have slack 0, which spares neighbouring cells the arithmetic.</summary>
    public Rational[][] Through { get; init; } = [];

    /// <summary>z[criterion] ≤ limit, or below it if strict.</summary>
    public static ValueBound AtMost(int criteria, int criterion, Rational limit, bool strict = false)
    {
        var factors = new Rational[criteria];
        factors[criterion] = Rational.NegativeOne;
        return new ValueBound(factors, limit, strict);
    }

    /// <summary>The closed bound with this constant and then these factors.</summary>
    public static ValueBound Of(IntegerVector form, Rational[][] through)
    {
        var factors = new Rational[form.Length - 1];
        for (var q = 0; q < factors.Length; q++)
            factors[q] = form[q + 1];
        return new ValueBound(factors, form[0], IsStrict: false) { Through = through };
    }

    /// <summary>A hyperplane through a flat that misses some corner of a wider cell, as a bound that is positive there.</summary>
    /// <param name="flat">The flat.</param>
    /// <param name="wider">Corners whose hull holds the flat and more.</param>
    /// <param name="through">Vectors that are known to lie in the flat.</param>
    /// <param name="name">The same whatever corners span the wider flat.</param>
    public static ValueBound Supporting(AffineHull flat, Corner[] wider, Rational[][] through, out IntegerVector name)
    {
        for (var k = 0; ; k++)
        {
            name = flat.Equations[k];
            var bound = Of(name, through);
            foreach (var corner in wider)
            {
                if (bound.SignAt(corner.Values) is not 0 and var sign)
                    return sign > 0 ? bound : bound.Opposite();
            }
        }
    }

    /// <summary>The vectors that fail this bound.</summary>
    public ValueBound Complement() => Opposite(!IsStrict);

    /// <summary>The other side of the same hyperplane.</summary>
    public ValueBound Opposite(bool strict = false)
    {
        var factors = new Rational[Factors.Length];
        for (var q = 0; q < factors.Length; q++)
            factors[q] = -Factors[q];
        return new ValueBound(factors, -Constant, strict) { Through = Through };
    }

    /// <summary>Within both closed half-spaces, this bars just the vectors that lie on both their borders.</summary>
    public ValueBound StrictSum(ValueBound other)
    {
        var factors = new Rational[Factors.Length];
        for (var q = 0; q < factors.Length; q++)
            factors[q] = Factors[q] + other.Factors[q];
        return new ValueBound(factors, Constant + other.Constant, IsStrict: true)
        {
            Through = Array.FindAll(Through, values => Array.IndexOf(other.Through, values) >= 0),
        };
    }

    public Rational Slack(Rational[] values)
    {
        var slack = Constant;
        for (var q = 0; q < Factors.Length; q++)
        {
            if (!Factors[q].IsZero)
                slack += Factors[q] * values[q];
        }

        return slack;
    }

    /// <summary>The slack, to within <paramref name="error"/>; or NaN.</summary>
    public double EstimateSlack(Rational[] values, out double error)
    {
        // A term is off by less than 3 · 2^-50 of its size, and each addition by 2^-53 of the sum of the sizes.
        var sum = DoubleFilter.Of(Constant);
        var size = Math.Abs(sum);
        for (var q = 0; q < Factors.Length; q++)
        {
            if (Factors[q].IsZero)
                continue;
            var term = _estimates[q] * DoubleFilter.Of(values[q]);
            sum += term;
            size += Math.Abs(term);
        }

        error = size * DoubleFilter.Margin * (1 + (Factors.Length / 32.0));
        return sum;
    }

    /// <summary>The exact sign of the slack.</summary>
    public int SignAt(Rational[] values)
    {
        var estimate = EstimateSlack(values, out var error);
        if (Math.Abs(estimate) > error)
            return estimate > 0 ? 1 : -1;
        foreach (var known in Through)
        {
            if (VectorComparer.Comparer.Equals(known, values))
                return 0;
        }

        return Slack(values).Sign;
    }

    public bool Admits(int sign) => sign >= (IsStrict ? 1 : 0);

    /// <summary>Whether the values meet all bounds.</summary>
    public static bool AllAdmit(ValueBound[] bounds, Rational[] values)
    {
        foreach (var bound in bounds)
        {
            if (!bound.Admits(bound.SignAt(values)))
                return false;
        }

        return true;
    }
}
