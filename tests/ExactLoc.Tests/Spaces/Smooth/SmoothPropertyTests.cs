using System.Collections.Immutable;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Polyhedra;
using ExactLoc.Spaces.Common;
using ExactLoc.Testing;
using ExactLoc.Testing.Generation;

namespace ExactLoc.Tests.Spaces.Smooth;

public class SmoothPropertyTests
{
    private static readonly Distance[] Distances =
        [Distance.L2, Distance.L2, Distance.L2Squared, Distance.Lp(3), Distance.Lp(new Rational(3, 2))];

    [Fact]
    public void The_least_value_agrees_with_golden_section_search() => ForSeeds(40, dice =>
    {
        var problem = Plain.Random(dice, dice.Pick(Distances), 2, dice.Pick(1, 1, 2)) with
        {
            Order = Order.Max,
            Region = dice.OneIn(3) ? Shapes.Area(dice, 2, 1) : null,
            Forbidden = dice.OneIn(4) ? [Shapes.Area(dice, 2, 1)] : [],
        };
        return (problem, () =>
        {
            if (Plain.Least(problem) is not var (least, x, y))
            {
                Assert.Contains(
                    "no place is feasible", Assert.Throws<InvalidInputException>(() => Solver.Solve(problem)).Message);
                return;
            }

            if (problem.Criteria.Length > 1 && problem.Criteria.Any(criterion => IsFlat(problem, criterion)))
                return;
            var pieces = Solver.Solve(problem).Pieces;
            foreach (var vertex in pieces.SelectMany(piece => piece.Vertices))
            {
                Assert.Equal(least, (double)vertex.Values.Max(), 1e-6);
                Assert.True(new SpaceInstance(problem).Domain.Admits(vertex.At.AsSpan()));
            }

            Assert.Contains(pieces, piece => IsNear(piece, 0, x) && IsNear(piece, 1, y));
        }
        );

        static bool IsNear(Piece piece, int axis, double place) =>
            piece.Vertices.Any(vertex => (double)vertex.At[axis] < place + 0.01) &&
            piece.Vertices.Any(vertex => (double)vertex.At[axis] > place - 0.01);
    });

    [Fact]
    public void Enclosures_are_narrow_and_hold_a_place_that_no_neighbour_beats() => ForSeeds(8, dice =>
    {
        var problem = Plain.Random(dice, dice.Pick(Distances), dice.Pick(2, 2, 2, 3), 1);
        return (problem, () =>
        {
            var (tolerance, noise) = (Rational.Pow(10, -24), Rational.Pow(10, -50));
            var coarse = Assert.Single(Solver.Solve(problem).Pieces).Vertices[0];
            var fine = Assert.Single(Solver.Solve(problem, new() { Tolerance = tolerance }).Pieces).Vertices[0];
            var value = Plain.Value(problem, 0, fine.At);
            foreach (var (vertex, width) in new[] { (coarse, Rational.Pow(10, -9)), (fine, tolerance) })
            {
                var (low, high) = vertex.ValuesEnclosure is [var bounds] ? bounds : new(vertex.Values[0], vertex.Values[0]);
                Assert.InRange(value, low - noise, high + noise);
                Assert.InRange(vertex.Values[0], low, high);
                Assert.All(vertex.AtEnclosure, (bounds, k) =>
                {
                    Assert.InRange(bounds.High - bounds.Low, 0, width);
                    Assert.InRange(vertex.At[k], bounds.Low, bounds.High);
                    Assert.InRange(fine.At[k], bounds.Low - tolerance, bounds.High + tolerance);
                });
            }

            var step = fine.AtEnclosure.All(bounds => bounds.Low == bounds.High) ? tolerance : Rational.Pow(10, -20);
            for (var trial = 0; trial < 6; trial++)
                Assert.True(Plain.Value(problem, 0, [.. fine.At.Select(x => x + (step * dice.Between(-9, 9)))]) >= value - noise);
        }
        );
    });

