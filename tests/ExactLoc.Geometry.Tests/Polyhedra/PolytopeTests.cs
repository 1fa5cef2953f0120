using ExactLoc.Geometry.Algorithms;
using ExactLoc.Geometry.Polyhedra;
using static ExactLoc.Geometry.Tests.Polyhedra.Samples;

namespace ExactLoc.Geometry.Tests.Polyhedra;

public class PolytopeTests
{
    [Fact]
    public void Cuts_agree_with_solving_the_inequalities_afresh() => ForRows(200, 4, 10, (points, random) =>
    {
        var dimension = points[0].Length;
        var polytope = random.Next(3) > 0 ? Polytope.Hull(points) : Polytope.Box(
            new Rational[dimension], [.. points[0].Select(Rational.Abs)]);
        for (var step = 0; step < 5 && polytope is not null; step++)
        {
            var (plain, form) = (Hull(polytope.Vertices), RandomForm(dimension, random));
            AssertSame(plain, polytope);
            AssertSame(plain.Section(form), polytope.Section(form));
            if (polytope.Split(form) is ({ } below, { } above))
            {
                AssertSame(plain.Clip(-form), below);
                AssertSame(plain.Clip(form), above);
            }

            polytope = polytope.Clip(form);
            AssertSame(plain.Clip(form), polytope);
        }
    });

    [Fact]
    public void Origins_lead_to_the_new_vertices() => ForRows(100, 4, 10, (points, random) =>
    {
        var polytope = Polytope.Hull(points);
        List<VertexOrigin> origins = [];
        var part = polytope.Clip(polytope.Heights(RandomForm(points[0].Length, random)), origins);
        Assert.Equal(part?.Vertices ?? [], origins.Select(origin =>
            polytope.Vertices[origin.From].Zip(polytope.Vertices[origin.To], (a, b) => a + (origin.Share * (b - a))).ToArray()));
    });

    [Fact]
    public void Faces_have_their_dimension_and_are_closed() => ForRows(60, 4, 10, (points, _) =>
    {
        var polytope = Polytope.Hull(points);
        foreach (var (dimension, faces) in polytope.Faces().Index())
        {
            Assert.All(faces, face => Assert.Equal(dimension, polytope.Face(face).Dimension));
            Assert.All(faces, face => Assert.Equal(face, polytope.SmallestFace(face)));
            Assert.All(faces, face => Assert.True(polytope.Contains(polytope.Face(face).InnerPoint())));
        }
    });

    [Fact]
    public void Walls_beyond_one_word_are_kept_and_spent_ones_dropped()
    {
        var (parabola, shrinking) = (Polytope.Box([-200, 0], [200, 50_000]), Polytope.Box([0, 0, 0], [1, 1, 200]));
        for (var k = 1; k <= 150; k++)
        {
            parabola = parabola.Clip(new AffineForm(k * k, [-2 * k, 1]))!;
            shrinking = shrinking.Clip(AffineForm.AtLeast([0, 0, 1], k))!;
        }

        Assert.Equal(154, parabola.Vertices.Length);
        AssertSame(Hull(parabola.Vertices), parabola);
        AssertSame(Polyhedron.Box([0, 0, 150], [1, 1, 200]), shrinking);
    }

    private static void AssertSame(Polyhedron expected, Polytope? actual)
    {
        Assert.Equal(expected.Vertices.Select(vertex => vertex.ToArray()),
            actual?.Vertices.Order(LexicographicComparer<Rational>.Order).ToArray() ?? []);
        if (actual is null)
            return;
        Assert.Equal((expected.Dimension, expected.Inequalities.Length), (actual.Dimension, actual.Facets().Count));
        Assert.Equal([.. expected.Inequalities, .. expected.Equations],
            actual.Constraints.Inequalities.Concat(actual.Constraints.Equations));
    }
}
