using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Placements;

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
    private readonly (int Count, Rational Factor)[] _runs;

    private PartialOrderedSum(Rational constant, Rational[] weights, RoutedDemand[] ranked, (int, Rational)[] runs) =>
        (_constant, _weights, _ranked, _runs) = (constant, weights, ranked, runs);

    public static PartialOrderedSum Of(ScaledCriterion criterion, RouteChoices forks)
    {
        var terms = new RoutedDemand[criterion.Weights.Length];
        for (var k = 0; k < terms.Length; k++)
        {
            var (fork, offset) = forks.Columns[criterion.First + k];
            terms[k] = new RoutedDemand(fork, offset, criterion.Weights[k]);
        }

        return new PartialOrderedSum(0, new Rational[forks.Routes.Length], terms, criterion.Runs);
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
        if (_runs.Length <= 1)
            return _ranked.Length == 0 ? this : WithRuns(new int[_ranked.Length]);
        Rational[] lows = new Rational[_ranked.Length], highs = new Rational[_ranked.Length];
        foreach (var (k, term) in _ranked.Index())
        {
            var (least, most) = extent.Range(forks[term.Fork]);
            (least, most) = (term.Weight * (term.Offset + least), term.Weight * (term.Offset + most));
            (lows[k], highs[k]) = term.Weight.Sign > 0 ? (least, most) : (most, least);
        }

        // The term of each rank lies between the low and the high of that rank.
        Rational[] sortedLows = [.. lows.Order()], sortedHighs = [.. highs.Order()];
        var runOf = new int[_ranked.Length];
        for (var k = 0; k < runOf.Length; k++)
        {
            var (run, end) = (0, _runs[0].Count);
            while (end < runOf.Length && lows[k] > sortedHighs[end - 1])
                end += _runs[++run].Count;
            runOf[k] = end == runOf.Length || highs[k] < sortedLows[end] ? run : -1;
        }

        return Array.TrueForAll(runOf, run => run < 0) ? this : WithRuns(runOf);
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
            var rank = 0;
            foreach (var (count, factor) in _runs)
            {
                if (rank > 0 && Array.ConvertAll(table, values => Overtaking(values, rank)).Max() is var (below, above))
                {
                    swap = Array.ConvertAll(table, values => values[above] - values[below]);
                    return null;
                }

                foreach (var term in terms.AsSpan(rank, count))
                    Add(factor * term.Weight, term.Offset, term.Fork);
                rank += count;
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
    private PartialOrderedSum WithRuns(int[] runOf)
    {
        var (constant, weights, runs) = (_constant, (Rational[])_weights.Clone(), _runs.ToArray());
        List<RoutedDemand> ranked = [];
        for (var k = 0; k < runOf.Length; k++)
        {
            if (runOf[k] < 0)
            {
                ranked.Add(_ranked[k]);
                continue;
            }

            runs[runOf[k]].Count--;
            var weight = runs[runOf[k]].Factor * _ranked[k].Weight;
            constant += weight * _ranked[k].Offset;
            weights[_ranked[k].Fork] += weight;
        }

        return new PartialOrderedSum(constant, weights, [.. ranked], Array.FindAll(runs, run => run.Count > 0));
    }
}
