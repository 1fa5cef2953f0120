using ExactLoc.Placements;

namespace ExactLoc.Discrete.Lagrangian;

/// <summary>
/// A criterion that has a Lagrangian bound. With positive weights, it is <paramref name="Base"/> times the sum of all weighted
/// distances plus <paramref name="Extra"/> times the sum of the <paramref name="Count"/> largest: a median, center, cent-dian
/// or k-centrum. Or it <see cref="Repels"/>.
/// </summary>
/// <param name="First">Its first column in a row of distances.</param>
/// <param name="Weights">The weight of each column, all positive.</param>
/// <param name="Base">At least 0.</param>
/// <param name="Extra">At least 0, unless it repels.</param>
/// <param name="Count">0 for a median.</param>
internal sealed record RelaxableCriterion(int First, Rational[] Weights, Rational Base, Rational Extra, int Count)
{
    /// <summary>The most columns of all criteria together. The sums of <see cref="LagrangianBound"/> rely on it.</summary>
    private const int MostColumns = 1 << 19;

    /// <summary>Whether it is a maximised nearest distance. A cap on it only takes sites away.</summary>
    public bool Repels => Extra.Sign < 0;

    /// <summary>Whether it is a center. A cap on it asks that each demand be covered by some facility.</summary>
    public bool Covers => Base.IsZero && Count == 1 && !Repels;

    /// <summary>Whether one demand alone decides the value.</summary>
    public bool IsBottleneck => Repels || Covers;

    /// <summary>Whether its bound depends on where the last of the largest weighted distances lies.</summary>
    public bool HasThreshold => Count > 0 && !IsBottleneck;

    /// <summary>Ranks how much work it is to minimise.</summary>
    public int Hardness => Count == 0 ? 0 : Covers ? 2 : Repels ? 3 : 1;

    /// <summary>The criteria in this form, or null if one of them has none.</summary>
    public static RelaxableCriterion[]? AllOf(ScaledCriterion[] criteria)
    {
        var (all, columns) = (new RelaxableCriterion[criteria.Length], 0L);
        for (var q = 0; q < all.Length; q++)
        {
            if (Of(criteria[q]) is not { } criterion || (columns += criterion.Weights.Length) > MostColumns)
                return null;
            all[q] = criterion;
        }

        return all;
    }

    private static RelaxableCriterion? Of(ScaledCriterion criterion)
    {
        var sign = criterion.Weights[0].Sign;
        if (criterion.Runs.Length > 2 || Array.Exists(criterion.Weights, weight => weight.Sign != sign))
            return null;

        // Negating all weights reverses the ranks.
        var (near, far) = sign > 0 ? (criterion.Runs[0], criterion.Runs[^1]) : (criterion.Runs[^1], criterion.Runs[0]);
        var (low, high) = (near.Factor * sign, far.Factor * sign);
        var weights = Array.ConvertAll(criterion.Weights, Rational.Abs);
        if (low.Sign < 0 && near.Count == 1 && (high.IsZero || weights.Length == 1))
            return new RelaxableCriterion(criterion.First, weights, 0, low, 1);
        return low.Sign < 0 || high < low
            ? null
            : new RelaxableCriterion(criterion.First, weights, low, high - low, high == low ? 0 : far.Count);
    }
}
