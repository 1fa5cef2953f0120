using static ExactLoc.Geometry.Tests.Polyhedra.Samples;

namespace ExactLoc.Geometry.Tests.Polyhedra;

public class LinearProgramTests
{
    [Fact]
    public void The_outcome_is_that_of_the_vertices_and_rays()
    {
        HashSet<LinearProgramStatus> seen = [];
        ForRows(600, 6, 14, (rows, random) =>
        {
            var objective = RandomForm(rows[0].Length - 1, random);
            var split = random.Next(3);
            AffineForm[] equations = [.. rows.Take(split).Select(Form)], inequalities = [.. rows.Skip(split).Select(Form)];
            var region = Polyhedron.FromInequalities(rows[0].Length - 1, inequalities, equations);
            var result = LinearProgram.Minimize(objective, inequalities, equations);
            var escapes = region.Rays.Any(ray => objective.Along(ray.AsSpan()) < 0)
                || region.Lines.Any(line => objective.Along(line.AsSpan()) != 0);
            seen.Add(result.Status);
            Assert.Equal(
                region.IsEmpty ? LinearProgramStatus.Infeasible
                    : escapes ? LinearProgramStatus.Unbounded : LinearProgramStatus.Optimal,
                result.Status);
            Assert.Equal(escapes ? null : region.Vertices.Min(vertex => (Rational?)objective.ValueAt(vertex)), result.Value);
            if (escapes)
            {
                Assert.True(objective.Along(result.Direction.AsSpan()) < 0);
                Assert.True(region.Contains(Polyhedron.Hull(region.SpaceDimension, [result.Point], [result.Direction])));
            }
            else if (!region.IsEmpty)
            {
                Assert.Contains(result.Point.ToArray(), region.Vertices.Select(vertex => vertex.ToArray()));
                Assert.Equal(result.Value, objective.ValueAt(result.Point.AsSpan()));
            }
        });
        Assert.Equal(3, seen.Count);
    }

    [Fact]
    public void Beales_program_does_not_cycle()
    {
        Rational quarter = new(1, 4), half = new(1, 2);
        var result = LinearProgram.Maximize(
            new(0, [3 * quarter, -20, half, -6]),
            [
                new(0, [1, 0, 0, 0]), new(0, [0, 1, 0, 0]), new(0, [0, 0, 1, 0]), new(0, [0, 0, 0, 1]),
                AffineForm.AtMost([quarter, -8, -1, 9], 0), AffineForm.AtMost([half, -12, -half, 3], 0),
                AffineForm.AtMost([0, 0, 1, 0], 1),
            ]);
        Assert.Equal(5 * quarter, result.Value);
        Assert.Equal<Rational>([1, 0, 1, 0], result.Point);
    }
}
