using System.Numerics;
using ExactLoc.Cells;
using ExactLoc.Geometry.Algorithms;
using ExactLoc.Geometry.Polyhedra;

namespace ExactLoc.Dominance;

/// <summary>The value vectors that are nowhere below those of some point of a cell's closure, as a polyhedron.</summary>
internal sealed class UpperImage
{
    private readonly Cell _cell;
    private readonly BigInteger _corners;
    private readonly BigInteger _rays;
    private readonly CancellationToken _cancellation;

    public UpperImage(Cell cell, CancellationToken cancellation)
    {
        (_cell, _cancellation) = (cell, cancellation);
        _corners = Bit(cell.Corners.Length) - 1;
        _rays = (Bit(cell.Criteria) - 1) << cell.Corners.Length;
        if (cell.Corners.Length <= 2)
            AddFacetsOfSegment(cell.Corners[0].Values, cell.Corners[^1].Values);
        else
            AddFacetsOfPolytope();
    }

    public List<ImageFace> Facets { get; } = [];

    /// <summary>The faces that lie in no other of the list, each once.</summary>
    public static List<ImageFace> Largest(List<ImageFace> faces) =>
        MaximalSets.Of(faces, static (face, other) => other.Holds(face.Members));

    public ImageFace WithoutRays(ImageFace face) => face with { Members = face.Members & _corners };

    public int[] CornersOf(BigInteger members)
    {
        List<int> corners = [];
        for (var k = 0; k < _cell.Corners.Length; k++)
        {
            if (!(members & Bit(k)).IsZero)
                corners.Add(k);
        }

        return [.. corners];
    }

    /// <summary>The largest faces without a ray: the values that the closed cell does not beat.</summary>
    public List<ImageFace> BoundedFaces() => FacesWithin(_corners, shedRays: true);

    /// <summary>The largest faces that have no corners but these.</summary>
    public List<ImageFace> FacesOver(int[] corners)
    {
        var allowed = _rays;
        foreach (var corner in corners)
            allowed |= Bit(corner);
        return FacesWithin(allowed, shedRays: false);
    }

    private static BigInteger Bit(int index) => BigInteger.One << index;

    // Each such face lies in a facet that lacks a given member that is not allowed. Where rays are to go, a face first sheds
    // all that it can without losing a corner, so that the search meets each face of the cell once, however many
    // criteria there are.
    private List<ImageFace> FacesWithin(BigInteger allowed, bool shedRays)
    {
        List<ImageFace> found = [];
        HashSet<BigInteger> seen = [];
        Visit(null, _corners | _rays);
        return Largest(found);

        void Visit(ImageFace? face, BigInteger members)
        {
            _cancellation.ThrowIfCancellationRequested();
            foreach (var facet in shedRays ? Facets : [])
            {
                if (facet.Holds(members & _corners) && !facet.Holds(members))
                    members = (face = face?.Meet(facet) ?? facet).Members;
            }

            var barred = members & ~allowed;
            if (barred.IsZero)
            {
                found.Add(face!);
                return;
            }

            foreach (var facet in Facets)
            {
                var shared = members & facet.Members;
                if (facet.Holds(barred & -barred) || (shared & _corners & allowed).IsZero)
                    continue;
                if (seen.Add(shedRays ? shared & _corners : shared))
                    Visit(face?.Meet(facet) ?? facet, shared);
            }
        }
    }

    // One facet for each criterion, and one for each two that pull against each other.
    private void AddFacetsOfSegment(Rational[] start, Rational[] end)
    {
        for (var q = 0; q < start.Length; q++)
        {
            var trend = end[q].CompareTo(start[q]);
            var axis = new Rational[start.Length];
            axis[q] = Rational.One;
            Add(axis, -Rational.Min(start[q], end[q]), trend == 0 ? _corners : Bit(trend > 0 ? 0 : 1));
            for (var other = 0; trend > 0 && other < start.Length; other++)
            {
                if (end[other] >= start[other])
                    continue;
                var factors = new Rational[start.Length];
                (factors[q], factors[other]) = (start[other] - end[other], end[q] - start[q]);
                Add(factors, (start[q] * end[other]) - (end[q] * start[other]), _corners);
            }
        }
    }

    private void AddFacetsOfPolytope()
    {
        var points = Array.ConvertAll(_cell.Corners, corner => corner.Values);
        var axes = new Rational[_cell.Criteria][];
        for (var q = 0; q < axes.Length; q++)
            (axes[q] = new Rational[axes.Length])[q] = Rational.One;
        var cone = new Generators(points, axes, []).ValidForms(axes.Length, _cancellation);

        // The cone only says where the points lie that are vertices of the upper image.
        var listed = new BigInteger[cone.Rays.Count];
        var others = _corners;
        foreach (var (row, facets) in cone.Facets())
        {
            others &= ~Bit(row);
            foreach (var facet in facets)
                listed[facet] |= Bit(row) & _corners;
        }

        var unlisted = CornersOf(others);
        for (var k = 0; k < listed.Length; k++)
        {
            if (listed[k].IsZero)
                continue;
            var bound = ValueBound.Of(cone.Rays[k].Direction, []);
            var corners = listed[k];
            foreach (var corner in unlisted)
                corners |= bound.SignAt(points[corner]) == 0 ? Bit(corner) : 0;
            Add(bound.Factors, bound.Constant, corners);
        }
    }

    private void Add(Rational[] factors, Rational constant, BigInteger corners)
    {
        var members = corners;
        for (var q = 0; q < factors.Length; q++)
            members |= factors[q].IsZero ? Bit(_cell.Corners.Length + q) : 0;
        var through = Array.ConvertAll(CornersOf(corners), corner => _cell.Corners[corner].Values);
        Facets.Add(new ImageFace(members, new ValueBound(factors, constant, IsStrict: false) { Through = through }));
    }
}