    [Fact]
    public void A_place_is_in_the_squared_Pareto_set_exactly_if_no_step_improves_all_criteria() => ForSeeds(30, dice =>
    {
        var dimension = dice.Pick(2, 2, 3);
        var region = Polytope.Hull([.. Shapes.Area(dice, dimension, 1).Corners.Select(corner => corner.ToArray())]);
        var problem = Plain.Random(dice, Distance.L2Squared, dimension, dice.Between(2, 4), onlyMedians: true) with
        {
            Order = dice.Pick(Order.Pareto, Order.WeakPareto),
            Region = dice.OneIn(4) ? null : new Area(Ring(region)),
        };
        return (problem, () =>
        {
            var pieces = Solver.Solve(problem).Pieces;
            var shapes = pieces.Select(piece => Polytope.Hull([.. piece.Vertices.Select(vertex => vertex.At.ToArray())]))
                .ToList();
            Assert.All(pieces, piece => Assert.True(piece is { IsExact: true, IsAffine: false }));
            Assert.All(shapes, shape => Assert.Single(shapes, other => other.Contains(shape)));
            Rational[][] corners = [.. shapes.SelectMany(shape => shape.Vertices), .. region.Vertices];
            for (var trial = 0; trial < 12; trial++)
            {
                var share = dice.Pick<Rational>(0, new(1, 2), new(1, 1000));
                Rational[] point = [.. dice.Pick(corners).Zip(dice.Pick(corners), (from, to) => from + (share * (to - from)))];
                var isOptimal = !CanImprove(problem, problem.Region is null ? [] : region.Constraints.Inequalities, point);
                var explanation = Solver.Explain(problem, Location.Point(point));
                Assert.Equal(isOptimal, shapes.Exists(shape => shape.Contains(point)));
                Assert.Equal(isOptimal, explanation.IsOptimal);
                Assert.Equal(problem.Criteria.Select((_, q) => Plain.Value(problem, q, point)), explanation.Values);
                Assert.All(explanation.BeatenByValues, (value, q) => Assert.True(value < explanation.Values[q]));
                Assert.True(isOptimal || shapes.Exists(shape => shape.Contains(explanation.BeatenBy!.At.AsSpan())));
            }
        }
        );
    });

    [Fact]
    public void On_a_line_lexicographic_optima_are_those_of_the_rectilinear_distance() => ForSeeds(40, dice =>
    {
        var line = Plain.Random(dice, Distance.L1, 1, dice.Between(1, 3)) with { Order = dice.Pick(Order.Lex, Order.LexAll) };
        var slope = dice.Pick(0, 1, -2);
        var problem = line with
        {
            Distance = dice.Pick(Distance.L2, Distance.Lp(3), Distance.Lp(new Rational(5, 4))),
            Points = [.. line.Points.Select(point => point with { At = [point.At[0], slope * point.At[0]] })],
        };
        return (problem, () =>
        {
            var pieces = Solver.Solve(problem).Pieces;
            foreach (var vertex in pieces.SelectMany(piece => piece.Vertices))
            {
                Assert.Equal(slope * vertex.At[0], vertex.At[1]);
                Assert.All(vertex.AtEnclosure, bounds => Assert.Equal(bounds.Low, bounds.High));
            }

            LocationAssert.IsOptimalSet(
                line, pieces.Select(piece => new ClaimedPiece(piece.Vertices.Select(vertex => Location.Point(vertex.At[0])))));
            var place = new Rational(dice.Between(0, 8), 2);
            var explanation = Solver.Explain(problem, Location.Point(place, slope * place));
            Assert.Equal(Reference.IsOptimal(line, Location.Point(place)), explanation.IsOptimal);
        }
        );
    });

    private static void ForSeeds(int count, Func<Dice, (SpaceProblem Problem, Action Check)> make)
    {
        for (var seed = 0; seed < count * Kit.Effort.Factor; seed++)
        {
            var (problem, check) = make(new Dice(seed));
            if (Record.Exception(check) is { } fault)
                Assert.Fail($"Seed {seed}: {fault}\n{ProblemCode.Of(problem)}");
        }
    }

    private static bool IsFlat(SpaceProblem problem, Criterion criterion) =>
        Solver.Solve(new SpaceProblem(problem.Points, problem.Distance, criterion)).Pieces[0].Vertices.Length > 1;

    private static IEnumerable<ImmutableArray<Rational>> Ring(Polytope region) => region.Dimension == 2
        ? ConvexPolygon.Hull(region.Vertices.Select(at => new Point2(at[0], at[1])))
            .Vertices.Select(at => Location.Point(at.X, at.Y).At)
        : region.Vertices.Select(at => Location.Point(at).At);

    // The gradient of a quadratic is its central difference.
    private static bool CanImprove(SpaceProblem problem, IEnumerable<AffineForm> region, Rational[] point)
    {
        var falls = problem.Criteria.Select((_, q) =>
        {
            Rational[] gradient = [.. point.Select((_, axis) => Moved(q, axis, 1) - Moved(q, axis, -1))];
            return AffineForm.AtMost([.. gradient, 1], Vectors.Dot(gradient, point));
        });
        var inside = region.Select(form => new AffineForm(form.Constant, [.. form.Coefficients, 0]));
        return LinearProgram.Maximize(new AffineForm(0, [.. new Rational[point.Length], 1]), [.. falls, .. inside])
            .Value?.Sign != 0;

        Rational Moved(int q, int axis, int by) => Plain.Value(problem, q, [.. point.Select((x, k) => k == axis ? x + by : x)]);
    }
}
