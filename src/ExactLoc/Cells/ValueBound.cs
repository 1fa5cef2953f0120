namespace ExactLoc.Cells;

/// <summary>A half-space of value vectors z: Factors · z + Constant ≥ 0, or above 0 if it is strict.</summary>
internal sealed record ValueBound(Rational[] Factors, Rational Constant, bool IsStrict)
{
    /// <summary>z[criterion] ≤ limit, or below it if strict.</summary>
    public static ValueBound AtMost(int criteria, int criterion, Rational limit, bool strict = false)
    {
        var factors = new Rational[criteria];
        factors[criterion] = Rational.NegativeOne;
        return new ValueBound(factors, limit, strict);
    }

    public ValueBound Complement() => new([.. Factors.Select(factor => -factor)], -Constant, !IsStrict);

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

    public bool Admits(Rational slack) => slack.Sign >= (IsStrict ? 1 : 0);
}
