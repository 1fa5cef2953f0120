using ExactLoc.Geometry.Algorithms;
using ExactLoc.Geometry.Linear;

namespace ExactLoc.Geometry.Polyhedra;

/// <summary>
/// A bounded, non-empty, closed convex polytope of any dimension, kept as its vertices and the facets they lie on. It is
/// immutable.
/// Affine data rides along as further coordinates: cuts interpolate them like the others.
/// </summary>
/// <remarks>A face is named by the ascending indices of all its vertices.</remarks>
internal sealed partial class Polytope
{
    private readonly Incidence _incidence;
    private Constraints? _constraints;

    private Polytope(Rational[][] vertices, Incidence incidence, int dimension) =>
        (Vertices, _incidence, Dimension) = (vertices, incidence, dimension);

    /// <summary>Exactly the vertices, each once. The arrays are shared and must not be changed.</summary>
    public Rational[][] Vertices { get; }

    /// <summary>The dimension of the polytope itself: 0 for a point.</summary>
    public int Dimension { get; }

    /// <summary>One inequality for each facet, and the equations of the affine hull. Computed on first use.</summary>
    /// <remarks>
    /// Each equation gives one coordinate in terms of earlier ones, and no other constraint uses that coordinate.
    /// </remarks>
    public Constraints Constraints => _constraints ??= new Generators(Vertices, [], []).ToConstraints(Vertices[0].Length);

    private int[] Whole => Ranges.Below(Vertices.Length);

    public static Polytope Point(Rational[] point) => new([point], new Incidence(1, 0), 0);

    /// <summary>The hull of affinely independent points, such as a segment or a triangle, in their order.</summary>
    public static Polytope Simplex(params Rational[][] vertices)
    {
        var incidence = new Incidence(vertices.Length, vertices.Length);
        for (var vertex = 0; vertex < vertices.Length; vertex++)
        {
            for (var wall = 0; wall < vertices.Length; wall++)
            {
                if (wall != vertex)
                    incidence.Put(vertex, wall);
            }
        }

        return new Polytope(vertices, incidence, vertices.Length - 1);
    }

    /// <summary>
    /// The box low ≤ x ≤ high, flat where they agree. Bit k of a vertex's index says that the k-th free axis is high.
    /// </summary>
    public static Polytope Box(ReadOnlySpan<Rational> low, ReadOnlySpan<Rational> high)
    {
        List<int> free = [];
        for (var axis = 0; axis < low.Length; axis++)
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThan(low[axis], high[axis], nameof(low));
            if (low[axis] != high[axis])
                free.Add(axis);
        }

        ArgumentOutOfRangeException.ThrowIfGreaterThan(free.Count, 30, nameof(low));
        var vertices = new Rational[1 << free.Count][];
        var incidence = new Incidence(vertices.Length, 2 * free.Count);
        for (var vertex = 0; vertex < vertices.Length; vertex++)
        {
            vertices[vertex] = low.ToArray();
            for (var k = 0; k < free.Count; k++)
            {
                var side = (vertex >> k) & 1;
                if (side == 1)
                    vertices[vertex][free[k]] = high[free[k]];
                incidence.Put(vertex, (2 * k) + side);
            }
        }

        return new Polytope(vertices, incidence, free.Count);
    }

    /// <summary>Trusts that these are exactly the vertices, and for each facet the indices of those on it.</summary>
    public static Polytope Of(Rational[][] vertices, IReadOnlyList<int[]> facets, int dimension) =>
        new(vertices, Incidence.Of(vertices.Length, facets), dimension);

    /// <summary>The convex hull of at least one point. Its vertices are the very arrays given, in the order given.</summary>
    public static Polytope Hull(IReadOnlyList<Rational[]> points, CancellationToken cancellation = default)
    {
        if (points.Count == 1)
            return Point(points[0]);
        var cone = new Generators(points, [], []).ValidForms(points[0].Length, cancellation);
        var corners = cone.Facets();
        var incidence = new Incidence(corners.Count, cone.Rays.Count);
        for (var vertex = 0; vertex < corners.Count; vertex++)
        {
            foreach (var wall in corners[vertex].Rays)
                incidence.Put(vertex, wall);
        }

        return new Polytope([.. corners.Select(corner => points[corner.Row])], incidence, points[0].Length - cone.Lines.Count)
        {
            _constraints = Constraints.Of(cone),
        };
    }

    /// <summary>
    /// The same polytope in other coordinates: the vertices' images, in order, under an affine map that is one-to-one on it.
    /// </summary>
    public Polytope WithVertices(Rational[][] vertices) => new(vertices, _incidence, Dimension);

    public bool Contains(ReadOnlySpan<Rational> point) => Constraints.Admit(point);

    public bool Contains(Polytope other) =>
        other.Dimension <= Dimension && Array.TrueForAll(other.Vertices, vertex => Contains(vertex));

    /// <summary>The mean of the vertices, which lies in the relative interior.</summary>
    public Rational[] InnerPoint() => Vectors.Mean(Vertices);

    /// <summary>Whether two different vertices span an edge.</summary>
    public bool AreNeighbors(int first, int second) => _incidence.AreNeighbors(first, second, Dimension);

    /// <summary>The smallest face that holds the vertices.</summary>
    public int[] SmallestFace(params ReadOnlySpan<int> vertices) => _incidence.Closure(vertices);

    /// <summary>The faces of one dimension less. A point has none.</summary>
    /// <remarks>Facets keep their order through cuts, and the one that a cut makes comes last.</remarks>
    public List<int[]> Facets() => FacetsOf(Whole);

    public List<int[]> FacetsOf(ReadOnlySpan<int> face) => _incidence.FacetsOf(face);

    /// <summary>
    /// All non-empty faces, indexed by dimension, each list in lexicographic order. The last is the polytope itself.
    /// </summary>
    public List<int[]>[] Faces()
    {
        var faces = new List<int[]>[Dimension + 1];
        faces[Dimension] = [Whole];
        for (var dimension = Dimension; dimension > 0; dimension--)
            faces[dimension - 1] = _incidence.FacetsOfAll(faces[dimension], default);
        return faces;
    }

    /// <summary>A face as a polytope, with its vertices in the same order.</summary>
    public Polytope Face(ReadOnlySpan<int> face)
    {
        if (face.Length == Vertices.Length)
            return this;
        var vertices = new Rational[face.Length][];
        var incidence = new Incidence(face.Length, _incidence.Walls);
        for (var k = 0; k < face.Length; k++)
        {
            vertices[k] = Vertices[face[k]];
            incidence.Inherit(k, _incidence, face[k], face[k]);
        }

        // Up to three vertices make a simplex.
        var steps = 0;
        for (; face.Length > 3; steps++)
            face = FacetsOf(face)[0];
        return new Polytope(vertices, incidence, steps + face.Length - 1);
    }
}
