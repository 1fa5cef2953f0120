using System.Collections.Immutable;
using ExactLoc.Testing;

namespace ExactLoc.Tests.Kit;

/// <summary>The public members through which another solver, such as the reference, makes its answers.</summary>
public class OwnAnswerTests
{
    private static readonly NetworkProblem Road =
        new(new Network([new("a"), new("b")], [new("ab", "a", "b", 2)]), Criterion.Median());

    private static readonly SpaceProblem Plane = new([new("a", [0, 0])], Distance.L1, Criterion.Median());

    private static readonly Site[] OnEdge = [Site.Edge("ab")];
    private static readonly Site[] Nowhere = [];

    [Fact]
    public void An_answer_takes_its_names_and_notes_from_the_problem()
    {
        var problem = Road with { Notes = ["Rounded."] };
        var answer = new Answer(problem, [new Piece(OnEdge, [Vertex(0), Vertex(1)])]);
        Assert.Equal(("f1", "Rounded.", true), (Assert.Single(answer.Criteria), Assert.Single(answer.Notes), answer.IsComplete));
        LocationAssert.Solves(problem, answer);
    }

    [Fact]
    public void Pieces_are_sorted_best_first()
    {
        Piece low = new(OnEdge, [new([0], [1])]), high = new(OnEdge, [new([1], [3])]);
        Assert.Equal<Piece>([low, high], new Answer(Road, [high, low]).Pieces);
        var repelled = Road with { Criteria = [Criterion.Median().Maximized()] };
        Assert.Equal<Piece>([high, low], new Answer(repelled, [low, high]).Pieces);
    }

    [Fact]
    public void Pieces_that_do_not_fit_the_problem_are_refused()
    {
        var onRoad = new Piece(OnEdge, [Vertex(0)]);
        Assert.Throws<ArgumentException>("problem", () => new Answer(Road with { Criteria = [] }, []));
        Assert.Throws<ArgumentException>("pieces", () => new Answer(Road, [null!]));
        Assert.Throws<ArgumentException>("pieces", () => new Answer(Road with { Facilities = 2 }, [onRoad]));
        Assert.Throws<ArgumentException>("pieces", () => new Answer(Plane, [onRoad]));
        Assert.Throws<ArgumentException>("pieces", () => new Answer(Plane, [new Piece(Nowhere, [Vertex(0)])]));
        Assert.Throws<ArgumentException>("pieces", () => new Answer(Road, [new Piece(OnEdge, [new([0], [1, 2])])]));
    }

    [Fact]
    public void Vertices_that_make_no_piece_are_refused()
    {
        Assert.Throws<ArgumentException>("at", () => Vertex());
        Assert.Throws<ArgumentException>("values", () => new PieceVertex([0], Array.Empty<Rational>()));
        Assert.Throws<ArgumentException>("on", () => new Piece([default], [Vertex(0)]));
        Assert.Throws<ArgumentException>("vertices", () => new Piece([Site.Node("a")], [Vertex(1)]));
        PieceVertex[][] wrong =
        [
            [],
            [null!],
            [Vertex(2)],
            [Vertex(0, 0)],
            [Vertex(0), Vertex(0)],
            [Vertex(1), Vertex(0)],
            [Vertex(0), Vertex(new Rational(1, 2)), Vertex(1)],
            [Vertex(0), new([1], [1, 2])],
            [new([0], [2]) { AtEnclosure = [new(0, 1)] }],
        ];
        Assert.All(wrong, corners => Assert.Throws<ArgumentException>("vertices", () => new Piece(OnEdge, corners)));
    }

    [Fact]
    public void Only_proper_faces_can_be_left_out()
    {
        PieceVertex[] square = [Vertex(0, 0), Vertex(1, 0), Vertex(1, 1), Vertex(0, 1)];
        var piece = new Piece(Nowhere, square, [[1, 0], [2]]);
        Assert.Equal([3], Enumerable.Range(0, 4).Where(piece.Includes));
        ImmutableArray<int>[] wrong = [default, [], [4], [-1], [0, 0], [0, 2], [0, 1, 2, 3]];
        Assert.All(wrong, face => Assert.Throws<ArgumentException>("without", () => new Piece(Nowhere, square, [face])));
    }

    [Fact]
    public void Validation_throws_what_solving_would()
    {
        Problem[] wrong = [Road with { Existing = ["z"] }, Road with { Criteria = [] }, Plane with { Distance = null }];
        Assert.All(wrong, problem => Assert.Equal(
            Assert.Throws<InvalidInputException>(() => Solver.Solve(problem)).Message,
            Assert.Throws<InvalidInputException>(() => Solver.Validate(problem)).Message));
        Assert.Null(Record.Exception(() => Solver.Validate(Road)));
    }

    [Fact]
    public void A_polygon_distance_is_the_ball_of_its_corners()
    {
        var (polygon, ball) = (Distance.Polygon(7), Distance.Ball(Distance.PolygonCorners(7)));
        var place = Location.Point(3, -5);
        var values = Solver.Explain(Plane with { Distance = polygon }, place).Values;
        Assert.Equal<Rational>(values, Solver.Explain(Plane with { Distance = ball }, place).Values);
        Assert.Equal<Rational>(values, Reference.Values(Plane with { Distance = polygon }, place));
        Assert.Throws<InvalidInputException>(() => Distance.PolygonCorners(2));
    }

    [Fact]
    public void The_reference_checks_criteria_but_has_none_of_the_solvers_limits()
    {
        var tall = new SpaceProblem([new("a", [0, 0, 0, 0, 0, 0, 0])], Distance.LInfinity, Criterion.Median());
        Assert.Equal<Rational>([7], Reference.Values(tall, Location.Point(1, 2, 3, 4, 5, 6, 7)));
        var onSegment = Plane with { Points = [new("a", [0, 0]), new("a", [0, 0])], Region = new([1, 0], [1, 2]) };
        Assert.Equal("(1, 0): (2)", Assert.Single(Reference.Solve(onSegment).Pieces).ToString());

        var curved = Plane with { Distance = Distance.L2, Criteria = [Criterion.Median(), Criterion.Center()] };
        Assert.Throws<NotSupportedException>(() => Reference.Solve(curved));
        Assert.Throws<InvalidInputException>(() => Reference.Solve(Plane with { Criteria = [Criterion.KCentrum(2)] }));
        Assert.Throws<InvalidInputException>(() => Reference.Solve(Plane with { Order = (Order)99 }));
    }

    private static PieceVertex Vertex(params Rational[] at) => new(at, [2]);
}
