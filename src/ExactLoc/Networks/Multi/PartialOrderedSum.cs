using ExactLoc.Criteria;
using ExactLoc.Geometry.Polyhedra;

namespace ExactLoc.Networks.Multi;

/// <summary>
/// A demand's weighted distance: <paramref name="Weight"/> · (<paramref name="Offset"/> + the length of its choice's shortest
/// route). See <see cref="RouteChoices"/>.
/// </summary>
internal readonly record struct RoutedDemand(int Choice, Rational Offset, Rational Weight);

/// <summary>An ordered median function within a region, linearised as far as its ranks are known. It is immutable.</summary>
/// <remarks>
/// <para>
/// A <em>run</em> is a stretch of ranks with the same factor. A demand that stays within one run throughout the region is
/// <em>settled</em>: its factor is known, so it joins a plain weighted sum. Only the others are ever sorted, and they get fewer
/// as the region shrinks.
/// </para>
/// <para>
/// Invariant: throughout the region, the criterion is the constant, plus each choice's weight times its shortest route, plus the
/// ordered median of the unsettled demands under the factors that the settled ones have left.
/// </para>
/// </remarks>
internal sealed class PartialOrderedSum
{
    private readonly Rational _constant;

    // By choice.
    private readonly Rational[] _weights;
    private readonly RoutedDemand[] _unsettled;
    private readonly OrderedWeights<Rational> _factors;

    private PartialOrderedSum(Rational constant, Rational[] weights, RoutedDemand[] unsettled, OrderedWeights<Rational> factors)
    {
        _constant = constant;
        _weights = weights;
        _unsettled = unsettled;
        _factors = factors;
    }

    /// <summary>A criterion with no demand settled.</summary>
    public static PartialOrderedSum Of(IntegerCriterion criterion, RouteChoices choices)
    {
        var terms = new RoutedDemand[criterion.Weights.Length];
        for (var k = 0; k < terms.Length; k++)
        {
            var (choice, offset) = choices.Columns[criterion.First + k];
            terms[k] = new RoutedDemand(choice, offset, criterion.Weights[k]);
        }

        return new PartialOrderedSum(0, new Rational[choices.Routes.Length], terms, criterion.Factors);
    }

    /// <summary>Marks the choices on which the value may depend.</summary>
    public void MarkChoices(bool[] isUsed)
    {
        for (var choice = 0; choice < _weights.Length; choice++)
            isUsed[choice] |= !_weights[choice].IsZero;
        foreach (var term in _unsettled)
            isUsed[term.Choice] = true;
    }

    /// <summary>
    /// The same criterion in a smaller region, where more terms stay within one run and so have a known factor.
    /// </summary>
    public PartialOrderedSum Settle(RouteComparisons comparisons, Route[][] choices)
    {
        if (_unsettled.Length == 0)
            return this;
        var runOf = new int[_unsettled.Length];
        if (!_factors.IsRanked)
            return WithSettled(runOf, new OrderedWeights<Rational>([], []));

        var filter = new RankFilter<Rational>();
        filter.Start(_unsettled.Length);
        for (var k = 0; k < _unsettled.Length; k++)
        {
            var (choice, offset, weight) = _unsettled[k];
            var (least, most) = comparisons.Range(choices[choice]);
            filter.Bound(k, weight, offset + least, offset + most);
        }

        filter.Rank(_factors.Counts);
        for (var k = 0; k < runOf.Length; k++)
        {
            runOf[k] = filter.SureRun(k);
            if (runOf[k] >= 0)
                filter.Settle(runOf[k]);
        }

        return Array.TrueForAll(runOf, run => run < 0) ? this : WithSettled(runOf, filter.Unsettled(_factors));
    }

