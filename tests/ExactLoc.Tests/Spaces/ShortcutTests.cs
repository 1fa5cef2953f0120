using ExactLoc.Execution;
using ExactLoc.Spaces;
using ExactLoc.Spaces.Common;
using ExactLoc.Spaces.Convex;
using ExactLoc.Testing;
using ExactLoc.Testing.Generation;

namespace ExactLoc.Tests.Spaces;

/// <summary>Each fast path against a slower one, on problems large enough for the filters and bounds to act.</summary>
public sealed class ShortcutTests
{
    [Theory]
    [InlineData(1, 20, 20)]
    [InlineData(2, 8, 20)]
    [InlineData(3, 4, 4)]
    public void Subdividing_loses_nothing_of_all_cells(int dimension, int points, int count)
    {
        var trial = new Trial(Trial.General);
        Scenes.ForSeeds(count, dice =>
        {
            var problem = Scenes.Crowd(dice, dimension, points, convex: false);
            Assert.Equal(Scenes.SolvedPlainly(problem), Scenes.Solved(problem, trial));
        });
        trial.AssertCounted(Counter.SearchBoxesPruned, Counter.SearchBoxesCut);
    }

    [Fact]
    public void Subdividing_loses_nothing_far_from_the_points() => Scenes.ForSeeds(12, dice =>
    {
        var reach = dice.Pick(1000, 1_000_000_000);
        var problem = Scenes.Crowd(dice, 2, 8, convex: false) with
        {
            Region = Scenes.Polygon(-reach, -reach, reach, -reach, reach, reach, -reach / 2, reach),
        };
        Assert.Equal(Scenes.SolvedPlainly(problem), Scenes.Solved(problem));
    });

    [Theory]
    [InlineData(1, 30, 20)]
    [InlineData(2, 20, 30)]
    [InlineData(3, 6, 6)]
    [InlineData(4, 3, 2)]
    public void Walking_finds_what_subdividing_does(int dimension, int points, int count) => Scenes.ForSeeds(count, dice =>
    {
        var problem = Scenes.Crowd(dice, dimension, points, convex: true);
        Assert.Equal(Scenes.Solved(problem, Shortcuts.None), Scenes.Solved(problem));
    });

    [Fact]
    public void Going_around_a_vertex_finds_what_its_cone_does() => Scenes.ForSeeds(30, dice =>
    {
        var problem = Scenes.Crowd(dice, 2, 20, convex: true) with
        {
            Order = dice.Pick(Order.Pareto, Order.WeakPareto, Order.Max),
            Forbidden = [],
        };
        Assert.Equal(Scenes.Solved(problem, Shortcuts.Convex), Scenes.Solved(problem, Shortcuts.Convex | Shortcuts.Planar));
    });

    [Fact]
    public void The_chain_of_two_medians_is_what_the_walk_finds() => Scenes.ForSeeds(100, dice =>
    {
        var dimension = dice.Pick(1, 2, 2, 2, 2, 3);
        var points = Scenes.Points(dice, dimension, dice.Between(1, dimension == 3 ? 6 : 30), dice.Pick(3, 10, 100));
        var negated = Scenes.Weights(dice, points, 0).ToDictionary(entry => entry.Key, entry => entry.Value / -3);
        var problem = new SpaceProblem(
            points,
            dimension == 2 && dice.OneIn(2) ? Distance.LInfinity : Distance.L1,
            Criterion.Median(Scenes.Weights(dice, points, 0)),
            dice.OneIn(4) ? Criterion.Median(negated).Maximized() : Criterion.Median(Scenes.Weights(dice, points, 0)));
        Assert.True(MedianChain.Fits(new SpaceInstance(problem)));
        Assert.Equal(Scenes.Solved(problem, Shortcuts.Convex | Shortcuts.Planar), Scenes.Solved(problem));
    });

    [Fact]
    public void The_size_of_the_numbers_changes_nothing() => Scenes.ForSeeds(16, dice =>
    {
        var problem = Scenes.Crowd(dice, 2, 8, convex: dice.OneIn(2)) with { Forbidden = [] };
        var factor = dice.Pick(Rational.Pow(10, -400), new Rational(1, 3), Rational.Pow(10, 400));
        var shift = dice.Pick(0, Rational.Pow(7, 40));
        var expected = Solver.Solve(problem).Pieces.SelectMany(piece => piece.Vertices).SelectMany(
            vertex => vertex.At.Select(x => (x * factor) + shift).Concat(vertex.Values.Select(value => value * factor)));
        var moved = Solver.Solve(Scenes.Moved(problem, x => (x * factor) + shift));
        Assert.Equal(expected, moved.Pieces.SelectMany(piece => piece.Vertices).SelectMany(v => v.At.Concat(v.Values)));
    });

    [Fact]
    public void The_thread_count_changes_nothing() => Scenes.ForSeeds(4, dice =>
    {
        var problem = Scenes.Crowd(dice, 2, 25, convex: false);
        Assert.Equal(Scenes.Solved(problem, threads: 1), Scenes.Solved(problem, threads: 3));
    });

    [Fact]
    public void Threads_that_share_a_walk_find_each_face_once() => Scenes.ForSeeds(40, dice =>
    {
        var problem = Scenes.Crowd(dice, 2, 40, convex: true) with
        {
            Region = null,
            Forbidden = [],
            Order = dice.Pick(Order.Pareto, Order.Pareto, Order.WeakPareto, Order.Max),
        };
        var sharing = new Tuning { Shortcuts = Shortcuts.Convex | Shortcuts.Planar, AlwaysUsesThreads = true };
        Assert.Equal(new Trial(sharing).Pieces(problem), new Trial(sharing, threads: 4).Pieces(problem));
    });

    [Fact]
    public void Every_vertex_of_a_long_walk_has_the_defined_values()
    {
        var points = Scenes.Points(new Dice(5), 2, 300, 10_000);
        var eastward = points.ToDictionary(point => point.Id, point => 1 + (point.At[0] * point.At[0]));
        var problem = new SpaceProblem(points, Distance.Polygon(12), Criterion.Median(eastward), Criterion.KCentrum(20));
        var pieces = Solver.Solve(problem).Pieces;
        Assert.True(pieces.Length > 100);
        var family = new GaugeFamily(new SpaceInstance(problem));
        foreach (var vertex in pieces.Where((_, k) => k % 8 == 0).SelectMany(piece => piece.Vertices))
            Assert.Equal(family.Evaluate(Location.Point(vertex.At)), vertex.Values);
    }

    [Fact]
    public void With_no_time_the_pieces_are_still_feasible_and_have_their_values() => Scenes.ForSeeds(40, dice =>
    {
        var problem = Scenes.Crowd(dice, 2, 10, convex: dice.OneIn(2));
        var answer = Solver.Solve(problem, new SolveOptions { TimeLimit = TimeSpan.Zero });
        Assert.False(answer.IsComplete);
        Assert.NotEmpty(answer.Pieces);
        foreach (var vertex in answer.Pieces.SelectMany(piece => piece.Vertices))
            Assert.Equal(Reference.Values(problem, Location.Point(vertex.At)).AsEnumerable(), vertex.Values);
    });
}
