using ExactLoc.Answers;

namespace ExactLoc;

/// <summary>Bounds that provably hold a number.</summary>
/// <param name="Low">The lower bound.</param>
/// <param name="High">The upper bound.</param>
public readonly record struct Enclosure(Rational Low, Rational High);

/// <summary>A corner of a <see cref="Piece"/>.</summary>
public sealed class PieceVertex
{
    /// <summary>Makes a corner whose numbers are exact.</summary>
    /// <param name="at">On a network, each facility's share of its edge, 0 on a node. In a space, the coordinates.</param>
    /// <param name="values">The criteria's values, not negated.</param>
    /// <exception cref="ArgumentException">One of the lists is empty.</exception>
    public PieceVertex(IEnumerable<Rational> at, IEnumerable<Rational> values)
    {
        ArgumentNullException.ThrowIfNull(at);
        ArgumentNullException.ThrowIfNull(values);
        (At, Values) = ([.. at], [.. values]);
        if (At.IsEmpty)
            throw new ArgumentException("The vertex has no place. Give a number for each facility or coordinate.", nameof(at));
        if (Values.IsEmpty)
            throw new ArgumentException("The vertex has no values. Give one for each criterion.", nameof(values));
    }

    /// <summary>Trusts its arguments.</summary>
    internal PieceVertex(ImmutableArray<Rational> at, ImmutableArray<Rational> values) => (At, Values) = (at, values);

    /// <summary>On a network, each facility's share of its edge, 0 on a node. In a space, the coordinates.</summary>
    public ImmutableArray<Rational> At { get; }

    /// <summary>The criteria's values, not negated. At a corner that is left out, their limits.</summary>
    public ImmutableArray<Rational> Values { get; }

    /// <summary>In a piece that is not exact, bounds on each number of <see cref="At"/>. Otherwise empty.</summary>
    public ImmutableArray<Enclosure> AtEnclosure { get; internal init; } = [];

    /// <summary>In a piece that is not exact, bounds on each number of <see cref="Values"/>. Otherwise empty.</summary>
    public ImmutableArray<Enclosure> ValuesEnclosure { get; internal init; } = [];
}

/// <summary>A convex set of optimal locations: the hull of its vertices, less the faces that are left out.</summary>
public sealed class Piece
{
    /// <summary>Makes an exact piece on which the values are affine.</summary>
    /// <param name="on">On a network, each facility's node or edge. In a space, none.</param>
    /// <param name="vertices">The corners of its hull, each once. Those of a stretch of one edge go toward its end.</param>
    /// <param name="without">The faces that are left out, each as the indices of all its vertices.</param>
    /// <exception cref="ArgumentException">The vertices or faces are not as described, or do not fit the sites.</exception>
    public Piece(IEnumerable<Site> on, IEnumerable<PieceVertex> vertices, IEnumerable<ImmutableArray<int>>? without = null)
    {
        ArgumentNullException.ThrowIfNull(on);
        ArgumentNullException.ThrowIfNull(vertices);
        (On, Vertices, Without) = ([.. on], [.. vertices], [.. without ?? []]);
        PieceChecks.Require(On, Vertices, Without);
    }

    /// <summary>Trusts its arguments.</summary>
    internal Piece(ImmutableArray<Site> on, ImmutableArray<PieceVertex> vertices, ImmutableArray<ImmutableArray<int>> without) =>
        (On, Vertices, Without) = (on, vertices, without);

    /// <summary>On a network, each facility's node or edge. In a space it is empty.</summary>
    public ImmutableArray<Site> On { get; }

    /// <summary>The corners. Those of a stretch of one edge go from its start toward its end.</summary>
    public ImmutableArray<PieceVertex> Vertices { get; }

    /// <summary>The closed faces that are left out, each as indices into <see cref="Vertices"/>.</summary>
    public ImmutableArray<ImmutableArray<int>> Without { get; }

    /// <summary>Whether the values are affine on the piece. They are not under squared Euclidean distance.</summary>
    public bool IsAffine { get; internal init; } = true;

    /// <summary>Whether all numbers are exact. If not, each vertex has enclosures.</summary>
    public bool IsExact { get; internal init; } = true;

    /// <summary>Whether the vertex belongs to the piece, and is not just a limit of it.</summary>
    public bool Includes(int vertex) => !Without.Any(face => face.Contains(vertex));

    /// <summary>The piece's closure, in the coordinates of <see cref="PieceVertex.At"/>.</summary>
    /// <remarks>
    /// A polyhedron is closed, so it includes the faces in <see cref="Without"/>, and it sorts its vertices in its own way.
    /// If the piece is not exact, it is the hull of the vertices' enclosures, which holds the true piece.
    /// </remarks>
    /// <exception cref="InsufficientMemoryException">The polyhedron passes its size limit.</exception>
    public Polyhedron ToPolyhedron(CancellationToken cancellationToken = default)
    {
        var dimension = Vertices[0].At.Length;
        if (IsExact)
            return Polyhedron.Hull(dimension, Vertices.Select(vertex => vertex.At), cancellationToken: cancellationToken);
        Polyhedron[] boxes = [.. Vertices.Select(vertex => BoxOf(vertex.AtEnclosure))];
        return boxes is [var only]
            ? only
            : Polyhedron.Hull(dimension, boxes.SelectMany(box => box.Vertices), cancellationToken: cancellationToken);

        Polyhedron BoxOf(ImmutableArray<Enclosure> bounds) =>
            Polyhedron.Box([.. bounds.Select(axis => axis.Low)], [.. bounds.Select(axis => axis.High)], cancellationToken);
    }

    /// <summary>Such as <c>edge a-b [0, 1/3): (10, 7) to (29/3, 8)</c>.</summary>
    public override string ToString()
    {
        var values = string.Join(Vertices.Length == 2 ? " to " : ", ", Vertices.Select(vertex => Tuple(vertex.Values)));
        if (Vertices.Length == 1)
            return $"{(IsExact ? "" : "about ")}{new Location(On, Vertices[0].At)}: {values}";
        if (On.Length == 1)
        {
            var (opening, closing) = (Includes(0) ? '[' : '(', Includes(1) ? ']' : ')');
            return $"{On[0]} {opening}{Vertices[0].At[0]}, {Vertices[1].At[0]}{closing}: {values}";
        }

        var host = On.IsEmpty ? "" : $"{string.Join(" + ", On)} on the ";
        var gaps = string.Concat(Without.Select(face => $" without {Corners(face)}"));
        return $"{host}hull of {Corners(Enumerable.Range(0, Vertices.Length))}{gaps}: {values}";
    }

    private static string Tuple(ImmutableArray<Rational> numbers) => $"({string.Join(", ", numbers)})";

    private string Corners(IEnumerable<int> face) => string.Join(" ", face.Select(vertex => Tuple(Vertices[vertex].At)));
}
