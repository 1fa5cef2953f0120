namespace ExactLoc.Discrete.Lagrangian;

/// <summary>
/// Where a criterion's <em>threshold</em> lies, ends included: the least of its <see cref="RelaxableCriterion.Count"/> largest
/// weighted distances.
/// </summary>
internal sealed record ThresholdRange(Rational Low, Rational High);

/// <summary>
/// A cap on one criterion, loosened to a budget for a sum of costs, one for each demand at its nearest facility. Costs are
/// rounded down to 30 bits, which keeps every bound valid however long the exact numbers are.
/// </summary>
/// <remarks>
/// If t is the least of the k largest weighted distances x, then their sum is k t + Σ max(x − t, 0). For t in a
/// <see cref="ThresholdRange"/>, that is at least k Low + Σ max(x − High, 0).
/// </remarks>
/// <param name="Criterion">The criterion's index.</param>
/// <param name="Start">Its first column in a row of costs.</param>
/// <param name="End">The column after its last, which pads it to whole vectors.</param>
/// <param name="Threshold">The high end of the threshold's range.</param>
/// <param name="Offset">The part of the value that is in no cost.</param>
/// <param name="Shift">A unit of cost is 2 to this power.</param>
/// <param name="Covers">Whether each cost is 0 or barred, and the budget 0.</param>
internal sealed record BudgetConstraint(
    int Criterion, int Start, int End, Rational Threshold, Rational Offset, int Shift, bool Covers)
{
    /// <summary>A cost above any budget.</summary>
    public const int Barred = 1 << 30;

    /// <summary>A new budget has so many bits.</summary>
    public const int BudgetBits = 27;

    /// <summary>Below this, a budget has lost so many of its bits that the rounding of the costs weakens the bound.</summary>
    public const int LeastFineBudget = 1 << (BudgetBits - 3);

    /// <summary>Whether a weighted distance above the threshold is barred.</summary>
    public bool HasHardLimit { get; init; }

    /// <summary>The most that the costs of a placement within the cap add up to.</summary>
    public long Budget { get; set; }

    /// <summary>About what the constraint's multipliers add up to.</summary>
    public double Size => Covers ? 1 << BudgetBits : Math.Max(Budget, LeastFineBudget);

    /// <summary>The least integer value of a placement whose costs add up to this.</summary>
    public Rational ValueOf(long costs) => Offset + (costs * Rational.Pow(2, Shift));

    /// <summary>An integer value in units of cost.</summary>
    public Rational InUnits(Rational value) => value / Rational.Pow(2, Shift);
}
