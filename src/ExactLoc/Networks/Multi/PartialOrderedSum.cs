using ExactLoc.Criteria;
using ExactLoc.Geometry.Polyhedra;

namespace ExactLoc.Networks.Multi;

/// <summary>A demand's weighted distance: <paramref name="Weight"/> · (<paramref name="Offset"/> + its fork's length).</summary>
internal readonly record struct RoutedDemand(int Fork, Rational Offset, Rational Weight);

/// <summary>
/// A criterion within a region: a constant, a weight on each fork's length, and the terms whose factors are not yet known
/// because they depend on rank. It is immutable.
/// </summary>
internal sealed class PartialOrderedSum
{
    private readonly Rational _constant;
    private readonly Rational[] _weights;
    private readonly RoutedDemand[] _ranked;
    private readonly OrderedWeights<Rational> _factors;

    private PartialOrderedSum(Rational constant, Rational[] weights, RoutedDemand[] ranked, OrderedWeights<Rational> factors) =>
        (_constant, _weights, _ranked, _factors) = (constant, weights, ranked, factors);

    public static PartialOrderedSum Of(IntegerCriterion criterion, RouteChoices forks)
    {
        var terms = new RoutedDemand[criterion.Weights.Length];
        for (var k = 0; k < terms.Length; k++)
        {
            var (fork, offset) = forks.Columns[criterion.First + k];
            terms[k] = new RoutedDemand(fork, offset, criterion.Weights[k]);
        }

        return new PartialOrderedSum(0, new Rational[forks.Routes.Length], terms, criterion.Factors);
    }

    /// <summary>Marks the forks on which the value may depend.</summary>
    public void MarkForks(bool[] isUsed)
    {
        for (var fork = 0; fork < _weights.Length; fork++)
            isUsed[fork] |= !_weights[fork].IsZero;
        foreach (var term in _ranked)
            isUsed[term.Fork] = true;
    }

    /// <summary>
    /// The same criterion in a smaller region, where more terms stay within one run and so have a known factor.
    /// </summary>
    public PartialOrderedSum Settle(RouteComparisons extent, Route[][] forks)
    {
        if (_ranked.Length == 0)
            return this;
        var runOf = new int[_ranked.Length];
        if (!_factors.IsRanked)
            return Without(runOf, new OrderedWeights<Rational>([], []));
        var filter = new RankFilter<Rational>();
        filter.Start(_ranked.Length);
        for (var k = 0; k < _ranked.Length; k++)
        {
            var (fork, offset, weight) = _ranked[k];
            var (least, most) = extent.Range(forks[fork]);
            filter.Bound(k, weight, offset + least, offset + most);
        }

        filter.Rank(_factors.Counts);
        for (var k = 0; k < runOf.Length; k++)
        {
            runOf[k] = filter.SureRun(k);
            if (runOf[k] >= 0)
                filter.Settle(runOf[k]);
        }

        return Array.TrueForAll(runOf, run => run < 0) ? this : Without(runOf, filter.Unsettled(_factors));
    }

    /// <summary>
    /// Once each fork that it uses has one route left: the criterion's affine form, if no term changes its run in the region.
    /// Otherwise null, and <paramref name="swap"/> gives each vertex's height over a hyperplane where one does.
    /// </summary>
    public AffineForm? Form(Polytope region, Route[][] forks, out Rational[] swap)
    {
        swap = [];
        var (constant, slopes) = (_constant, new Rational[region.Vertices[0].Length]);
        if (_ranked.Length > 0)
        {
            var centre = region.InnerPoint();
            RoutedDemand[] terms = [.. _ranked.OrderBy(term => At(term, centre))];
            var table = Array.ConvertAll(region.Vertices, vertex => Array.ConvertAll(terms, term => At(term, vertex)));
            for (int run = 0, rank = 0; run < _factors.Runs; rank += _factors.Counts[run++])
            {
                if (rank > 0 && Array.ConvertAll(table, values => Overtaking(values, rank)).Max() is var (below, above))
                {
                    swap = Array.ConvertAll(table, values => values[above] - values[below]);
                    return null;
                }

                foreach (var term in terms.AsSpan(rank, _factors.Counts[run]))
                    Add(_factors.Factors[run] * term.Weight, term.Offset, term.Fork);
            }
        }

        for (var fork = 0; fork < _weights.Length; fork++)
        {
            if (!_weights[fork].IsZero)
                Add(_weights[fork], default, fork);
        }

        return new AffineForm(constant, slopes);

        Rational At(RoutedDemand term, Rational[] positions) => term.Weight * (term.Offset + forks[term.Fork][0].At(positions));

        void Add(Rational weight, Rational offset, int fork)
        {
            var (way, start) = forks[fork][0];
            constant += weight * (offset + start);
            if (way > 0)
                slopes[(way - 1) / 2] += way % 2 == 1 ? weight : -weight;
        }
    }

    // The greatest term before a rank and the least from it on, if they are out of order.
    private static (int Below, int Above)? Overtaking(Rational[] values, int rank)
    {
        int below = 0, above = rank;
        for (var k = 1; k < rank; k++)
            below = values[k] > values[below] ? k : below;
        for (var k = rank + 1; k < values.Length; k++)
            above = values[k] < values[above] ? k : above;
        return values[below] > values[above] ? (below, above) : null;
    }

    // Takes out the terms whose run is known; -1 stands for unknown.
    private PartialOrderedSum Without(int[] runOf, OrderedWeights<Rational> unsettled)
    {
        var (constant, weights) = (_constant, (Rational[])_weights.Clone());
        List<RoutedDemand> ranked = [];
        for (var k = 0; k < runOf.Length; k++)
        {
            if (runOf[k] < 0)
            {
                ranked.Add(_ranked[k]);
                continue;
            }

            var weight = _factors.Factors[runOf[k]] * _ranked[k].Weight;
            constant += weight * _ranked[k].Offset;
            weights[_ranked[k].Fork] += weight;
        }

        return new PartialOrderedSum(constant, weights, [.. ranked], unsettled);
    }
}
