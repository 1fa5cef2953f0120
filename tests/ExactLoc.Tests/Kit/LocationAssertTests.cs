using ExactLoc.Testing;

namespace ExactLoc.Tests.Kit;

public class LocationAssertTests
{
    private static readonly Rational Hair = Rational.Pow(10, -30);

    // Along ab the values are (2t, 2 − 2t).
    private static readonly NetworkProblem Road = new(
        new Network([new("a"), new("b"), new("c")], [new("ab", "a", "b", 2), new("bc", "b", "c", 1)]),
        Criterion.Median(Only("a")),
        Criterion.Median(Only("b")));

    // Along ab the second value is min(4t, 4 − 4t); along the spur bc it only starts to rise.
    private static readonly NetworkProblem Spur = new(
        new Network([new("a"), new("b"), new("c")], [new("ab", "a", "b", 4), new("bc", "b", "c", 3)]),
        Criterion.Median(Only("a")),
        Criterion.Nearest(new Dictionary<string, Rational> { ["a"] = 1, ["b"] = 1 }).Maximized());

    private static readonly SpaceProblem Rectangle = new([new("a", [0, 0]), new("b", [2, 1])], Distance.L1, Criterion.Median());

    private static readonly ClaimedPiece NearHalf = Stretch("ab", 0, new(1, 2));
    private static readonly ClaimedPiece Tip = Stretch("bc", new(2, 3), 1, [0]);

    [Fact]
    public void The_right_set_passes_however_it_is_cut_up()
    {
        LocationAssert.IsOptimalSet(Road, Stretch("ab", 0, 1));
        LocationAssert.IsOptimalSet(
            Road, Stretch("ab", 0, new(2, 3), [0]), Stretch("ab", new(1, 3), 1, [1]), Node("a"), Node("b"));
        LocationAssert.IsOptimalSet(Road, Stretch("ab", 0, 1, [1]), new(Location.OnEdge("bc", 0)));
        LocationAssert.IsOptimalSet(Spur, NearHalf, Tip);
        LocationAssert.IsOptimalSet(Rectangle, Hull("0 0, 2 0, 2 1"), Hull("0 0, 0 1, 2 1"));
    }

    [Fact]
    public void A_wrongly_closed_end_is_named_with_what_beats_it() => AssertWrong(
        "edge bc at 2/3 with values (6, 2) is claimed, but edge ab at 1/2 with values (2, 2) beats it.",
        Spur,
        NearHalf,
        Stretch("bc", new(2, 3), 1));

    [Fact]
    public void A_wrongly_open_end_is_named() =>
        AssertWrong(
            "edge ab at 1/2 with values (2, 2) is optimal, but is not claimed.", Spur, Stretch("ab", 0, new(1, 2), [1]), Tip);

    [Fact]
    public void An_omitted_tie_is_found() =>
        AssertWrong(
            "is optimal, but is not claimed.", Road with { Criteria = [Criterion.Median(Only("a", "b"))] }, Node("a"), Node("b"));

    [Fact]
    public void One_missing_point_is_found() =>
        AssertWrong("edge ab at 1/7 ", Road, Stretch("ab", 0, new(1, 7), [1]), Stretch("ab", new(1, 7), 1, [0]));

    [Fact]
    public void An_end_that_is_off_by_a_hair_is_found()
    {
        AssertWrong("beats it", Spur, Stretch("ab", 0, new Rational(1, 2) + Hair), Tip);
        AssertWrong("is not claimed", Spur, Stretch("ab", 0, new Rational(1, 2) - Hair), Tip);
    }

    [Fact]
    public void A_missing_side_of_a_polygon_is_found() => AssertWrong(
        "(1, 1/2) with values (3) is optimal",
        Rectangle,
        new(Hull("0 0, 2 0, 2 1").Corners) { Without = [[0, 2]] },
        new(Hull("0 0, 0 1, 2 1").Corners) { Without = [[0, 2]] },
        Hull("0 0"),
        Hull("2 1"));

    [Fact]
    public void Wrong_values_are_found() => AssertWrong(
        "is claimed to have the values", Road, new ClaimedPiece(Stretch("ab", 0, 1).Corners) { Values = [[0, 2], [2, Hair]] });

    [Fact]
    public void Places_that_are_not_feasible_are_found()
    {
        AssertWrong("not feasible", Road with { Sites = Sites.Nodes }, Stretch("ab", 0, 1));
        AssertWrong("not feasible", Road, Stretch("ab", 0, 2));
        AssertWrong("not feasible", Road, Node("z"));
        AssertWrong("not feasible", Rectangle with { Forbidden = [new([1, 0], [3, 0], [3, 3])] }, Hull("0 0, 2 0, 2 1, 0 1"));
    }

    [Fact]
    public void Facilities_may_be_listed_in_any_order()
    {
        var problem = Road with { Facilities = 2 };
        LocationAssert.IsOptimalSet(problem, new ClaimedPiece(Location.OnNode("b").And(Location.OnNode("a"))));
        AssertWrong("beats it", problem, new ClaimedPiece(Location.OnNode("a").And(Location.OnNode("c"))));
    }

    [Fact]
    public void One_location_is_judged_and_the_problem_is_printed()
    {
        LocationAssert.IsOptimal(Road, Location.OnEdge("ab", Hair));
        var fault = Assert.Throws<WrongAnswerException>(() => LocationAssert.IsOptimal(Road, Location.OnEdge("bc", Hair)));
        Assert.Equal(Hair, fault.Place!.At[0]);
        Assert.Contains("""[new("ab", "a", "b", 2), new("bc", "b", "c", 1)]""", fault.Message);
    }

    [Fact]
    public void Wrong_explanations_are_found()
    {
        var far = Location.OnNode("c");
        Explanation[] wrong =
        [
            new([3, 1]),
            new([3, 2]) { BeatenBy = Location.OnNode("b"), BeatenByValues = [2, 0] },
            new([3, 1]) { BeatenBy = Location.OnNode("a"), BeatenByValues = [0, 2] },
            new([3, 1]) { BeatenBy = Location.OnEdge("bc", new(1, 2)), BeatenByValues = [new(5, 2), new(1, 2)] },
        ];
        Assert.All(wrong, claim => Assert.Throws<WrongAnswerException>(() => LocationAssert.Explains(Road, far, claim)));
        LocationAssert.Explains(Road, far, new([3, 1]) { BeatenBy = Location.OnNode("b"), BeatenByValues = [2, 0] });
    }

    private static Dictionary<string, Rational> Only(params string[] ids) => ids.ToDictionary(id => id, _ => Rational.One);

    private static ClaimedPiece Node(string id) => new(Location.OnNode(id));

    private static ClaimedPiece Hull(string corners) => new(Spaces.Smooth.Plain.Points(corners).Select(at => Location.Point(at)));

    private static ClaimedPiece Stretch(string edge, Rational from, Rational to, int[]? open = null) =>
        new(Location.OnEdge(edge, from), Location.OnEdge(edge, to)) { Without = open is null ? [] : [[.. open]] };

    private static void AssertWrong(string words, Problem problem, params ClaimedPiece[] pieces) =>
        Assert.Contains(words, Assert.Throws<WrongAnswerException>(() => LocationAssert.IsOptimalSet(problem, pieces)).Message);
}