    /// <summary>The criterion's affine form, or null if a demand changes its run within the region.</summary>
    /// <param name="region">The region.</param>
    /// <param name="choices">The routes. Each choice that the criterion uses must have only one left.</param>
    /// <param name="heights">If there is no form, each vertex's height over a hyperplane where two demands trade runs.</param>
    public AffineForm? Form(Polytope region, Route[][] choices, out Rational[] heights)
    {
        heights = [];
        var sorted = _unsettled;
        if (sorted.Length > 0)
        {
            var centre = region.InnerPoint();
            sorted = [.. _unsettled.OrderBy(term => ValueAt(term, choices, centre))];
            if (RunChange(sorted, region, choices) is { } change)
            {
                heights = change;
                return null;
            }
        }

        return FormInOrder(sorted, choices, dimension: region.Vertices[0].Length);
    }

    private static Rational ValueAt(RoutedDemand term, Route[][] choices, Rational[] positions) =>
        term.Weight * (term.Offset + choices[term.Choice][0].At(positions));

    // The terms are sorted at an inner point. They are affine, so they keep their runs throughout if they do at every vertex.
    // Then this is null. Otherwise it is the difference, at each vertex, of two terms that do not.
    private Rational[]? RunChange(RoutedDemand[] sorted, Polytope region, Route[][] choices)
    {
        var table = Array.ConvertAll(region.Vertices, vertex => Array.ConvertAll(sorted, term => ValueAt(term, choices, vertex)));
        var rank = 0;
        for (var run = 0; run < _factors.Runs; run++)
        {
            // Any pair that is out of order would do. Max skips the vertices that have none.
            var pair = rank > 0 ? Array.ConvertAll(table, values => Inversion(values, rank)).Max() : null;
            if (pair is (var below, var above))
                return Array.ConvertAll(table, values => values[above] - values[below]);
            rank += _factors.Counts[run];
        }

        return null;
    }

    // The form where the unsettled terms have these ranks.
    private AffineForm FormInOrder(RoutedDemand[] sorted, Route[][] choices, int dimension)
    {
        var (constant, slopes) = (_constant, new Rational[dimension]);
        for (int run = 0, rank = 0; rank < sorted.Length; run++)
        {
            foreach (var term in sorted.AsSpan(rank, _factors.Counts[run]))
                Add(_factors.Factors[run] * term.Weight, term.Offset, term.Choice);
            rank += _factors.Counts[run];
        }

        for (var choice = 0; choice < _weights.Length; choice++)
        {
            if (!_weights[choice].IsZero)
                Add(_weights[choice], Rational.Zero, choice);
        }

        return new AffineForm(constant, slopes);

        void Add(Rational weight, Rational offset, int choice)
        {
            var (way, start) = choices[choice][0];
            constant += weight * (offset + start);
            if (way > 0)
                slopes[(way - 1) / 2] += way % 2 == 1 ? weight : -weight;
        }
    }

    // The greatest term before a rank and the least from it on, if they are out of order.
    private static (int Below, int Above)? Inversion(Rational[] values, int rank)
    {
        int below = 0, above = rank;
        for (var k = 1; k < rank; k++)
            below = values[k] > values[below] ? k : below;
        for (var k = rank + 1; k < values.Length; k++)
            above = values[k] < values[above] ? k : above;
        return values[below] > values[above] ? (below, above) : null;
    }

    // Settles the terms whose run is known; -1 stands for unknown.
    private PartialOrderedSum WithSettled(int[] runOf, OrderedWeights<Rational> factorsLeft)
    {
        var (constant, weights) = (_constant, (Rational[])_weights.Clone());
        List<RoutedDemand> unsettled = [];
        for (var k = 0; k < runOf.Length; k++)
        {
            if (runOf[k] < 0)
            {
                unsettled.Add(_unsettled[k]);
                continue;
            }

            var weight = _factors.Factors[runOf[k]] * _unsettled[k].Weight;
            constant += weight * _unsettled[k].Offset;
            weights[_unsettled[k].Choice] += weight;
        }

        return new PartialOrderedSum(constant, weights, [.. unsettled], factorsLeft);
    }
}
