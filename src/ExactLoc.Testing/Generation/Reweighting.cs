namespace ExactLoc.Testing.Generation;

/// <summary>Gives criteria other weights.</summary>
internal static class Reweighting
{
    /// <summary>
    /// The criterion with these weights, and otherwise the same. With fewer demands k shrinks and the first factors go, so a
    /// rising lambda still rises and ends above 0. A lambda that is left with zeros alone is emptied, and so has no meaning.
    /// </summary>
    public static Criterion WithWeights(this Criterion criterion, Dictionary<string, Rational> weights)
    {
        var demands = weights.Values.Count(weight => !weight.IsZero);
        var lambda = criterion.Lambda.TakeLast(demands).ToList();
        var plain = criterion.Objective switch
        {
            Objective.Median => Criterion.Median(weights),
            Objective.Center => Criterion.Center(weights),
            Objective.Nearest => Criterion.Nearest(weights),
            Objective.CentDian => Criterion.CentDian(criterion.Alpha, weights),
            Objective.KCentrum => Criterion.KCentrum(Math.Min(criterion.K, demands), weights),
            Objective.Ordered => Criterion.Ordered(lambda.TrueForAll(factor => factor.IsZero) ? [] : lambda, weights),
        };
        return plain with
        {
            Name = criterion.Name,
            IsMaximized = criterion.IsMaximized,
            Trip = criterion.Trip,
            Distance = criterion.Distance,
        };
    }
}
