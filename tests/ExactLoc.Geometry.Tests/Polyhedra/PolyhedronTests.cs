using static ExactLoc.Geometry.Tests.Polyhedra.Samples;

namespace ExactLoc.Geometry.Tests.Polyhedra;

public class PolyhedronTests
{
    [Fact]
    public void Vertices_are_those_of_brute_force() => ForRows(300, 5, 9, (rows, _) =>
    {
        AffineForm[] forms = [.. rows.Select(Form)];
        var polyhedron = Polyhedron.FromInequalities(rows[0].Length - 1, forms);
        Assert.Equal(
            VerticesByBruteForce(forms), polyhedron.Lines.IsEmpty ? polyhedron.Vertices.Select(vertex => vertex.ToArray()) : []);
        Assert.All(forms, form => Assert.All(polyhedron.Rays, ray => Assert.True(form.Along(ray.AsSpan()).Sign >= 0)));
        Assert.All(forms, form => Assert.All(polyhedron.Lines, line => Assert.True(form.Along(line.AsSpan()).IsZero)));
    });

    [Fact]
    public void Both_descriptions_give_the_same_lists_in_any_order() => ForRows(250, 6, 14, (rows, random) =>
    {
        var dimension = rows[0].Length - 1;
        var solved = Polyhedron.FromInequalities(dimension, rows.Skip(1).Select(Form), rows.Take(random.Next(2)).Select(Form));
        foreach (var first in new[] { solved, Swept(rows, random) })
        {
            var inequalities = first.Inequalities.Concat(first.Inequalities).OrderBy(_ => random.Next());
            AssertSame(first, Polyhedron.FromInequalities(first.SpaceDimension, inequalities, first.Equations));
            AssertSame(first,
                Polyhedron.Hull(first.SpaceDimension, first.Vertices.OrderBy(_ => random.Next()), first.Rays, first.Lines));
        }
    });

    [Fact]
    public void A_hull_holds_its_points_and_obeys_Eulers_formula() => ForRows(120, 4, 60, (points, _) =>
    {
        var hull = Hull(points);
        Assert.All(points, point => Assert.True(hull.Contains(point)));
        Assert.All(hull.Vertices, vertex => Assert.Contains(vertex.ToArray(), points));
        Assert.Equal(1, Enumerable.Range(0, hull.Dimension + 1).Sum(k => (k % 2 == 0 ? 1 : -1) * hull.Faces(k).Length));
    });

    [Fact]
    public void A_face_is_where_its_inequalities_are_tight() => ForRows(80, 4, 8, (rows, random) =>
    {
        var whole = Swept(rows, random);
        var dimension = random.Next(whole.Lines.Length, whole.Dimension + 1);
        Assert.NotEmpty(whole.Faces(dimension));
        foreach (var face in whole.Faces(dimension))
        {
            var spanned = Polyhedron.Hull(
                whole.SpaceDimension, face.Vertices.Select(k => whole.Vertices[k]), face.Rays.Select(k => whole.Rays[k]),
                whole.Lines);
            Assert.Equal(dimension, spanned.Dimension);
            Assert.Equal(spanned, face.Inequalities.Aggregate(whole, (rest, k) => rest.Section(whole.Inequalities[k])));
        }

        Assert.Equal(whole.Inequalities.Length, whole.Faces(whole.Dimension - 1).Length);
    });

    [Fact]
    public void A_nearly_singular_map_keeps_the_shape_and_is_undone() => ForRows(80, 4, 12, (rows, random) =>
    {
        var original = Swept(rows, random);
        var map = NearlySingularMap(original.SpaceDimension, random);
        var image = original.Image(map);
        Assert.Equal(Counts(original), Counts(image));
        AssertSame(original, image.Preimage(map));
        AssertSame(image, Polyhedron.FromInequalities(image.SpaceDimension, image.Inequalities, image.Equations));

        static int[] Counts(Polyhedron p) =>
            [p.Vertices.Length, p.Rays.Length, p.Lines.Length, p.Inequalities.Length, p.Dimension];
    });

    [Fact]
    public void A_point_is_in_the_preimage_if_its_image_is_inside() => ForRows(100, 3, 8, (rows, random) =>
    {
        var target = Swept(rows, random);
        var dimension = random.Next(1, 4);
        AffineForm[] map = [.. rows[0].Select(_ => RandomForm(dimension, random))];
        var preimage = target.Preimage(map);
        Assert.True(target.Contains(preimage.Image(map)));
        for (var k = 0; k < 10; k++)
        {
            var point = RandomForm(dimension, random).Coefficients;
            Assert.Equal(target.Contains([.. map.Select(form => form.ValueAt(point))]), preimage.Contains(point));
        }
    });

