using ExactLoc.Geometry.Plane;

namespace ExactLoc.Geometry;

/// <summary>A vertex of an <see cref="Arrangement"/>.</summary>
public readonly record struct ArrangementVertex
{
    private readonly Arrangement _owner;

    internal ArrangementVertex(Arrangement owner, int index) => (_owner, Index) = (owner, index);

    /// <summary>Its place in <see cref="Arrangement.Vertices"/>.</summary>
    public int Index { get; }

    /// <summary>Its point. The fractions are built on each call.</summary>
    public Point2 Point => _owner.Tables.PointOf(Index);

    /// <summary>The half-edges that leave it, counter-clockwise. An isolated vertex has none.</summary>
    public IEnumerable<HalfEdge> Leaving
    {
        get
        {
            var first = _owner.Tables.Vertices[Index].Leaving;
            return first < 0 ? [] : new HalfEdge(_owner, first).Orbit(halfEdge => halfEdge.Twin.Next).Reverse();
        }
    }

    /// <summary>Its point.</summary>
    public override string ToString() => Point.ToString();
}

/// <summary>One direction of an edge of an <see cref="Arrangement"/>. Its face is on its left.</summary>
public readonly record struct HalfEdge
{
    private readonly Arrangement _owner;

    internal HalfEdge(Arrangement owner, int index) => (_owner, Index) = (owner, index);

    /// <summary>Its number. Edge e of <see cref="Arrangement.Edges"/> has the half-edges 2e and 2e + 1.</summary>
    public int Index { get; }

    /// <summary>The vertex that it leaves.</summary>
    public ArrangementVertex From => new(_owner, _owner.Tables.HalfEdges[Index].Origin);

    /// <summary>The vertex that it reaches.</summary>
    public ArrangementVertex To => Twin.From;

    /// <summary>The other direction of the same edge.</summary>
    public HalfEdge Twin => new(_owner, Index ^ 1);

    /// <summary>The half-edge that follows it along the border of its face.</summary>
    public HalfEdge Next => new(_owner, _owner.Tables.HalfEdges[Index].Next);

    /// <summary>The face on its left.</summary>
    public ArrangementFace Face => new(_owner, _owner.Tables.HalfEdges[Index].Face);

    /// <summary>The segment between its vertices.</summary>
    public Segment2 Segment => new(From.Point, To.Point);

    /// <summary>The indices of all inputs that hold it, ascending.</summary>
    public ImmutableArray<int> Sources => _owner.Sources(Index / 2);

    /// <summary>It and the half-edges that follow it, once around. An edge with the face on both sides comes twice.</summary>
    public IEnumerable<HalfEdge> Cycle => Orbit(halfEdge => halfEdge.Next);

    /// <summary>Its segment.</summary>
    public override string ToString() => Segment.ToString();

    internal IEnumerable<HalfEdge> Orbit(Func<HalfEdge, HalfEdge> step)
    {
        yield return this;
        for (var halfEdge = step(this); halfEdge.Index != Index; halfEdge = step(halfEdge))
            yield return halfEdge;
    }
}

/// <summary>A face of an <see cref="Arrangement"/>: a connected part of what the segments leave of the plane.</summary>
public readonly record struct ArrangementFace
{
    private readonly Arrangement _owner;

    internal ArrangementFace(Arrangement owner, int index) => (_owner, Index) = (owner, index);

    /// <summary>Its place in <see cref="Arrangement.Faces"/>.</summary>
    public int Index { get; }

    /// <summary>Whether it is any face but the outer one.</summary>
    public bool IsBounded => Index != 0;

    /// <summary>Its outer boundary, counter-clockwise from its least vertex. The unbounded face has none.</summary>
    public IEnumerable<HalfEdge> Boundary => IsBounded ? new HalfEdge(_owner, _owner.Tables.Boundaries[Index]).Cycle : [];

    /// <summary>For each connected set of edges inside it, the clockwise cycle around that set.</summary>
    public IEnumerable<IEnumerable<HalfEdge>> Holes => _owner.Holes(Index).Select(hole => hole.Cycle);

    /// <summary>The vertices without edges inside it.</summary>
    public IEnumerable<ArrangementVertex> IsolatedVertices => _owner.IsolatedVertices(Index);

    /// <summary>Its area, less that of its holes, or null for the unbounded face.</summary>
    public Rational? Area => IsBounded
        ? Holes.Append(Boundary).Aggregate(
            Rational.Zero, (sum, cycle) => sum + Rings.SignedArea([.. cycle.Select(edge => edge.From.Point)]))
        : null;

    /// <summary>Its number, such as <c>face 3</c>.</summary>
    public override string ToString() => $"face {Index}";
}

/// <summary>Where a point lies in an <see cref="Arrangement"/>. Exactly one of the three properties is not null.</summary>
public readonly record struct ArrangementLocation
{
    private readonly Arrangement _owner;
    private readonly int _dimension;
    private readonly int _index;

    internal ArrangementLocation(Arrangement owner, int dimension, int index) =>
        (_owner, _dimension, _index) = (owner, dimension, index);

    /// <summary>The vertex that it is.</summary>
    public ArrangementVertex? Vertex => _dimension == 0 ? new(_owner, _index) : null;

    /// <summary>The edge strictly between whose ends it lies.</summary>
    public HalfEdge? Edge => _dimension == 1 ? new(_owner, 2 * _index) : null;

    /// <summary>The face strictly inside which it lies.</summary>
    public ArrangementFace? Face => _dimension == 2 ? new(_owner, _index) : null;

    /// <summary>The vertex, edge or face, such as <c>vertex (1, 2)</c>.</summary>
    public override string ToString() => _dimension switch { 0 => $"vertex {Vertex}", 1 => $"edge {Edge}", _ => $"{Face}" };
}
