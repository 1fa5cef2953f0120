namespace ExactLoc.Criteria;

/// <summary>A checked criterion: its demands as indices, and the factors that make it a value to minimise.</summary>
/// <remarks>
/// Solvers never see an objective. A short cut asks for the properties that its proof needs, so a criterion that lacks one takes
/// the general method.
/// </remarks>
internal sealed class CompiledCriterion
{
    private readonly int _negativeWeights;

    private CompiledCriterion(Criterion criterion, string name, int[] indices, Rational[] weights)
    {
        (Criterion, Name, Indices, Weights) = (criterion, name, indices, weights);
        Factors = FactorsOfRanks();
        foreach (var weight in weights)
            _negativeWeights += weight.Sign < 0 ? 1 : 0;
    }

    public Criterion Criterion { get; }

    public string Name { get; }

    /// <summary>The nodes or points whose weight is not 0.</summary>
    public int[] Indices { get; }

    /// <summary>Their weights, as given.</summary>
    public Rational[] Weights { get; }

    /// <summary>The factors of the weighted distances, smallest first, negated if the criterion is maximised.</summary>
    public OrderedWeights<Rational> Factors { get; }

    public int Count => Indices.Length;

    /// <summary>Whether it is a multiple of the sum of its weighted distances.</summary>
    public bool IsSum => !Factors.IsRanked;

    /// <summary>Whether it is a multiple of the greatest of several weighted distances.</summary>
    public bool IsMaximum => Factors is { Counts: [_, 1], Factors: [{ IsZero: true }, _] };

    /// <summary>Whether it never falls as a distance grows.</summary>
    public bool Attracts =>
        Array.TrueForAll(Factors.Factors, factor => factor.IsZero || _negativeWeights == (factor.Sign > 0 ? 0 : Count));

    /// <summary>Whether it is a sum that rises with each distance.</summary>
    public bool IsAttractingSum => IsSum && Attracts && !Factors.Factors[0].IsZero;

    /// <summary>Whether it is concave wherever the distances are, as along an edge: it attracts, and its factors fall.</summary>
    public bool IsConcave => Attracts && FactorsHaveTrend(-1);

    /// <summary>Whether it is convex wherever the distances are, as under gauges.</summary>
    /// <remarks>
    /// Negative weights hold the lowest ranks wherever the facility stands. The factors must rise, and pass 0 where those end.
    /// </remarks>
    public bool IsConvex
    {
        get
        {
            for (int run = 0, rank = 0; run < Factors.Runs; rank += Factors.Counts[run++])
            {
                var sign = Factors.Factors[run].Sign;
                if ((sign > 0 && rank < _negativeWeights) || (sign < 0 && rank + Factors.Counts[run] > _negativeWeights))
                    return false;
            }

            return FactorsHaveTrend(1);
        }
    }

    /// <summary>Whether it is a continuous function of the distances.</summary>
    public bool IsContinuous => Criterion.Objective switch
    {
        Objective.Median or Objective.Center or Objective.Nearest or Objective.CentDian or Objective.KCentrum
            or Objective.Ordered => true,
    };

    /// <summary>The most that it changes if no distance changes by more than 1; null if it may jump.</summary>
    public Rational? Lipschitz => IsContinuous ? Factors.MostChange(Weights) : null;

    /// <summary>Checks the criteria against <paramref name="count"/> nodes or points.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="kind">What messages call them.</param>
    /// <param name="count">How many there are.</param>
    /// <param name="idOf">The id at an index.</param>
    /// <param name="find">The index of an id, or -1.</param>
    public static CompiledCriterion[] Of(Problem problem, string kind, int count, Func<int, string> idOf, Func<string, int> find)
    {
        if (problem.Criteria.IsDefaultOrEmpty)
            throw new InvalidInputException("The problem has no criteria. Give at least one.");
        var (all, names) = (new CompiledCriterion[problem.Criteria.Length], problem.CriterionNames);
        for (var q = 0; q < all.Length; q++)
            all[q] = Resolve(problem.Criteria[q], names[q]);
        return all;

        CompiledCriterion Resolve(Criterion criterion, string name)
        {
            var table = criterion.Table;
            var size = table?.Count ?? count;
            var (indices, weights, seen, used) = (new int[size], new Rational[size], new bool[count], 0);
            for (var k = 0; k < size; k++)
            {
                // Weights mostly come in the order of the nodes, which spares the look-up.
                var index = table is null || (k < count && idOf(k) == table.Ids[k]) ? k : find(table.Ids[k]);
                if (index < 0)
                    throw new InvalidInputException(
                        $"Criterion '{name}' has a weight for '{table!.Ids[k]}', which is no {kind}. Correct the id.");
                if (seen[index])
                    throw new InvalidInputException($"Criterion '{name}' has two weights for '{idOf(index)}'. Keep one.");
                seen[index] = true;
                (indices[used], weights[used]) = (index, table?.Weights[k] ?? Rational.One);
                used += weights[used].IsZero ? 0 : 1;
            }

            if (used == 0)
                throw new InvalidInputException(
                    $"Criterion '{name}' has no demand. Give at least one {kind} a weight other than 0.");
            return used == size
                ? new CompiledCriterion(criterion, name, indices, weights)
                : new CompiledCriterion(criterion, name, indices[..used], weights[..used]);
        }
    }

    /// <summary>The value to minimise, from the distance of each demand in the order of <see cref="Indices"/>.</summary>
    public Rational Value(ReadOnlySpan<Rational> distances)
    {
        var products = new Rational[Count];
        for (var k = 0; k < products.Length; k++)
            products[k] = Weights[k] * distances[k];
        return Factors.Value<Rational>(products);
    }

    private bool FactorsHaveTrend(int sign)
    {
        for (var run = 1; run < Factors.Runs; run++)
        {
            if (sign * Factors.Factors[run].CompareTo(Factors.Factors[run - 1]) < 0)
                return false;
        }

        return true;
    }

    private OrderedWeights<Rational> FactorsOfRanks()
    {
        if (Criterion.Objective == Objective.KCentrum && (Criterion.K < 1 || Criterion.K > Count))
            throw new InvalidInputException(
                $"Criterion '{Name}' has k = {Criterion.K} and {Count} demands. Choose k from 1 to {Count}.");
        if (Criterion.Objective == Objective.Ordered && Criterion.Lambda.Length != Count)
        {
            throw new InvalidInputException(
                $"Criterion '{Name}' has {Criterion.Lambda.Length} numbers in its lambda and {Count} demands. " +
                "Give one for each demand whose weight is not 0.");
        }

        OrderedWeights<Rational> given = Criterion.Objective switch
        {
            Objective.Median => new([Count], [1]),
            Objective.Center => new([Count - 1, 1], [0, 1]),
            Objective.Nearest => new([1, Count - 1], [1, 0]),
            Objective.CentDian => new([Count - 1, 1], [Criterion.Alpha, 1]),
            Objective.KCentrum => new([Count - Criterion.K, Criterion.K], [0, 1]),
            Objective.Ordered => new(Array.ConvertAll(Indices, _ => 1), Criterion.Lambda.AsSpan().ToArray()),
        };
        var signed = Criterion.IsMaximized ? given.Convert(factor => -factor) : given;
        return signed.WithCounts(signed.Counts);
    }
}
