using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Polyhedra;

namespace ExactLoc.Geometry;

/// <summary>A closed convex polyhedron in any dimension, exact and immutable. It may be empty, flat or unbounded.</summary>
/// <remarks>
/// It knows both its descriptions, each as short as possible and in a form that depends on the set of points alone.
/// Finding one from the other can take time and memory exponential in the dimension; past 50 million numbers in either, or
/// on the way, an <see cref="InsufficientMemoryException"/> is thrown.
/// </remarks>
public sealed partial class Polyhedron : IEquatable<Polyhedron>
{
    // The cone over the polyhedron, one dimension up. Its rays are the polyhedron's rays, then its vertices.
    private readonly DoubleDescription _cone;

    private Polyhedron(int spaceDimension, DoubleDescription cone)
    {
        SpaceDimension = spaceDimension;
        _cone = Array.Exists(cone.Rays, IsPoint) ? cone : new(
            [], [], [IntegerVector.Unit(spaceDimension + 1, 0).Negated()], [], [[]]);
        var generators = Generators.Of(_cone.Rays, _cone.Lines);
        (Vertices, Rays, Lines) = (Freeze(generators.Points), Freeze(generators.Rays), Freeze(generators.Lines));
        Inequalities = [.. _cone.Facets.Where(facet => !IsAtInfinity(facet)).Select(facet => facet.ToForm())];
        Equations = [.. _cone.Equations.Select(equation => equation.ToForm())];
    }

    /// <summary>The number of coordinates of a point.</summary>
    public int SpaceDimension { get; }

    /// <summary>The dimension of the polyhedron itself: 0 for a point, and -1 if it is empty.</summary>
    public int Dimension => IsEmpty ? -1 : SpaceDimension - Equations.Length;

    /// <summary>Whether it holds no point.</summary>
    public bool IsEmpty => Vertices.IsEmpty;

    /// <summary>Whether it has neither rays nor lines.</summary>
    public bool IsBounded => Rays.IsEmpty && Lines.IsEmpty;

    /// <summary>The vertices in lexicographic order. Where there are lines, one point of each smallest face.</summary>
    public ImmutableArray<ImmutableArray<Rational>> Vertices { get; }

    /// <summary>The extreme directions in which it goes on for ever one way, in coprime whole numbers.</summary>
    public ImmutableArray<ImmutableArray<Rational>> Rays { get; }

    /// <summary>A basis of the directions in which it goes on for ever both ways, in coprime whole numbers.</summary>
    public ImmutableArray<ImmutableArray<Rational>> Lines { get; }

    /// <summary>
    /// For each facet, a function that is 0 on it and positive inside, in coprime whole numbers. If empty, the constant -1.
    /// </summary>
    public ImmutableArray<AffineForm> Inequalities { get; }

    /// <summary>
    /// The functions that are 0 throughout. Each gives one coordinate in terms of earlier ones; no other constraint uses it.
    /// </summary>
    public ImmutableArray<AffineForm> Equations { get; }

    /// <summary>The points that meet some constraints.</summary>
    /// <param name="spaceDimension">The number of coordinates.</param>
    /// <param name="inequalities">Functions that must be at least 0.</param>
    /// <param name="equations">Functions that must be 0.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">A function does not have one coefficient for each coordinate.</exception>
    public static Polyhedron FromInequalities(
        int spaceDimension,
        IEnumerable<AffineForm> inequalities,
        IEnumerable<AffineForm>? equations = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(spaceDimension);
        return Solve(
            spaceDimension, Homogeneous.Rows(spaceDimension, inequalities),
            Homogeneous.Rows(spaceDimension, equations ?? [], nameof(equations)), cancellationToken);
    }

    /// <summary>The convex hull of points, swept along rays and lines. Without a point it is empty.</summary>
    /// <param name="spaceDimension">The number of coordinates.</param>
    /// <param name="points">The points. They may repeat, lie inside or lie in a hyperplane.</param>
    /// <param name="rays">Directions in which it goes on one way.</param>
    /// <param name="lines">Directions in which it goes on both ways.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">A point or direction has another number of coordinates.</exception>
    public static Polyhedron Hull(
        int spaceDimension,
        IEnumerable<ImmutableArray<Rational>> points,
        IEnumerable<ImmutableArray<Rational>>? rays = null,
        IEnumerable<ImmutableArray<Rational>>? lines = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(spaceDimension);
        ArgumentNullException.ThrowIfNull(points);
        return Span(
            spaceDimension,
            [.. Homogeneous.Vectors(spaceDimension, 1, points, nameof(points)),
            .. Homogeneous.Vectors(spaceDimension, 0, rays, nameof(rays))],
            Homogeneous.Vectors(spaceDimension, 0, lines, nameof(lines)),
            cancellationToken);
    }

