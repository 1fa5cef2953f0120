using ExactLoc.Geometry.Algorithms;
using ExactLoc.Geometry.Linear;
using ExactLoc.Geometry.Polyhedra;

namespace ExactLoc.Geometry;

public sealed partial class Polyhedron
{
    /// <summary>The points that lie in both.</summary>
    /// <exception cref="ArgumentException">The other lies in a space of another dimension.</exception>
    public Polyhedron Intersect(Polyhedron other, CancellationToken cancellationToken = default)
    {
        RequireSameSpace(other);
        return Restrict(other._cone.Facets, other._cone.Equations, cancellationToken);
    }

    /// <summary>The part where <paramref name="inequality"/> is at least 0. Its negation gives the other side.</summary>
    /// <exception cref="ArgumentException">The function does not have one coefficient for each coordinate.</exception>
    public Polyhedron Clip(AffineForm inequality, CancellationToken cancellationToken = default) =>
        Restrict([Homogeneous.Row(SpaceDimension, inequality)], [], cancellationToken);

    /// <summary>The part where <paramref name="equation"/> is 0.</summary>
    /// <exception cref="ArgumentException">The function does not have one coefficient for each coordinate.</exception>
    public Polyhedron Section(AffineForm equation, CancellationToken cancellationToken = default) =>
        Restrict([], [Homogeneous.Row(SpaceDimension, equation)], cancellationToken);

    /// <summary>The closed cells into which hyperplanes cut the polyhedron. All have its dimension.</summary>
    /// <param name="hyperplanes">Functions that are 0 on them. They may repeat, miss the polyhedron or hold all of it.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>
    /// The cells, ordered by their side of the first hyperplane, then of the second, and so on; the negative side first.
    /// </returns>
    /// <exception cref="ArgumentException">A function does not have one coefficient for each coordinate.</exception>
    public ImmutableArray<Polyhedron> Cells(IEnumerable<AffineForm> hyperplanes, CancellationToken cancellationToken = default)
    {
        var cells = ImmutableArray.CreateBuilder<Polyhedron>();
        Stack<(Polyhedron Part, IntegerVector[] Cuts)> waiting = new([(this, Homogeneous.Rows(SpaceDimension, hyperplanes))]);
        while (!IsEmpty && waiting.TryPop(out var next))
        {
            if (Array.FindAll(next.Cuts, next.Part.IsCrossedBy) is [var cut, .. var rest])
            {
                waiting.Push((next.Part.Restrict([cut], [], cancellationToken), rest));
                waiting.Push((next.Part.Restrict([cut.Negated()], [], cancellationToken), rest));
            }
            else
            {
                cells.Add(next.Part);
            }
        }

        return cells.DrainToImmutable();
    }

    /// <summary>The image under an affine map, such as a projection.</summary>
    /// <param name="map">For each coordinate of the image, its function of this polyhedron's coordinates.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">A function does not have one coefficient for each coordinate.</exception>
    public Polyhedron Image(IReadOnlyList<AffineForm> map, CancellationToken cancellationToken = default)
    {
        Homogeneous.Rows(SpaceDimension, map);
        return Span(map.Count, Array.ConvertAll(_cone.Rays, Apply), Array.ConvertAll(_cone.Lines, Apply), cancellationToken);

        IntegerVector Apply(IntegerVector generator)
        {
            var at = generator.ToCoordinates();
            return IntegerVector.Of(
                generator[0].Sign, [.. map.Select(form => IsPoint(generator) ? form.ValueAt(at) : form.Along(at))]);
        }
    }

    /// <summary>The points that an affine map takes into the polyhedron.</summary>
    /// <param name="map">
    /// For each of this polyhedron's coordinates, at least one, its function of the result's coordinates.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">There is not one function for each coordinate, or they differ in length.</exception>
    public Polyhedron Preimage(IReadOnlyList<AffineForm> map, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(map);
        if (map.Count != SpaceDimension || map is not [{ Coefficients.Length: var dimension }, ..])
        {
            throw new ArgumentException(
                $"Expected a function for each of {SpaceDimension} coordinates, and at least one.", nameof(map));
        }

        Homogeneous.Rows(dimension, map);
        Rational[] offset = [.. map.Select(form => form.Constant)];
        Rational[][] columns =
            [.. Enumerable.Range(0, dimension).Select(axis => map.Select(form => form.Coefficients[axis]).ToArray())];
        return FromInequalities(dimension, Inequalities.Select(PullBack), Equations.Select(PullBack), cancellationToken);

        AffineForm PullBack(AffineForm form) =>
            new(form.ValueAt(offset), Array.ConvertAll(columns, column => form.Along(column)));
    }

    /// <summary>The non-empty faces of one dimension: 0 for the vertices, 1 for the edges, up to the polyhedron itself.</summary>
    /// <returns>The faces in lexicographic order of their vertices, then of their rays. Each holds all the lines.</returns>
    public ImmutableArray<PolyhedronFace> Faces(int dimension, CancellationToken cancellationToken = default)
    {
        if (dimension < Lines.Length || dimension > Dimension)
            return [];

        // Number the generators as callers do: the vertices, then the rays.
        int[] order = [.. Enumerable.Range(0, _cone.Rays.Length).OrderBy(k => !IsPoint(_cone.Rays[k]))
            .ThenBy(Coordinates, LexicographicComparer<Rational>.Order)];
        int[] number = Ranges.Below(order.Length);
        Array.Sort(order, number);
        var incidence = Incidence.Of(
            number.Length,
            [.. _cone.RaysOnFacet.Index().OrderBy(facet => IsAtInfinity(_cone.Facets[facet.Index]))
            .Select(facet => Array.ConvertAll(facet.Item, k => number[k]))]);
        List<int[]> faces = [order];
        for (var level = Dimension; level > dimension; level--)
            faces = incidence.FacetsOfAll(faces, cancellationToken).FindAll(face => face[0] < Vertices.Length);
        return
        [
            .. faces.Select(face => new PolyhedronFace(
                [.. face.Where(k => k < Vertices.Length)],
                [.. face.Where(k => k >= Vertices.Length).Select(k => k - Vertices.Length)],
                [.. incidence.WallsThrough(face)])),
        ];

        Rational[] Coordinates(int generator) => _cone.Rays[generator].ToCoordinates();
    }

    private bool IsCrossedBy(IntegerVector row) => _cone.Lines.Any(line => row.SignOfDot(line) != 0)
        || (_cone.Rays.Any(ray => row.SignOfDot(ray) < 0) && _cone.Rays.Any(ray => row.SignOfDot(ray) > 0));
}
