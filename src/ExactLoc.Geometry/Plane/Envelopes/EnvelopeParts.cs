namespace ExactLoc.Geometry;

/// <summary>A point of an envelope, with every input that holds it.</summary>
public sealed class EnvelopeVertex
{
    internal EnvelopeVertex(Point2 point, ImmutableArray<int> owners) => (Point, Owners) = (point, owners);

    /// <summary>The point. Where the envelope jumps, it is the better end.</summary>
    public Point2 Point { get; }

    /// <summary>The indices of the inputs that hold the point, ascending.</summary>
    public ImmutableArray<int> Owners { get; }

    /// <summary>The point and its owners.</summary>
    public override string ToString() => $"{Point}: {string.Join(", ", Owners)}";
}

/// <summary>An envelope on the open interval between two consecutive vertices, with every input that holds it.</summary>
public sealed class EnvelopeEdge
{
    internal EnvelopeEdge(LinePart shape, ImmutableArray<int> owners, int left, int right) =>
        (Shape, Owners, Left, Right) = (shape, owners, left, right);

    /// <summary>The segment, ray or line. Where the envelope jumps, its end is a limit and not on the envelope.</summary>
    public LinePart Shape { get; }

    /// <summary>The indices of the inputs that hold the edge, ascending.</summary>
    public ImmutableArray<int> Owners { get; }

    /// <summary>The index of the vertex that has the x of its left end, or -1 if it has no left end.</summary>
    public int Left { get; }

    /// <summary>The index of the vertex that has the x of its right end, or -1 if it has no right end.</summary>
    public int Right { get; }

    /// <summary>The shape and its owners.</summary>
    public override string ToString() => $"{Shape}: {string.Join(", ", Owners)}";
}
