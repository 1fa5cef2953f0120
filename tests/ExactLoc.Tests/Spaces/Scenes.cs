using System.Collections.Immutable;
using ExactLoc.Execution;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Pipeline;
using ExactLoc.Spaces.Common;
using ExactLoc.Spaces.Subdivision;
using ExactLoc.Testing.Generation;

namespace ExactLoc.Tests.Spaces;

/// <summary>Seeded problems in a space with more points than the reference can take, and ways to solve them.</summary>
internal static class Scenes
{
    /// <summary>Runs a check once for each seed, and names the seed that fails.</summary>
    public static void ForSeeds(int count, Action<Dice> check)
    {
        for (var seed = 0; seed < count * Kit.Effort.Factor; seed++)
        {
            try
            {
                check(new Dice(seed));
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Seed {seed} fails.", failure);
            }
        }
    }

    /// <summary>Points on a grid that is small for their number, so that many share a line or a place.</summary>
    public static SpaceProblem Crowd(Dice dice, int dimension, int count, bool convex)
    {
        var (width, isMixed) = (dice.Pick(4, 4, 12, 100), dice.OneIn(5));
        var points = Points(dice, dimension, count, width)
            .Select(point => point with { Distance = isMixed && dice.OneIn(3) ? Shapes.Gauge(dice, dimension) : null })
            .ToArray();
        var criteria = dice.Several(1, 3, () => AnyCriterion(dice, points, convex));
        return new SpaceProblem(points, Shapes.Gauge(dice, dimension), criteria.Length == 1 && !dice.OneIn(3)
            ? [.. criteria, AnyCriterion(dice, points, convex: true)]
            : criteria)
        {
            Region = !convex || dice.OneIn(4) ? Area(2) : null,
            Forbidden = dice.OneIn(4) ? [Area(1)] : [],
            Order = dice.OneIn(2) ? Order.Pareto : dice.Pick(Enum.GetValues<Order>()),
        };

        Area Area(int scale) => Moved(Shapes.Area(dice, dimension, scale), x => x * width / 4);
    }

    public static DemandPoint[] Points(Dice dice, int dimension, int count, int width) =>
    [
        .. Enumerable.Range(0, count).Select(
            k => new DemandPoint($"p{k}", [.. dice.Several(dimension, dimension, () => dice.Between(0, width))])),
    ];

    public static Dictionary<string, Rational> Weights(Dice dice, DemandPoint[] points, int lowest)
    {
        var highest = dice.Pick(1, 3);
        var weights = points.ToDictionary(point => point.Id, _ => (Rational)dice.Between(lowest, highest));
        weights[dice.Pick(points).Id] = 1;
        return weights;
    }

    public static Criterion AnyCriterion(Dice dice, DemandPoint[] points, bool convex)
    {
        var lowest = !convex && dice.OneIn(3) ? -1 : 0;
        var weights = Weights(dice, points, lowest);
        var demands = weights.Values.Count(weight => !weight.IsZero);
        var lambda = dice.Several(demands - 1, demands - 1, () => (Rational)dice.Between(lowest, 2)).Append(1);
        var criterion = dice.Between(0, convex ? 5 : 6) switch
        {
            0 or 1 => Criterion.Median(weights),
            2 => Criterion.Center(weights),
            3 => Criterion.CentDian(new Rational(1, 2), weights),
            4 => Criterion.KCentrum(dice.Between(1, demands), weights),
            5 => Criterion.Ordered(convex ? lambda.Order() : lambda, weights),
            _ => Criterion.Nearest(weights),
        };
        return criterion with { IsMaximized = !convex && dice.OneIn(3) };
    }

    /// <summary>The same problem with a map applied to every coordinate of its points and areas.</summary>
    public static SpaceProblem Moved(SpaceProblem problem, Func<Rational, Rational> map) => problem with
    {
        Points = [.. problem.Points.Select(point => point with { At = [.. point.At.Select(map)] })],
        Region = problem.Region is null ? null : Moved(problem.Region, map),
        Forbidden = [.. problem.Forbidden.Select(area => Moved(area, map))],
    };

    public static Area Polygon(params int[] coordinates) =>
        new(coordinates.Chunk(2).Select(pair => ImmutableArray.Create<Rational>(pair[0], pair[1])));

    public static SpaceProblem InPlane(Distance distance, int[] coordinates, params Criterion[] criteria) =>
        new(Polygon(coordinates).Corners.Select((at, k) => new DemandPoint($"{(char)('a' + k)}", at)), distance, criteria);

    public static string[] Solved(SpaceProblem problem, Shortcuts shortcuts = Shortcuts.All, int threads = 1) =>
        Solved(problem, new Trial(new Tuning { Shortcuts = shortcuts }, threads));

    public static string[] Solved(SpaceProblem problem, Trial trial) => Text(() => trial.Solve(problem).Pieces);

    /// <summary>The answer from all cells of the problem's region, with no double and no bound.</summary>
    public static string[] SolvedPlainly(SpaceProblem problem) => Text(() =>
    {
        var instance = new SpaceInstance(problem);
        return new CellPipeline(problem, instance.Order, new GaugeLocations(instance), new AllCells(instance)).Solve(
            new SolveRun());
    });

    private static Area Moved(Area area, Func<Rational, Rational> map) =>
        new(area.Corners.Select(corner => corner.Select(map).ToImmutableArray()));

    // No pieces stand for the error that nothing is feasible.
    private static string[] Text(Func<ImmutableArray<Piece>> solve)
    {
        try
        {
            return [.. solve().Select(piece => piece.ToString())];
        }
        catch (InvalidInputException error) when (error.Message.Contains("no place is feasible", StringComparison.Ordinal))
        {
            return [];
        }
    }

    private sealed class AllCells(SpaceInstance instance) : ICutter
    {
        public CutResult Cut(SolveRun run)
        {
            var bounds = instance.Domain.Region!.Bounds;
            var gauges = new GaugeCriteria(instance.Rankings(1), bounds);
            var walls = Wall.Of(instance.Domain, gauges.Frame);
            return new CutResult(
            [
                .. Wall.FeasibleParts(Polytope.Box(bounds.Low, bounds.High), walls, instance.Domain)
                    .SelectMany(part => AffineCells.Cut(part, gauges.Sums, run))
                    .Select(cell => AffineCells.ToCell(cell, instance.Dimension)),
            ]);
        }
    }
}