    [Fact]
    public void Cells_are_the_choices_of_sides_that_keep_the_dimension() => ForRows(50, 3, 7, (rows, random) =>
    {
        var whole = Swept(rows, random);
        AffineForm[] cuts = [.. Enumerable.Range(0, 4).Select(_ => RandomForm(whole.SpaceDimension, random))];
        var choices = cuts.Aggregate<AffineForm, IEnumerable<Polyhedron>>(
            [whole], (parts, cut) => parts.SelectMany(part => new[] { part.Clip(-cut), part.Clip(cut) }));
        Assert.Equal(choices.Where(part => part.Dimension == whole.Dimension).Distinct(), whole.Cells(cuts));
    });

    [Fact]
    public void Known_polytopes_have_their_counts()
    {
        var cube = Polyhedron.Box([0, 0, 0, 0], [1, 1, 1, 1]);
        Assert.Equal([0, 16, 32, 24, 8, 1, 0], Enumerable.Range(-1, 7).Select(k => cube.Faces(k).Length));

        // The upper bound theorem gives the cyclic polytope's facets, and the cut polytope of 6 nodes is far from simplicial.
        Assert.Equal(
            672, Hull([.. Enumerable.Range(1, 16).Select(t => Vector(10, k => Rational.Pow(t, k + 1)))]).Inequalities.Length);
        var pairs = (from a in Enumerable.Range(0, 6) from b in Enumerable.Range(0, a) select (a, b)).ToArray();
        var cuts = Hull(
            [.. Enumerable.Range(0, 32).Select(set => Vector(15, k => ((set >> pairs[k].a) ^ (set >> pairs[k].b)) & 1))]);
        Assert.Equal((32, 368), (cuts.Vertices.Length, cuts.Inequalities.Length));

        // The cross polytope has more than 64 rows through each vertex.
        var cross = Polyhedron.FromInequalities(
            8, Enumerable.Range(0, 256).Select(signs => new AffineForm(1, Vector(8, k => ((signs >> k & 1) * 2) - 1))));
        Assert.Equal((16, 256), (cross.Vertices.Length, cross.Inequalities.Length));

        static Rational[] Vector(int length, Func<int, Rational> entry) => [.. Enumerable.Range(0, length).Select(entry)];
    }

    [Fact]
    public void Empty_whole_and_flat_sets_are_ordinary()
    {
        var empty = Polyhedron.Box([0, 1], [1, 0]);
        Assert.Equal(("empty", -1, "-1"), (empty.ToString(), empty.Dimension, Assert.Single(empty.Inequalities).ToString()));
        Assert.Equal(empty, Polyhedron.Hull(2, [], rays: [[1, 0]]));
        Assert.Equal(empty, empty.Image([new(0, [1, 1]), new(1, [0, 1])]));
        Assert.Empty(empty.Cells([]));
        var plane = Polyhedron.FromInequalities(2, []);
        Assert.Equal("hull (0, 0) + lines (1, 0) (0, 1)", plane.ToString());
        Assert.True(plane.Contains(empty) && !empty.Contains(plane) && !plane.IsBounded);
        Assert.Equal(empty, plane.Intersect(empty));
        Assert.Equal("hull ()", Polyhedron.FromInequalities(0, []).ToString());
        var segment = Polyhedron.Hull(2, [[0, 1], [2, 2], [4, 3]]);
        Assert.Equal(
            ["x1", "4 - x1", "-2 - x1 + 2 x2"], segment.Inequalities.Concat(segment.Equations).Select(form => form.ToString()));
    }

    [Fact]
    public void Arguments_of_another_dimension_are_named()
    {
        var square = Polyhedron.Box([0, 0], [1, 1]);
        var form = new AffineForm(0, [1]);
        Assert.Throws<ArgumentException>("equations", () => Polyhedron.FromInequalities(1, [form], [new(0, [1, 1])]));
        Assert.Throws<ArgumentException>("inequalities", () => Polyhedron.FromInequalities(2, [form]));
        Assert.Throws<ArgumentException>("rays", () => Polyhedron.Hull(2, [[0, 0]], [default]));
        Assert.Throws<ArgumentException>("point", () => square.Contains([1]));
        Assert.Throws<ArgumentException>("point", () => form.ValueAt([1, 2]));
        Assert.Throws<ArgumentException>("inequality", () => square.Clip(form));
        Assert.Throws<ArgumentException>("map", () => square.Image([form]));
        Assert.Throws<ArgumentException>("map", () => square.Preimage([form]));
        Assert.Throws<ArgumentException>("other", () => square.Intersect(Polyhedron.Box([0], [1])));
        Assert.Throws<OperationCanceledException>(() => square.Clip(new(0, [1, -1]), new CancellationToken(canceled: true)));
    }

    private static void AssertSame(Polyhedron expected, Polyhedron actual)
    {
        Assert.Equal(expected.ToString(), actual.ToString());
        Assert.Equal<AffineForm>(expected.Inequalities, actual.Inequalities);
        Assert.Equal((expected, expected.GetHashCode()), (actual, actual.GetHashCode()));
    }
}
