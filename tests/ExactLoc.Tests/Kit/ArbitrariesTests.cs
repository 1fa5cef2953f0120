using ExactLoc.Testing;
using FsCheck;
using FsCheck.Fluent;

namespace ExactLoc.Tests.Kit;

public class ArbitrariesTests
{
    [Fact]
    public void Network_problems_reach_every_feature()
    {
        var problems = Sample(Arbitraries.NetworkProblems(1), 300);
        var (criteria, edges) =
            (problems.SelectMany(it => it.Criteria).ToList(), problems.SelectMany(it => it.Network.Edges).ToList());
        Assert.Equal(Enum.GetValues<Order>(), problems.Select(problem => problem.Order).Distinct().Order());
        Assert.Equal(Enum.GetValues<Objective>(), criteria.Select(criterion => criterion.Objective).Distinct().Order());
        Assert.Contains(criteria, criterion => criterion.IsMaximized && criterion.Trip == Trip.In);
        Assert.Contains(edges, edge => edge.From == edge.To && edge.IsOneWay);
        Assert.Contains(edges, edge => edge.Length.IsZero);
        Assert.Contains(edges, edge => edge.Length > long.MaxValue);
        Assert.Contains(problems, problem => !problem.Existing.IsEmpty && !problem.Sites.NodeIds.IsEmpty);
    }

    [Fact]
    public void Space_problems_reach_every_objective_and_order()
    {
        var problems = Sample(Arbitraries.SpaceProblems(2), 300);
        var objectives = problems.SelectMany(problem => problem.Criteria).Select(criterion => criterion.Objective);
        Assert.Equal(Enum.GetValues<Order>(), problems.Select(problem => problem.Order).Distinct().Order());
        Assert.Equal(Enum.GetValues<Objective>(), objectives.Distinct().Order());
    }

    [Fact]
    public void Point_and_segment_sets_are_often_degenerate()
    {
        var hulls = Sample(Arbitraries.PointSets(), 200).Where(points => points.Length > 3)
            .Select(points => ConvexPolygon.Hull(points));
        Assert.InRange(hulls.Count(hull => hull.Dimension < 2), 5, 100);
        var segments = Sample(Arbitraries.SegmentSets(), 200).SelectMany(set => set).ToList();
        Assert.Contains(segments, segment => segment.From == segment.To);
        Assert.Contains(segments, segment => segment.From.X == segment.To.X && segment.From != segment.To);
    }

    [Fact]
    public void Gauges_and_all_that_they_shrink_to_are_accepted()
    {
        var gauges = Arbitraries.Gauges(3);
        foreach (var gauge in Sample(gauges, 8).SelectMany(gauge => gauges.Shrinker(gauge).Take(10).Append(gauge)))
            Assert.Single(Solver.Solve(new SpaceProblem([new("a", [0, 0, 0])], gauge, Criterion.Median())).Pieces);
    }

    [Fact]
    public void Numbers_and_figures_shrink_to_the_least_that_fail()
    {
        Assert.Equal(11, Shrunk(Arbitraries.Rationals(), number => number > 10));
        Assert.Equal(3, Shrunk(Arbitraries.PointSets(), points => ConvexPolygon.Hull(points).Dimension == 2).Length);
        Assert.Single(Shrunk(Arbitraries.SegmentSets(), segments => segments.Any(segment => segment.From != segment.To)));
        Assert.InRange(Shrunk(Arbitraries.Polytopes(2), corners => true).Length, 3, 4);
        Assert.Single(Shrunk(Arbitraries.Networks(), network => network.Edges.Any(edge => edge.IsOneWay)).Edges);
    }

    [Fact]
    public void A_solver_that_tries_only_nodes_is_refuted_by_one_edge()
    {
        var problem = Shrunk(Arbitraries.NetworkProblems(1), problem => problem.Sites == Sites.Anywhere && Record.Exception(
            () => LocationAssert.Solves(problem, Reference.Solve(problem with { Sites = Sites.Nodes }))) is WrongAnswerException);
        Assert.Single(problem.Network.Edges);
        Assert.Single(problem.Criteria);
    }

    [Fact]
    public void A_problem_in_a_space_shrinks_to_what_matters()
    {
        var problem = Shrunk(Arbitraries.SpaceProblems(2), problem => problem.Criteria.Any(criterion => criterion.IsMaximized));
        Assert.True(
            problem is { Points.Length: 1, Criteria.Length: 1, Forbidden: [], Region: not null }, ProblemCode.Of(problem));
    }

    [Fact]
    public void The_reference_passes_its_own_assertions_and_fails_them_without_any_piece() =>
        Prop.ForAll(Arbitraries.NetworkProblems(1), problem =>
        {
            var pieces = Reference.Solve(problem).Pieces.Select(ClaimedPiece.Of).ToList();
            LocationAssert.IsOptimalSet(problem, pieces);
            for (var k = 0; k < Math.Min(pieces.Count, 3); k++)
            {
                var rest = pieces.Where(piece => piece != pieces[k]);
                var place = Assert.Throws<WrongAnswerException>(() => LocationAssert.IsOptimalSet(problem, rest)).Place!;
                Assert.True(Reference.IsOptimal(problem, place));
            }
        }).Check(Effort.Runs(30));

    private static T[] Sample<T>(Arbitrary<T> values, int count) => values.Generator.Sample(count, new Rnd(7), 50);

    private static T Shrunk<T>(Arbitrary<T> values, Func<T, bool> fails)
    {
        var value = Sample(values, 100).First(fails);
        while (values.Shrinker(value).Where(fails).Take(1).ToList() is [var simpler])
            value = simpler;
        return value;
    }
}
