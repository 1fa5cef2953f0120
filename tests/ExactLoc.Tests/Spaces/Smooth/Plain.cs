using System.Collections.Immutable;
using ExactLoc.Testing.Exhaustive;
using ExactLoc.Testing.Generation;
using PeterO.Numbers;

namespace ExactLoc.Tests.Spaces.Smooth;

/// <summary>Problems under smooth distances, and their values and optima by methods that share nothing with the solver.</summary>
internal static class Plain
{
    private static readonly EContext Digits = EContext.ForPrecision(60);

    public static SpaceProblem Problem(Distance distance, string points, params Criterion[] criteria) =>
        new(Points(points).Select((at, k) => new DemandPoint($"p{k}", at)), distance, criteria) { Order = Order.Lex };

    /// <summary>Such as <c>0 0, 1/2 3</c>.</summary>
    public static ImmutableArray<Rational>[] Points(string text) =>
    [
        .. text.Split(',').Select(point => point.Trim().Split(' ').Select(x => Rational.Parse(x)).ToImmutableArray()),
    ];

    public static Dictionary<string, Rational> Weights(params Rational[] weights) =>
        weights.Index().ToDictionary(pair => $"p{pair.Index}", pair => pair.Item);

    /// <summary>A few points of a tiny grid, often on a line or on each other.</summary>
    public static SpaceProblem Random(Dice dice, Distance distance, int dimension, int criteria, bool onlyMedians = false)
    {
        var count = dice.Between(1, 6);
        var points = Enumerable.Range(0, count).Select(
            k => new DemandPoint($"p{k}", [.. dice.Several(dimension, dimension, () => dice.Between(0, 4))]));
        return new SpaceProblem(points, distance, dice.Several(criteria, criteria, () =>
        {
            var weights = Weights([1, .. dice.Several(count - 1, count - 1, () => dice.Pick<Rational>(0, 1, 1, 1, 2, 3))]);
            return onlyMedians || dice.OneIn(2) ? Criterion.Median(weights) : Criterion.Center(weights);
        }));
    }

    /// <summary>A criterion's value, right to about 55 digits.</summary>
    public static Rational Value(SpaceProblem problem, int criterion, IReadOnlyList<Rational> at)
    {
        var products = problem.Points.Select(point =>
        {
            var way = point.At.Zip(at, (from, to) => Rational.Abs(to - from)).ToList();
            var p = problem.Distance!.Kind == DistanceKind.Lp ? problem.Distance.P : 2;
            var sum = way.Aggregate(Rational.Zero, (total, entry) => total + Power(entry, p));
            var weight = problem.Criteria[criterion].Weights?.GetValueOrDefault(point.Id) ?? 1;
            return weight * (problem.Distance.Kind == DistanceKind.L2Squared ? sum : Power(sum, 1 / p));
        });
        return problem.Criteria[criterion].Objective == Objective.Center ? products.Max() : products.Aggregate((a, b) => a + b);
    }

    /// <summary>
    /// The least of the greatest criterion in the plane, by golden sections in doubles. Null if nothing is feasible.
    /// </summary>
    public static (double Value, double X, double Y)? Least(SpaceProblem problem)
    {
        var p = problem.Distance!.Kind == DistanceKind.Lp ? (double)problem.Distance.P : 2;
        var root = problem.Distance.Kind == DistanceKind.L2Squared ? 1 : 1 / p;
        var sites = problem.Points.Select(point => (X: (double)point.At[0], Y: (double)point.At[1])).ToArray();
        var weights =
            problem.Criteria.Select(criterion => problem.Points.Select(at => (double)criterion.Weights![at.Id]).ToArray());
        var goals = problem.Criteria.Zip(weights).ToArray();
        IEnumerable<Region> parts = [Region.Cube(2, -20, 20)];
        if (problem.Region is { } region)
            parts = parts.SelectMany(new AreaRule(region, isForbidden: false).AllowedParts);
        foreach (var area in problem.Forbidden)
            parts = parts.SelectMany(new AreaRule(area, isForbidden: true).AllowedParts);
        return parts.Select(
            part => ((double, double, double)?)LeastOn([.. part.Corners.Select(at => ((double)at[0], (double)at[1]))]))
            .Min();

        double Greatest(double x, double y)
        {
            var distances = Array.ConvertAll(
                sites, site => Math.Pow(Math.Pow(Math.Abs(x - site.X), p) + Math.Pow(Math.Abs(y - site.Y), p), root));
            return goals.Max(goal => goal.First.Objective == Objective.Center
                ? distances.Zip(goal.Second, (d, w) => d * w).Max()
                : distances.Zip(goal.Second, (d, w) => d * w).Sum());
        }

        (double, double, double) LeastOn((double X, double Y)[] corners)
        {
            var (value, x) = Golden(corners.Min(at => at.X), corners.Max(at => at.X), x => Column(x).Value);
            return (value, x, Column(x).At);

            (double Value, double At) Column(double x)
            {
                var heights = (from a in corners
                               from b in corners
                               where a.X <= x && x <= b.X
                               select a.X == b.X ? a.Y : a.Y + ((b.Y - a.Y) * (x - a.X) / (b.X - a.X))).ToList();
                return Golden(heights.Min(), heights.Max(), y => Greatest(x, y));
            }
        }
    }

    private static (double Value, double At) Golden(double low, double high, Func<double, double> function)
    {
        var best = low + ((high - low) * 0.381966);
        var least = function(best);
        while (high - low > 1e-10)
        {
            var trial = best + (0.381966 * (high - best > best - low ? high - best : low - best));
            var value = function(trial);
            if (value < least)
                (least, best, trial) = (value, trial, best);
            (low, high) = trial < best ? (trial, high) : (low, trial);
        }

        return (least, best);
    }

    private static Rational Power(Rational x, Rational power)
    {
        if (power.IsInteger || x.IsZero)
            return Rational.Pow(x, (int)power.Numerator);
        var number = x.ToERational().ToEDecimal(Digits);
        return Rational.FromEDecimal(
            power == new Rational(1, 2) ? number.Sqrt(Digits) : number.Pow(power.ToERational().ToEDecimal(Digits), Digits));
    }
}
