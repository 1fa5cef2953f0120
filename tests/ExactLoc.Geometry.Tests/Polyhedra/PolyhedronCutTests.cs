using static ExactLoc.Geometry.Tests.Polyhedra.Samples;

namespace ExactLoc.Geometry.Tests.Polyhedra;

/// <summary>Cuts of small bounded polyhedra, which run on a polytope, against a fresh conversion.</summary>
public class PolyhedronCutTests
{
    [Fact]
    public void Clips_and_sections_equal_a_conversion()
    {
        HashSet<int> dimensionsLost = [];
        ForRows(300, 5, 10, (points, random) =>
        {
            var whole = Hull(points);
            if (random.Next(5) == 0)
                whole = whole.Image(NearlySingularMap(whole.SpaceDimension, random));
            for (var step = 0; step < 3 && whole.Vertices.Length is > 0 and <= 16; step++)
            {
                var cut = TiedCut(whole, random);
                var clipped = whole.Clip(cut);
                AssertCutEquals(Converted(whole, [cut], []), clipped);
                AssertCutEquals(Converted(whole, [], [cut]), whole.Section(cut));
                dimensionsLost.Add(clipped.IsEmpty ? -1 : whole.Dimension - clipped.Dimension);
                whole = clipped;
            }
        });
        Assert.Superset(new HashSet<int> { -1, 0, 1, 2, 3 }, dimensionsLost);
    }

    [Fact]
    public void Intersections_equal_a_conversion()
    {
        var cutAsPolytope = 0;
        ForRows(300, 4, 7, (points, random) =>
        {
            var whole = Hull(points);
            AffineForm[] cuts = [.. Enumerable.Range(0, random.Next(7)).Select(_ => TiedCut(whole, random))];
            var other = Polyhedron.FromInequalities(whole.SpaceDimension, cuts.Skip(1), cuts.Take(random.Next(2)));
            var shared = whole.Intersect(other);
            AssertSameLists(Converted(whole, other.Inequalities, other.Equations), shared);
            cutAsPolytope += shared.WasCutAsPolytope ? 1 : 0;
        });
        Assert.InRange(cutAsPolytope, 250, 300);
    }

    [Fact]
    public void Cells_equal_conversions() => ForRows(60, 3, 8, (points, random) =>
    {
        var whole = Hull(points);
        AffineForm[] cuts = [.. Enumerable.Range(0, 4).Select(_ => TiedCut(whole, random))];
        List<Polyhedron> expected = [whole];
        foreach (var cut in cuts)
            expected = [.. expected.SelectMany(part => new[] { Converted(part, [-cut], []), Converted(part, [cut], []) })];
        expected = [.. expected.Where(part => part.Dimension == whole.Dimension).Distinct()];

        var cells = whole.Cells(cuts);
        Assert.Equal(expected, cells);
        foreach (var (cell, converted) in cells.Zip(expected).Where(_ => cells.Length > 1))
            AssertCutEquals(converted, cell);
    });

    [Theory]
    [InlineData(62)]
    [InlineData(63)]
    [InlineData(64)]
    public void Facets_are_found_around_a_full_word_of_walls(int corners)
    {
        var polygon = Parabola(corners);
        var cut = AffineForm.AtLeast([2, 0], 21);
        AssertCutEquals(Converted(polygon, [cut], []), polygon.Clip(cut));
    }

    [Fact]
    public void Large_and_unbounded_polyhedra_are_converted()
    {
        var cut = AffineForm.AtLeast([1, 0], 1);
        Assert.False(Parabola(Polyhedron.MostPolytopeWork + 1).Clip(cut).WasCutAsPolytope);
        Assert.False(Polyhedron.Hull(2, [[0, 0]], rays: [[1, 1]]).Clip(cut).WasCutAsPolytope);
    }

    [Fact]
    public void A_space_without_coordinates_is_cut_too()
    {
        var point = Polyhedron.FromInequalities(0, []);
        AssertCutEquals(point, point.Clip(new(1, [])));
        Assert.True(point.Section(new(1, [])).IsEmpty);
    }

    private static Polyhedron Parabola(int corners) =>
        Hull([.. Enumerable.Range(0, corners).Select(x => new Rational[] { x, x * x })]);

    // Most pass through a vertex, and some hold a facet or the whole polyhedron.
    private static AffineForm TiedCut(Polyhedron whole, Random random)
    {
        AffineForm[] own = [.. whole.Inequalities, .. whole.Equations];
        var form = random.Next(4) == 0 ? own[random.Next(own.Length)] : RandomForm(whole.SpaceDimension, random);
        var vertex = whole.Vertices[random.Next(whole.Vertices.Length)];
        if (random.Next(3) > 0)
            form = new AffineForm(form.Constant - form.ValueAt(vertex), form.Coefficients.AsSpan());
        return random.Next(2) == 0 ? form : -form;
    }

    private static Polyhedron Converted(
        Polyhedron whole, IEnumerable<AffineForm> inequalities, IEnumerable<AffineForm> equations) =>
        Polyhedron.FromInequalities(
            whole.SpaceDimension, whole.Inequalities.Concat(inequalities), whole.Equations.Concat(equations));

    private static void AssertCutEquals(Polyhedron converted, Polyhedron cut)
    {
        Assert.True(cut.WasCutAsPolytope && !converted.WasCutAsPolytope);
        AssertSameLists(converted, cut);
    }

    private static void AssertSameLists(Polyhedron converted, Polyhedron cut)
    {
        Assert.Equal(converted.ToString(), cut.ToString());
        Assert.Equal<AffineForm>(converted.Inequalities, cut.Inequalities);
        Assert.Equal<AffineForm>(converted.Equations, cut.Equations);
        Assert.Equal(AllFaces(converted), AllFaces(cut));

        static IEnumerable<string> AllFaces(Polyhedron polyhedron) => Enumerable.Range(0, polyhedron.Dimension + 1)
            .SelectMany(dimension => polyhedron.Faces(dimension))
            .Select(face => $"{string.Join(' ', face.Vertices)} on {string.Join(' ', face.Inequalities)}");
    }
}
