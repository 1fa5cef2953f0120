using ExactLoc.Cells;
using ExactLoc.Criteria;
using ExactLoc.Dominance;
using ExactLoc.Execution;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Spaces.Common;

namespace ExactLoc.Spaces.Subdivision;

/// <summary>Finds a box outside which nothing is optimal, from how fast the criteria grow far away.</summary>
/// <remarks>
/// Far away a criterion is, up to a constant, what it would be with all demands at one point. That function is homogeneous,
/// so the criterion grows without bound in every direction exactly if it is positive on a cube's surface.
/// </remarks>
internal static class Growth
{
    /// <summary>A box around the points and the region; without a region, also around all that may be optimal.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="criteria">Its criteria.</param>
    /// <param name="level">The box also holds every location where a criterion is at most this.</param>
    /// <param name="run">After a time limit the box may be too small.</param>
    /// <exception cref="InvalidInputException">There is no region, and a criterion does not grow in every direction.</exception>
    public static BoundingBox Enclose(SpaceInstance instance, Ranking[][] criteria, Rational level, SolveRun run)
    {
        var bounds = new BoundingBox(instance.Problem.Points[0].At.AsSpan());
        foreach (var point in instance.Problem.Points)
            bounds.Include(point.At.AsSpan());
        foreach (var shape in instance.Domain.Region is { } region ? [region] : instance.Domain.Forbidden)
        {
            bounds.Include(shape.Bounds.Low);
            bounds.Include(shape.Bounds.High);
        }

        if (instance.Domain.Region is not null)
            return bounds;

        // The box's least corner is feasible, and there a criterion is at most steepness × width. At a distance r from
        // it, a criterion is at least rate × r − steepness × width. So beyond the reach, the corner is better in all.
        Rational width = Vectors.Size(Vectors.Difference(bounds.High, bounds.Low)), reach = width;
        for (var q = 0; q < criteria.Length; q++)
        {
            var span = Steepness(criteria[q]) * width;
            try
            {
                var rate = Rate(criteria[q], instance.Criteria[q], instance.Dimension, run);
                reach = Rational.Max(reach, (Rational.Max(span, level) + span) / rate);
            }
            catch (OutOfTimeException)
            {
                // The answer is incomplete anyway, and the other criteria are still checked.
            }
        }

        var corner = Vectors.Copy(bounds.Low);
        for (var axis = 0; axis < corner.Length; axis++)
            (bounds.Low[axis], bounds.High[axis]) = (corner[axis] - reach, corner[axis] + reach);
        return bounds;
    }

    // The most that the criterion changes when no demand's offset changes by more than 1 in any coordinate.
    private static Rational Steepness(Ranking[] criterion)
    {
        var steepness = Rational.Zero;
        foreach (var ranking in criterion)
            steepness += ranking.Factors.MostChange(Array.ConvertAll(ranking.Terms, term => term.Weight * term.Gauge.Longest));

        return steepness;
    }

    // A positive bound from below on the growth for each unit of the largest coordinate.
    private static Rational Rate(Ranking[] criterion, CompiledCriterion demands, int dimension, SolveRun run)
    {
        var direction = Vectors.OnAxis(dimension, 0, 1);
        if (criterion.Length > 0)
        {
            var gauge = criterion[0].Terms[0].Gauge;
            var rate = Rational.Zero;
            foreach (var ranking in criterion)
                rate += LeastMultiple(ranking, gauge) * gauge.Shortest;
            if (rate.Sign > 0)
                return rate;
            if (!criterion.All(ranking => ranking.Terms.All(term => term.Gauge == gauge)))
            {
                var slowest = Slowest(criterion, dimension, run);
                if (slowest.Values[0].Sign > 0)
                    return slowest.Values[0];
                direction = Vectors.Times(slowest.At, 1 / Vectors.Size(slowest.At));
            }
        }

        throw new InvalidInputException(
            $"Criterion '{demands.Name}' does not get worse without bound in the direction ({string.Join(", ", direction)}), " +
            "so the best places may be infinitely far away. Give a region.");
    }

    // With all demands at one point, the ranking is at least this multiple of the gauge; exactly so if it uses no other gauge.
    private static Rational LeastMultiple(Ranking ranking, Gauge gauge)
    {
        Rational[] lows = new Rational[ranking.Terms.Length], highs = new Rational[ranking.Terms.Length];
        for (var k = 0; k < lows.Length; k++)
        {
            var (own, weight, _) = ranking.Terms[k];
            lows[k] = own == gauge ? weight : weight * own.Shortest / gauge.Longest;
            highs[k] = own == gauge ? weight : weight * own.Longest / gauge.Shortest;
        }

        OrderedMedian.Partition<Rational>(lows, ranking.Factors.Counts);
        OrderedMedian.Partition<Rational>(highs, ranking.Factors.Counts);
        return ranking.Factors.LowerBound<Rational>(lows, highs);
    }

    // The least value between the cubes of radius 1 and 2. If it is positive, it is attained on the inner one.
    private static Corner Slowest(Ranking[] criterion, int dimension, SolveRun run)
    {
        ImmutableArray<Rational> origin = [.. new Rational[dimension]];
        Ranking[] gathered = [.. criterion.Select(Gather)];
        var outer = Cube(2);
        var search = new BoxBranchAndBound(
            new GaugeCriteria([gathered], outer.Bounds),
            new Domain(outer, [Cube(1)]),
            new LexicographicRule(everyOrdering: false),
            run);
        var cells = search.CutBorders([]);
        return run.IsComplete
            ? cells.SelectMany(cell => cell.Corners).MinBy(corner => corner.Values[0])
            : throw new OutOfTimeException();

        // Where ranks do not matter, the demands of one gauge act as one.
        Ranking Gather(Ranking ranking)
        {
            if (ranking.Factors.IsRanked)
                return ranking with { Terms = [.. ranking.Terms.Select(term => term with { At = origin })] };
            var totals = ranking.Terms.AggregateBy(term => term.Gauge, Rational.Zero, (total, term) => total + term.Weight);
            WeightedGauge[] terms = [.. totals.Select(total => new WeightedGauge(total.Key, total.Value, origin))];
            return new Ranking(terms, ranking.Factors.WithCounts([terms.Length]));
        }

        Shape Cube(Rational radius) =>
            Shape.HullOf(Polytope.Box([.. origin.Select(_ => -radius)], [.. origin.Select(_ => radius)]).Vertices)!;
    }
}