    /// <summary>The points between <paramref name="low"/> and <paramref name="high"/> in each coordinate.</summary>
    /// <exception cref="ArgumentException">The corners differ in their number of coordinates.</exception>
    public static Polyhedron Box(
        ReadOnlySpan<Rational> low, ReadOnlySpan<Rational> high, CancellationToken cancellationToken = default)
    {
        if (low.Length != high.Length)
            throw new ArgumentException($"The corners have {low.Length} and {high.Length} coordinates.", nameof(high));
        List<AffineForm> sides = [];
        for (var axis = 0; axis < low.Length; axis++)
        {
            var unit = new Rational[low.Length];
            unit[axis] = Rational.One;
            sides.AddRange(AffineForm.AtLeast(unit, low[axis]), AffineForm.AtMost(unit, high[axis]));
        }

        return FromInequalities(low.Length, sides, null, cancellationToken);
    }

    /// <summary>Whether the point lies inside or on the border.</summary>
    /// <exception cref="ArgumentException">The point has another number of coordinates.</exception>
    public bool Contains(ReadOnlySpan<Rational> point) => Admits(Homogeneous.Vector(SpaceDimension, 1, point, nameof(point)));

    /// <inheritdoc cref="Contains(ReadOnlySpan{Rational})"/>
    [OverloadResolutionPriority(-1)]
    public bool Contains(ImmutableArray<Rational> point) => Contains(point.AsSpan());

    /// <summary>Whether all points of <paramref name="other"/> lie inside or on the border.</summary>
    /// <exception cref="ArgumentException">The other lies in a space of another dimension.</exception>
    public bool Contains(Polyhedron other)
    {
        RequireSameSpace(other);
        return other._cone.Rays.All(Admits) && other._cone.Lines.All(line => Admits(line) && Admits(line.Negated()));
    }

    /// <summary>Whether both are the same set of points in the same space.</summary>
    public bool Equals(Polyhedron? other) => other is not null && SpaceDimension == other.SpaceDimension
        && Inequalities.SequenceEqual(other.Inequalities) && Equations.SequenceEqual(other.Equations);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Polyhedron);

    /// <inheritdoc/>
    public override int GetHashCode() => Inequalities.Concat(Equations).Aggregate(SpaceDimension, HashCode.Combine);

    /// <summary>The vertices, rays and lines as text, such as <c>hull (0, 0) (1, 1/2) + rays (0, 1)</c>.</summary>
    public override string ToString()
    {
        return IsEmpty ? "empty" : List("hull", Vertices) + List(" + rays", Rays) + List(" + lines", Lines);

        static string List(string title, ImmutableArray<ImmutableArray<Rational>> vectors) =>
            vectors.IsEmpty ? "" : title + string.Concat(vectors.Select(vector => $" ({string.Join(", ", vector)})"));
    }

    private static Polyhedron Solve(
        int dimension, IntegerVector[] inequalities, IntegerVector[] equations, CancellationToken cancellation) =>
        new(dimension, DoubleDescription.Of(
            dimension + 1, [IntegerVector.Unit(dimension + 1, 0), .. inequalities], equations, cancellation));

    private static Polyhedron Span(
        int dimension, IntegerVector[] generators, IntegerVector[] lines, CancellationToken cancellation) =>
        new(dimension, DoubleDescription.Of(dimension + 1, generators, lines, cancellation).Dual());

    private static bool IsPoint(IntegerVector generator) => !generator[0].IsZero;

    /// <summary>Whether the row is 1 ≥ 0, which bounds the cone but not the polyhedron.</summary>
    private static bool IsAtInfinity(IntegerVector facet) => facet.CompareTo(IntegerVector.Unit(facet.Length, 0)) == 0;

    private static ImmutableArray<ImmutableArray<Rational>> Freeze(IEnumerable<Rational[]> vectors) =>
        [.. vectors.Select(ImmutableCollectionsMarshal.AsImmutableArray)];

    private bool Admits(IntegerVector generator) =>
        _cone.Equations.All(row => row.SignOfDot(generator) == 0) && _cone.Facets.All(row => row.SignOfDot(generator) >= 0);

    private void RequireSameSpace(Polyhedron other)
    {
        ArgumentNullException.ThrowIfNull(other);
        if (other.SpaceDimension != SpaceDimension)
        {
            throw new ArgumentException(
                $"The polyhedra have {SpaceDimension} and {other.SpaceDimension} coordinates.", nameof(other));
        }
    }
}
