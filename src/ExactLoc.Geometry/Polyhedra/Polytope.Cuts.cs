using System.Runtime.InteropServices;
using ExactLoc.Geometry.Linear;

namespace ExactLoc.Geometry.Polyhedra;

/// <summary>
/// Where a vertex of a cut comes from: <paramref name="Share"/> of the way along an edge, or an old vertex (From = To).
/// </summary>
internal readonly record struct VertexOrigin(int From, int To, Rational Share);

// A cut is given by an affine function, or by its heights: its value at each vertex. The vertices that stay come first, in order.
internal sealed partial class Polytope
{
    /// <summary>The form's value at each vertex. Coordinates beyond the form's own do not count.</summary>
    public Rational[] Heights(AffineForm form)
    {
        var heights = new Rational[Vertices.Length];
        for (var k = 0; k < heights.Length; k++)
            heights[k] = form.AtLeading(Vertices[k]);
        return heights;
    }

    /// <inheritdoc cref="Clip(ReadOnlySpan{Rational}, List{VertexOrigin})"/>
    public Polytope? Clip(AffineForm form) => Clip(Heights(form));

    /// <summary>The part where the function is at least 0: this very object if that is all, perhaps a face, or null.</summary>
    /// <param name="heights">The function's value at each vertex.</param>
    /// <param name="origins">If given, it is filled with the origin of each vertex of the result.</param>
    public Polytope? Clip(ReadOnlySpan<Rational> heights, List<VertexOrigin>? origins = null)
    {
        var (below, above) = Sides(heights);
        if (below && above)
            return Part(heights, 1, Crossings(heights), origins);
        if (below)
            return Touching(heights, origins);
        origins?.Clear();
        origins?.AddRange(Whole.Select(vertex => new VertexOrigin(vertex, vertex, default)));
        return this;
    }

    /// <inheritdoc cref="Section(ReadOnlySpan{Rational}, List{VertexOrigin})"/>
    public Polytope? Section(AffineForm form) => Section(Heights(form));

    /// <summary>The part where the function is 0, or null.</summary>
    public Polytope? Section(ReadOnlySpan<Rational> heights, List<VertexOrigin>? origins = null) =>
        Sides(heights) is (true, true) ? Part(heights, 0, Crossings(heights), origins) : Touching(heights, origins);

    /// <inheritdoc cref="Split(ReadOnlySpan{Rational}, List{VertexOrigin}, List{VertexOrigin})"/>
    public (Polytope? Below, Polytope? Above) Split(AffineForm form) => Split(Heights(form));

    /// <summary>
    /// The closed parts on the two sides, both of this dimension. If the hyperplane does not pass through, one is this very
    /// object
    /// (Above, if the function is 0 throughout), the other is null, and the lists of origins are left alone.
    /// </summary>
    public (Polytope? Below, Polytope? Above) Split(
        ReadOnlySpan<Rational> heights, List<VertexOrigin>? originsBelow = null, List<VertexOrigin>? originsAbove = null)
    {
        var (below, above) = Sides(heights);
        if (!below || !above)
            return below ? (this, null) : (null, this);
        var crossings = Crossings(heights);
        return (Part(heights, -1, crossings, originsBelow), Part(heights, 1, crossings, originsAbove));
    }

    /// <summary>The part that meets the constraints, or null.</summary>
    public Polytope? Intersect(Constraints constraints)
    {
        var rest = this;
        foreach (var equation in constraints.Equations)
            rest = rest?.Section(equation);
        foreach (var inequality in constraints.Inequalities)
            rest = rest?.Clip(inequality);
        return rest;
    }

    private static (bool Below, bool Above) Sides(ReadOnlySpan<Rational> heights)
    {
        bool below = false, above = false;
        foreach (var height in heights)
        {
            below |= height.Sign < 0;
            above |= height.Sign > 0;
        }

        return (below, above);
    }

    private Polytope? Touching(ReadOnlySpan<Rational> heights, List<VertexOrigin>? origins)
    {
        List<int>? face = null;
        origins?.Clear();
        for (var vertex = 0; vertex < heights.Length; vertex++)
        {
            if (!heights[vertex].IsZero)
                continue;
            (face ??= []).Add(vertex);
            origins?.Add(new VertexOrigin(vertex, vertex, default));
        }

        return face is null ? null : Face(CollectionsMarshal.AsSpan(face));
    }

    private List<(VertexOrigin Origin, Rational[] At)> Crossings(ReadOnlySpan<Rational> heights)
    {
        List<(VertexOrigin, Rational[])> crossings = [];
        for (var from = 0; from < heights.Length; from++)
        {
            if (heights[from].Sign <= 0)
                continue;
            for (var to = 0; to < heights.Length; to++)
            {
                if (heights[to].Sign >= 0 || !AreNeighbors(from, to))
                    continue;
                var share = heights[from] / (heights[from] - heights[to]);
                crossings.Add((new VertexOrigin(from, to, share), Vectors.Lerp(Vertices[from], Vertices[to], share)));
            }
        }

        return crossings;
    }

    private Polytope Part(
        ReadOnlySpan<Rational> heights, int side, List<(VertexOrigin Origin, Rational[] At)> crossings,
        List<VertexOrigin>? origins)
    {
        var count = crossings.Count;
        foreach (var height in heights)
            count += height.IsZero || height.Sign == side ? 1 : 0;
        var wall = _incidence.Walls;
        var vertices = new Rational[count][];
        var incidence = new Incidence(count, wall + 1);
        var next = 0;
        origins?.Clear();
        for (var vertex = 0; vertex < heights.Length; vertex++)
        {
            if (heights[vertex].IsZero || heights[vertex].Sign == side)
                Add(new VertexOrigin(vertex, vertex, default), Vertices[vertex], heights[vertex].IsZero);
        }

        foreach (var (origin, at) in crossings)
            Add(origin, at, isOnCut: true);

        // Before the table needs another word, the walls that are facets no longer are dropped.
        var part = new Polytope(vertices, incidence, side == 0 ? Dimension - 1 : Dimension);
        return incidence.Walls % 64 == 0 ? new Polytope(vertices, Incidence.Of(count, part.Facets()), part.Dimension) : part;

        void Add(VertexOrigin origin, Rational[] at, bool isOnCut)
        {
            incidence.Inherit(next, _incidence, origin.From, origin.To);
            if (isOnCut && side != 0)
                incidence.Put(next, wall);
            vertices[next++] = at;
            origins?.Add(origin);
        }
    }
}
