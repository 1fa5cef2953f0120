namespace ExactLoc.Testing.Exhaustive;

/// <summary>A criterion as a value to minimise: the sum of its sorted weighted distances, each times a factor.</summary>
internal sealed class ReferenceCriterion
{
    public ReferenceCriterion(Criterion criterion, IEnumerable<string> ids)
    {
        Definition = criterion;
        Demands = [.. ids.Select((id, index) => (index, criterion.Weights?.GetValueOrDefault(id) ?? 1))
            .Where(pair => !pair.Item2.IsZero)];
        Factors = [.. Enumerable.Range(0, Demands.Length).Select(rank => Sign * Factor(rank, Demands.Length - 1))];
    }

    public Criterion Definition { get; }

    public int Sign => Definition.IsMaximized ? -1 : 1;

    public (int Index, Rational Weight)[] Demands { get; }

    public Rational[] Factors { get; }

    public Rational Value(Func<int, Rational> distanceOf) => Demands
        .Select(demand => demand.Weight * distanceOf(demand.Index))
        .Order()
        .Zip(Factors)
        .Aggregate(Rational.Zero, (sum, pair) => sum + (pair.First * pair.Second));

    /// <summary>Cuts a region into parts on which the value is affine.</summary>
    /// <param name="region">The region.</param>
    /// <param name="formsOf">A demand's distance is the least (sign 1) or the greatest (sign -1) of these.</param>
    /// <param name="sign">Which of the two.</param>
    public IEnumerable<(Region Part, Form Value)> Cut(Region region, Func<int, Form[]> formsOf, int sign)
    {
        List<(Region Part, ImmutableArray<Form> Products)> parts = [(region, [])];
        foreach (var (index, weight) in Demands)
        {
            var forms = formsOf(index);
            parts = [.. from whole in parts
                        from choice in whole.Part.ByLeast(forms, sign)
                        select (choice.Part, whole.Products.Add(weight * forms[choice.Index]))];
        }

        return parts.SelectMany(whole => Rank(whole.Part, whole.Products, Factors, Form.Constant(region.Dimension, 0)));
    }

    // Takes off the least or the greatest product until all that are left have the same factor.
    private static IEnumerable<(Region Part, Form Value)> Rank(
        Region region, ImmutableArray<Form> products, Rational[] factors, Form sum)
    {
        var first = factors.TakeWhile(x => x == factors[0]).Count();
        var last = factors.Reverse().TakeWhile(x => x == factors[^1]).Count();
        if (first == factors.Length)
            return [(region, products.Aggregate(sum, (total, product) => total.Plus(factors[0], product)))];
        var (sign, factor, rest) = first < last ? (1, factors[0], factors[1..]) : (-1, factors[^1], factors[..^1]);
        return region.ByLeast(products, sign).SelectMany(
            choice => Rank(choice.Part, products.RemoveAt(choice.Index), rest, sum.Plus(factor, products[choice.Index])));
    }

    private Rational Factor(int rank, int top) => Definition.Objective switch
    {
        Objective.Median => 1,
        Objective.Center => rank == top ? 1 : 0,
        Objective.Nearest => rank == 0 ? 1 : 0,
        Objective.CentDian => rank == top ? 1 : Definition.Alpha,
        Objective.KCentrum => top - rank < Definition.K ? 1 : 0,
        Objective.Ordered => Definition.Lambda[rank],
    };
}
