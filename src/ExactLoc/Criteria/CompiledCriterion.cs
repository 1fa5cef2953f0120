namespace ExactLoc.Criteria;

/// <summary>A checked criterion: its demands as indices, and the factors that make it a value to minimise.</summary>
internal sealed class CompiledCriterion
{
    private CompiledCriterion(Criterion criterion, string name, int[] indices, Rational[] weights)
    {
        (Criterion, Name, Indices, Weights) = (criterion, name, indices, weights);
        Runs = FactorRuns();
    }

    public Criterion Criterion { get; }

    public string Name { get; }

    /// <summary>The nodes or points whose weight is not 0.</summary>
    public int[] Indices { get; }

    /// <summary>Their weights, as given.</summary>
    public Rational[] Weights { get; }

    /// <summary>
    /// The factors of the weighted distances, smallest distance first, negated if the criterion is maximised. Equal
    /// neighbours form one run, so a criterion with a single run is a multiple of a median.
    /// </summary>
    public (int Count, Rational Factor)[] Runs { get; }

    public int Count => Indices.Length;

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
        if (problem.Order is < Order.Pareto or > Order.Max)
            throw new InvalidInputException($"{problem.Order} is not an order.");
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
        if (Runs.Length > 1)
            Array.Sort(products);
        var (total, rank) = (Rational.Zero, 0);
        foreach (var (count, factor) in Runs)
        {
            var sum = Rational.Zero;
            foreach (var product in products.AsSpan(rank, factor.IsZero ? 0 : count))
                sum += product;
            (total, rank) = (total + (factor * sum), rank + count);
        }

        return total;
    }

    private (int, Rational)[] FactorRuns()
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

        (int, Rational)[] parts = Criterion.Objective switch
        {
            Objective.Median => [(Count, 1)],
            Objective.Center => [(Count - 1, 0), (1, 1)],
            Objective.Nearest => [(1, 1), (Count - 1, 0)],
            Objective.CentDian => [(Count - 1, Criterion.Alpha), (1, 1)],
            Objective.KCentrum => [(Count - Criterion.K, 0), (Criterion.K, 1)],
            _ => [.. Criterion.Lambda.Select(factor => (1, factor))],
        };
        var (runs, used) = (new (int Count, Rational Factor)[parts.Length], 0);
        foreach (var (count, given) in parts)
        {
            var factor = Criterion.IsMaximized ? -given : given;
            if (used > 0 && runs[used - 1].Factor == factor)
                runs[used - 1].Count += count;
            else if (count > 0)
                runs[used++] = (count, factor);
        }

        return used == runs.Length ? runs : runs[..used];
    }
}
