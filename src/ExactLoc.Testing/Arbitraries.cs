using ExactLoc.Testing.Exhaustive;
using ExactLoc.Testing.Generation;
using FsCheck;
using FsCheck.Fluent;

namespace ExactLoc.Testing;

/// <summary>FsCheck generators with shrinkers. Their values are small and full of ties, whatever the test's size.</summary>
public static class Arbitraries
{
    /// <summary>Fractions whose numerators and denominators are tiny, or lie where 32, 53, 64 or 128 bits run out.</summary>
    public static Arbitrary<Rational> Rationals() => From(Shapes.Number, Shrinking.Number);

    /// <summary>Up to 12 points, often repeated or on a line, or a hair away from it, at tiny and huge scales.</summary>
    public static Arbitrary<Point2[]> PointSets() => From(
        dice => Shapes.Points(dice, dice.Between(0, 12)),
        points => Shrinking.List([.. points], Shrinking.Point).Select(simpler => simpler.ToArray()));

    /// <summary>
    /// Up to 10 segments between such points: they overlap, share ends, cross in threes, stand upright or have no length.
    /// </summary>
    public static Arbitrary<Segment2[]> SegmentSets() => From(
        dice => Shapes.Points(dice, 2 * dice.Between(0, 10)).Chunk(2).Select(ends => new Segment2(ends[0], ends[1])).ToArray(),
        segments => Shrinking.List([.. segments], Shrinking.Segment).Select(simpler => simpler.ToArray()));

    /// <summary>Points whose hull has the origin strictly inside. Some are repeated, on a face or inside.</summary>
    public static Arbitrary<ImmutableArray<ImmutableArray<Rational>>> Polytopes(int dimension)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(dimension);
        return From(dice => Shapes.Ball(dice, dimension, 8), Shapes.SimplerBalls);
    }

    /// <summary>The rectilinear and Chebyshev distances, and small balls that are seldom symmetric.</summary>
    public static Arbitrary<Distance> Gauges(int dimension)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(dimension);
        return From(dice => Shapes.Gauge(dice, dimension), Shapes.SimplerGauges);
    }

    /// <summary>
    /// Strongly connected networks of up to 7 nodes, with loops and parallel, long, zero-length and one-way edges.
    /// </summary>
    public static Arbitrary<Network> Networks() => From(dice => Problems.Network(dice, 7, 4), ProblemShrinking.Simpler);

    /// <summary>
    /// Problems with every objective, order, trip and kind of site, some with ties broken beyond a double's precision.
    /// </summary>
    /// <param name="facilities">How many are placed. From 4 on, the sites are the nodes.</param>
    public static Arbitrary<NetworkProblem> NetworkProblems(int facilities)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(facilities);
        return From(dice => Problems.OnNetwork(dice, facilities), ProblemShrinking.Simpler);
    }

    /// <summary>
    /// Problems under polyhedral gauges with every objective and order, repulsion, regions and forbidden areas.
    /// </summary>
    public static Arbitrary<SpaceProblem> SpaceProblems(int dimension) => InSpace(dimension, convex: false);

    /// <summary>Problems under polyhedral gauges whose criteria are convex, with no region and no forbidden area.</summary>
    public static Arbitrary<SpaceProblem> ConvexSpaceProblems(int dimension) => InSpace(dimension, convex: true);

    /// <summary>Feasible locations of a problem, most of them where a criterion bends.</summary>
    /// <exception cref="InvalidInputException">The problem has no meaning, or no feasible location.</exception>
    public static Arbitrary<Location> Locations(Problem problem)
    {
        var places = FeasibleSet.Of(problem).Cells().SelectMany(cell => cell.Region.Samples.Select(cell.Chart.LocationAt))
            .ToList();
        return places.Count > 0
            ? From(dice => dice.Pick(places), _ => [])
            : throw new InvalidInputException("No location is feasible. Widen the region, or forbid less.");
    }

    private static Arbitrary<SpaceProblem> InSpace(int dimension, bool convex)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(dimension);
        return From(dice => Problems.InSpace(dice, dimension, convex), ProblemShrinking.Simpler);
    }

    private static Arbitrary<T> From<T>(Func<Dice, T> make, Func<T, IEnumerable<T>> shrink) =>
        Arb.From(Gen.Choose(0, int.MaxValue - 1).Select(seed => make(new Dice(seed))), shrink);
}
